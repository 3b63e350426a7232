package org.kermack.engine.step;

import java.util.Arrays;
import org.kermack.calculus.Lanes;
import org.kermack.calculus.Place;
import org.kermack.calculus.Program;

/** One element of what runs side by side show, read off their steps for each day. */
final class LaneCurve {
  private final Lanes.Values values;
  private final int element;
  private final int stride;
  private final boolean tally;
  private final Program.Slot[] terms;

  /** For a tally, what its day had when the step began. */
  private final double[] offsets;

  private final double[] scratch;
  private final double[][] byDay;

  LaneCurve(Lanes.Values values, Strides.Curve curve, int element, int days, int width) {
    this.values = values;
    this.element = element;
    stride = curve.output().shape().size();
    tally = curve.tally();
    terms =
        curve.coefficients().stream()
            .map(term -> values.slot(new Place(term, element)))
            .toArray(Program.Slot[]::new);
    offsets = new double[width];
    scratch = new double[width];
    byDay = new double[days + 1][width];
  }

  void reset() {
    Arrays.fill(offsets, 0);
  }

  /** Takes the whole days in a step that was just accepted. */
  void pass(double from, double to) {
    for (int day = (int) from + 1; day <= to; day++) {
      double way = (day - from) / (to - from);
      double rest = 1 - way;
      add(scratch, tally ? offsets : term(0), way, term(1), way * rest, term(2));
      add(byDay[day], scratch, way * way * rest, term(3), way * way * rest * rest, term(4));
      if (tally) {
        shift(offsets, -1, byDay[day]);
      }
    }
    if (tally) {
      shift(offsets, 1, term(1));
    }
  }

  private double[] term(int index) {
    return values.array(terms[index]);
  }

  private static void add(
      double[] sum, double[] base, double a, double[] first, double b, double[] second) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = base[i] + a * first[i] + b * second[i];
    }
  }

  private static void shift(double[] sum, double factor, double[] change) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * change[i];
    }
  }

  /** Writes one lane's days, from day 1 on, among those of the other elements. */
  void copy(int lane, double[] record) {
    for (int day = 1; day < byDay.length; day++) {
      record[day * stride + element] = byDay[day][lane];
    }
  }
}
