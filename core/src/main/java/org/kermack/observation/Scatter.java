package org.kermack.observation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;

/** How observed values scatter about their mean, as expressions and as draws. */
public enum Scatter {
  POISSON,
  /** With the variance m + m² / k. */
  NEGBIN,
  NORMAL,
  /** With the mean as its median. */
  LOGNORMAL;

  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Minus infinity or NaN where the mean cannot give the value. */
  public Node logDensity(Node value, Node mean, Node spread) {
    Node logFactorial = value.plus(1).apply(Op.LOG_GAMMA);
    return switch (this) {
      case POISSON -> value.apply(Op.SCALE, mean.log()).minus(mean).minus(logFactorial);
      case NEGBIN ->
          value
              .plus(spread)
              .apply(Op.LOG_GAMMA)
              .minus(spread.apply(Op.LOG_GAMMA))
              .minus(logFactorial)
              .plus(value.apply(Op.SCALE, mean.log().minus(spread.log())))
              .minus(value.plus(spread).times(mean.over(spread).plus(1).log()));
      case NORMAL ->
          value
              .minus(mean)
              .over(spread)
              .squared()
              .times(-0.5)
              .minus(spread.log())
              .plus(-LOG_ROOT_TWO_PI);
      case LOGNORMAL -> NORMAL.logDensity(value.log(), mean.log(), spread).minus(value.log());
    };
  }

  public boolean isOfCounts() {
    return this == POISSON || this == NEGBIN;
  }

  public boolean allows(double value) {
    return this == NORMAL || value > 0 || (value == 0 && this != LOGNORMAL);
  }

  /** For the lognormal, to first order. */
  public double sd(double mean, double spread) {
    return switch (this) {
      case POISSON -> Math.sqrt(mean);
      case NEGBIN -> Math.sqrt(mean + mean * mean / spread);
      case NORMAL -> spread;
      case LOGNORMAL -> mean * spread;
    };
  }

  public double sample(UniformRandomProvider random, double mean, double spread) {
    return switch (this) {
      case POISSON -> NegativeBinomial.sample(random, mean, 1e-12);
      case NEGBIN -> NegativeBinomial.sample(random, mean, 1 / spread);
      case NORMAL -> mean + spread * ZigguratSampler.NormalizedGaussian.of(random).sample();
      case LOGNORMAL -> mean * Math.exp(NORMAL.sample(random, 0, spread));
    };
  }
}
