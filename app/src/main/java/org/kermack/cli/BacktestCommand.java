package org.kermack.cli;

import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.forecast.Forecast;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Scorer;
import org.kermack.report.forecast.HubTables;
import org.kermack.report.forecast.ScoreReport;
import org.kermack.report.forecast.ScoreSummary;
import org.kermack.report.forecast.ScoreTables;
import org.kermack.report.forecast.Targets;
import picocli.CommandLine.Option;

/** {@code kermack backtest}. Each forecast is scored and written as it comes, and not kept. */
final class BacktestCommand extends ForecastingCommand {
  private static final int MOST_YEARS = 100;

  @Option(
      names = "--origins",
      paramLabel = "FROM:TO",
      required = true,
      description = "Forecast from every seventh day between these dates.")
  private String origins = "";

  @Override
  Result compute(Run run) {
    List<LocalDate> days = origins();
    Forecasting forecasting = start(run);
    Data data = forecasting.data();
    if (data.releases().dates().isEmpty()) {
      run.note(
          Note.assumption(
              "The file has no releases (--as-of), so each origin sees its counts as they stand"
                  + " today. If they were revised or completed later, the record is too good."));
    }
    data.releases().knownOn(days.get(0)); // refuses too early a start before any file is opened
    Targets targets = forecasting.targets();
    Scorer scorer = new Scorer(data.dataset(), data.releases(), targets, false);
    ScoreSummary summary = new ScoreSummary();
    RoundNotes notes = new RoundNotes(targets);
    SharedPass<Scored> pass =
        new SharedPass<>(
            sink -> {
              forecasting.forEach(
                  days,
                  round -> {
                    notes.add(round);
                    for (Forecast forecast : round.forecasts()) {
                      Scored scored = Scored.of(forecast, targets, scorer);
                      scored.scores.forEach(summary::add);
                      sink.accept(scored);
                    }
                  });
              notes.tell(run);
              scorer.notes().forEach(run::note);
            });
    HubTables tables =
        new HubTables(sink -> pass.forEach(one -> sink.accept(one.forecast)), targets);
    if (form != Form.WEEKLY) {
      pass.alsoFor(tables.weekly("backtest"));
    }
    pass.alsoFor(tables.members());
    pass.alsoFor(
        ScoreTables.each(
            "scores-by-forecast", sink -> pass.forEach(one -> one.scores.forEach(sink))));
    String subject = data.subject().describe(data.dataset().series());
    return new Result(
            table(form, "backtest", tables),
            () ->
                new ScoreReport(summary, data.dataset(), targets, notes.ofSeries())
                    .titled("Backtest", subject))
        .sharing(pass)
        .with(ScoreTables.byHorizon(summary))
        .with(ScoreTables.overall(summary))
        .with(ScoreTables.byLocation(summary))
        .onTerminal(() -> ScoreTables.brief(summary));
  }

  /** A forecast, and the scores of those of its weeks that have come. */
  private record Scored(Forecast forecast, List<Score> scores) {
    static Scored of(Forecast forecast, Targets targets, Scorer scorer) {
      return new Scored(
          forecast,
          targets.predictions(forecast).stream()
              .flatMap(week -> scorer.score(week).stream())
              .toList());
    }
  }

  private List<LocalDate> origins() {
    String[] ends = origins.split(":", -1);
    String form = "--origins takes FROM:TO, as in 2021-03-06:2022-03-05; not \"" + origins + "\".";
    if (ends.length != 2) {
      throw new InputException(form);
    }
    try {
      LocalDate from = LocalDate.parse(ends[0]);
      LocalDate to = LocalDate.parse(ends[1]);
      if (to.isBefore(from) || to.getYear() - from.getYear() > MOST_YEARS) {
        throw new InputException(
            "--origins must run forwards, for at most "
                + MOST_YEARS
                + " years; not \""
                + origins
                + "\".");
      }
      return from.datesUntil(to.plusDays(1), Period.ofWeeks(1)).toList();
    } catch (DateTimeParseException e) {
      throw new InputException(form, e);
    }
  }
}
