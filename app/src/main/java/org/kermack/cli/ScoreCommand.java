package org.kermack.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.forecast.score.HubFile;
import org.kermack.forecast.score.Matching;
import org.kermack.forecast.score.Prediction;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Scoring;
import org.kermack.report.forecast.ScoreReport;
import org.kermack.report.forecast.ScoreSummary;
import org.kermack.report.forecast.ScoreTables;
import org.kermack.series.Series;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kermack score}. */
final class ScoreCommand extends TableCommand {
  @Parameters(
      paramLabel = "FORECASTS... DATA",
      arity = "2..*",
      hideParamSyntax = true,
      description = "One or more files of forecasts in hubverse format, then the counts that came.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description =
          "A target that the data's counts stand for; found by its name by default. Repeatable.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "COL=VALUE",
      description = "Keep matching rows of the forecasts. Repeatable.")
  private Map<String, String> only = new LinkedHashMap<>();

  @Option(names = "--outcome", paramLabel = "COL", description = ForecastingCommand.OUTCOME)
  private @Nullable String outcome;

  @Mixin private DataOptions dataOptions = new DataOptions();

  @Override
  Result compute(Run run) {
    List<Prediction> predictions = read(run);
    Data data = dataOptions.readWithOutcome(files.get(files.size() - 1), outcome, run);
    Matching matching = new Matching(predictions, data.dataset(), targets);
    matching.notes().forEach(run::note);
    Scoring scoring =
        Scoring.of(
            predictions.stream().filter(matching::covers).toList(),
            data.dataset(),
            data.releases(),
            matching);
    List<Score> scores = scoring.scores();
    String subject = data.subject().describe(data.dataset().series());
    if (scores.isEmpty()) {
      throw new NoResultException(
          "No forecast can be scored: the data ("
              + subject
              + ") does not hold all the days of any.");
    }
    scoring.notes().forEach(run::note);
    List<Note> notes = new ArrayList<>();
    for (List<Series> groups : List.of(data.dataset().series(), data.dataset().deaths())) {
      run.noteGroups(groups, Series::group, Series::notes);
      notes.addAll(ScoreReport.notesOf(groups, Series::group, Series::notes));
    }
    ScoreSummary summary = ScoreSummary.of(scores);
    ScoreReport report = new ScoreReport(summary, data.dataset(), matching, notes);
    return new Result(
            ScoreTables.byHorizon(summary), () -> report.titled("Forecast scores", subject))
        .with(ScoreTables.overall(summary))
        .with(ScoreTables.byLocation(summary))
        .with(ScoreTables.each("scores-by-forecast", scores::forEach))
        .onTerminal(ScoreTables.brief(summary));
  }

  private List<Prediction> read(Run run) {
    List<Prediction> predictions = new ArrayList<>();
    Map<List<?>, String> holders = new LinkedHashMap<>();
    for (String name : files.subList(0, files.size() - 1)) {
      var source = run.inputs().open(name);
      HubFile file = new HubFile(source, only);
      file.notes().forEach(run::note);
      for (Prediction one : file.predictions()) {
        String other =
            holders.put(
                List.of(one.model(), one.location(), one.target(), one.origin(), one.end()),
                source.name());
        if (other != null) {
          throw new InputException(
              "%s repeats a forecast of %s: that of \"%s\" from %s for %s. Without a column model_id, a file's name is its model's."
                  .formatted(source.name(), other, one.model(), one.origin(), one.end()));
        }
        predictions.add(one);
      }
    }
    return predictions;
  }
}
