package org.kermack.forecast.score;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.kermack.Internal;

/**
 * The means of a {@link Scorecard}, as running sums that keep no score.
 *
 * @hidden
 */
@Internal
public final class Tally {
  private static final List<Double> SHARES = List.of(0.5, 0.9, 0.95);

  private final List<Double> levels;
  private final List<Mean> below;
  private final List<Mean> covered = means(SHARES.size());
  private final Mean bias = new Mean();
  private final Errors natural = new Errors();
  private final Errors logs = new Errors();

  /** Takes the levels that {@link #shareBelow} will be asked for. */
  public Tally(List<Double> levels) {
    this.levels = List.copyOf(levels);
    this.below = means(levels.size());
  }

  public static Tally of(List<Score> scores) {
    Tally tally = new Tally(List.of());
    scores.forEach(tally::add);
    return tally;
  }

  public void add(Score score) {
    double observed = score.observed();
    natural.add(
        score.wis(),
        score.baseline().map(flat -> Wis.of(flat, observed).total()).orElse(Double.NaN));
    logs.add(
        score.logWis(),
        score.baseline().map(flat -> Wis.ofLogs(flat, observed).total()).orElse(Double.NaN));
    bias.add(score.bias());
    for (int i = 0; i < SHARES.size(); i++) {
      covered.get(i).add(score.covered(SHARES.get(i)));
    }
    for (int i = 0; i < levels.size(); i++) {
      below.get(i).add(score.below(levels.get(i)));
    }
  }

  public long count() {
    return natural.dispersion.getCount();
  }

  public Wis wis() {
    return natural.mean();
  }

  public Wis logWis() {
    return logs.mean();
  }

  public double baselineWis(boolean log) {
    return (log ? logs : natural).flat.value();
  }

  public double relativeWis(boolean log) {
    double flat = baselineWis(log);
    return flat > 0 ? (log ? logs : natural).besideFlat.value() / flat : Double.NaN;
  }

  /** For a share of 0.5, 0.9 or 0.95. */
  public double coverage(double share) {
    return covered.get(SHARES.indexOf(share)).value();
  }

  public List<Double> levels() {
    return levels;
  }

  public double shareBelow(double level) {
    return below.get(levels.indexOf(level)).value();
  }

  public double bias() {
    return bias.value();
  }

  private static List<Mean> means(int count) {
    return Stream.generate(Mean::new).limit(count).toList();
  }

  private static double average(DoubleSummaryStatistics sum) {
    return sum.getCount() == 0 ? Double.NaN : sum.getAverage();
  }

  /** The mean of those values that are numbers. */
  private static final class Mean {
    private final DoubleSummaryStatistics sum = new DoubleSummaryStatistics();

    void add(double value) {
      if (!Double.isNaN(value)) {
        sum.accept(value);
      }
    }

    double value() {
      return average(sum);
    }
  }

  /** The WIS on one scale. */
  private static final class Errors {
    final DoubleSummaryStatistics dispersion = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics over = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics under = new DoubleSummaryStatistics();
    final Mean flat = new Mean();
    final Mean besideFlat = new Mean();

    void add(Wis own, double ofFlat) {
      dispersion.accept(own.dispersion());
      over.accept(own.overprediction());
      under.accept(own.underprediction());
      flat.add(ofFlat);
      besideFlat.add(Double.isNaN(ofFlat) ? Double.NaN : own.total());
    }

    Wis mean() {
      return new Wis(average(dispersion), average(over), average(under));
    }
  }
}
