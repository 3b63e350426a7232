package org.kermack.engine.step;

import java.util.Arrays;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Program;

/** One variable that a run looks at, as a polynomial over the long step that was last attempted. */
final class StrideCurve {
  private final Frame frame;
  private final Program.Slot output;
  private final Program.Slot[] slots;
  private final boolean tally;

  /** The terms of each element in turn, filled up with zeros to whole fours. */
  private final double[] terms;

  private final int count;

  /** For a tally, what its period had when the step began. */
  private final double[] offsets;

  private final double[] shown;
  private boolean gathered;

  StrideCurve(Frame frame, Strides.Curve curve) {
    this.frame = frame;
    output = frame.slot(curve.output());
    slots = curve.coefficients().stream().map(frame::slot).toArray(Program.Slot[]::new);
    tally = curve.tally();
    count = (slots.length + 3) / 4 * 4;
    offsets = new double[frame.size(output)];
    shown = new double[offsets.length];
    terms = new double[count * offsets.length];
  }

  void reset() {
    Arrays.fill(offsets, 0);
  }

  /** Says that the frame holds a new step. */
  void renew() {
    gathered = false;
  }

  /** Puts its values at a share of the way through the step into the frame. */
  void show(double way) {
    evaluate(way, shown);
    frame.write(output, shown, 0);
  }

  /** Takes what was shown as the end of a period. */
  void close() {
    for (int i = 0; tally && i < offsets.length; i++) {
      offsets[i] -= shown[i];
    }
  }

  /** Ends the step at a share of the way. */
  void finish(double way) {
    if (tally) {
      evaluate(way, offsets);
    }
  }

  private void evaluate(double way, double[] into) {
    gather();
    for (int i = 0; i < offsets.length; i++) {
      into[i] = offsets[i] + value(i, way);
    }
  }

  /** Writes some days into a record. The first is at a share of the way, and a day is a share. */
  void fill(int firstDay, int days, double firstWay, double day, double[] record) {
    gather();
    int size = offsets.length;
    for (int i = 0; i < size; i++) {
      double offset = offsets[i];
      for (int later = 0; later < days; later++) {
        double value = value(i, firstWay + later * day);
        record[(firstDay + later) * size + i] = offset + value;
        offset = tally ? -value : 0;
      }
      offsets[i] = offset;
    }
  }

  private void gather() {
    if (!gathered) {
      frame.interleave(slots, terms, count);
      gathered = true;
    }
  }

  /** Four terms at a time, so that few operations wait for another. */
  private double value(int element, double way) {
    int at = element * count;
    double square = way * way;
    double upper = cubic(at + 4, way, square);
    if (count > 8) {
      upper += square * square * cubic(at + 8, way, square);
    }
    return cubic(at, way, square) + square * square * upper;
  }

  private double cubic(int at, double way, double square) {
    return terms[at] + way * terms[at + 1] + square * (terms[at + 2] + way * terms[at + 3]);
  }
}
