package org.kermack.engine.run;

import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.calculus.Program;
import org.kermack.calculus.Routine;
import org.kermack.engine.step.Polynomial;
import org.kermack.model.definition.Event;

/**
 * The routine that bounds what an event waits for over a whole long step. Where that shows that it
 * cannot fall due, the run need not look at each day.
 *
 * @param surely whether its condition holds throughout, in each stratum
 * @param perhaps whether it may hold at some time
 * @param courses for each of its peaks, in their order
 */
record Glance(Routine routine, Node surely, Node perhaps, List<Course> courses) {
  /** A value that is under its peak by no more than this share is under it by rounding. */
  private static final double ROUNDING = 1e-13;

  /**
   * The variables for a peak's argument.
   *
   * @param plain whether it stays under its peak, or is at it and rises; if not, all else is void
   * @param last its value at the step's end
   */
  record Course(Node plain, Node last) {}

  private record Truth(Node surely, Node perhaps) {}

  /**
   * Empty unless what the event compares is linear in the state. When the routine runs, each peak's
   * variable must hold its peak so far.
   */
  static Optional<Glance> of(Event event, Map<Node, Polynomial> state, Program program) {
    Map<Node, Node> results = new LinkedHashMap<>();
    Map<Node, Polynomial> curves = new HashMap<>(state);
    List<Course> courses = new ArrayList<>();
    for (Map.Entry<Node, Node> entry : event.peaks().entrySet()) {
      Node peak = entry.getKey();
      Polynomial value = Polynomial.of(entry.getValue(), state).orElse(null);
      if (value == null) {
        return Optional.empty();
      }
      Node slack = peak.abs().times(ROUNDING);
      Node leads = value.rises().min(peak.minus(slack).atMost(value.first()));
      Node stays = value.most().atMost(peak.plus(slack));
      curves.put(peak, value.where(leads, peak));
      courses.add(
          new Course(
              Watch.assign(results, leads.max(stays), peak.shape()),
              Watch.assign(results, value.last(), peak.shape())));
    }
    Truth truth = truth(event.condition(), curves);
    if (truth == null) {
      return Optional.empty();
    }
    Node surely = Watch.assign(results, truth.surely, event.shape());
    Node perhaps = Watch.assign(results, truth.perhaps, event.shape());
    return Optional.of(new Glance(program.routine(results), surely, perhaps, courses));
  }

  private static @Nullable Truth truth(Node given, Map<Node, Polynomial> curves) {
    Node condition = given.unexpanded();
    Op op = condition.op();
    if (condition.level() != Level.STEP) {
      return new Truth(condition, condition);
    }
    if (op == Op.LESS || op == Op.AT_MOST) {
      Polynomial gap =
          Polynomial.of(condition.argument(0).minus(condition.argument(1)), curves).orElse(null);
      // Neither is sure for a bound that is 0, or not a number.
      return gap == null
          ? null
          : new Truth(gap.most().below(ZERO), ZERO.below(gap.least()).complement());
    }
    if (op != Op.MIN && op != Op.MAX && op != Op.SUBTRACT) {
      return null;
    }
    Truth a = truth(condition.argument(0), curves);
    Truth b = truth(condition.argument(1), curves);
    if (a == null || b == null) {
      return null;
    }
    return op == Op.SUBTRACT
        ? new Truth(a.surely.minus(b.perhaps), a.perhaps.minus(b.surely))
        : new Truth(a.surely.apply(op, b.surely), a.perhaps.apply(op, b.perhaps));
  }
}
