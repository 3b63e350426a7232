package org.kermack.engine.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kermack.Tasks;
import org.kermack.calculus.Call;
import org.kermack.calculus.Dial;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Lanes;
import org.kermack.calculus.Node;
import org.kermack.calculus.Place;
import org.kermack.calculus.Program;

/**
 * Takes the steps of a {@link Strider} in many runs at once. A step is as short as the hardest run
 * needs, and ends at a switch of any of them. The switches must be known beforehand.
 */
public final class LaneStrider {

  /** Below this length of step, a few runs that hold back the others are left out. */
  private static final double SHORT = 0.25;

  private static final int FEW = 8;

  /** A run whose squared error is smaller by this could take far longer steps. */
  private static final double EASIER = 1e-6;

  private record Handover(Program.Slot proposal, Program.Slot variable) {}

  private record Shown(int output, LaneCurve curve) {}

  private final Frame frame;
  private final Lanes.Values values;
  private final int days;
  private final Strides strides;
  private final Call start;
  private final Dial floor;
  private final Program.Slot[] sizes;
  private final List<Program.Slot> sizeLanes = new ArrayList<>();
  private final Call check;
  private final Call attempt;
  private final Program.Slot begin;
  private final Program.Slot length;
  private final Program.Slot excess;
  private final Program.Slot fault;
  private final List<Handover> handovers = new ArrayList<>();
  private final List<Shown> shown = new ArrayList<>();

  /** For each lane and each stretch between switches: where it ends, then the slow values in it. */
  private final double[][] stretches;

  private final int stretchSize;

  /** For each lane, the place in its stretches of the next to be written, or to be entered. */
  private final int[] next;

  private final double[] horizons;
  private final boolean[] active;

  LaneStrider(
      OdeScheme scheme, Strides strides, Lanes lanes, Frame frame, double tolerance, int width) {
    this.frame = frame;
    this.strides = strides;
    days = scheme.space.plan.model.days();
    new Dial(frame, strides.tolerance).set(tolerance);
    values = lanes.new Values(frame, width);
    start = frame.call(scheme.start);
    floor = new Dial(frame, scheme.floor);
    sizes = scheme.sizes.stream().map(frame::slot).toArray(Program.Slot[]::new);
    check = values.call(strides.check);
    attempt = values.call(strides.attempt);
    begin = slot(strides.begin, 0);
    length = slot(strides.length, 0);
    excess = slot(strides.excess, 0);
    fault = slot(scheme.space.fault, 0);
    for (Node size : scheme.sizes) {
      for (int i = 0; i < size.shape().size(); i++) {
        sizeLanes.add(slot(size, i));
      }
    }
    strides.proposals.forEach(
        (variable, proposal) -> {
          for (int i = 0; i < variable.shape().size(); i++) {
            handovers.add(new Handover(slot(proposal, i), slot(variable, i)));
          }
        });
    for (int output = 0; output < strides.curves.size(); output++) {
      Strides.Curve curve = strides.curves.get(output);
      for (int i = 0; i < curve.output().shape().size(); i++) {
        shown.add(new Shown(output, new LaneCurve(values, curve, i, days, width)));
      }
    }
    stretchSize = 1 + values.slowCount();
    stretches = new double[width][stretchSize];
    next = new int[width];
    horizons = new double[width];
    active = new boolean[width];
  }

  private Program.Slot slot(Node variable, int element) {
    return values.slot(new Place(variable, element));
  }

  /** Puts the first people in place, in the frame and in a lane. */
  public void start(int lane) {
    start.run();
    floor.set(OdeStepper.floor(frame, sizes));
    int element = 0;
    for (Program.Slot size : sizes) {
      for (int i = 0; i < frame.size(size); i++) {
        values.array(sizeLanes.get(element++))[lane] = frame.get(size, i);
      }
    }
    next[lane] = 0;
  }

  /** Says that the rates, as they now stand in the frame, hold in a lane until a time. */
  public void hold(int lane, double until) {
    int at = next[lane];
    if (at == stretches[lane].length) {
      stretches[lane] = Arrays.copyOf(stretches[lane], 2 * at);
    }
    stretches[lane][at] = until;
    values.readSlow(stretches[lane], at + 1);
    next[lane] += stretchSize;
  }

