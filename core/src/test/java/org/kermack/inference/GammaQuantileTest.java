package org.kermack.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaQuantileTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 3.7, 59, 60, 2000, 300_000})
  void agreesWithAGeneralRootFinder(double shape) {
    for (double probability : new double[] {0.0005, 0.025, 0.5, 0.975, 0.9995}) {
      double expected =
          new GammaDistribution(shape, 1, 1e-15).inverseCumulativeProbability(probability);
      assertThat(new GammaQuantile(probability).of(shape))
          .isCloseTo(expected, withinPercentage(1e-5));
    }
  }
}
