package org.kermack.forecast.score;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Internal;
import org.kermack.Note;
import org.kermack.forecast.Quantiles;
import org.kermack.forecast.Totals;
import org.kermack.forecast.score.Scoring.Subject;
import org.kermack.series.Dataset;
import org.kermack.series.Releases;

/**
 * Scores predictions one at a time, and keeps none. It is quickest in order of origin.
 *
 * @hidden
 */
@Internal
public final class Scorer {
  /** The baseline looks so many periods back for a known total, and so far ahead of it. */
  private static final int FURTHEST_BACK = 8;

  private static final int FURTHEST_AHEAD = 400;

  /** A baseline's walk takes about 100 kB, so only the latest are kept. */
  private static final int MOST_WALKS = 128;

  private record Place(String location, String target) {
    static Place of(Prediction prediction) {
      return new Place(prediction.location(), prediction.target());
    }
  }

  private record Start(Place place, int days, LocalDate end) {}

  private final Dataset latest;
  private final Releases releases;
  private final Subject subject;
  private final boolean early;
  private final Map<Place, Optional<Totals>> truths = new HashMap<>();
  private @Nullable Baselines baselines;
  private long all;
  private long unknown;
  private long shared;
  private long bare;

  /** If early, the counts of an origin's own day were not yet known to the baseline. */
  public Scorer(Dataset latest, Releases releases, Subject subject, boolean early) {
    this.latest = latest;
    this.releases = releases;
    this.subject = subject;
    this.early = early;
  }

  /** Empty if what came is not known. */
  public Optional<Score> score(Prediction prediction) {
    all++;
    Optional<Totals> truth =
        truths.computeIfAbsent(
            Place.of(prediction), any -> subject.in(latest, prediction).map(Totals::new));
    double observed =
        truth.map(totals -> totals.over(prediction.days(), prediction.end())).orElse(Double.NaN);
    if (Double.isNaN(observed)) {
      unknown++;
      return Optional.empty();
    }
    shared += truth.orElseThrow().isExact(prediction.days(), prediction.end()) ? 0 : 1;
    LocalDate day = prediction.origin().minusDays(early ? 1 : 0);
    if (baselines == null || !baselines.day.equals(day)) {
      baselines = new Baselines(releases, day, subject);
    }
    Optional<Quantiles> baseline = baselines.of(prediction);
    bare += baseline.isEmpty() ? 1 : 0;
    return Optional.of(new Score(prediction, observed, baseline));
  }

  /** What was left unscored so far, and why. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    warn(notes, unknown, "are not scored: the data lacks some or all of their days.");
    warn(
        notes,
        shared,
        "are for days that begin or end within a longer count of the data, which was shared evenly"
            + " among its days. Check that the weeks end on the same weekday.");
    warn(
        notes,
        bare,
        "have no flat baseline, which needs two known totals before the origin. They count in"
            + " every figure but the baseline's and the relative WIS.");
    return notes;
  }

  private void warn(List<Note> notes, long count, String what) {
    if (count > 0) {
      notes.add(Note.warning(count + " of " + all + " forecasts " + what));
    }
  }

  /** The flat baselines from one day. */
  private static final class Baselines {
    final LocalDate day;
    private final Optional<Dataset> known;
    private final Subject subject;
    private final Map<Place, Optional<Totals>> totals = new HashMap<>();
    private final Map<Start, Optional<FlatBaseline>> walks = new LinkedHashMap<>();

    Baselines(Releases releases, LocalDate day, Subject subject) {
      this.day = day;
      this.subject = subject;
      this.known = upTo(releases, day);
    }

    private static Optional<Dataset> upTo(Releases releases, LocalDate day) {
      try {
        return Optional.of(releases.upTo(day));
      } catch (InputException e) {
        return Optional.empty(); // the counts begin after this day
      }
    }

    Optional<Quantiles> of(Prediction prediction) {
      return totals
          .computeIfAbsent(
              Place.of(prediction),
              any -> known.flatMap(dataset -> subject.in(dataset, prediction)).map(Totals::new))
          .flatMap(past -> from(past, prediction));
    }

    private Optional<Quantiles> from(Totals past, Prediction prediction) {
      int days = prediction.days();
      long ahead = prediction.end().toEpochDay() - day.toEpochDay();
      long fewest = Math.max(1, -Math.floorDiv(-ahead, days));
      for (long steps = fewest; steps < Math.min(FURTHEST_AHEAD, fewest + FURTHEST_BACK); steps++) {
        LocalDate end = prediction.end().minusDays(steps * days);
        if (!Double.isNaN(past.over(days, end))) {
          int taken = (int) steps;
          if (walks.size() > MOST_WALKS) {
            walks.remove(walks.keySet().iterator().next());
          }
          return walks
              .computeIfAbsent(
                  new Start(Place.of(prediction), days, end),
                  any -> FlatBaseline.of(past.periods(days, end)))
              .map(walk -> prediction.quantiles().withValues(level -> walk.quantile(taken, level)));
        }
      }
      return Optional.empty();
    }
  }
}
