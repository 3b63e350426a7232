package org.kermack.inference;

import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Puts draws in order by a radix sort, which is several times quicker than sorting and searching.
 */
final class Ranks {
  private static final int BITS = 11;
  private static final int DIGITS = 1 << BITS;

  private Ranks() {}

  /** The places of the values, from the lowest value up. */
  static int[] order(double[] values) {
    long[] keys = new long[values.length];
    int[] places = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
      places[i] = i;
    }
    for (int shift = 0; shift < Long.SIZE; shift += BITS) {
      places = byDigit(keys, places, shift);
    }
    return places;
  }

  private static int[] byDigit(long[] keys, int[] places, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      starts[digit + 1] += starts[digit];
    }
    int[] sorted = new int[places.length];
    for (int place : places) {
      sorted[starts[digit(keys[place], shift)]++] = place;
    }
    return sorted;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  /** The normal quantile of each value's rank. Ties share their mean rank. */
  static double[] normalScores(double[] values) {
    int[] order = order(values);
    double[] scores = new double[values.length];
    for (int first = 0; first < order.length; ) {
      int end = first + 1;
      while (end < order.length && values[order[end]] == values[order[first]]) {
        end++;
      }
      double share = ((first + end - 1) / 2.0 + 0.625) / (order.length + 0.25);
      double score = -Math.sqrt(2) * InverseErfc.value(2 * share);
      for (; first < end; first++) {
        scores[order[first]] = score;
      }
    }
    return scores;
  }
}
