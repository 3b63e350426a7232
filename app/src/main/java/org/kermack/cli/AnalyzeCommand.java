package org.kermack.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.forecast.Forecaster;
import org.kermack.report.forecast.ForecastView;
import org.kermack.report.forecast.HubTables;
import org.kermack.report.forecast.ScoreTables;
import org.kermack.report.forecast.Targets;
import org.kermack.report.surveillance.Analysis;
import org.kermack.report.surveillance.AnalysisReport;
import org.kermack.report.surveillance.AnalysisTables;
import org.kermack.report.surveillance.CountTables;
import org.kermack.report.surveillance.RtMethod;
import org.kermack.stage.Workers;
import org.kermack.surveillance.Settings;
import picocli.CommandLine.Mixin;

/** {@code kermack analyze}. */
final class AnalyzeCommand extends SurveillanceCommand {
  private static final int WEEKS = 4;

  @Mixin private PhaseOptions phaseOptions = new PhaseOptions();

  @Override
  Path defaultFolder() {
    return Path.of("kermack-report");
  }

  @Override
  Result compute(Run run) {
    Data data = read(run);
    Settings settings = phaseOptions.addTo(diseaseOptions.settings(data, run)).build();
    run.note(
        settings.generationTime().isPresent()
            ? RtMethod.RENEWAL.assumption(settings)
            : Note.warning(Settings.whatRtNeeds()));
    run.note(Analysis.PHASES_ASSUMPTION);
    run.note(ForecastView.ASSUMPTION);
    Forecaster forecaster =
        new Forecaster(
            data.releases(), settings, new Forecaster.Options(WEEKS, true, List.of(), run.seed()));
    Targets targets = Targets.of(data.dataset(), Optional.empty());
    Forecasting forecasting = new Forecasting(data, targets, forecaster, run);
    // Few groups leave a thread idle, and the forecast then runs on it, with no checkpoint.
    boolean beside = run.isLocal() && data.dataset().series().size() < run.threads();
    Workers workers = beside ? Workers.threads(run.threads()) : run.workers();
    List<Analysis> analyses = new ArrayList<>();
    List<ForecastView> views = new ArrayList<>();
    List<BooleanSupplier> parts =
        List.of(
            () -> analyses.addAll(each(data, run, workers, one -> Analysis.full(one, settings))),
            () -> views.add(forecasting.latest(beside)));
    Tasks.map(parts, BooleanSupplier::getAsBoolean, beside ? 2 : 1, (done, total) -> {});
    ForecastView view = views.get(0);
    analyses.forEach(analysis -> analysis.add(view));
    tell(analyses, data, run);
    AnalysisReport report =
        new AnalysisReport(data.subject(), settings, RtMethod.RENEWAL, analyses);
    return new Result(AnalysisTables.latest(analyses), () -> report.titled("Epidemic analysis"))
        .with(CountTables.counts("counts", data.dataset().series()))
        .with(AnalysisTables.rt(analyses))
        .with(AnalysisTables.phases(analyses))
        .with(AnalysisTables.fit(analyses))
        .with(AnalysisTables.powerLaws(analyses))
        .with(new HubTables(view.round(), targets).weekly("forecast"))
        .with(ScoreTables.each("forecast-record", view.record()::forEach))
        .with(AnalysisTables.weights(settings))
        .onTerminal(report.brief());
  }
}