  /**
   * Runs the lanes that are ready, and says which got to the end; the others are stiff or at fault.
   */
  public boolean[] run(boolean[] ready) {
    System.arraycopy(ready, 0, active, 0, active.length);
    if (switchesMoreThanDaily()) {
      Arrays.fill(active, false);
      return active;
    }
    Arrays.fill(next, 0);
    Arrays.fill(horizons, 0);
    shown.forEach(one -> one.curve.reset());
    double now = 0;
    double stop = 0;
    double wanted = Strides.FIRST_LENGTH;
    for (int steps = 1, stops = 0; now < days; steps++) {
      Tasks.stopIfInterrupted();
      values.frame.set(begin, 0, now);
      if (now == stop) {
        stop = enterStretches(now);
        stops++;
      }
      if (Strides.areTooMany(steps - stops, now)) {
        Arrays.fill(active, false);
        break;
      }
      double taken = Strides.length(wanted, stop - now);
      values.frame.set(length, 0, taken);
      attempt.run();
      double worst = worstExcess();
      worst = wanted < SHORT ? withoutTheHardest(worst) : worst;
      wanted = Math.min(strides.longest, strides.wanted(wanted, taken, worst));
      if (worst <= 1) {
        double end = taken == stop - now ? stop : now + taken;
        accept(now, end);
        now = end;
      }
    }
    return active;
  }

  /** Runs that together stop so often are done sooner one by one. */
  private boolean switchesMoreThanDaily() {
    Set<Double> stops = new HashSet<>();
    for (int lane = 0; lane < active.length && stops.size() <= days; lane++) {
      for (int at = 0; active[lane] && at < next[lane]; at += stretchSize) {
        stops.add(stretches[lane][at]);
      }
    }
    return stops.size() > days;
  }

  /** Gives the lanes that switch now their new rates, and finds the next switch. */
  private double enterStretches(double now) {
    double stop = days;
    for (int lane = 0; lane < active.length; lane++) {
      if (active[lane] && horizons[lane] == now) {
        horizons[lane] = stretches[lane][next[lane]];
        values.writeSlow(lane, stretches[lane], next[lane] + 1);
        next[lane] += stretchSize;
      }
      stop = active[lane] && horizons[lane] < stop ? horizons[lane] : stop;
    }
    check.run();
    leaveOutFaults();
    return stop;
  }

  private double worstExcess() {
    double[] excesses = values.array(excess);
    double worst = 0;
    for (int lane = 0; lane < active.length; lane++) {
      if (!(excesses[lane] <= worst) && active[lane]) {
        worst = Double.isNaN(excesses[lane]) ? Double.POSITIVE_INFINITY : excesses[lane];
      }
    }
    return worst;
  }

  /** Leaves out the hardest runs if they are few, and gives the worst excess of those that stay. */
  private double withoutTheHardest(double worst) {
    double[] excesses = values.array(excess);
    int hard = 0;
    for (int lane = 0; lane < active.length; lane++) {
      hard += active[lane] && !(excesses[lane] < EASIER * worst) ? 1 : 0;
    }
    if (hard * FEW > active.length) {
      return worst;
    }
    for (int lane = 0; lane < active.length; lane++) {
      active[lane] &= excesses[lane] < EASIER * worst;
    }
    return worstExcess();
  }

  private void accept(double from, double to) {
    leaveOutFaults();
    for (Shown one : shown) {
      one.curve.pass(from, to);
    }
    for (Handover handover : handovers) {
      values.swap(handover.proposal, handover.variable);
    }
  }

  private void leaveOutFaults() {
    double[] faults = values.array(fault);
    for (int lane = 0; lane < active.length; lane++) {
      if (faults[lane] != 0) {
        active[lane] = false;
      }
    }
  }

  /** Writes a finished lane's days into records such as {@link Strider#fill} takes. */
  public void copy(int lane, double[][] records) {
    for (Shown one : shown) {
      if (records[one.output].length > 0) {
        one.curve.copy(lane, records[one.output]);
      }
    }
  }
}
