package org.kermack.model;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.kermack.Note;
import org.kermack.calculus.Node;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Flow;
import org.kermack.model.syntax.Yaml;

/** Warnings of what makes a valid model, but seldom the one that was meant. */
final class Slips {
  private static final Pattern BETWEEN_NAMES = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_]+");

  private Slips() {}

  /** Rates that are written as the term of a differential equation, such as beta * S * I / N. */
  static List<Note> ratesOfAll(Definition model) {
    List<Note> notes = new ArrayList<>();
    for (Flow flow : model.flows()) {
      Node from = flow.from();
      if (flow.kind() == Flow.Kind.RATE && from != null && factors(flow.amount()).contains(from)) {
        notes.add(
            Note.warning(
                "%1$s: the rate of %2$s has the factor %3$s. A rate is for each person in %3$s, so the flow goes with %3$s squared. Unless that is meant, leave the factor out, or write count for rate."
                    .formatted(flow.place(), flow.name(), model.compartment(from).name())));
      }
    }
    return notes;
  }

  private static Set<Node> factors(Node product) {
    Set<Node> found = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(product));
    while (!open.isEmpty()) {
      Node factor = open.pop();
      if (found.add(factor)) {
        switch (factor.op()) {
          case MULTIPLY -> open.addAll(factor.arguments());
          case DIVIDE, EXPAND -> open.add(factor.arguments().get(0));
          default -> {}
        }
      }
    }
    return found;
  }

  /** Scenarios and events that set a parameter which stands in no expression. */
  static List<Note> idleSettings(Yaml root, Definition model) {
    Set<String> used =
        root.without(List.of("name"))
            .texts()
            .flatMap(BETWEEN_NAMES::splitAsStream)
            .collect(toSet());
    List<Yaml.Entry> settings = new ArrayList<>();
    root.section("events").forEach(event -> settings.addAll(event.value().section("set")));
    root.section("scenarios").forEach(scenario -> settings.addAll(scenario.value().entries()));
    Set<String> told = new HashSet<>();
    List<Note> notes = new ArrayList<>();
    for (Yaml.Entry setting : settings) {
      String name = setting.name();
      if (model.parameter(name).isPresent() && !used.contains(name) && told.add(name)) {
        notes.add(
            Note.warning(
                setting.key().place()
                    + ": "
                    + name
                    + " is set here, but nothing in the model uses it, so no run changes with"
                    + " it."));
      }
    }
    return notes;
  }
}
