package org.kermack.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.model.Model;
import org.kermack.model.syntax.Yaml;
import org.kermack.report.scenario.ComparisonReport;
import org.kermack.report.scenario.ComparisonTables;
import org.kermack.report.scenario.Runs;
import org.kermack.scenario.Comparison;
import org.kermack.scenario.Target;
import org.kermack.scenario.Uncertainty;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kermack scenarios}. */
final class ScenariosCommand extends TableCommand {
  private static final int USUAL_DRAWS = 1000;

  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL)
  private String source = "";

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      order = 1,
      description = "Compare only this scenario with the base. Repeatable. Default: all.")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--add",
      paramLabel = "YAML",
      order = 2,
      description =
          "A further scenario, as in 'open: {alpha: 0.8, events: {lift: off}}'. Repeatable.")
  private List<String> added = new ArrayList<>();

  @Option(
      names = "--base",
      paramLabel = "NAME",
      order = 3,
      description = "The scenario that differences are taken from. Default: the model as written.")
  private String base = Model.BASE;

  @Option(
      names = "--measure",
      paramLabel = "EXPR",
      order = 4,
      description = StudyOptions.MEASURE + " Repeatable.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--capacity",
      paramLabel = "EXPR",
      order = 5,
      description = "The most watched people that can be coped with: a number or a parameter.")
  private @Nullable String capacity;

  @Mixin private ModelOptions options = new ModelOptions();
  @Mixin private ModelOptions.Days days = new ModelOptions.Days();
  @Mixin private StudyOptions study = new StudyOptions();

  @Override
  Result compute(Run run) {
    Model written = days.apply(study.open(source, run));
    Model model = options.set(withAdded(written));
    model.notes().forEach(run::note);
    List<String> names = new ArrayList<>(List.of(base));
    names.addAll(chosen.isEmpty() ? model.scenarios() : chosen);
    model.scenarios().stream()
        .filter(name -> !written.scenarios().contains(name))
        .forEach(names::add);
    if (model.scenarios().size() == 1) {
      run.note(Note.warning("The model has no scenarios. Write some into it, or use --add."));
    }
    List<Target> set = StudyOptions.set(options);
    for (String name : names) {
      for (Target target : Target.ofScenario(model, name)) {
        if (set.stream().anyMatch(target::overlaps)) {
          run.note(
              Note.assumption(
                  "The scenario " + name + " keeps its own " + target + ", in spite of --set."));
        }
      }
    }
    Uncertainty uncertainty = study.uncertainty(written, model, set, List.of(), USUAL_DRAWS, run);
    Comparison comparison;
    try (Pace progress = new Pace(run, "runs")) {
      comparison =
          new Comparison(
              model,
              names,
              measures,
              study.subject(capacity),
              uncertainty,
              StudyOptions.effort(options, run, progress));
    }
    comparison.notes().forEach(run::note);
    ComparisonTables tables = new ComparisonTables(comparison, run.level());
    Result result =
        new Result(tables.scenarios(), () -> new ComparisonReport(comparison, run.level()).report())
            .onTerminal(tables.brief())
            .with(tables.curves())
            .with(tables.runs())
            .with(Runs.failures(comparison.incidents()));
    return comparison.axes().isEmpty() ? result : result.with(tables.strata());
  }

  private Model withAdded(Model model) {
    Model wider = model;
    for (String text : added) {
      Yaml scenarios = Yaml.parse("--add", text);
      if (!scenarios.isMapping()) {
        throw new InputException(
            "--add takes a scenario as a model file has it, such as 'strict: {alpha: 0.25}'.");
      }
      for (Yaml.Entry entry : scenarios.entries()) {
        if (wider.scenarios().contains(entry.name())) {
          throw entry.key().error("There is already a scenario of this name.");
        }
        Yaml root = wider.source();
        Yaml all = root.find("scenarios").filter(Yaml::isMapping).orElse(Yaml.parse("--add", "{}"));
        wider = wider.changed(root.with("scenarios", all.with(entry.name(), entry.value())));
      }
    }
    return wider;
  }
}
