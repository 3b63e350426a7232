package org.kermack.engine.run;

import java.util.Arrays;

/** The highest value so far of something that is seen at the ends of steps, in one stratum. */
final class Peak {
  private static final int POINTS = 6;

  /** After these the slope is as good as straight, and a top is flat. */
  private static final int HALVINGS = 5;

  private final double[] times = new double[POINTS];
  private final double[] values = new double[POINTS];
  private int count;
  private double highest;

  double highest() {
    return highest;
  }

  void begin(double time, double value) {
    highest = value;
    restart(time, value);
  }

  /** Forgets the curve but not its peak, because it may have a corner here. */
  void restart(double time, double value) {
    highest = Math.max(highest, value);
    times[0] = time;
    values[0] = value;
    count = 1;
  }

  void add(double time, double value) {
    highest = upTo(time, value);
    if (count > 0 && time - times[count - 1] < 1e-6) {
      count--;
    } else if (count == POINTS - 1) {
      count--;
      System.arraycopy(times, 1, times, 0, count);
      System.arraycopy(values, 1, values, 0, count);
    }
    times[count] = time;
    values[count++] = value;
  }

  /** With a further point: near a top, from the polynomial through it and those before. */
  double upTo(double time, double value) {

    double best = Math.max(highest, value);
    if (count < 2 || time - times[count - 1] < 1e-6) {
      return best;
    }
    double last = values[count - 1];
    double change = value - last;
    double before =
        (last - values[count - 2])
            * (time - times[count - 1])
            / (times[count - 1] - times[count - 2]);
    boolean stillRising = change > 0.7 * before && change > 0 && count > 2;
    if (stillRising
        || (before <= 0 && change <= 0)
        || Math.max(last, value) + Math.abs(before) < highest) {
      return best;
    }
    times[count] = time;
    double[] differences = Arrays.copyOf(values, count + 1);
    differences[count] = value;
    for (int order = 1; order <= count; order++) {
      for (int i = count; i >= order; i--) {
        differences[i] = (differences[i] - differences[i - 1]) / (times[i] - times[i - order]);
      }
    }
    double low = times[count - 1];
    double high = time;
    double rising = polynomial(differences, low, true);
    double falling = polynomial(differences, high, true);
    if (rising <= 0 || falling >= 0) {
      return best;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      double slope = polynomial(differences, middle, true);
      if (slope > 0) {
        low = middle;
        rising = slope;
      } else {
        high = middle;
        falling = slope;
      }
    }
    double top = low + (high - low) * rising / (rising - falling);
    return Math.max(best, polynomial(differences, top, false));
  }

  private double polynomial(double[] differences, double time, boolean slopeWanted) {
    double value = 0;
    double slope = 0;
    for (int i = count; i >= 0; i--) {
      slope = slope * (time - times[i]) + value;
      value = value * (time - times[i]) + differences[i];
    }
    return slopeWanted ? slope : value;
  }
}
