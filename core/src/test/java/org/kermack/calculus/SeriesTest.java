package org.kermack.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.select;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Coefficients against known series. */
class SeriesTest {
  private static final Axis AGE = Axis.of("age", Axis.Rank.STRATUM, 2);
  private static final Node X = Node.variable("x", Shape.SCALAR, Level.STEP);
  private static final Node SLOW = Node.variable("slow", Shape.SCALAR, Level.REGIME);

  /** The first terms where x is the series' own variable, and the slow value is 2. */
  private static double[] terms(Node expression) {
    Series series = new Series(List.of(expression));
    assertThat(series.exists(Set.of(X))).isTrue();
    double[] terms = new double[6];
    for (int power = 0; power < terms.length; power++) {
      Node term = series.next(Map.of(X, power == 1 ? ONE : ZERO)).get(0);
      terms[power] = Interpreter.of(Map.of(SLOW, new double[] {2})).values(term)[0];
    }
    return terms;
  }

  private static void assertTerms(Node expression, double... expected) {
    assertThat(terms(expression)).containsExactly(expected, within(1e-14));
  }

  @Test
  void aQuotientGivesFibonaccisNumbers() {
    assertTerms(ONE.over(ONE.minus(X).minus(X.squared())), 1, 1, 2, 3, 5, 8);
  }

  @Test
  void anExponentialOfAnExponentialGivesBellsNumbers() {
    assertTerms(X.exp().minus(ONE).exp(), 1, 1, 2 / 2.0, 5 / 6.0, 15 / 24.0, 52 / 120.0);
  }

  @Test
  void sumsOfProductsAlongAnAxisAreMultipliedOut() {
    Node lines = Node.table(Shape.of(AGE), 1, 3).plus(X);
    assertTerms(lines.times(lines.times(X)).sum(), 0, 10, 8, 2, 0, 0);
  }

  @Test
  void slowValuesAreConstants() {
    Node chosen = select(SLOW.below(ONE), X.exp(), X.over(SLOW).plus(SLOW.sqrt().squared()));
    assertTerms(chosen.times(SLOW), 4, 1, 0, 0, 0, 0);
    assertTerms(select(ONE.below(SLOW), SLOW, X), 2, 0, 0, 0, 0, 0);
  }

  @Test
  void cornersAndUnknownVariablesHaveNone() {
    for (Node cornered : List.of(X.min(ONE), X.abs(), X.sqrt(), select(X.below(ONE), X, ONE))) {
      assertThat(new Series(List.of(cornered)).exists(Set.of(X))).isFalse();
    }
    assertThat(new Series(List.of(X.times(SLOW))).exists(Set.of())).isFalse();
  }

  @Test
  void onlyWhatIsLinearInTheVariablesCountsAsLinear() {
    assertThat(new Series(List.of(X.times(SLOW.exp()).minus(X.over(SLOW)))).isLinear()).isTrue();
    assertThat(new Series(List.of(X.squared())).isLinear()).isFalse();
    assertThat(new Series(List.of(SLOW.over(X))).isLinear()).isFalse();
  }
}
