package org.kermack.forecast.score;

import org.kermack.forecast.Quantiles;

/**
 * The weighted interval score in its three parts. Their sum is twice the mean pinball loss over the
 * levels, is in the unit of the counts, and is lower for a better forecast.
 *
 * @param dispersion the cost of the intervals' width
 * @param overprediction the cost of intervals that lay above what came
 * @param underprediction the cost of those that lay below it
 */
public record Wis(double dispersion, double overprediction, double underprediction) {

  /** Takes levels that pair up around 0.5, with or without the median. */
  public static Wis of(Quantiles quantiles, double observed) {
    int size = quantiles.size();
    double dispersion = 0;
    double over = 0;
    double under = 0;
    for (int low = 0, high = size - 1; low <= high; low++, high--) {
      if (Math.abs(quantiles.level(low) + quantiles.level(high) - 1) > Quantiles.TOLERANCE) {
        throw new IllegalArgumentException("The level " + quantiles.level(low) + " has no pair");
      }
      double weight = (low == high ? 1.0 : 2.0) / size;
      dispersion += weight * quantiles.level(low) * (quantiles.value(high) - quantiles.value(low));
      over += weight * Math.max(0, quantiles.value(low) - observed);
      under += weight * Math.max(0, observed - quantiles.value(high));
    }
    return new Wis(dispersion, over, under);
  }

  /** The score of log(1 + x), which weighs small and large counts alike. Below 0 counts as 0. */
  public static Wis ofLogs(Quantiles quantiles, double observed) {
    return of(quantiles.map(value -> Math.log1p(Math.max(0, value))), Math.log1p(observed));
  }

  public double total() {
    return dispersion + overprediction + underprediction;
  }
}
