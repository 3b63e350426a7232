package org.kermack.engine.run;

import static org.kermack.calculus.Node.ONE;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.model.definition.Compartment;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Flow;

/**
 * Gives a symbol to each total of a compartment or a flow. A run that records it does not have to
 * work out each stratum on each day.
 */
final class Totals {
  /** For each symbol, the sum that it stands for. */
  final Map<Node, Node> sums = new LinkedHashMap<>();

  private final Set<Node> people = new HashSet<>();
  private final UnaryOperator<Node> share = Graph.sharing();
  private final Map<Node, Node> symbols = new HashMap<>();

  Totals(Definition model) {
    for (Compartment compartment : model.compartments()) {
      people.add(compartment.symbol());
    }
    for (Flow flow : model.flows()) {
      people.add(flow.symbol());
    }
  }

  /** The symbol for a node that is such a total; any other node as it is. */
  Node named(Node node) {
    if (node.op() != Op.CONTRACT || node.argument(1) != ONE || !people.contains(node.argument(0))) {
      return node;
    }
    Node sum = share.apply(node);
    Node symbol = symbols.get(sum);
    if (symbol == null) {
      symbol = Node.variable("total(" + node.argument(0) + ")", node.shape(), Level.STEP);
      symbols.put(sum, symbol);
      sums.put(symbol, sum);
    }
    return symbol;
  }
}
