package org.kermack.inference;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Metropolis-Hastings moves to points that are drawn afresh from a Student's t, shaped like earlier
 * draws. Where that fits the density, one value and no gradient gives a nearly independent draw.
 */
final class Leaps {
  private static final int FREEDOM = 8;

  /**
   * The t's variance is a quarter above the draws', since a chain sticks where the t is too thin.
   */
  private static final double WIDTH = 1.25 * (FREEDOM - 2) / FREEDOM;

  /**
   * The most by which the mean ratio of the density to the t may pass its median. Half the leaps
   * are then still taken, and a few draws far outside the t are enough to pass it.
   */
  private static final double UNEVENNESS = 1.5;

  private final Geometry geometry;
  private final double[] centre;

  private Leaps(List<double[]> points) {
    double[][] covariance = Matrices.scatter(List.of(points));
    double[] mean = new double[covariance.length];
    for (double[] point : points) {
      mean = Matrices.moved(mean, 1.0 / points.size(), point);
    }
    for (double[] row : covariance) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= WIDTH / points.size();
      }
    }
    geometry = new Geometry(covariance);
    centre = geometry.plain(mean);
  }

  /** Null unless the t is close to the density at some draws, whose log densities are given. */
  static @Nullable Leaps fittedTo(List<double[]> points, List<Double> values) {
    Leaps leaps = new Leaps(points);
    double[] ratios = new double[points.size()];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = values.get(i) - leaps.logDensity(points.get(i));
    }
    double median = Quantiles.of(Quantiles.sorted(ratios), 0.5);
    double sum = 0;
    for (double ratio : ratios) {
      sum += Math.exp(ratio - median);
    }
    return sum / ratios.length <= UNEVENNESS ? leaps : null;
  }

  private double logDensity(double[] point) {
    double[] gap = Matrices.moved(geometry.plain(point), -1, centre);
    return logDensity(Matrices.dot(gap, gap));
  }

  private double logDensity(double squaredDistance) {
    return -0.5 * (FREEDOM + centre.length) * Math.log(FREEDOM + squaredDistance);
  }

  /** Offers a chain some leaps, and leaves its gradient as it was. */
  void offer(Walker walker, int count) {
    double ratio = walker.value - logDensity(walker.point);
    for (int i = 0; i < count; i++) {
      double stretch = FREEDOM / chiSquare(walker.random);
      double[] noise = walker.noise();
      double[] point = geometry.point(Matrices.moved(centre, Math.sqrt(stretch), noise));
      double value = walker.density.at(point);
      double offered = value - logDensity(stretch * Matrices.dot(noise, noise));
      if (offered >= ratio || walker.random.nextDouble() < Math.exp(offered - ratio)) {
        walker.point = point;
        walker.value = value;
        ratio = offered;
      }
    }
    walker.evaluations += count;
  }

  /** Each two degrees of freedom are an exponential with a mean of 2. */
  private static double chiSquare(UniformRandomProvider random) {
    double product = 1;
    for (int i = 0; i < FREEDOM / 2; i++) {
      product *= 1 - random.nextDouble();
    }
    return -2 * Math.log(product);
  }
}
