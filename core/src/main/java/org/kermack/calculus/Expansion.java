package org.kermack.calculus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import static org.kermack.calculus.Node.ZERO;
import static java.util.Objects.requireNonNull;

/** Carries a sum of terms, such as a polynomial in time, through the linear operations. */
public final class Expansion {
  private Expansion() {}

  /**
   * The coefficients of an expression, from those of its variables that change at every step. The
   * first is the constant term. Empty unless the expression is linear in those variables.
   */
  public static Optional<List<Node>> of(
      Node expression, Map<Node, List<Node>> variables, int terms) {
    Map<Node, List<Node>> known = new HashMap<>(variables);
    for (Node node : Graph.order(List.of(expression))) {
      if (known.containsKey(node)) {
        continue;
      }
      if (node.level == Level.STEP && !isLinear(node)) {
        return Optional.empty();
      }
      List<Node> coefficients = new ArrayList<>();
      for (int term = 0; term < terms; term++) {
        coefficients.add(coefficient(node, term, known));
      }
      known.put(node, coefficients);
    }
    return Optional.ofNullable(known.get(expression));
  }

  private static boolean isLinear(Node node) {
    return switch (node.op) {
      case ADD, SUBTRACT, NEGATE, EXPAND, RELABEL -> true;
      case MULTIPLY, CONTRACT -> !moves(node.argument(0)) || !moves(node.argument(1));
      case DIVIDE, PICK -> !moves(node.argument(1));
      default -> false;
    };
  }

  private static boolean moves(Node node) {
    return node.level == Level.STEP;
  }

  private static Node coefficient(Node node, int term, Map<Node, List<Node>> known) {
    if (!moves(node)) {
      return term == 0 ? node : ZERO.expand(node.shape);
    }
    boolean sum = node.op == Op.ADD || node.op == Op.SUBTRACT;
    Node[] arguments = node.arguments.clone();
    for (int i = 0; i < arguments.length; i++) {
      if (sum || moves(arguments[i])) {
        arguments[i] = requireNonNull(known.get(arguments[i])).get(term);
      }
    }
    return Algebra.rebuild(node, arguments);
  }
}
