package org.kermack.cli;

import java.util.ArrayList;
import java.util.List;
import org.kermack.InputException;
import org.kermack.model.Model;
import org.kermack.model.syntax.Yaml;
import org.kermack.text.Names;
import org.kermack.text.Phrases;
import picocli.CommandLine.Option;

/** The options that change which of a model's parameters are fitted. */
final class FreedomOptions {
  private static final List<String> FITTED = List.of("range", "prior");

  @Option(
      names = "--hold",
      paramLabel = "NAME",
      split = ",",
      order = 4,
      description = "Fitted parameters to keep at their values, or at those of --set.")
  private List<String> held = new ArrayList<>();

  @Option(
      names = "--free",
      paramLabel = "NAME=LOW:HIGH",
      order = 5,
      description = "Fit this parameter too, within two numbers or dates. Repeatable.")
  private List<String> freed = new ArrayList<>();

  Model apply(Model model) {
    Model changed = model;
    for (String name : held) {
      Yaml spec = spec(model, "--hold", name);
      if (FITTED.stream().allMatch(key -> spec.find(key).isEmpty())) {
        throw new InputException(
            "--hold: " + name + " has no range or prior, so it is not fitted.");
      }
      if (spec.find("value").isEmpty() && spec.find("file").isEmpty()) {
        throw new InputException(
            "--hold: " + name + " has no value to keep. Give one with --set " + name + "=VALUE.");
      }
      changed = with(changed, name, spec.without(FITTED));
    }
    for (String text : freed) {
      if (!text.matches("[^=]+=[\\w.+-]+:[\\w.+-]+")) {
        throw new InputException(
            "--free takes NAME=LOW:HIGH, such as phi=0.1:0.9; not " + Phrases.quoted(text) + ".");
      }
      String name = text.substring(0, text.indexOf('='));
      if (held.contains(name)) {
        throw new InputException("--hold and --free both name " + name + ". Give one.");
      }
      String ends = text.substring(name.length() + 1).replace(":", ", ");
      Yaml range = Yaml.parse("--free " + name, "[" + ends + "]");
      changed = with(changed, name, spec(model, "--free", name).with("range", range));
    }
    return changed;
  }

  private static Yaml spec(Model model, String option, String name) {
    List<String> names =
        model.source().section("parameters").stream().map(Yaml.Entry::name).toList();
    Yaml spec =
        model
            .source()
            .find("parameters")
            .flatMap(all -> all.find(name))
            .orElseThrow(
                () ->
                    new InputException(
                        option
                            + ": "
                            + Phrases.quoted(name)
                            + " is not a parameter of the model. "
                            + Names.suggestion(name, names, "parameters")));
    return spec.isMapping() ? spec : spec.without(List.of()).with("value", spec);
  }

  private static Model with(Model model, String name, Yaml spec) {
    Yaml root = model.source();
    return model.changed(
        root.with("parameters", root.find("parameters").orElseThrow().with(name, spec)));
  }
}
