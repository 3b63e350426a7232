package org.kermack.cli;

import java.util.List;
import org.kermack.Note;
import org.kermack.report.surveillance.Analysis;
import org.kermack.report.surveillance.AnalysisReport;
import org.kermack.report.surveillance.AnalysisTables;
import org.kermack.report.surveillance.RtMethod;
import org.kermack.surveillance.Settings;
import picocli.CommandLine.Mixin;

/** {@code kermack phases}. */
final class PhasesCommand extends SurveillanceCommand {
  @Mixin private PhaseOptions phaseOptions = new PhaseOptions();

  @Override
  Result compute(Run run) {
    Data data = read(run);
    Settings settings = phaseOptions.addTo(diseaseOptions.settings(data, run)).build();
    run.note(Analysis.PHASES_ASSUMPTION);
    if (settings.generationTime().isEmpty()) {
      run.note(Note.warning("The phases have no R or inertia. " + Settings.whatRtNeeds()));
    }
    List<Analysis> analyses = analyse(data, run, series -> Analysis.phases(series, settings));
    AnalysisReport report =
        new AnalysisReport(data.subject(), settings, RtMethod.RENEWAL, analyses);
    return new Result(
            AnalysisTables.phases(analyses), () -> report.titled("Phases of the epidemic"))
        .with(AnalysisTables.fit(analyses))
        .with(AnalysisTables.powerLaws(analyses))
        .with(AnalysisTables.windows(analyses, settings))
        .onTerminal(report.brief());
  }
}
