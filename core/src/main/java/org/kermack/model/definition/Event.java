package org.kermack.model.definition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Shape;
import org.kermack.model.syntax.Place;

/**
 * A change of parameters when a condition turns true.
 *
 * @param shape the strata in which it fires separately
 * @param follows the name of the event that it waits for
 * @param settings new values, by the symbols of the parameters' current values
 * @param peaks the expression that each symbol is the highest value of
 */
public record Event(
    String name,
    Shape shape,
    Node condition,
    @Nullable String follows,
    boolean repeats,
    Map<Node, Node> settings,
    Map<Node, Node> peaks,
    Place place) {

  public Event map(UnaryOperator<Node> rewrite) {
    return new Event(
        name,
        shape,
        rewrite.apply(condition),
        follows,
        repeats,
        mapped(settings, rewrite),
        mapped(peaks, rewrite),
        place);
  }

  /** The same event, but only while a further condition holds. */
  public Event onlyIf(Node further) {
    return new Event(name, shape, condition.min(further), follows, repeats, settings, peaks, place);
  }

  /** Whether it must be watched between the switches in time. */
  public boolean waitsForState() {
    return condition.level() == Level.STEP || !peaks.isEmpty();
  }

  public List<Node> expressions() {
    List<Node> all = new ArrayList<>(settings.values());
    all.addAll(peaks.values());
    all.add(condition);
    return all;
  }

  private static Map<Node, Node> mapped(Map<Node, Node> values, UnaryOperator<Node> rewrite) {
    Map<Node, Node> result = new LinkedHashMap<>();
    values.forEach((symbol, value) -> result.put(symbol, rewrite.apply(value)));
    return result;
  }
}
