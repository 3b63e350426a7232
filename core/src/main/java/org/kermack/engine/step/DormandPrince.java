package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kermack.calculus.Node;

/** The explicit Runge-Kutta pair of orders 5 and 4 of Dormand and Prince. */
final class DormandPrince implements Method {
  private static final double[] TIMES = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
  private static final double[][] STAGES = {
    {},
    {0.2},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };
  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };

  private final boolean folded;

  /**
   * With {@code folded}, the step's length goes into the weights. That is less work on arrays, but
   * more in a gradient.
   */
  DormandPrince(boolean folded) {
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
    for (int stage = 0; stage < STAGES.length; stage++) {
      List<Node> values = new ArrayList<>();
      for (int i = 0; i < variables.size(); i++) {
        if (stage < STAGES.length - 1) {
          values.add(moved(variables.get(i), STAGES[stage], stages, i, length));
        } else {
          changes.add(moved(ZERO, STAGES[stage], stages, i, length));
          values.add(variables.get(i).plus(changes.get(i)));
        }
      }
      stages.add(slopes.at(values, from.plus(length.times(TIMES[stage]))));
    }
    return new Step(
        changes,
        IntStream.range(0, variables.size())
            .mapToObj(i -> moved(ZERO, ERROR, stages, i, length))
            .toList());
  }
}
