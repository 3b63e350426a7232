package org.kermack.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.fit.Synthetic.QUICK;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.fit.method.Bayes;
import org.kermack.fit.method.Bench;
import org.kermack.fit.method.Outcome;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Observed;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Row;
import org.kermack.inference.Quantiles;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Observation;

/**
 * Simulation-based calibration: if the truth is drawn from the prior and the data from the model,
 * the truth's rank among the posterior's draws is uniform. {@code -Dkermack.calibrations=N} runs
 * more.
 */
class CalibrationTest {
  private static final int RUNS = Integer.getInteger("kermack.calibrations", 24);

  @ParameterizedTest
  @ValueSource(strings = {"rate: 1 / stay", "after: 'gamma(mean=stay, sd=1.7)'"})
  void theTruthRanksUniformly(String recovery) {
    Model model =
        Synthetic.sir(
            16,
            """
            beta: {value: 0.5, prior: 'lognormal(meanlog=-0.7, sdlog=0.15)'}
            stay: {value: 4, prior: 'lognormal(meanlog=1.4, sdlog=0.15)'}\
            """,
            recovery,
            "observe: {cases: {mean: infection, noise: poisson}}");
    Definition definition = model.definition();
    Observation entry = definition.observations().get(0);
    Problem forward = problem(definition, entry, new double[16]);
    Objective truthful = new Objective(forward, 4);
    Random random = new Random(11);
    double[][] ranks = new double[2][RUNS];
    for (int run = 0; run < RUNS; run++) {
      double[] truth = {
        Math.exp(-0.7 + 0.15 * random.nextGaussian()), Math.exp(1.4 + 0.15 * random.nextGaussian())
      };
      double[] cases = Synthetic.poisson(truthful.predict(truth).means, random.nextLong());
      Outcome outcome =
          Bayes.fit(
              new Bench(
                  problem(definition, entry, cases),
                  run,
                  QUICK.threads,
                  unit -> (done, all) -> {},
                  note -> {}),
              0.9,
              50);
      for (int i = 0; i < 2; i++) {
        int which = i;
        ranks[i][run] =
            (outcome.draws().stream().filter(draw -> draw[which] < truth[which]).count() + 0.5)
                / (outcome.draws().size() + 1);
      }
    }
    for (double[] own : ranks) {
      double[] sorted = Quantiles.sorted(own);
      double distance =
          IntStream.range(0, RUNS)
              .mapToDouble(
                  i -> Math.max(sorted[i] - (double) i / RUNS, (i + 1.0) / RUNS - sorted[i]))
              .max()
              .orElseThrow();
      assertThat(distance)
          .as("Kolmogorov's distance, at the 1% level")
          .isLessThan(1.63 / Math.sqrt(RUNS));
      assertThat(Quantiles.sd(own))
          .as("neither too narrow nor too wide")
          .isCloseTo(Math.sqrt(1.0 / 12), within(3 * 0.13 / Math.sqrt(RUNS)));
    }
  }

  private static Problem problem(Definition model, Observation entry, double[] values) {
    return new Problem(
        model,
        List.of(
            new Observed(
                entry,
                IntStream.range(0, values.length)
                    .mapToObj(i -> new Row(0, i + 1, i + 1, values[i]))
                    .toList())),
        Problem.Goal.POSTERIOR);
  }
}
