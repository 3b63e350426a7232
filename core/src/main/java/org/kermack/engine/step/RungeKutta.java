package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kermack.calculus.Node;

/** An explicit Runge-Kutta pair. */
final class RungeKutta implements Method {
  private final Tableau tableau;
  private final boolean folded;

  /**
   * With {@code folded}, the step's length goes into the weights. That is less work on arrays, but
   * more in a gradient.
   */
  RungeKutta(Tableau tableau, boolean folded) {
    this.tableau = tableau;
    this.folded = folded;
  }

  /** A base plus the stages' slopes of one variable, each times its weight and the length. */
  Node moved(Node base, double[] weights, List<List<Node>> stages, int variable, Node length) {
    if (!folded) {
      return base.plus(Method.combine(weights, stages, variable).times(length));
    }
    Node sum = base;
    for (int i = 0; i < weights.length; i++) {
      sum = sum.plus(stages.get(i).get(variable).times(length.times(weights[i])));
    }
    return sum;
  }

  @Override
  public int order() {
    return 5;
  }

  @Override
  public Step step(List<Node> variables, Slopes slopes, Node from, Node length) {
    List<List<Node>> stages = new ArrayList<>();
    List<Node> changes = new ArrayList<>();
    for (int stage = 0; stage < tableau.stages.length; stage++) {
      List<Node> values = new ArrayList<>();
      for (int i = 0; i < variables.size(); i++) {
        if (stage < tableau.stages.length - 1) {
          values.add(moved(variables.get(i), tableau.stages[stage], stages, i, length));
        } else {
          changes.add(moved(ZERO, tableau.stages[stage], stages, i, length));
          values.add(variables.get(i).plus(changes.get(i)));
        }
      }
      stages.add(slopes.at(values, from.plus(length.times(tableau.times[stage]))));
    }
    return new Step(
        changes,
        IntStream.range(0, variables.size())
            .mapToObj(i -> moved(ZERO, tableau.error, stages, i, length))
            .toList());
  }
}
