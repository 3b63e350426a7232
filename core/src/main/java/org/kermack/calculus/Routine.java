package org.kermack.calculus;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Simultaneous assignments to variables, compiled on first use. */
public final class Routine {
  final Program program;
  final Map<Node, Node> assignments;
  final Level level;

  /** What was hoisted out of the assignments, slowest level first. */
  final List<Routine> preparations;

  private Set<Node> passive = Set.of();
  private @Nullable Compiled compiled;
  private @Nullable Routine adjoint;

  Routine(Program program, Map<Node, Node> assignments, Level level, List<Routine> preparations) {
    this.program = program;
    this.assignments = assignments;
    this.level = level;
    this.preparations = preparations;
  }

  /** Moves each subexpression that changes less often than its user to a routine of its level. */
  static Routine hoisted(Program program, Map<Node, Node> assignments, Set<Node> passive) {
    Map<Level, Map<Node, Node>> slower = new EnumMap<>(Level.class);
    Map<Node, Node> standIns = new HashMap<>();
    UnaryOperator<Node> standIn =
        node -> {
          if (node.op == Op.CONSTANT || node.op == Op.VARIABLE) {
            return node;
          }
          return standIns.computeIfAbsent(
              node,
              hoisted -> {
                Node variable = Node.variable("hoisted", node.shape, node.level);
                slower
                    .computeIfAbsent(node.level, level -> new LinkedHashMap<>())
                    .put(variable, node);
                return variable;
              });
        };
    UnaryOperator<Node> share = Graph.sharing();
    List<Node> values = new ArrayList<>();
    assignments.forEach((target, value) -> values.add(share.apply(fitted(target, value))));
    Map<Node, Node> rewritten = new HashMap<>();
    for (Node node : Graph.order(values)) {
      Node[] arguments = new Node[node.arguments.length];
      for (int i = 0; i < arguments.length; i++) {
        Node argument = requireNonNull(rewritten.get(node.arguments[i]));
        arguments[i] = argument.level == node.level ? argument : standIn.apply(argument);
      }
      Node result = node;
      if (node.op == Op.DIVIDE
          && node.level == Level.STEP
          && node.arguments[1].level != Level.STEP) {
        Node inverse = ONE.over(requireNonNull(rewritten.get(node.arguments[1])));
        result = arguments[0].times(standIn.apply(inverse));
      } else if (!Arrays.equals(arguments, node.arguments)) {
        result = new Node(node.op, node.shape, node.detail, node.level, arguments);
      }
      rewritten.put(node, result);
    }
    Map<Node, Node> rest = new LinkedHashMap<>();
    Iterator<Node> next = values.iterator();
    for (Node target : assignments.keySet()) {
      Node value = requireNonNull(rewritten.get(next.next()));
      rest.put(
          target, value.level == Level.STEP || value.isConstant() ? value : standIn.apply(value));
    }
    List<Routine> preparations = new ArrayList<>();
    slower.forEach((level, work) -> preparations.add(new Routine(program, work, level, List.of())));
    Routine routine = new Routine(program, rest, Level.STEP, preparations);
    routine.passive = Set.copyOf(passive);
    return routine;
  }

  private static Node fitted(Node target, Node value) {
    if (!target.shape.covers(value.shape)) {
      throw new IllegalArgumentException(target + " cannot hold " + value);
    }
    return value.expand(target.shape);
  }

  synchronized Compiled compiled() {
    if (compiled == null) {
      compiled = Emitter.compile(new Schedule(Unrolling.of(assignments)), program);
    }
    return compiled;
  }

  /** Passes the derivatives by the targets on to the variables that they were computed from. */
  synchronized Routine adjoint() {
    if (adjoint == null) {
      Map<Node, Node> updates = new LinkedHashMap<>();
      List<Node> weights = new ArrayList<>();
      for (Node target : assignments.keySet()) {
        weights.add(passive.contains(target) ? ZERO : program.adjoint(target));
        updates.put(program.adjoint(target), ZERO.expand(target.shape));
      }
      Derivatives.back(List.copyOf(assignments.values()), weights)
          .forEach(
              (variable, change) -> {
                Node sum = program.adjoint(variable);
                updates.put(sum, updates.getOrDefault(sum, sum).plus(change));
              });
      UnaryOperator<Node> share = Graph.sharing();
      updates.replaceAll((target, value) -> share.apply(value));
      adjoint = new Routine(program, updates, Level.STEP, List.of());
    }
    return adjoint;
  }
}
