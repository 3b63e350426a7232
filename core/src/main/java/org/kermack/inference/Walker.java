package org.kermack.inference;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One Markov chain, which moves in the plain coordinates of a {@link Geometry}. */
abstract class Walker {
  final Density density;
  final UniformRandomProvider random;
  final ZigguratSampler.NormalizedGaussian normal;
  Geometry geometry;
  double[] point;
  double[] gradient;
  double value;
  double step = 1;
  long evaluations;

  /** Whether the last move's path flew off, or was cut short for its length. */
  boolean diverged;

  boolean saturated;

  Walker(Density density, Geometry geometry, double[] start, UniformRandomProvider random) {
    this.density = density;
    this.geometry = geometry;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    standAt(start);
  }

  /** Puts the chain at a point, with the value and gradient there. */
  final void standAt(double[] place) {
    point = place;
    gradient = new double[place.length];
    value = density.isSmooth() ? density.at(place, gradient) : density.at(place);
  }

  /** Makes one draw, and gives how readily its proposals were accepted, from 0 to 1. */
  abstract double move();

  double[] noise() {
    double[] noise = new double[point.length];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = normal.sample();
    }
    return noise;
  }

  /** Makes draws while Nesterov's dual averaging tunes the step to an acceptance. */
  void tune(int draws, double acceptance, Runnable afterEach) {
    double centre = Math.log(2 * step);
    double shortfall = 0;
    double average = Math.log(step);
    for (int i = 1; i <= draws; i++) {
      shortfall += (acceptance - move() - shortfall) / (i + 10);
      double log = Math.min(1.5, centre - Math.sqrt(i) / 0.1 * shortfall);
      average += Math.pow(i, -0.75) * (log - average);
      step = Math.exp(log);
      afterEach.run();
    }
    step = Math.exp(average);
  }
}
