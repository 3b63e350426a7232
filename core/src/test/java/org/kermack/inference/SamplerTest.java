package org.kermack.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  /** A density from its value alone, with central differences as its gradient. */
  static Density density(int dimension, boolean smooth, ToDoubleFunction<double[]> log) {
    return new Density() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public double at(double[] point) {
        return log.applyAsDouble(point);
      }

      @Override
      public double at(double[] point, double[] gradient) {
        for (int i = 0; i < dimension; i++) {
          double[] step = new double[dimension];
          step[i] = 1e-6;
          gradient[i] =
              (at(Matrices.moved(point, 1, step)) - at(Matrices.moved(point, -1, step))) / 2e-6;
        }
        return at(point);
      }

      @Override
      public boolean isSmooth() {
        return smooth;
      }
    };
  }

  private static double[][] sample(Density density, double[] top, int threads, int coordinate) {
    Straightening straight =
        new Straightening(density, top, Laplace.covariance(density, top), new BitSet());
    Sampler sampler =
        new Sampler(
            Collections.nCopies(4, straight.of(density)),
            List.of(top),
            straight.covariance,
            3,
            threads,
            () -> {});
    sampler.warmUp();
    sampler.draw(1500);
    return sampler.chains.stream()
        .map(
            chain ->
                chain.points.stream()
                    .mapToDouble(point -> straight.point(point)[coordinate])
                    .toArray())
        .toArray(double[][]::new);
  }

  private static void assertMoments(double[][] chains, double mean, double sd) {
    double[] all = Stream.of(chains).flatMapToDouble(Arrays::stream).toArray();
    Convergence convergence = Convergence.of(chains);
    assertThat(convergence.rHat()).isLessThan(1.01);
    assertThat(convergence.bulkEss()).isGreaterThan(1000);
    assertThat(Quantiles.mean(all))
        .isCloseTo(mean, within(4 * sd / Math.sqrt(convergence.bulkEss())));
    assertThat(Quantiles.sd(all)).isCloseTo(sd, withinPercentage(7));
  }

  /** The first coordinate is the logarithm of a gamma of shape 2; the second follows it closely. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void drawsASkewedCorrelatedDensity(boolean smooth) {
    Density density =
        density(2, smooth, x -> 2 * x[0] - Math.exp(x[0]) - 50 * Math.pow(x[1] - x[0], 2));
    assertMoments(
        sample(density, new double[] {Math.log(2), Math.log(2)}, 2, 0),
        0.4227843,
        Math.sqrt(0.6449341));
  }

  @Test
  void coversARidgeThatIsAThousandTimesLongerThanWide() {
    Density density =
        density(2, true, x -> -x[0] * x[0] / 2 - Math.pow((x[1] - Math.sin(x[0])) / 1e-3, 2) / 2);
    assertMoments(sample(density, new double[2], 2, 0), 0, 1);
  }

  private static Sampler walked(Density density, int threads) {
    int size = density.dimension();
    Sampler sampler =
        new Sampler(
            Collections.nCopies(4, density),
            List.of(new double[size]),
            Matrices.identity(size),
            3,
            threads,
            () -> {});
    sampler.warmUp();
    sampler.draw(250);
    return sampler;
  }

  private static double[][] leapt(Density density, int threads, ToDoubleFunction<double[]> value) {
    Sampler sampler = walked(density, threads);
    assertThat(sampler.leapIfSafe()).isTrue();
    long before = sampler.evaluations();
    sampler.draw(10_000);
    assertThat(sampler.evaluations() - before).isLessThan(4 * 10_000 * 3);
    return sampler.chains.stream()
        .map(chain -> chain.points.stream().mapToDouble(value).toArray())
        .toArray(double[][]::new);
  }

  /** The logarithm of a gamma of shape 3, and a normal that has that gamma as its precision. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void leapsKeepTheTailsOfAMildFunnel(boolean smooth) {
    Density density = density(2, smooth, x -> 3.5 * x[0] - Math.exp(x[0]) * (1 + x[1] * x[1] / 2));
    assertMoments(leapt(density, 2, x -> x[0]), 0.9227843, Math.sqrt(0.3949341));

    double edge = new TDistribution(6).inverseCumulativeProbability(0.995) / Math.sqrt(3);
    double[][] beyond = leapt(density, 2, x -> Math.abs(x[1]) > edge ? 1 : 0);
    assertThat(Stream.of(beyond).mapToDouble(Quantiles::mean).average().orElseThrow())
        .isCloseTo(0.01, within(0.003));
    assertThat(leapt(density, 1, x -> x[1])).isDeepEqualTo(leapt(density, 4, x -> x[1]));
  }

  @Test
  void chainsDoNotLeapOverABananaOrInManyDimensions() {
    Density banana = density(2, false, x -> -x[0] * x[0] / 2 - 8 * Math.pow(x[1] - x[0] * x[0], 2));
    assertThat(walked(banana, 2).leapIfSafe()).isFalse();
    Density skewed =
        density(30, true, x -> Arrays.stream(x).map(one -> 2 * one - Math.exp(one)).sum());
    assertThat(walked(skewed, 2).leapIfSafe()).isFalse();
  }

  @Test
  void manyDrawsAreSortedAsFewAre() {
    Random random = new Random(6);
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, 1, 1),
                DoubleStream.generate(() -> Math.pow(random.nextGaussian(), 21)).limit(5000))
            .toArray();
    assertThat(Arrays.equals(Quantiles.sorted(values), Arrays.stream(values).sorted().toArray()))
        .isTrue();
  }

  @Test
  void threadsChangeNothing() {
    Density density = density(2, true, x -> -x[0] * x[0] - x[1] * x[1]);
    assertThat(sample(density, new double[2], 1, 1))
        .isDeepEqualTo(sample(density, new double[2], 4, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void climbsRosenbrocksValley(boolean smooth) {
    Ascent top =
        Ascent.from(
            density(2, smooth, x -> -100 * Math.pow(x[1] - x[0] * x[0], 2) - Math.pow(1 - x[0], 2)),
            new double[] {-1.2, 1},
            null,
            1e-12);
    assertThat(top.converged).isTrue();
    assertThat(top.point).containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void aProfileOfANormalEndsAtItsMarginalQuantile() {
    Density density = density(2, true, x -> -x[0] * x[0] / 8 - 2 * Math.pow(x[1] - x[0], 2));
    double[][] covariance = Laplace.covariance(density, new double[2]);
    assertThat(covariance[1][1]).isCloseTo(4.25, within(1e-4));
    assertThat(new Profile(density, new double[2], covariance, 1, -1, 2).end)
        .isCloseTo(-2 * Math.sqrt(4.25), within(0.01));
  }

  @Test
  void theEffectiveSizeOfAnAutoregressionIsKnown() {
    Random random = new Random(5);
    double[][] chains = new double[4][20_000];
    for (double[] chain : chains) {
      for (int i = 1; i < chain.length; i++) {
        chain[i] = 0.8 * chain[i - 1] + random.nextGaussian();
      }
    }
    assertThat(Convergence.of(chains).bulkEss())
        .isCloseTo(80_000 * 0.2 / 1.8, withinPercentage(10));
    Arrays.setAll(chains[0], i -> chains[0][i] * 3);
    assertThat(Convergence.of(chains).rHat())
        .as("a chain with the same mean and a wider spread")
        .isGreaterThan(1.05);
  }

  /**
   * With a flat prior on a normal mean, the density of one value given the others is normal too.
   */
  @Test
  void leavingOneOutMatchesTheExactAnswer() {
    double[] data = {0.3, -1.1, 0.8, 2.4, -0.2, 0.1, -0.7, 1.0};
    int n = data.length;
    double mean = Quantiles.mean(data);
    Random random = new Random(2);
    double[] draws =
        DoubleStream.generate(() -> mean + random.nextGaussian() / Math.sqrt(n))
            .limit(8000)
            .toArray();
    for (double value : data) {
      double variance = n / (n - 1.0);
      double exact =
          -Math.pow(value - (n * mean - value) / (n - 1), 2) / (2 * variance)
              - Math.log(2 * Math.PI * variance) / 2;
      LeaveOneOut estimate =
          LeaveOneOut.of(
              Arrays.stream(draws)
                  .map(mu -> -Math.pow(value - mu, 2) / 2 - Math.log(2 * Math.PI) / 2)
                  .toArray());
      assertThat(estimate.logDensity()).isCloseTo(exact, within(0.03));
      assertThat(estimate.shape()).isLessThan(0.6);
    }
  }

  @Test
  void heavyWeightsHaveTheirParetoShape() {
    Random random = new Random(4);
    assertThat(
            LeaveOneOut.of(
                    DoubleStream.generate(() -> 0.9 * Math.log(random.nextDouble()))
                        .limit(20_000)
                        .toArray())
                .shape())
        .isCloseTo(0.9, within(0.2));
  }
}
