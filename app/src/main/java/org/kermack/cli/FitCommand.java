package org.kermack.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.fit.Fit;
import org.kermack.fit.FitOptions;
import org.kermack.fit.Method;
import org.kermack.fit.SavedFit;
import org.kermack.model.Model;
import org.kermack.model.syntax.Yaml;
import org.kermack.report.fit.FitReport;
import org.kermack.report.fit.FitTables;
import org.kermack.series.DataSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kermack fit}. */
final class FitCommand extends TableCommand {
  private static final Pattern EMPIRICAL =
      Pattern.compile("\\bempirical\\s*\\(\\s*([\"'])(.*?)\\1");

  @Parameters(index = "0", paramLabel = "MODEL", description = ModelOptions.MODEL)
  private String modelSource = "";

  @Parameters(index = "1", paramLabel = "DATA", description = DataOptions.DATA)
  private String dataSource = "";

  @Option(
      names = "--method",
      paramLabel = "bayes|ml|ls",
      order = 1,
      description = "The posterior (the default), maximum likelihood, or weighted least squares.")
  private Method method = Method.BAYES;

  @Option(
      names = "--draws",
      paramLabel = "N",
      order = 2,
      description = "Draws for each of the four chains. Default: as many as are needed.")
  private @Nullable Integer draws;

  @Option(
      names = "--screen",
      order = 3,
      description = "Join batches of counts and leave out backlogs, as rt does.")
  private boolean screen;

  @Mixin private FreedomOptions freedomOptions = new FreedomOptions();
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private ModelOptions.Scenario scenario = new ModelOptions.Scenario();
  @Mixin private ModelOptions.Days days = new ModelOptions.Days();
  @Mixin private DataOptions dataOptions = new DataOptions();

  @Override
  Result compute(Run run) {
    if (draws != null && method != Method.BAYES) {
      throw new InputException("--draws is for --method bayes.");
    }
    if (modelOptions.tolerance().isPresent()) {
      throw new InputException(
          "fit takes no --tolerance: it solves the model as finely as the data's own precision"
              + " needs.");
    }
    Model given = freedomOptions.apply(modelOptions.unchecked(modelSource, run, scenario, days));
    Model model = dataOptions.count().map(column -> observing(given, column)).orElse(given);
    DataSource data = run.inputs().open(dataSource);
    Fit fit;
    try (StagedProgress progress = new StagedProgress(run)) {
      FitOptions options =
          FitOptions.defaults()
              .method(method)
              .level(run.level())
              .seed(run.seed())
              .threads(run.threads())
              .screen(screen)
              .progressByStage(progress::begin);
      fit =
          Fit.of(model, data, dataOptions::options, draws == null ? options : options.draws(draws));
    }
    fit.notes().forEach(run::note);
    if (!fit.converged()) {
      run.note(Note.warning("The fit did not converge. Do not rely on it."));
    }
    run.note(Note.assumption(FitReport.score(fit)));
    FitReport report = new FitReport(fit);
    SavedFit saved = fit.saved();
    return new Result(FitTables.parameters(fit), () -> report.report(data.name(), writesFiles()))
        .onTerminal(FitTables.readable(fit))
        .with(FitTables.diagnostics(fit))
        .with(FitTables.predictions(fit))
        .with(FitTables.courses(report::courses))
        .with(SavedFit.DRAWS_FILE, saved::writeDraws)
        .with(SavedFit.SUMMARY_FILE, saved::writeSummary)
        .with("model.yaml", writer -> writer.write(relocated(fit.model(), run)));
  }

  /** Reads a stored fit, and records its files as inputs. */
  static SavedFit saved(Path folder, Run run) {
    SavedFit fit = SavedFit.read(folder);
    run.inputs().open(folder.resolve(SavedFit.SUMMARY_FILE));
    run.inputs().open(folder.resolve(SavedFit.DRAWS_FILE));
    return fit;
  }

  /** The model with its one observation tied to another column. */
  private static Model observing(Model model, String column) {
    Yaml root = model.source();
    List<Yaml.Entry> entries = root.section("observe");
    if (entries.size() != 1) {
      throw new InputException(
          "--count needs a model with one entry under observe. Here, name each entry's column with"
              + " \"column:\".");
    }
    Yaml entry = entries.get(0).value().with("column", Yaml.ofText("--count", column));
    return model.changed(
        root.with(
            "observe", root.find("observe").orElseThrow().with(entries.get(0).name(), entry)));
  }

  /** The fitted model lies in another folder, so it names its tables by their full paths. */
  private String relocated(Model model, Run run) {
    if (run.inputs().isSealed()) {
      return model.toString();
    }
    return model
        .source()
        .rewritten(
            (key, text) ->
                key.equals("file") || key.equals("map")
                    ? fullPath(text.strip())
                    : EMPIRICAL
                        .matcher(text)
                        .replaceAll(
                            found ->
                                Matcher.quoteReplacement(
                                    "empirical(" + quoted(fullPath(found.group(2).strip())))))
        .toString();
  }

  /** What names no file, such as the value of a parameter that is called "map", stays as it is. */
  private String fullPath(String table) {
    try {
      Path file =
          Files.isRegularFile(Path.of(modelSource))
              ? Model.beside(Path.of(modelSource), table)
              : Path.of(table);
      return Files.isRegularFile(file) ? file.toRealPath().toString() : table;
    } catch (IOException | InvalidPathException | InputException e) {
      return table;
    }
  }

  private static String quoted(String name) {
    String mark = name.contains("\"") ? "'" : "\"";
    return mark + name + mark;
  }
}
