package org.kermack.engine.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.calculus.Node.ONE;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.junit.jupiter.api.Test;
import org.kermack.calculus.Node;

/** The parts of a long step, against the conditions that define them. */
class LongStepTest {
  private static final double[] TIMES = Tableau.TSITOURAS.times;

  private static double[] staged(double[] values) {
    return Arrays.stream(Tableau.TSITOURAS.stages)
        .mapToDouble(row -> weighted(row, values))
        .toArray();
  }

  private static double weighted(double[] weights, double[] values) {
    return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * values[i]).sum();
  }

  private static double[] timed(double[] values, int power) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] * Math.pow(TIMES[i], power))
        .toArray();
  }

  /** Butcher's conditions for the eight trees of up to four nodes, and some of five. */
  @Test
  void tsitourassCoefficientsHaveTheirOrders() {
    double[] ones = {1, 1, 1, 1, 1, 1, 1};
    assertThat(staged(ones)).containsExactly(TIMES, within(1e-14));
    double[][] trees = {
      ones,
      TIMES,
      timed(ones, 2),
      staged(TIMES),
      timed(ones, 3),
      timed(staged(TIMES), 1),
      staged(timed(ones, 2)),
      staged(staged(TIMES)),
      timed(ones, 4),
      timed(staged(TIMES), 2),
      staged(timed(ones, 3)),
      staged(staged(staged(TIMES)))
    };
    int[] densities = {1, 2, 3, 6, 4, 8, 12, 24, 5, 10, 20, 120};
    for (int i = 0; i < trees.length; i++) {
      assertThat(weighted(Tableau.TSITOURAS.stages[6], trees[i]))
          .isCloseTo(1.0 / densities[i], within(1e-14));
      if (i < 8) {
        assertThat(weighted(Tableau.TSITOURAS.error, trees[i])).isCloseTo(0, within(1e-13));
        assertThat(weighted(Tableau.TSITOURAS_BULGE, trees[i]))
            .isCloseTo(i < 4 ? 0 : 1.0 / densities[i], within(1e-13));
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void aPolynomialStaysWithinItsBounds(@ForAll long seed) {
    Random random = new Random(seed);
    double[] terms =
        IntStream.range(0, 12)
            .mapToDouble(power -> random.nextGaussian() / (1 + power * power))
            .toArray();
    Polynomial polynomial = new Polynomial(Arrays.stream(terms).mapToObj(Node::constant).toList());
    PolynomialFunction exact = new PolynomialFunction(terms);
    assertThat(polynomial.last().value()).isCloseTo(exact.value(1), within(1e-14));
    for (int i = 0; i <= 50; i++) {
      assertThat(exact.value(i / 50.0))
          .isBetween(polynomial.least().value() - 1e-14, polynomial.most().value() + 1e-14);
      if (polynomial.rises() == ONE) {
        assertThat(exact.polynomialDerivative().value(i / 50.0)).isNotNegative();
      }
    }
  }
}
