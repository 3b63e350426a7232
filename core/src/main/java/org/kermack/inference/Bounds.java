package org.kermack.inference;

/** Maps the whole line onto an interval, whose ends may be infinite. */
public record Bounds(double lower, double upper, double scale) {

  public boolean isClosed() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  private boolean isOpen() {
    return Double.isInfinite(lower) && Double.isInfinite(upper);
  }

  public double value(double x) {
    if (isClosed()) {
      return lower + (upper - lower) / (1 + Math.exp(-x));
    }
    return isOpen()
        ? x * scale
        : Double.isFinite(lower) ? lower + Math.exp(x) : upper - Math.exp(-x);
  }

  /** The inverse of {@link #value}; a value at or past an end is first moved a little inside. */
  public double coordinate(double value) {
    if (isClosed()) {
      double share = (value - lower) / (upper - lower);
      share = share <= 0 ? 0.01 : share >= 1 ? 0.99 : share;
      return Math.log(share / (1 - share));
    }
    double gap = Double.isFinite(lower) ? value - lower : upper - value;
    double log = Math.log(gap > 0 ? gap : 0.01 * scale);
    return isOpen() ? value / scale : Double.isFinite(lower) ? log : -log;
  }

  public double slope(double x) {
    if (isClosed()) {
      double e = Math.exp(-Math.abs(x));
      return (upper - lower) * e / ((1 + e) * (1 + e));
    }
    return isOpen() ? scale : Math.exp(Double.isFinite(lower) ? x : -x);
  }

  public double logSlope(double x) {
    return isClosed() || isOpen() ? Math.log(slope(x)) : Double.isFinite(lower) ? x : -x;
  }

  /** The derivative of the logarithm of the slope. */
  public double logSlopeChange(double x) {
    return isClosed() ? 2 / (1 + Math.exp(x)) - 1 : isOpen() ? 0 : Double.isFinite(lower) ? 1 : -1;
  }
}
