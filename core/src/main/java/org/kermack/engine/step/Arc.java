package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kermack.calculus.Node;
import org.kermack.calculus.Series;

/**
 * A long step, with a polynomial for each variable's course through it.
 *
 * @param order the power of the step's length with which the estimated error grows
 * @param terms for each power of the share of the way from 1 on, its factor in each variable
 */
record Arc(Method.Step step, int order, List<List<Node>> terms) {
  private static final int TAYLOR_TERMS = 11;

  /**
   * Taylor's series of the solution, where the slopes have one. It goes four times as far as a
   * Runge-Kutta step, for the same work. The error is judged by the slope at the end, which the
   * series did not use.
   */
  static Optional<Arc> taylor(OdeScheme scheme, Node begin, Node length) {
    List<Node> variables = scheme.variables;
    Node time = scheme.space.time();
    Series series = new Series(scheme.slopes(variables, time));
    Map<Node, Node> given = new HashMap<>(Map.of(time, begin));
    for (Node variable : variables) {
      given.put(variable, variable);
    }
    if (!series.exists(given.keySet())) {
      return Optional.empty();
    }
    List<List<Node>> terms = new ArrayList<>();
    List<Node> changes = new ArrayList<>(Collections.nCopies(variables.size(), ZERO));
    List<Node> lastSlopes = new ArrayList<>(changes);
    for (int power = 1; power <= TAYLOR_TERMS; power++) {
      List<Node> slopes = series.next(given);
      Node factor = length.times(1.0 / power);
      List<Node> row = new ArrayList<>();
      for (int i = 0; i < variables.size(); i++) {
        row.add(slopes.get(i).times(factor));
        given.put(variables.get(i), row.get(i));
        changes.set(i, changes.get(i).plus(row.get(i)));
        lastSlopes.set(i, lastSlopes.get(i).plus(row.get(i).times(power)));
      }
      given.put(time, power == 1 ? length : ZERO);
      terms.add(row);
    }
    List<Node> ends = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      ends.add(variables.get(i).plus(changes.get(i)));
    }
    List<Node> trueSlopes = scheme.slopes(ends, begin.plus(length));

    List<Node> errors = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      errors.add(
          trueSlopes.get(i).times(length).minus(lastSlopes.get(i)).times(1.0 / (TAYLOR_TERMS + 1)));
    }
    return Optional.of(new Arc(new Method.Step(changes, errors), TAYLOR_TERMS + 1, terms));
  }

  /** Tsitouras's step, with his quartic, which has the right values and slopes at both ends. */
  static Arc rungeKutta(OdeScheme scheme, Node begin, Node length) {
    List<List<Node>> stages = new ArrayList<>();
    RungeKutta method = new RungeKutta(Tableau.TSITOURAS, true);
    Method.Step step =
        method.step(
            scheme.variables,
            (values, time) -> {
              stages.add(scheme.slopes(values, time));
              return stages.get(stages.size() - 1);
            },
            begin,
            length);
    List<List<Node>> terms =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < scheme.variables.size(); i++) {
      Node opening = stages.get(0).get(i).times(length);
      Node closing = stages.get(stages.size() - 1).get(i).times(length);
      Node fourth = method.moved(ZERO, Tableau.TSITOURAS_BULGE, stages, i, length);
      Node rest = step.changes().get(i).minus(opening).minus(fourth);
      Node third = closing.minus(opening).minus(fourth.times(4)).minus(rest.times(2));
      terms.get(0).add(opening);
      terms.get(1).add(rest.minus(third));
      terms.get(2).add(third);
      terms.get(3).add(fourth);
    }
    return new Arc(step, method.order(), terms);
  }
}
