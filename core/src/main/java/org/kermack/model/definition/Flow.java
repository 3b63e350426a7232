package org.kermack.model.definition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Shape;
import org.kermack.distribution.law.Law;
import org.kermack.model.syntax.Place;

/**
 * A way from one compartment to others. Compartments are given by their symbols.
 *
 * @param symbol stands for the people who pass, per day or over a period
 * @param to each destination's share
 * @param amount the rate or the count; zero for a stay
 */
public record Flow(
    String name,
    Node symbol,
    @Nullable Node from,
    Map<Node, Node> to,
    Kind kind,
    Node amount,
    @Nullable Law stay,
    @Nullable Node since,
    boolean infects,
    Place place) {

  /** What sets the pace of a flow. */
  public enum Kind {
    RATE,
    COUNT,
    AFTER
  }

  /** An arrival from outside the model, or just a tally if it has no destination. */
  public static Flow inflow(String name, Shape shape, Map<Node, Node> to, Node count, Place place) {
    return new Flow(
        name,
        Node.variable(name, shape, Level.STEP),
        null,
        to,
        Kind.COUNT,
        count,
        null,
        null,
        false,
        place);
  }

  /** The same flow with every symbol and expression in it rewritten. */
  public Flow map(UnaryOperator<Node> symbols, UnaryOperator<Node> expressions) {
    Map<Node, Node> shares = new LinkedHashMap<>();
    to.forEach((target, share) -> shares.put(symbols.apply(target), expressions.apply(share)));
    return new Flow(
        name,
        symbols.apply(symbol),
        from == null ? null : symbols.apply(from),
        shares,
        kind,
        expressions.apply(amount),
        stay == null ? null : stay.map(expressions),
        since == null ? null : symbols.apply(since),
        infects,
        place);
  }

  /**
   * People per day, for a count or for a rate that is the same however long a person has stayed.
   */
  public Node flux() {
    return kind == Kind.RATE ? amount.times(requireNonNull(from)) : amount.expand(symbol.shape());
  }

  public List<Node> expressions() {
    List<Node> all = new ArrayList<>(to.values());
    all.add(amount);
    all.addAll(stay == null ? List.of() : stay.parameters());
    return all;
  }
}
