package org.kermack.forecast.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.kermack.forecast.Quantiles;

/**
 * The hubs' baseline: a random walk from the last total, whose steps are the past changes from one
 * total to the next, taken with either sign. Its median is the last total, and it stops at zero.
 */
final class FlatBaseline {
  private static final int DRAWS = 2000;

  private final double last;
  private final double[] steps = new double[DRAWS];
  private final double[] walked = new double[DRAWS];
  private final List<DoubleUnaryOperator> ahead = new ArrayList<>();

  /** A score must not move with a seed, so the steps are always shuffled in the same way. */
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  private FlatBaseline(double last, double[] changes) {
    this.last = last;
    Arrays.setAll(steps, i -> org.kermack.inference.Quantiles.of(changes, (i + 0.5) / DRAWS));
  }

  /** From totals that end with a known one; empty if no two in a row are known. */
  static Optional<FlatBaseline> of(double[] totals) {
    double[] changes = new double[2 * Math.max(0, totals.length - 1)];
    Arrays.setAll(changes, i -> (i % 2 == 0 ? 1 : -1) * (totals[i / 2 + 1] - totals[i / 2]));
    double[] known = Arrays.stream(changes).filter(Double::isFinite).sorted().toArray();
    return known.length == 0
        ? Optional.empty()
        : Optional.of(new FlatBaseline(totals[totals.length - 1], known));
  }

  /** The quantile at a level, one or more steps ahead. */
  double quantile(int stepsAhead, double level) {
    while (ahead.size() < stepsAhead) {
      ArraySampler.shuffle(random, steps);
      Arrays.setAll(walked, i -> walked[i] + steps[i]);
      ahead.add(Quantiles.ofDraws(walked));
    }
    DoubleUnaryOperator walk = ahead.get(stepsAhead - 1);
    return Math.max(0, last + (walk.applyAsDouble(level) - walk.applyAsDouble(1 - level)) / 2);
  }
}
