package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Routine;
import org.kermack.calculus.Shape;

/**
 * The routines for long steps through a memoryless model, whose days are then read off a
 * polynomial. Where the epidemic changes slowly that takes several times fewer steps than stopping
 * each day.
 */
final class Strides {
  static final double FIRST_LENGTH = 0.5;
  private static final int MOST_STEPS_A_DAY = 60;

  

  /**
   * A variable that the run looks at, and the variables for the terms of its {@link Quartic}.
   */
  record Curve(Node output, boolean tally, List<Node> coefficients) {}

  final Node begin = Workspace.scalar("begin");
  final Node length = Workspace.scalar("length");
  final Node tolerance = Node.variable("tolerance", Shape.SCALAR, Level.RUN);

  /** The squared error of the last attempt, over that which is allowed. */
  final Node excess = Workspace.scalar("excess");

  /** For each variable that one step hands to the next, the one that an attempt proposes it in. */
  final Map<Node, Node> proposals = new LinkedHashMap<>();

  final List<Curve> curves = new ArrayList<>();
  final Faults faults;

  /** Finds the slopes afresh; otherwise the last of one step are the first of the next. */
  final Routine prime;

  final Routine attempt;
  final Routine accept;

  Strides(OdeScheme scheme) {
    Workspace space = scheme.space;
    List<Node> variables = scheme.variables;
    List<Node> firsts = variables.stream().map(variable -> like("slope of", variable)).toList();
    List<List<Node>> stages = new ArrayList<>();
    RungeKutta method = new RungeKutta(Tableau.TSITOURAS, true);
    Method.Step step =
        method.step(
            variables,
            (values, time) -> {
              stages.add(stages.isEmpty() ? firsts : scheme.slopes(values, time));
              return stages.get(stages.size() - 1);
            },
            begin,
            length);
    List<Node> lasts = stages.get(stages.size() - 1);
    List<Node> slopes = scheme.slopes(variables, begin);
    faults = scheme.faults.map(Graph.substitution(Map.of(space.from, begin)));

    Map<Node, Node> primed = new LinkedHashMap<>(Map.of(space.fault, faults.code()));
    Node squared = scheme.error(step).over(tolerance.squared());
    Map<Node, Node> results = new LinkedHashMap<>(Map.of(excess, squared));

    Map<Node, Node> ends = new HashMap<>(Map.of(begin, begin.plus(length)));
    List<Map<Node, Node>> terms = Stream.<Map<Node, Node>>generate(HashMap::new).limit(Quartic.TERMS).toList();
    for (int i = 0; i < variables.size(); i++) {
      Node variable = variables.get(i);
      Node change = step.changes().get(i);
      primed.put(firsts.get(i), slopes.get(i));
      proposals.put(firsts.get(i), proposed(results, lasts.get(i), variable));
      boolean size = scheme.sizes.contains(variable);
      if (size) {
        ends.put(variable, variable.plus(change));
        proposals.put(variable, proposed(results, variable.plus(change), variable));
      }
      Node opening = firsts.get(i).times(length).minus(change);
      terms.get(0).put(variable, size ? variable : ZERO);
      terms.get(1).put(variable, change);
      terms.get(2).put(variable, opening);
      terms.get(3).put(variable, change.minus(lasts.get(i).times(length)).minus(opening));
      terms.get(4).put(variable, method.moved(ZERO, Tableau.TSITOURAS_BULGE, stages, i, length));
    }
    scheme
        .outputs()
        .forEach(
            (output, sum) ->
                curves.add(
                    new Curve(
                        output,
                        space.tallies.containsValue(output),
                        terms.stream()
                            .map(term -> proposed(results, Graph.substitute(sum, term), output))
                            .toList())));
    results.put(space.fault, Graph.substitute(faults.code(), ends));
    prime = space.program.routine(primed);
    attempt = space.program.routine(results);
    Map<Node, Node> kept = new LinkedHashMap<>(proposals);
    kept.put(begin, begin.plus(length));
    accept = space.program.routine(kept);
  }

  /** The length to attempt, which takes in a remnant that would be left before a switch. */
  static double length(double wanted, double left) {
    return left < 1.1 * wanted ? left : wanted;
  }

  /** The length to want after an attempt. An error that is not a number shortens it. */
  static double wanted(double taken, double excess, double longest) {
    // The eighth root of the squared error stands in for the tenth, which costs far more.
    double growth = 0.87 / Math.sqrt(Math.sqrt(Math.sqrt(excess)));
    double wanted = taken * (growth > 3 ? 3 : growth > 0.2 ? growth : 0.2);
    return wanted < longest ? wanted : longest;
  }

  /** Whether so many steps, by this time, are more than long steps are worth. */
  static boolean areTooMany(int steps, double time) {
    return steps > MOST_STEPS_A_DAY * (time + 2);
  }

  private static Node like(String what, Node variable) {
    return Node.variable(what + " " + variable, variable.shape(), Level.STEP);
  }

  private static Node proposed(Map<Node, Node> results, Node value, Node of) {
    Node variable = like("next", of);
    results.put(variable, value);
    return variable;
  }
}
