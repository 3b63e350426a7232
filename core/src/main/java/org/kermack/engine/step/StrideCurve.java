package org.kermack.engine.step;

import java.util.Arrays;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Program;

/** One variable that a run looks at, as a polynomial over the long step that was last attempted. */
final class StrideCurve {
  private final Frame frame;
  private final Program.Slot output;
  private final Program.Slot[] terms;
  private final boolean tally;

  /** For a tally, what its period had when the step began. */
  private final double[] offsets;

  private final double[] shown;

  StrideCurve(Frame frame, Strides.Curve curve) {
    this.frame = frame;
    output = frame.slot(curve.output());
    terms = curve.coefficients().stream().map(frame::slot).toArray(Program.Slot[]::new);
    tally = curve.tally();
    offsets = new double[frame.size(output)];
    shown = new double[offsets.length];
  }

  void reset() {
    Arrays.fill(offsets, 0);
  }

  /** Puts its values at a share of the way through the step into the frame. */
  void show(double way) {
    evaluate(way, 0, 1, shown, 0, false);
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
      evaluate(way, 0, 1, offsets, 0, false);
    }
  }

  /** Writes some days into a record. The first is at a share of the way, and a day is a share. */
  void fill(int firstDay, int days, double way, double day, double[] record) {
    evaluate(way, day, days, record, firstDay * offsets.length, tally);
  }

  private void evaluate(
      double firstWay, double apart, int count, double[] into, int first, boolean closing) {
    double[] as = frame.storage(terms[0]);
    double[] bs = frame.storage(terms[1]);
    double[] cs = frame.storage(terms[2]);
    double[] ds = frame.storage(terms[3]);
    double[] es = frame.storage(terms[4]);
    int size = offsets.length;
    int end = first + count * size;
    for (int i = 0; i < size; i++) {
      double a = as[Frame.offset(terms[0]) + i];
      double b = bs[Frame.offset(terms[1]) + i];
      double c = cs[Frame.offset(terms[2]) + i];
      double d = ds[Frame.offset(terms[3]) + i];
      double e = es[Frame.offset(terms[4]) + i];
      double way = firstWay;
      double offset = offsets[i];
      for (int at = first + i; at < end; at += size, way += apart) {
        double rest = 1 - way;
        double value = a + way * (b + rest * (c + way * (d + rest * e)));
        into[at] = offset + value;
        offset = closing ? -value : offset;
      }
      if (closing) {
        offsets[i] = offset;
      }
    }
  }
}
