package org.kermack.engine.run;

import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Routine;
import org.kermack.calculus.Shape;
import org.kermack.engine.plan.Plan;
import org.kermack.engine.step.Workspace;
import org.kermack.model.definition.Event;

/** The routines that look at a run: for its switches, its modes and its events. */
final class Watch {
  /** An event's variables: whether its condition holds, where it fires, and its peaks' values. */
  record Trigger(
      Event event, int leader, Node holds, Node mask, Map<Node, Node> peaked, Routine fire) {}

  final Plan plan;
  final List<Trigger> triggers = new ArrayList<>();

  /** The variables for the days on which something switches. */
  final List<Node> times = new ArrayList<>();

  /** For each mode, the variable for what it should now be. */
  final Map<Node, Node> modes = new LinkedHashMap<>();

  /** The variables for the difference of the two sides of each comparison that moves. */
  final List<Node> gaps = new ArrayList<>();

  final Routine begin;
  final Routine findTimes;
  final Routine findPeaked;
  final Routine look;

  Watch(Workspace space) {
    plan = space.plan;
    Program program = space.program;
    Map<Node, Node> looked = new LinkedHashMap<>();
    Map<Node, Node> peaked = new LinkedHashMap<>();
    Map<Node, Node> days = new LinkedHashMap<>();
    plan.switches.times().forEach(time -> times.add(assign(days, time, time.shape())));
    plan.switches
        .modes()
        .forEach((comparison, mode) -> modes.put(mode, assign(looked, comparison, mode.shape())));
    List<String> names = plan.model.events().stream().map(Event::name).toList();
    for (Event event : plan.model.events()) {
      Node mask = Node.variable("fires", event.shape(), Level.STEP);
      Map<Node, Node> settings = new LinkedHashMap<>();
      event
          .settings()
          .forEach((target, value) -> settings.put(target, select(mask, value, target)));
      Map<Node, Node> values = new LinkedHashMap<>();
      event
          .peaks()
          .forEach((symbol, value) -> values.put(symbol, assign(peaked, value, symbol.shape())));
      int leader = event.follows() == null ? -1 : names.indexOf(event.follows());
      triggers.add(
          new Trigger(
              event,
              leader,
              assign(looked, event.condition(), event.shape()),
              mask,
              values,
              program.routine(settings)));
    }
    Set<Node> passive = new HashSet<>(looked.keySet());
    for (Node node : Graph.order(List.copyOf(looked.values()))) {
      if (node.op().isComparison() && node.level() == Level.STEP) {
        gaps.add(assign(looked, node.argument(0).minus(node.argument(1)), node.shape()));
      }
    }
    Map<Node, Node> first = new LinkedHashMap<>(plan.settable);
    modes.keySet().forEach(mode -> first.put(mode, ONE));
    begin = program.routine(first);
    findTimes = program.routine(days);
    findPeaked = program.routine(peaked);
    look = program.routine(looked, passive);
  }

  /** A new variable, which the assignments give a value. */
  static Node assign(Map<Node, Node> assignments, Node value, Shape shape) {
    Node variable = Node.variable("watched", shape, Level.STEP);
    assignments.put(variable, value);
    return variable;
  }
}
