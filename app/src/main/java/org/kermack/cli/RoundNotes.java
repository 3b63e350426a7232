package org.kermack.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.forecast.Forecast;
import org.kermack.forecast.Round;
import org.kermack.report.forecast.ScoreReport;
import org.kermack.report.forecast.Targets;
import org.kermack.text.Phrases;

/**
 * What is to be said of one or more rounds: the forecasts that they lack, and the last one's notes.
 */
final class RoundNotes {
  private record Missed(String firstReason, List<LocalDate> origins) {}

  private final Targets targets;
  private final Map<String, Missed> missed = new LinkedHashMap<>();
  private @Nullable Round last;
  private boolean anyForecast;

  RoundNotes(Targets targets) {
    this.targets = targets;
  }

  void add(Round round) {
    last = round;
    anyForecast |= !round.forecasts().isEmpty();
    for (Round.Failure failure : round.failures()) {
      missed
          .computeIfAbsent(
              targets.label(failure.group(), failure.outcome()),
              any -> new Missed(failure.reason(), new ArrayList<>()))
          .origins
          .add(round.origin());
    }
  }

  /** Fails if no round had a forecast. */
  void tell(Run run) {
    if (!anyForecast) {
      Round.Failure first = last().failures().get(0);
      throw new NoResultException(
          (first.group().isEmpty() ? "" : first.group() + ": ") + first.reason());
    }
    missed.forEach(
        (label, gap) ->
            run.note(
                Note.warning(
                    "There is no forecast of "
                        + label
                        + " from "
                        + Phrases.list(gap.origins.stream().map(LocalDate::toString).toList(), 3)
                        + ". "
                        + gap.firstReason)));
    run.noteGroups(last().forecasts(), this::label, Forecast::notes);
  }

  /** Those of the last round's series, for a report. */
  List<Note> ofSeries() {
    return ScoreReport.notesOf(last().forecasts(), this::label, Forecast::notes);
  }

  private Round last() {
    return Objects.requireNonNull(last);
  }

  private String label(Forecast forecast) {
    return targets.label(forecast.group(), forecast.isOutcome());
  }
}
