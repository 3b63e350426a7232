package org.kermack.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Shape;
import org.kermack.engine.run.Firing;
import org.kermack.model.definition.Event;

/**
 * Finds how long measures were in force, when they were first lifted and what followed. The daily
 * table says on which day they began or ended, and the events say when in that day.
 */
final class Restrictions {
  private static final double INSTANT = 1e-7;

  /** A lifting, with the view's element and the stratum of measures for each of their pairs. */
  private static final class View {
    final Outcomes.Lifting lifting;
    final Program.Slot slot;
    final int[] elements;
    final int[] cells;

    View(Outcomes.Lifting lifting, Shape measures, Frame frame) {
      this.lifting = lifting;
      slot = frame.slot(lifting.symbol());
      Shape both = lifting.symbol().shape().union(measures);
      elements = lifting.symbol().shape().offsetsIn(both, Axis::length);
      cells = measures.offsetsIn(both, Axis::length);
    }
  }

  private final Node inForce;
  private final Frame frame;
  private final Program.Slot days;
  private final double[] lifted;
  private final List<View> views = new ArrayList<>();

  /** For each event, its cell in each stratum; none if it has no bearing on the measures. */
  private final int[][] reach;

  Restrictions(Outcomes outcomes, Frame frame) {
    this.frame = frame;
    inForce = outcomes.inForce;
    days = frame.slot(outcomes.daysInForce);
    Shape shape = inForce.shape();
    lifted = new double[shape.size()];
    List<Event> events = outcomes.definition.events();
    reach = new int[events.size()][];
    Arrays.setAll(
        reach,
        i ->
            Graph.usesAny(inForce, events.get(i).settings().keySet())
                ? events.get(i).shape().offsetsIn(shape, Axis::length)
                : new int[0]);
    for (Outcomes.Lifting lifting : outcomes.liftings) {
      views.add(new View(lifting, shape, frame));
    }
  }

  /** Writes the results into the frame, from a run's events and the daily values of courses. */
  void read(List<Firing> firings, Function<Node, double[]> daily) {
    double[] active = daily.apply(inForce);
    int cells = lifted.length;
    for (int cell = 0; cell < cells; cell++) {
      double total = 0;
      lifted[cell] = Double.POSITIVE_INFINITY;
      for (int day = 1; day * cells < active.length; day++) {
        boolean before = active[(day - 1) * cells + cell] != 0;
        if (before == (active[day * cells + cell] != 0)) {
          total += before ? 1 : 0;
        } else {
          double change = change(firings, day, cell);
          total += before ? change - (day - 1) : day - change;
          lifted[cell] = before ? Math.min(lifted[cell], change) : lifted[cell];
        }
      }
      frame.set(days, cell, total);
    }
    for (View view : views) {
      double[] first = new double[frame.size(view.slot)];
      Arrays.fill(first, Double.POSITIVE_INFINITY);
      for (int i = 0; i < view.cells.length; i++) {
        first[view.elements[i]] = Math.min(first[view.elements[i]], lifted[view.cells[i]]);
      }
      Node course = view.lifting.course();
      for (int i = 0; i < first.length; i++) {
        double day = Double.isFinite(first[i]) ? first[i] : Double.NaN;
        frame.set(
            view.slot,
            i,
            course == null ? day : rebound(daily.apply(course), i, first.length, day));
      }
    }
  }

  private double change(List<Firing> firings, int day, int cell) {
    double last = day;
    for (Firing firing : firings) {
      int[] cells = reach[firing.event()];
      if (firing.day() > day - 1 + INSTANT
          && firing.day() <= day + INSTANT
          && cells.length > 0
          && cells[cell] == firing.cell()) {
        last = Math.min(day, firing.day());
      }
    }
    return last;
  }

  /** The highest value that is reached by rising after a day; 0 if there is none. */
  private static double rebound(double[] daily, int cell, int stride, double lifted) {
    if (Double.isNaN(lifted)) {
      return 0;
    }
    double highest = 0;
    for (int i = ((int) Math.ceil(lifted) + 1) * stride + cell; i < daily.length; i += stride) {
      highest = daily[i] > daily[i - stride] ? Math.max(highest, daily[i]) : highest;
    }
    return highest;
  }
}
