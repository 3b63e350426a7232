package org.kermack.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.kermack.model.Model;
import org.kermack.series.Series;

class ModelMemberTest {
  private static final LocalDate FIRST = LocalDate.of(2021, 1, 1);
  private static final Model STEADY =
      Model.parse(
          "steady",
          """
          start: 2020-12-31
          days: 10
          parameters: {level: {value: 50, range: [1, 1000]}}
          compartments: {X: 0}
          flows: {arrival: {to: X, count: level}}
          observe: {cases: {mean: arrival, noise: poisson}}
          """);

  private static double expected(boolean asReported) {
    double[] counts = new double[30];
    Arrays.fill(counts, 100);
    counts[15] = 3100;
    Member.Request request =
        new Member.Request(Series.daily(FIRST, counts), false, FIRST.plusDays(29), 7, 1);
    return new ModelMember(STEADY, FIRST, asReported).paths(request)[0][0];
  }

  @Test
  void leavesOutABacklogUnlessCountsAreTakenAsReported() {
    assertThat(expected(false)).isCloseTo(100, within(1.0));
    assertThat(expected(true)).isCloseTo(200, within(1.0));
  }
}
