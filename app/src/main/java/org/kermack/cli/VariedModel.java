package org.kermack.cli;

import java.util.ArrayList;
import java.util.List;
import org.kermack.model.Model;
import org.kermack.scenario.Factor;
import org.kermack.scenario.Target;
import org.kermack.scenario.Uncertainty;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL of sweep and optimize, with the parameters to vary. */
final class VariedModel {
  /** Every point is run with each draw, so fewer are used than in a comparison. */
  private static final int USUAL_DRAWS = 200;

  /** The model as the options leave it. */
  record Read(Model model, List<Factor> factors, Uncertainty uncertainty) {}

  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL)
  private String source = "";

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      required = true,
      order = 1,
      description = StudyOptions.VARY)
  private List<String> varied = new ArrayList<>();

  @Mixin ModelOptions options = new ModelOptions();
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin private ModelOptions.Scenario scenario = new ModelOptions.Scenario();
  @Mixin private ModelOptions.Days days = new ModelOptions.Days();

  Read read(Run run) {
    Model written = days.apply(study.open(source, run));
    Model model = options.set(scenario.apply(written));
    model.notes().forEach(run::note);
    List<Factor> factors = Factor.parse(model, varied);
    List<Target> held = new ArrayList<>(Target.ofScenario(written, scenario.name()));
    held.addAll(StudyOptions.set(options));
    List<Target> targets = factors.stream().map(Factor::target).toList();
    return new Read(
        model, factors, study.uncertainty(written, model, held, targets, USUAL_DRAWS, run));
  }
}
