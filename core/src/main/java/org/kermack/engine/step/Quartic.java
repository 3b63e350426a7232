package org.kermack.engine.step;

import java.util.ArrayList;
import org.kermack.calculus.Expansion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kermack.calculus.Node;
import java.util.Optional;
import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.select;

/**
 * A value over a long step: a + w (b + (1 - w) (c + w (d + (1 - w) e))) at a share w of the way.
 *
 * @param terms from a to e
 */
public record Quartic(List<Node> terms) {
  static final int TERMS = 5;

  /** A straight line. */
  public static Quartic line(Node first, Node change) {
    return new Quartic(List.of(first, change, ZERO, ZERO, ZERO));
  }

  /** That of an expression; empty unless it is linear in variables that have one. */
  public static Optional<Quartic> of(Node expression, Map<Node, Quartic> variables) {
    Map<Node, List<Node>> terms = new HashMap<>();
    variables.forEach((variable, quartic) -> terms.put(variable, quartic.terms));
    return Expansion.of(expression, terms, TERMS).map(Quartic::new);
  }

  /** This one where a condition holds, and another elsewhere. */
  public Quartic where(Node condition, Quartic otherwise) {
    List<Node> chosen = new ArrayList<>();
    for (int i = 0; i < TERMS; i++) {
      chosen.add(select(condition, terms.get(i), otherwise.terms.get(i)));
    }
    return new Quartic(chosen);
  }

  public Node first() {
    return terms.get(0);
  }

  public Node last() {
    return first().plus(terms.get(1));
  }

  /** Whether it surely never falls. */
  public Node rises() {
    return bend().atMost(terms.get(1));
  }

  /** A bound from below. */
  public Node least() {
    return first().min(last()).minus(beyondEnds());
  }

  /** A bound from above. */
  public Node most() {
    return first().max(last()).plus(beyondEnds());
  }

  /** It passes its ends only if its slope can change sign. */
  private Node beyondEnds() {
    return bend().minus(terms.get(1).abs()).max(ZERO);
  }

  /** The most that its slope differs from b. The factors of c, d and e have slopes under 1, 1, 0.2. */
  private Node bend() {
    return terms.get(2).abs().plus(terms.get(3).abs()).plus(terms.get(4).abs().times(0.2));
  }
}
