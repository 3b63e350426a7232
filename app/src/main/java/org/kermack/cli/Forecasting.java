package org.kermack.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.kermack.forecast.Forecaster;
import org.kermack.forecast.Round;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Scoring;
import org.kermack.report.forecast.ForecastView;
import org.kermack.report.forecast.Targets;
import org.kermack.series.Dataset;

/** A forecaster at work in one run of a command. */
record Forecasting(Data data, Targets targets, Forecaster forecaster, Run run) {
  /** How many earlier weekly origins make up a recent record. */
  private static final int RECORD_ORIGINS = 12;

  List<Round> rounds(List<LocalDate> origins) {
    List<Round> rounds = new ArrayList<>();
    forEach(origins, rounds::add);
    return rounds;
  }

  void forEach(List<LocalDate> origins, Consumer<Round> sink) {
    try (ProgressLine progress = run.progress("steps")) {
      forecaster.forEach(origins, run.workers(), progress, sink);
    }
  }

  /** The origins of a recent record, then the origin itself. */
  List<LocalDate> withRecord(LocalDate origin) {
    List<LocalDate> origins = new ArrayList<>(forecaster.originsBefore(origin, RECORD_ORIGINS));
    origins.add(origin);
    return origins;
  }

  /** The last round, with the others as its record. That too uses nothing from after its origin. */
  ForecastView view(List<Round> rounds) {
    Round last = rounds.get(rounds.size() - 1);
    Dataset known = data.releases().knownOn(last.origin());
    List<Round> earlier = rounds.subList(0, rounds.size() - 1);
    List<Score> record =
        Scoring.of(targets.predictions(earlier), known, data.releases(), targets).scores();
    return new ForecastView(last, known, record, targets, run.level());
  }

  /**
   * The view from the end of the data. Beside other work it spares a thread and shows no progress.
   */
  ForecastView latest(boolean beside) {
    List<LocalDate> origins = withRecord(forecaster.latestOrigin());
    return view(
        beside ? forecaster.at(origins, run.threads() - 1, (done, total) -> {}) : rounds(origins));
  }
}
