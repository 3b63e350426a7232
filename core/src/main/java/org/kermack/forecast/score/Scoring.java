package org.kermack.forecast.score;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.kermack.Note;
import org.kermack.series.Dataset;
import org.kermack.series.Releases;
import org.kermack.series.Series;

/**
 * Predictions scored against the counts that came, with a flat baseline made from the counts that
 * were known at each origin.
 *
 * @param scores in order of origin
 * @param notes what was left unscored, and why
 */
public record Scoring(List<Score> scores, List<Note> notes) {
  public Scoring {
    scores = List.copyOf(scores);
    notes = List.copyOf(notes);
  }

  /** Finds the series that a prediction is about in a dataset, if it has one. */
  @FunctionalInterface
  public interface Subject {
    Optional<Series> in(Dataset dataset, Prediction prediction);
  }

  /** Takes the counts that came, usually the latest release, and the releases for the baseline. */
  public static Scoring of(
      List<Prediction> predictions, Dataset latest, Releases releases, Subject subject) {
    // Hubs that forecast a horizon 0 date a round by the end of a week that is not yet over.
    boolean early = predictions.stream().anyMatch(one -> !one.end().isAfter(one.origin()));
    Scorer scorer = new Scorer(latest, releases, subject, early);
    List<Score> scores =
        predictions.stream()
            .sorted(Comparator.comparing(Prediction::origin))
            .flatMap(prediction -> scorer.score(prediction).stream())
            .toList();
    return new Scoring(scores, scorer.notes());
  }
}
