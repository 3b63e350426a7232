package org.kermack.inference;

import java.util.Arrays;

/** Plain summaries of draws. */
public final class Quantiles {
  /** From so many values on, a radix sort makes up for its tables. */
  private static final int MANY = 4000;

  private Quantiles() {}

  public static double[] sorted(double[] values) {
    double[] copy = values.clone();
    if (values.length < MANY) {
      Arrays.sort(copy);
      return copy;
    }
    int[] order = Ranks.order(values);
    for (int i = 0; i < copy.length; i++) {
      copy[i] = values[order[i]];
    }
    return copy;
  }

  /** Of sorted values, by straight lines between them, as R does by default. */
  public static double of(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return place == below
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  public static double sd(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return Math.sqrt(sum / (values.length - 1));
  }
}
