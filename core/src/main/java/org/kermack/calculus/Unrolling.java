package org.kermack.calculus;

import static org.kermack.calculus.Node.ZERO;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites work on short arrays as work on their elements, which the JIT keeps in registers. A loop
 * over three strata costs several times its arithmetic.
 */
final class Unrolling {
  private static final int LONGEST_ARRAY = 16;
  private static final int MOST_NODES = 5000;

  private final Map<Node, Node[]> elements = new HashMap<>();

  private Unrolling() {}

  /** The assignments element by element if that is worth it and can be done, else as they are. */
  static Map<Node, Node> of(Map<Node, Node> assignments) {
    return of(assignments, LONGEST_ARRAY, MOST_NODES);
  }

  /** The same, within other limits on an array's elements and on all the operations. */
  static Map<Node, Node> of(Map<Node, Node> assignments, int longestArray, int mostNodes) {
    List<Node> order = Graph.order(assignments.values());
    long work = 0;
    for (Node node : order) {
      if (!isShort(node.shape, longestArray) || !unrolls(node)) {
        return assignments;
      }
      work +=
          node.op == Op.CONTRACT
              ? 2L * node.argument(0).shape.union(node.argument(1).shape).size()
              : node.shape.size();
    }
    if (work > mostNodes || order.stream().allMatch(node -> node.shape.isScalar())) {
      return assignments;
    }
    Unrolling unrolling = new Unrolling();
    order.forEach(unrolling::elementsOf);
    Map<Node, Node> unrolled = new LinkedHashMap<>();
    assignments.forEach(
        (target, value) -> {
          Node[] targets = unrolling.elementsOf(target);
          for (int i = 0; i < targets.length; i++) {
            unrolled.put(targets[i], unrolling.elementsOf(value)[i]);
          }
        });
    return unrolled;
  }

  private static boolean isShort(Shape shape, int longest) {
    for (Axis axis : shape.axes()) {
      if (axis.isOpen()) {
        return false;
      }
    }
    return shape.size() <= longest;
  }

  private static boolean unrolls(Node node) {
    return node.op.isElementwise()
        || switch (node.op) {
          case CONSTANT, VARIABLE, EXPAND, CONTRACT, RELABEL -> true;
          default -> false;
        };
  }

  private Node[] elementsOf(Node node) {
    Node[] known = elements.get(node);
    if (known == null) {
      known = split(node);
      elements.put(node, known);
    }
    return known;
  }

  private Node[] split(Node node) {
    Node[] parts = new Node[node.shape.size()];
    switch (node.op) {
      case CONSTANT -> parts[0] = node;
      case VARIABLE ->
          Arrays.setAll(
              parts,
              i ->
                  node.shape.isScalar()
                      ? node
                      : new Node(Op.VARIABLE, Shape.SCALAR, new Place(node, i), node.level));
      case RELABEL -> parts = elementsOf(node.argument(0));
      case EXPAND -> parts = spread(node.argument(0), node.shape);
      case CONTRACT -> {
        Shape all = node.argument(0).shape.union(node.argument(1).shape);
        Node[] first = spread(node.argument(0), all);
        Node[] second = spread(node.argument(1), all);
        int[] into = node.shape.offsetsIn(all, Axis::length);
        Arrays.fill(parts, ZERO);
        for (int i = 0; i < into.length; i++) {
          parts[into[i]] = parts[into[i]].plus(first[i].times(second[i]));
        }
      }
      default -> {
        Node[][] arguments = new Node[parts.length][node.arguments.length];
        for (int j = 0; j < node.arguments.length; j++) {
          Node[] spread = spread(node.arguments[j], node.shape);
          for (int i = 0; i < parts.length; i++) {
            arguments[i][j] = spread[i];
          }
        }
        for (int i = 0; i < parts.length; i++) {
          parts[i] = Algebra.elementwise(node.op, arguments[i]);
        }
      }
    }
    return parts;
  }

  private Node[] spread(Node node, Shape wider) {
    Node[] own = elementsOf(node);
    if (node.shape.covers(wider)) {
      return own;
    }
    int[] offsets = node.shape.offsetsIn(wider, Axis::length);
    Node[] spread = new Node[offsets.length];
    for (int i = 0; i < offsets.length; i++) {
      spread[i] = own[offsets[i]];
    }
    return spread;
  }
}
