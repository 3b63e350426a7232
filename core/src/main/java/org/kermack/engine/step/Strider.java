package org.kermack.engine.step;

import java.util.Arrays;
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

  /**
   * One curve over the present step. A tally's offset is what its period had when the step began.
   */
  private static final class Polynomial {
    final Program.Slot output;
    final Program.Slot[] slots;
    final boolean tally;
    final double[][] terms;
    final double[] offset;
    final double[] values;

    Polynomial(Frame frame, Strides.Curve curve) {
      output = frame.slot(curve.output());
      slots = curve.coefficients().stream().map(frame::slot).toArray(Program.Slot[]::new);
      tally = curve.tally();
      terms = new double[slots.length][frame.size(output)];
      offset = new double[frame.size(output)];
      values = new double[offset.length];
    }

    void evaluate(double way, double[] into, int at) {

      double rest = 1 - way;
      double[] a = terms[0];
      double[] b = terms[1];
      double[] c = terms[2];
      double[] d = terms[3];
      double[] e = terms[4];
      for (int i = 0; i < offset.length; i++) {
        into[at + i] = offset[i] + a[i] + way * (b[i] + rest * (c[i] + way * (d[i] + rest * e[i])));
      }
    }

    /** Takes the values just evaluated as the end of a period. */
    void close(double[] evaluated, int at) {
      for (int i = 0; tally && i < offset.length; i++) {
        offset[i] -= evaluated[at + i];
      }
    }
  }

  private final OdeScheme scheme;
  private final Strides strides;
  private final Frame frame;

  private final double longest;
  private final Call start;
  private final Call prime;
  private final Call attempt;
  private final Call accept;
  private final Dial floor;
  private final Dial beginning;
  private final Dial length;
  private final Program.Slot excess;

  private final Program.Slot fault;
  private final Program.Slot[] sizes;
  private final Polynomial[] curves;
  private double begin;
  private double end;
  private double horizon;
  private double wanted;
  private double shown;
  private int steps;
  private boolean primed;

  Strider(OdeScheme scheme, Strides strides, Frame frame, double tolerance, double longest) {
    this.longest = longest;
    this.scheme = scheme;
    this.strides = strides;
    this.frame = frame;
    new Dial(frame, strides.tolerance).set(tolerance);
    start = frame.call(scheme.start);
    prime = frame.call(strides.prime);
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
            .map(curve -> new Polynomial(frame, curve))
            .toArray(Polynomial[]::new);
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
    primed = false;
    for (Polynomial curve : curves) {
      Arrays.fill(curve.offset, 0);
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

  private void stride() {
    finish(end);
    if (!primed) {
      prime.run();
      check();
      primed = true;
    }
    while (true) {
      if (Strides.areTooMany(++steps, begin)) {
        throw new TooStiff();
      }
      double taken = Strides.length(wanted, horizon - begin);
      length.set(taken);
      attempt.run();
      wanted = Strides.wanted(taken, frame.get(excess, 0), longest);
      if (frame.get(excess, 0) <= 1) {
        end = taken == horizon - begin ? horizon : begin + taken;
        break;
      }
    }
    for (Polynomial curve : curves) {
      for (int term = 0; term < curve.slots.length; term++) {
        frame.read(curve.slots[term], curve.terms[term], 0);
      }
    }
  }

  /** Moves the state on to a time within the present step, and ends the step there. */
  public void finish(double time) {
    if (time > begin && end > begin) {
      for (Polynomial curve : curves) {
        if (curve.tally) {
          curve.evaluate((time - begin) / (end - begin), curve.offset, 0);
        }
      }
      if (time < end) {
        length.set(time - begin);
        attempt.run();
      }
      accept.run();
      begin = time;
      check();
    }
    end = begin;
  }

  private void check() {
    if (frame.get(fault, 0) != 0) {
      throw strides.faults.explain(
          (int) frame.get(fault, 0), frame, scheme.space.plan.model.strata(), begin);
    }
  }

  /**
   * Writes whole days straight into a run's records, for when nothing is being watched.
   *
   * @param records for each of {@link OdeScheme#strided}, its values by day; empty if it is not
   *     recorded
   */
  public void fill(int firstDay, int lastDay, double[][] records) {
    for (int day = firstDay; day <= lastDay; day++) {
      while (end < day) {
        stride();
      }
      double way = (day - begin) / (end - begin);
      for (int i = 0; i < curves.length; i++) {
        double[] record = records[i];
        if (record.length > 0) {
          int at = day * curves[i].offset.length;
          curves[i].evaluate(way, record, at);
          curves[i].close(record, at);
        }
      }
    }
  }

  @Override
  public boolean attempt(double from, double to) {
    double way = (to - begin) / (end - begin);
    for (Polynomial curve : curves) {
      curve.evaluate(way, curve.values, 0);
      frame.write(curve.output, curve.values, 0);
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
      curves[i].close(curves[i].values, 0);
    }
  }

  @Override
  public void switched() {
    primed = false;
  }

  @Override
  public boolean jumps() {
    return false;
  }
}
