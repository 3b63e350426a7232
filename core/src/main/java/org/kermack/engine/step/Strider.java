package org.kermack.engine.step;

import org.kermack.Tasks;
import org.kermack.calculus.Call;
import org.kermack.calculus.Dial;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Program;

/** Takes long steps between switches, and shows the run the times that it asks for within them. */
public final class Strider implements Stepper {

  /** Says that the steps have become so short that the ordinary stepper should take over. */
  public static final class TooStiff extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooStiff() {
      super(null, null, false, false);
    }
  }

  private final OdeScheme scheme;
  private final Strides strides;
  private final Frame frame;

  private final Call start;
  private final Call check;
  private final Call attempt;
  private final Call accept;
  private final Dial tolerance;
  private final Dial floor;
  private final Dial beginning;
  private final Dial length;
  private final Program.Slot excess;

  private final Program.Slot fault;
  private final Program.Slot[] sizes;
  private final StrideCurve[] curves;
  private double longest;
  private double begin;
  private double end;
  private double horizon;
  private double wanted;
  private double shown;
  private int steps;
  private boolean checked;

  Strider(OdeScheme scheme, Strides strides, Frame frame) {
    this.scheme = scheme;
    this.strides = strides;
    this.frame = frame;
    tolerance = new Dial(frame, strides.tolerance);
    start = frame.call(scheme.start);
    check = frame.call(strides.check);
    attempt = frame.call(strides.attempt);
    accept = frame.call(strides.accept);
    floor = new Dial(frame, scheme.floor);
    beginning = new Dial(frame, strides.begin);
    length = new Dial(frame, strides.length);
    excess = frame.slot(strides.excess);

    fault = frame.slot(scheme.space.fault);
    sizes = scheme.sizes.stream().map(frame::slot).toArray(Program.Slot[]::new);
    curves =
        strides.curves.stream()
            .map(curve -> new StrideCurve(frame, curve))
            .toArray(StrideCurve[]::new);
  }

  /** Sets the error allowed in a step, and whether runs are to check others by shorter steps. */
  public void aim(double error, boolean checking) {
    tolerance.set(error);
    longest = checking ? strides.longestInCheck : strides.longest;
  }

  @Override
  public void start() {
    start.run();
    floor.set(OdeStepper.floor(frame, sizes));
    beginning.set(0);
    begin = 0;
    end = 0;
    wanted = Strides.FIRST_LENGTH;
    steps = 0;
    checked = false;
    for (StrideCurve curve : curves) {
      curve.reset();
    }
  }

  @Override
  public void release() {
    throw new IllegalStateException("Stable seeding takes ordinary steps");
  }

  /** Says how far the rates hold. */
  public void runUntil(double time) {
    horizon = time;
  }

  @Override
  public double limit(double from, double stop) {
    if (from >= end) {
      stride();
    }
    return stop < end + 1e-9 ? stop : end;
  }

  /** Where the present step ends. */
  public double end() {
    return end;
  }

  /** Goes on to the next step, and gives its end. */
  public double stride() {
    Tasks.stopIfInterrupted();
    finish(end);
    if (!checked) {
      check.run();
      requireNoFault();
      checked = true;
    }
    while (true) {
      if (Strides.areTooMany(++steps, begin)) {
        throw new TooStiff();
      }
      double taken = Strides.length(wanted, horizon - begin);
      length.set(taken);
      attempt.run();
      wanted = Math.min(longest, strides.wanted(wanted, taken, frame.get(excess, 0)));
      if (frame.get(excess, 0) <= 1) {
        for (StrideCurve curve : curves) {
          curve.renew();
        }
        end = taken == horizon - begin ? horizon : begin + taken;
        return end;
      }
    }
  }

  /** Moves the state on to a time within the present step, and ends the step there. */
  public void finish(double time) {
    if (time > begin && end > begin) {
      for (StrideCurve curve : curves) {
        curve.finish((time - begin) / (end - begin));
      }
      if (time < end) {
        length.set(time - begin);
        attempt.run();
      }
      accept.run();
      begin = time;
      requireNoFault();
    }
    end = begin;
  }

  private void requireNoFault() {
    if (frame.get(fault, 0) != 0) {
      throw strides.faults.explain(
          (int) frame.get(fault, 0), frame, scheme.space.plan.model.strata(), begin);
    }
  }

  /**
   * Writes whole days straight into a run's records.
   *
   * @param records for each of {@link OdeScheme#strided}, its values by day; empty if it is not
   *     recorded
   */
  public void fill(int firstDay, int lastDay, double[][] records) {
    for (int day = firstDay; day <= lastDay; ) {
      while (end < day) {
        stride();
      }
      int days = Math.min(lastDay, (int) end) - day + 1;
      double share = 1 / (end - begin);
      for (int i = 0; i < curves.length; i++) {
        if (records[i].length > 0) {
          curves[i].fill(day, days, (day - begin) * share, share, records[i]);
        }
      }
      day += days;
    }
  }

  @Override
  public boolean attempt(double from, double to) {
    double way = (to - begin) / (end - begin);
    for (StrideCurve curve : curves) {
      curve.show(way);
    }
    shown = to;
    return true;
  }

  @Override
  public void show(double from, double to) {
    if (to != shown) {
      attempt(from, to);
    }
  }

  @Override
  public void accept(double from, double to, boolean endsPeriod) {
    for (int i = 0; endsPeriod && i < curves.length; i++) {
      curves[i].close();
    }
  }

  @Override
  public void switched() {
    checked = false;
  }

  @Override
  public boolean jumps() {
    return false;
  }
}
