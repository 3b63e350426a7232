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

    byDay = new double[days + 1][width];
  }

  void reset() {
    Arrays.fill(offsets, 0);
  }

  /** Takes the whole days in a step that was just accepted. */
  void pass(double from, double to) {
    for (int day = (int) from + 1; day <= to; day++) {
      System.arraycopy(tally ? offsets : term(0), 0, byDay[day], 0, offsets.length);
      addChange(byDay[day], (day - from) / (to - from));
      if (tally) {
        subtract(offsets, byDay[day]);
      }
    }
    if (tally) {
      addChange(offsets, 1);
    }
  }

  /** Adds all terms but the constant, three at a time: the JIT vectorises no longer loop. */
  private void addChange(double[] sum, double way) {
    double factor = way;
    for (int power = 1; power < terms.length; power += 3) {
      double second = power + 1 < terms.length ? factor * way : 0;
      double third = power + 2 < terms.length ? second * way : 0;
      add(sum, factor, term(power), second, term(power + 1), third, term(power + 2));
      factor = third * way;
    }
  }

  private double[] term(int power) {
    return values.array(terms[Math.min(power, terms.length - 1)]);
  }

  private static void add(
      double[] sum, double a, double[] first, double b, double[] second, double c, double[] third) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * first[i] + b * second[i] + c * third[i];
    }
  }

  private static void subtract(double[] sum, double[] part) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] -= part[i];
    }
  }

  /** Writes one lane's days, from day 1 on, among those of the other elements. */
  void copy(int lane, double[] record) {
    for (int day = 1; day < byDay.length; day++) {
      record[day * stride + element] = byDay[day][lane];
    }
  }
}
