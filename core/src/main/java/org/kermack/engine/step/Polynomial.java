package org.kermack.engine.step;

import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.calculus.Series;

/**
 * A value over a long step, as a polynomial in the share of the way through it.
 *
 * @param terms the coefficients, the constant first
 */
public record Polynomial(List<Node> terms) {

  /** That of an expression; empty unless it is linear in variables that have one. */
  public static Optional<Polynomial> of(Node expression, Map<Node, Polynomial> variables) {
    Series series = new Series(List.of(expression));
    if (!series.isLinear() || !series.exists(variables.keySet())) {
      return Optional.empty();
    }
    int count = 1;
    for (Polynomial variable : variables.values()) {
      count = Math.max(count, variable.terms.size());
    }
    List<Node> terms = new ArrayList<>();
    for (int power = 0; power < count; power++) {
      Map<Node, Node> given = new HashMap<>();
      for (Map.Entry<Node, Polynomial> variable : variables.entrySet()) {
        given.put(variable.getKey(), variable.getValue().term(power));
      }
      terms.add(series.next(given).get(0));
    }
    return Optional.of(new Polynomial(terms));
  }

  private Node term(int power) {
    return power < terms.size() ? terms.get(power) : ZERO;
  }

  /** This one where a condition holds, and a constant elsewhere. */
  public Polynomial where(Node condition, Node otherwise) {
    List<Node> chosen = new ArrayList<>();
    for (Node term : terms) {
      chosen.add(select(condition, term, chosen.isEmpty() ? otherwise : ZERO));
    }
    return new Polynomial(chosen);
  }

  public Node first() {
    return term(0);
  }

  public Node last() {
    return Node.sumOf(terms);
  }

  /** Whether it surely never falls. */
  public Node rises() {
    List<Node> slope = new ArrayList<>();
    for (int power = 1; power < terms.size(); power++) {
      slope.add(term(power).times(power));
    }
    return ZERO.atMost(new Polynomial(slope).least());
  }

  /** A bound from below. */
  public Node least() {
    return bound(Op.MIN);
  }

  /** A bound from above. */
  public Node most() {
    return bound(Op.MAX);
  }

  /** Between 0 and 1, a polynomial is a weighted mean of the running sums of its coefficients. */
  private Node bound(Op extreme) {
    Node sum = first();
    Node bound = sum;
    for (int power = 1; power < terms.size(); power++) {
      sum = sum.plus(term(power));
      bound = bound.apply(extreme, sum);
    }
    return bound;
  }
}
