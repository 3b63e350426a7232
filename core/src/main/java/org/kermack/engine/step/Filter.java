package org.kermack.engine.step;

import java.util.Arrays;

/**
 * A running convolution: each entry in turn gives the sum of all so far, each times the kernel at
 * its lag. Entries are spread forwards a block at a time, in loops that the JIT vectorises.
 */
final class Filter {
  private static final int BLOCK = 9;

  /** The kernel as each entry of a block reaches the steps after that block. */
  private final double[][] shifted;

  private final double[] kernel;
  private final double[] pending;
  private final double[] recent = new double[BLOCK];
  private int count;

  Filter(double[] kernel) {
    this.kernel = Arrays.copyOf(kernel, kernel.length + 2 * BLOCK);
    this.pending = new double[kernel.length + BLOCK];
    this.shifted = new double[BLOCK][];
    Arrays.setAll(
        shifted, i -> Arrays.copyOfRange(this.kernel, BLOCK - i, BLOCK - i + pending.length));
  }

  /** An empty filter with the same kernel. */
  Filter(Filter other) {
    this.kernel = other.kernel;
    this.shifted = other.shifted;
    this.pending = new double[other.pending.length];
  }

  double push(double entry) {
    recent[count++] = entry;
    double sum = ahead(0);
    if (count == BLOCK) {
      count = 0;
      System.arraycopy(pending, BLOCK, pending, 0, pending.length - BLOCK);
      Arrays.fill(pending, pending.length - BLOCK, pending.length, 0);
      for (int i = 0; i < BLOCK; i += 3) {
        spread(
            pending,
            recent[i],
            shifted[i],
            recent[i + 1],
            shifted[i + 1],
            recent[i + 2],
            shifted[i + 2]);
      }
    }
    return sum;
  }

  /** A fourth term would make the loop too long to be vectorised. */
  private static void spread(
      double[] out, double x, double[] a, double y, double[] b, double z, double[] c) {
    if (x == 0 && y == 0 && z == 0) {
      return;
    }
    for (int i = 0; i < out.length; i++) {
      out[i] += x * a[i] + y * b[i] + z * c[i];
    }
  }

  /** What the entries so far add to the sum some steps after the last of them. */
  double ahead(int steps) {
    int place = count - 1 + steps;
    double sum = place < pending.length ? pending[place] : 0;
    for (int i = 0; i < count && place < pending.length; i++) {
      sum += recent[i] * kernel[place - i];
    }
    return sum;
  }

  int length() {
    return pending.length - BLOCK;
  }

  /** Multiplies all entries so far. */
  void scale(double factor) {
    Arrays.setAll(pending, i -> pending[i] * factor);
    Arrays.setAll(recent, i -> recent[i] * factor);
  }
}
