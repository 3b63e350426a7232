package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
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
  static final double FIRST_LENGTH = 1;

  private static final int MOST_STEPS_A_DAY = 60;

  /** A variable that the run looks at, and those for the terms of its {@link Polynomial}. */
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

  /** The most days in a step: fewer if rates move with time, where a pulse could hide in one. */
  final double longest;

  /** The same in a run that checks another. */
  final double longestInCheck;

  /** Looks for faults where rates have just switched; an attempt does so at its end. */
  final Routine check;

  final Routine attempt;
  final Routine accept;

  private final double exponent;

  Strides(OdeScheme scheme) {
    Workspace space = scheme.space;
    List<Node> variables = scheme.variables;
    Arc arc = Arc.taylor(scheme, begin, length).orElse(null);
    arc = arc == null ? Arc.rungeKutta(scheme, begin, length) : arc;
    exponent = -0.5 / arc.order();
    boolean timed = Graph.variables(scheme.slopes(variables, begin)).contains(begin);
    longest = timed ? 8 : 16;
    longestInCheck = timed ? 1 : 8;
    faults = scheme.faults.map(Graph.substitution(Map.of(space.from, begin)));

    Map<Node, Node> results = new LinkedHashMap<>();
    // Tallies count too: over many days a small flow can bend in ways that no size shows.
    results.put(excess, scheme.error(arc.step(), variables).over(tolerance.squared()));
    Map<Node, Node> ends = new HashMap<>(Map.of(begin, begin.plus(length)));
    List<Node> firsts = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      Node variable = variables.get(i);
      boolean size = scheme.sizes.contains(variable);
      firsts.add(size ? variable : ZERO);
      if (size) {
        Node end = variable.plus(arc.step().changes().get(i));
        ends.put(variable, end);
        proposals.put(variable, proposed(results, end, variable));
      }
    }
    List<UnaryOperator<Node>> terms = new ArrayList<>(List.of(taking(variables, firsts)));
    for (List<Node> row : arc.terms()) {
      terms.add(taking(variables, row));
    }
    for (Map.Entry<Node, Node> output : scheme.outputs().entrySet()) {
      List<Node> coefficients = new ArrayList<>();
      for (UnaryOperator<Node> term : terms) {
        coefficients.add(proposed(results, term.apply(output.getValue()), output.getKey()));
      }
      curves.add(new Curve(output.getKey(), scheme.isTally(output.getValue()), coefficients));
    }
    results.put(space.fault, Graph.substitute(faults.code(), ends));

    check = space.program.routine(Map.of(space.fault, faults.code()));
    attempt = space.program.routine(results);
    Map<Node, Node> kept = new LinkedHashMap<>(proposals);
    kept.put(begin, begin.plus(length));
    accept = space.program.routine(kept);
  }

  private static UnaryOperator<Node> taking(List<Node> variables, List<Node> values) {
    Map<Node, Node> pairs = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      pairs.put(variables.get(i), values.get(i));
    }
    return Graph.substitution(pairs);
  }

  private static Node proposed(Map<Node, Node> results, Node value, Node of) {
    Node variable = Node.variable("next", of.shape(), Level.STEP);
    results.put(variable, value);
    return variable;
  }

  /** The length to attempt, which takes in a remnant that would be left before a switch. */
  static double length(double wanted, double left) {
    return left < 1.1 * wanted ? left : wanted;
  }

  /**
   * The length to want after an attempt. An error that is not a number shortens it, and a step that
   * a switch cut short says nothing against a longer one.
   */
  double wanted(double before, double taken, double excess) {
    double growth = 0.87 * Math.pow(excess, exponent);
    double wanted = taken * (growth > 3 ? 3 : growth > 0.2 ? growth : 0.2);
    return wanted > taken && wanted < before ? before : wanted;
  }

  /** Whether so many steps, by this time, are more than long steps are worth. */
  static boolean areTooMany(int steps, double time) {
    return steps > MOST_STEPS_A_DAY * (time + 2);
  }
}
