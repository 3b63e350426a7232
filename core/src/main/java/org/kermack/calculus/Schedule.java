package org.kermack.calculus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The order in which a routine's nodes are computed, which share a loop, and where each is kept.
 */
final class Schedule {
  /** The JIT vectorises only loops with few operations, and few reads of arrays. */
  private static final int LONGEST_LOOP = 6;

  private static final int MOST_READS = 5;

  /** Scalars that are used once stay on the stack, which makes code shorter and sooner compiled. */
  private static final int LONGEST_FORMULA = 32;

  /** Of a node with all that is computed inside it. */
  private record Size(int operations, int reads) {
    static Size of(Node node) {
      int reads = 0;
      for (Node argument : node.arguments) {
        reads += argument.shape.isScalar() ? 0 : 1;
      }
      return new Size(1, reads);
    }

    Size with(Size argument) {
      return new Size(operations + argument.operations, reads - 1 + argument.reads);
    }

    boolean fits(boolean scalar) {
      return scalar
          ? operations <= LONGEST_FORMULA
          : operations <= LONGEST_LOOP && reads <= MOST_READS;
    }
  }

  final Map<Node, Node> assignments = new LinkedHashMap<>();

  /** The nodes that have a value of their own; any other is computed inside its one user. */
  final List<Node> steps = new ArrayList<>();

  final List<Shape> buffers = new ArrayList<>();
  private final Set<Node> fused = new HashSet<>();
  private final Map<Node, Integer> bufferOf = new HashMap<>();

  Schedule(Map<Node, Node> given) {
    Set<Node> results = new HashSet<>();
    given.forEach(
        (target, value) -> {
          // An array result is swapped into its variable, so it needs a buffer to itself.
          boolean shared =
              !value.shape.isScalar() && (value.op == Op.VARIABLE || results.contains(value));
          Node own = shared ? new Node(Op.RELABEL, value.shape, "", Level.FIXED, value) : value;
          results.add(own);
          assignments.put(target, own);
        });
    List<Node> order = Graph.order(assignments.values());
    fuse(order, results);
    for (Node node : order) {
      if (!fused.contains(node) && node.op != Op.CONSTANT) {
        steps.add(node);
      }
    }
    allocate(results);
  }

  private void fuse(List<Node> order, Set<Node> results) {
    Map<Node, Integer> uses = new HashMap<>();
    for (Node node : order) {
      for (Node argument : node.arguments) {
        uses.merge(argument, 1, Integer::sum);
      }
    }
    Map<Node, Size> sizes = new HashMap<>();
    for (Node node : order) {
      boolean scalar = node.shape.isScalar();
      if (scalar ? node.op.isElementwise() : vectorises(node.op)) {
        Size size = Size.of(node);
        for (Node argument : node.arguments) {
          Size more = argument.shape.isScalar() == scalar ? sizes.get(argument) : null;
          if (more != null
              && size.with(more).fits(scalar)
              && uses.getOrDefault(argument, 0) == 1
              && !results.contains(argument)) {
            fused.add(argument);
            size = size.with(more);
          }
        }
        sizes.put(node, size);
      }
    }
  }

  private static boolean vectorises(Op op) {
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SQRT, ABS, MIN, MAX -> true;
      default -> false;
    };
  }

  private void allocate(Set<Node> results) {
    Map<Node, Node> lastUser = new HashMap<>();
    steps.forEach(step -> inputs(step).forEach(input -> lastUser.put(input, step)));
    Map<Shape, Deque<Integer>> free = new HashMap<>();
    for (Node step : steps) {
      if (!step.shape.isScalar() && step.op != Op.VARIABLE) {
        Deque<Integer> spare = free.computeIfAbsent(step.shape, shape -> new ArrayDeque<>());
        bufferOf.put(step, spare.isEmpty() ? newBuffer(step.shape) : spare.pop());
      }
      for (Node input : inputs(step)) {
        Integer buffer = bufferOf.get(input);
        if (buffer != null && lastUser.get(input) == step && !results.contains(input)) {
          requireNonNull(free.get(input.shape)).push(buffer);
        }
      }
    }
  }

  int newBuffer(Shape shape) {
    buffers.add(shape);
    return buffers.size() - 1;
  }

  int buffer(Node node) {
    return requireNonNull(bufferOf.get(node));
  }

  boolean isFused(Node node) {
    return fused.contains(node);
  }

  /** The distinct values that a step reads, through any nodes fused into it. */
  List<Node> inputs(Node step) {
    List<Node> inputs = new ArrayList<>();
    for (Node argument : step.arguments) {
      for (Node input : fused.contains(argument) ? inputs(argument) : List.of(argument)) {
        if (!inputs.contains(input)) {
          inputs.add(input);
        }
      }
    }
    return inputs;
  }
}
