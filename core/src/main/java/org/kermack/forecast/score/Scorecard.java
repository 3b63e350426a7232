package org.kermack.forecast.score;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Means over some scores. A mean of none is NaN. */
public record Scorecard(List<Score> scores) {
  public Scorecard {
    scores = List.copyOf(scores);
  }

  public Wis wis() {
    return Tally.of(scores).wis();
  }

  public Wis logWis() {
    return Tally.of(scores).logWis();
  }

  /** The flat baseline's mean WIS, where it has one. */
  public double baselineWis(boolean log) {
    return Tally.of(scores).baselineWis(log);
  }

  /** The mean WIS over the baseline's, on the totals that both forecast. Below 1 is better. */
  public double relativeWis(boolean log) {
    return Tally.of(scores).relativeWis(log);
  }

  /** How often the central interval of a share held what came. */
  public double coverage(double share) {
    return mean(score -> score.covered(share));
  }

  /** How often what came lay below the quantile of a level; a tie counts as half. */
  public double shareBelow(double level) {
    return mean(score -> score.below(level));
  }

  public double bias() {
    return mean(Score::bias);
  }

  private double mean(ToDoubleFunction<Score> value) {
    return scores.stream()
        .mapToDouble(value)
        .filter(x -> !Double.isNaN(x))
        .average()
        .orElse(Double.NaN);
  }
}
