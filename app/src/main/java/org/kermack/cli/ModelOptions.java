package org.kermack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.engine.run.Solver;
import org.kermack.model.BuiltInModels;
import org.kermack.model.Model;
import org.kermack.series.DataSource;
import org.kermack.text.Names;
import org.kermack.text.Phrases;
import picocli.CommandLine.Option;

/**
 * The options of every command that takes a MODEL: --set and --tolerance. A command adds the mixins
 * {@link Scenario} and {@link Days} if they make sense for it.
 *
 * <pre>{@code
 * Model model = modelOptions.read(source, run, scenario, days);
 * }</pre>
 */
final class ModelOptions {
  static final String MODEL =
      "A model file, or the name of a built-in model; \"kermack new\" lists those.";

  /** A change to the model as written, which comes before those of --set. */
  @FunctionalInterface
  interface Change {
    Model apply(Model model);
  }

  /** The option --scenario. */
  static final class Scenario implements Change {
    @Option(
        names = "--scenario",
        paramLabel = "NAME",
        order = 11,
        description = "One of the model's scenarios. Default: the model as written.")
    private String name = Model.BASE;

    String name() {
      return name;
    }

    @Override
    public Model apply(Model model) {
      return model.scenario(name);
    }
  }

  /** The option --days. */
  static final class Days implements Change {
    @Option(
        names = "--days",
        paramLabel = "N",
        order = 12,
        description = "How long to run. Default: the model's own days.")
    private @Nullable Integer days;

    @Override
    public Model apply(Model model) {
      return days == null ? model : model.withDays(days);
    }
  }

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 10,
      description =
          "Another value for a parameter, written as in a model file, or for one level of it, as"
              + " in contact[old]=0.5. Repeatable.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      order = 13,
      description = "The numerical error to allow, as a share of each column's largest value.")
  private @Nullable Double tolerance;

  /** Opens the model, changes it as the options say, checks it and tells its notes. */
  Model read(String source, Run run, Change... changes) {
    Model model = unchecked(source, run, changes);
    model.notes().forEach(run::note);
    return model;
  }

  /** The same, not yet checked, for a command that must first complete it, as with a start. */
  Model unchecked(String source, Run run, Change... changes) {
    tolerance();
    Model model = open(source, run);
    for (Change change : changes) {
      model = change.apply(model);
    }
    return set(model);
  }

  /** The model with the values of --set. */
  Model set(Model model) {
    Model changed = model;
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "--set takes NAME=VALUE, such as beta=0.3; not " + Phrases.quoted(setting) + ".");
      }
      changed = changed.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return changed;
  }

  /** The values of --set, as they were typed. */
  List<String> settings() {
    return List.copyOf(settings);
  }

  /** Empty for the engine's default. */
  OptionalDouble tolerance() {
    if (tolerance == null) {
      return OptionalDouble.empty();
    }
    Solver.requireTolerance(tolerance);
    return OptionalDouble.of(tolerance);
  }

  /** The model as written: a file if there is one of this name, else a built-in model. */
  static Model open(String source, Run run) {
    Inputs inputs = run.inputs();
    if (source.equals("-")
        || source.isEmpty()
        || (inputs.isSealed() && (inputs.isGiven(source) || !BuiltInModels.has(source)))) {
      return Model.read(inputs.open(source), table -> inputs.open(path(table)));
    }
    Path file = path(source);
    if (BuiltInModels.has(source) && (inputs.isSealed() || !Files.isRegularFile(file))) {
      DataSource builtIn = DataSource.of(source, BuiltInModels.text(source).getBytes(UTF_8));
      return Model.read(inputs.record(builtIn), table -> inputs.open(path(table)));
    }
    if (!inputs.has(file) && !Files.exists(file)) {
      throw new InputException(
          Phrases.quoted(source)
              + " is neither a file nor a built-in model. "
              + Names.suggestion(source, BuiltInModels.names(), "built-in models"));
    }
    return Model.read(inputs.open(file), table -> inputs.open(Model.beside(file, table)));
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(Phrases.quoted(name) + " is not a path: " + e.getReason() + ".", e);
    }
  }
}
