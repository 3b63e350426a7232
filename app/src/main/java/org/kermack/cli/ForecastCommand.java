package org.kermack.cli;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.kermack.forecast.Round;
import org.kermack.report.forecast.ForecastReport;
import org.kermack.report.forecast.ForecastView;
import org.kermack.report.forecast.HubTables;
import org.kermack.report.forecast.ScoreTables;
import picocli.CommandLine.Option;

/** {@code kermack forecast}. */
final class ForecastCommand extends ForecastingCommand {
  @Option(
      names = "--origin",
      paramLabel = "DATE",
      description = "Forecast from what was known on this day. Default: the end of the data.")
  private @Nullable LocalDate origin;

  @Override
  Result compute(Run run) {
    Forecasting forecasting = start(run);
    LocalDate day = origin != null ? origin : forecasting.forecaster().latestOrigin();
    ForecastView view = forecasting.view(forecasting.rounds(forecasting.withRecord(day)));
    Round round = view.round();
    RoundNotes notes = new RoundNotes(forecasting.targets());
    notes.add(round);
    notes.tell(run);
    HubTables tables = new HubTables(round, forecasting.targets());
    String subject = forecasting.data().subject().describe(view.known().series());
    Result result =
        new Result(table(form, "forecast", tables), () -> ForecastReport.of(view, subject));
    for (Form other : Form.values()) {
      if (other != form) {
        result.with(table(other, "forecast", tables));
      }
    }
    result.with(tables.members()).with(ScoreTables.each("forecast-record", view.record()::forEach));
    return form == Form.WEEKLY ? result.onTerminal(view.overview()) : result;
  }
}
