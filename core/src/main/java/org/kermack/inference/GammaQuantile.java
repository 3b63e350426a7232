package org.kermack.inference;

import org.hipparchus.special.Gamma;

/** One quantile of gammas with rate 1, quick also at the shapes that millions of cases give. */
public final class GammaQuantile {
  private static final double LARGE_SHAPE = 60;

  private final double probability;
  private final double z;

  /** Cornish and Fisher's series in one over the shape's root, the highest power first. */
  private final double[] series;

  public GammaQuantile(double probability) {
    this.probability = probability;
    z = Normal.quantile(probability);
    double y = z * z;
    series =
        new double[] {
          -z * (y * (y * (3753 * y + 4353) - 289517) - 289717) / 146966400,
          (y * (y * (12 * y - 243) - 923) + 1472) / 204120,
          z * (y * (9 * y + 256) - 433) / 38880,
          -(y * (3 * y + 7) - 16) / 810,
          z * (y - 7) / 36,
          (y - 1) / 3
        };
  }

  public double of(double shape) {
    double root = Math.sqrt(shape);
    if (shape >= LARGE_SHAPE) {
      // The next term is below 1e-7 of the result here.
      double inverse = 1 / root;
      double sum = 0;
      for (double term : series) {
        sum = sum * inverse + term;
      }
      return shape + z * root + sum;
    }
    // Newton's method in log x, from Wilson and Hilferty's cube or the first term of the series.
    double logGamma = Gamma.logGamma(shape);
    double x =
        Math.max(
            shape * Math.pow(1 - 1 / (9 * shape) + z / (3 * root), 3),
            Math.exp((Math.log(probability * shape) + logGamma) / shape));
    for (int i = 0; i < 100; i++) {
      double slope = Math.exp(shape * Math.log(x) - x - logGamma);
      double step = (probability - Gamma.regularizedGammaP(shape, x)) / slope;
      x *= Math.exp(Math.max(-1, Math.min(1, step)));
      if (Math.abs(step) < 1e-7) {
        break;
      }
    }
    return x;
  }
}
