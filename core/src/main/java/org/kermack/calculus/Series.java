package org.kermack.calculus;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expressions as power series, term by term, from the series of their variables. What does not
 * change at every step counts as a constant.
 */
public final class Series {
  private final List<Node> expressions;
  private final Map<Node, List<Node>> moving = new LinkedHashMap<>();

  /** The nodes with a moving exponential in them, which may overflow. */
  private final Set<Node> exponential = new HashSet<>();

  private int power;

  public Series(List<Node> expressions) {
    this.expressions = expressions;
    for (Node node : Graph.order(expressions)) {
      if (moves(node)) {
        moving.put(node, new ArrayList<>());
        if (node.op == Op.EXP || !Collections.disjoint(exponential, node.arguments())) {
          exponential.add(node);
        }
      }
    }
  }

  /** Whether {@link #next} can be given these variables alone, and has a rule for all else. */
  public boolean exists(Set<Node> variables) {
    for (Node node : moving.keySet()) {
      boolean known =
          switch (node.op) {
            case VARIABLE -> variables.contains(node);
            case MULTIPLY, CONTRACT, DIVIDE, EXP -> true;
            default -> isLinear(node);
          };
      if (!known) {
        return false;
      }
    }
    return true;
  }

  /** Whether the series end where those of the variables do. */
  public boolean isLinear() {
    for (Node node : moving.keySet()) {
      if (node.op != Op.VARIABLE && !isLinear(node)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLinear(Node node) {
    return switch (node.op) {
      case ADD, SUBTRACT, NEGATE, EXPAND, RELABEL -> true;
      case MULTIPLY, CONTRACT -> !moves(node.argument(0)) || !moves(node.argument(1));
      case DIVIDE, PICK -> !moves(node.argument(1));
      case SELECT -> !moves(node.argument(0));
      default -> false;
    };
  }

  private static boolean moves(Node node) {
    return node.level == Level.STEP;
  }

  /** The next coefficient of each expression, from that of each variable; the constant first. */
  public List<Node> next(Map<Node, Node> variables) {
    for (Map.Entry<Node, List<Node>> entry : moving.entrySet()) {
      Node node = entry.getKey();
      Node coefficient = node.op == Op.VARIABLE ? requireNonNull(variables.get(node)) : next(node);
      entry.getValue().add(coefficient.expand(node.shape));
    }
    List<Node> coefficients = new ArrayList<>();
    for (Node expression : expressions) {
      coefficients.add(term(expression, power));
    }
    power++;
    return coefficients;
  }

  private Node next(Node node) {
    if (power == 0 || isLinear(node)) {
      boolean adds = node.op == Op.ADD || node.op == Op.SUBTRACT;
      Node[] arguments = node.arguments.clone();
      for (int i = 0; i < arguments.length; i++) {
        if (adds || moves(arguments[i]) || (node.op == Op.SELECT && i > 0)) {
          arguments[i] = term(arguments[i], power);
        }
      }
      return Algebra.rebuild(node, arguments);
    }
    Node a = node.arguments[0];
    Node b = node.arguments[node.arguments.length - 1];
    Node sum = ZERO;
    switch (node.op) {
      case DIVIDE -> {
        // Long before a steep logistic rises, it is 0 and its divisor is infinite.
        Op product = exponential.contains(b) ? Op.SCALE : Op.MULTIPLY;
        for (int i = 1; i <= power; i++) {
          sum = sum.plus(term(node, power - i).apply(product, term(b, i)));
        }
        return term(a, power).minus(sum).times(ONE.over(term(b, 0)));
      }
      case EXP -> {
        for (int i = 1; i <= power; i++) {
          sum = sum.plus(term(a, i).times((double) i / power).times(term(node, power - i)));
        }
      }
      default -> {
        // The two products with this power's own terms come last, so the others need not wait.
        for (int turn = 1; turn <= power + 1; turn++) {
          int i = turn % (power + 1);
          sum = sum.plus(Algebra.rebuild(node, term(a, i), term(b, power - i)));
        }
      }
    }
    return sum;
  }

  private Node term(Node node, int index) {
    List<Node> terms = moving.get(node);
    return terms != null ? terms.get(index) : index == 0 ? node : ZERO.expand(node.shape);
  }
}
