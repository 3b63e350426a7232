package org.kermack.report.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kermack.forecast.Quantiles;
import org.kermack.forecast.score.Prediction;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Tally;

/** What the tables and the report need of some scores: sums, and the predictions that are drawn. */
public final class ScoreSummary {
  private static final int MOST_CHARTS = 100;

  private static final Comparator<Prediction> BY_TARGET =
      Comparator.comparing(Prediction::model).thenComparing(Prediction::target);

  /**
   * The means of some scores, and the first prediction, which stands for all in what they share.
   */
  record Card(Prediction first, Tally means) {}

  private final Map<Prediction, Tally> targets = new TreeMap<>(BY_TARGET);
  private final Map<Prediction, Tally> horizons =
      new TreeMap<>(BY_TARGET.thenComparing(Prediction::horizon));
  private final Map<Prediction, Tally> locations =
      new TreeMap<>(BY_TARGET.thenComparing(Prediction::location));
  private final NavigableMap<Prediction, List<Prediction>> charted =
      new TreeMap<>(Comparator.comparing(Prediction::location).thenComparing(BY_TARGET));

  public static ScoreSummary of(List<Score> scores) {
    ScoreSummary summary = new ScoreSummary();
    scores.forEach(summary::add);
    return summary;
  }

  public void add(Score score) {
    Prediction prediction = score.prediction();
    targets.computeIfAbsent(prediction, first -> new Tally(levels(first.quantiles()))).add(score);
    horizons.computeIfAbsent(prediction, first -> new Tally(List.of())).add(score);
    locations.computeIfAbsent(prediction, first -> new Tally(List.of())).add(score);
    charted.computeIfAbsent(prediction, first -> new ArrayList<>()).add(prediction);
    if (charted.size() > MOST_CHARTS) {
      charted.pollLastEntry();
    }
  }

  private static List<Double> levels(Quantiles quantiles) {
    return IntStream.range(0, quantiles.size()).mapToObj(quantiles::level).toList();
  }

  /** These cards alone have the shares below each level. */
  List<Card> byTarget() {
    return cards(targets);
  }

  List<Card> byHorizon() {
    return cards(horizons);
  }

  List<Card> byLocation() {
    return cards(locations);
  }

  /** The predictions of each model and target, for the first locations. */
  List<List<Prediction>> charted() {
    return List.copyOf(charted.values());
  }

  boolean hasSeveralModels() {
    return targets.keySet().stream().map(Prediction::model).distinct().count() > 1;
  }

  boolean hasSeveralTargets() {
    return targets.keySet().stream().map(Prediction::target).distinct().count() > 1;
  }

  private static List<Card> cards(Map<Prediction, Tally> sets) {
    return sets.entrySet().stream().map(set -> new Card(set.getKey(), set.getValue())).toList();
  }
}
