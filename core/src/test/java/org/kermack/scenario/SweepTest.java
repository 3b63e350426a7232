package org.kermack.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.engine.Simulation;
import org.kermack.engine.Trajectory;
import org.kermack.model.BuiltInModels;
import org.kermack.model.Model;

class SweepTest {
  private static final Model PLAIN =
      Model.parse("plain", "{days: 1, parameters: {x: 0, y: 0, z: 0}, compartments: {X: 1}}");

  private static Sweep sweep(Model model, Design design, int threads, String... measures) {
    return new Sweep(
        model,
        design,
        List.of(measures),
        Subject.DEFAULT,
        Uncertainty.NONE,
        new Effort(OptionalDouble.empty(), threads, (done, all) -> {}));
  }

  private static Design grid(Model model, String... varied) {
    return Design.grid(Factor.parse(model, List.of(varied)));
  }

  private static List<double[]> measures(Sweep sweep) {
    List<double[]> all = new ArrayList<>();
    sweep.forEach(
        rows -> {
          for (int row = 0; row < rows.count(); row++) {
            all.add(Arrays.copyOfRange(rows.measures, row * rows.width, (row + 1) * rows.width));
          }
        });
    return all;
  }

  @Test
  void measuresAreThoseOfTheDailyTable() {
    Model model = BuiltInModels.named("seiqr");
    Design design = grid(model, "E0=500:4000:2:log", "t_star=2020-03-05,2020-03-12");
    List<double[]> rows =
        measures(
            sweep(
                model,
                design,
                2,
                "final(Q)",
                "peak(testing)",
                "peak_day(testing)",
                "days_above(E + Iu, 5000)",
                "sum(testing) / E0",
                "first_day(Q > 1e4)",
                "peak(-testing)"));
    assertThat(rows).hasSize(4);
    for (int run = 0; run < 4; run++) {
      double seeded = run < 2 ? 500 : 4000;
      Trajectory table =
          Simulation.of(model.with("E0", seeded).with("t_star", run % 2 == 0 ? 10 : 17)).run();
      double[] cases = table.total("testing");
      double[] known = table.total("Q");
      double[] exposed = table.total("E");
      double[] unreported = table.total("Iu");
      var flow = Arrays.stream(cases).skip(1).summaryStatistics();
      double[] expected = {
        known[127],
        flow.getMax(),
        IntStream.range(0, 128).filter(day -> cases[day] == flow.getMax()).sum(),
        (double)
            IntStream.range(0, 128).filter(day -> exposed[day] + unreported[day] > 5000).count(),
        flow.getSum() / seeded,
        (double) Arrays.stream(known).filter(people -> people <= 1e4).count(),
        -flow.getMin()
      };
      for (int i = 0; i < expected.length; i++) {
        assertThat(rows.get(run)[i]).isCloseTo(expected[i], within(1e-5 * Math.abs(expected[i])));
      }
    }
  }

  @Test
  void theReproductionNumberIsAMeasure() {
    Model model = BuiltInModels.named("sior");
    List<double[]> rows = measures(sweep(model, grid(model, "gamma=0.1,0.25"), 2, "2 * r0"));
    assertThat(rows.get(0)[0]).isCloseTo(7, within(1e-3));
    assertThat(rows.get(1)[0]).isCloseTo(2.8, within(1e-3));
  }

  @Test
  void aGeneralStayCanBeVaried() {
    Model model =
        Model.parse(
            "stay",
            """
            days: 10
            parameters: {stay: 5}
            compartments: {X: 1000, Y: 0}
            flows: {leaving: {from: X, to: Y, after: "weibull(shape=2, scale=stay)"}}
            """);
    List<double[]> rows = measures(sweep(model, grid(model, "stay=5,10,40"), 1, "final(X)"));
    assertThat(rows.stream().mapToDouble(row -> row[0]).toArray())
        .containsExactly(
            new double[] {1000 * Math.exp(-4), 1000 * Math.exp(-1), 1000 * Math.exp(-1.0 / 16)},
            within(0.05));
  }

  @Test
  void oneLevelCanBeVariedAndTheOthersStay() {
    Model model = BuiltInModels.named("sior-age");
    List<double[]> rows =
        measures(sweep(model, grid(model, "exit_contact[old]=1,0.49"), 1, "infections"));
    assertThat(rows.get(0)[0]).isCloseTo(42397733, within(100.0));
    assertThat(rows.get(1)[0]).isCloseTo(37122444, within(100.0));
    assertThat(measures(sweep(model, grid(model, "rho[young]=0.1", "rho[old]=0.9"), 1, "r=rho")))
        .containsExactly(new double[] {0.1, 0.4, 0.9});
  }

  @Test
  void aFailedRunIsNamedAndLeavesTheOthersAsTheyAre() {
    Model model = BuiltInModels.named("sior");
    Design design = grid(model, "t_lock=40:60:20", "alpha=0.49,-1,0.3");
    Sweep sweep = sweep(model, design, 3, "peak(O)", "days_under_measures");
    List<double[]> rows = measures(sweep);
    assertThat(sweep.incidents().failed()).isEqualTo(20);
    assertThat(sweep.incidents().failures().get(0).run()).isEqualTo("t_lock = 40, alpha = -1");
    assertThat(rows.get(1)[0]).isNaN();
    for (int run = 59; run >= 0; run--) {
      assertThat(rows.get(run)).isEqualTo(sweep.rows(run, 1).measures);
      assertThat(Double.isNaN(rows.get(run)[0])).isEqualTo(run % 3 == 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 64, 1000})
  void aLatinHypercubeHasOnePointInEachSlice(int size) {
    Design design = Design.latinHypercube(Factor.parse(PLAIN, List.of("x=0:1", "y=0:1")), size, 3);
    for (int factor = 0; factor < 2; factor++) {
      int own = factor;
      assertThat(IntStream.range(0, size).map(i -> (int) (design.value(i, own) * size)).sorted())
          .containsExactlyElementsOf(IntStream.range(0, size).boxed().toList());
    }
    double covariance =
        IntStream.range(0, size)
            .mapToDouble(i -> (design.value(i, 0) - 0.5) * (design.value(i, 1) - 0.5))
            .sum();
    assertThat(12 * covariance / size).isCloseTo(0, within(3.5 / Math.sqrt(size)));
  }

  @Test
  void aSobolSampleHasOnePointInEachSquare() {
    Design design = Design.sobol(Factor.parse(PLAIN, List.of("x=0:16", "y=0:16")), 256, 3);
    assertThat(
            IntStream.range(0, 256)
                .map(i -> 16 * (int) design.value(i, 0) + (int) design.value(i, 1)))
        .doesNotHaveDuplicates();
  }

  /** Ishigami's function, whose partial variances are known in closed form. */
  @Test
  void sobolIndicesMatchKnownOnesAndTheirIntervalsCover() {
    double ofX = 0.5 * Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2);
    double ofY = 49.0 / 8;
    double ofXz = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double all = ofX + ofY + ofXz;
    double[] truth = {ofX, ofX + ofXz, ofY, ofY, 0, ofXz};
    String range = "=" + -Math.PI + ":" + Math.PI;
    List<Factor> factors = Factor.parse(PLAIN, List.of("x" + range, "y" + range, "z" + range));
    int covered = 0;
    for (int seed = 0; seed <= 40; seed++) {
      Design design = Sensitivity.design(factors, seed == 0 ? 16384 : 1024, seed);
      Sweep sweep = sweep(PLAIN, design, 1, "f=1e6 + sin(x) + 7 * sin(y)^2 + 0.1 * z^4 * sin(x)");
      Sensitivity sums = new Sensitivity(sweep);
      sweep.forEach(sums);
      List<Sensitivity.Index> indices = sums.indices(0.95);
      for (int i = 0; i < truth.length; i++) {
        Estimate index = i % 2 == 0 ? indices.get(i / 2).firstOrder() : indices.get(i / 2).total();
        if (seed == 0) {
          assertThat(index.mean()).isCloseTo(truth[i] / all, within(0.005));
          assertThat(index.upper() - index.lower()).isLessThan(0.02);
        } else if (index.lower() <= truth[i] / all && truth[i] / all <= index.upper()) {
          covered++;
        }
      }
    }
    assertThat(covered / 240.0).isBetween(0.9, 0.995);
  }

  @Test
  void aLongSweepSharesItsStepsAndStillNamesTheRunsThatFail() {
    Model model = BuiltInModels.named("seiqr");
    Sweep sweep =
        sweep(
            model,
            grid(model, "tau=0.05,0.1", "beta=0.8:1.1:100", "t_star=10:20:10", "E0=-1:4000:26"),
            2,
            "final(Q)",
            "peak(testing)");
    List<double[]> together = measures(sweep);
    int inexact = 0;
    for (int run = 0; run < together.size(); run += 101) {
      Rows alone = sweep.rows(run, 1);
      assertThat(Double.isNaN(together.get(run)[0])).isEqualTo(run % 26 == 0);
      for (int column = 0; column < 2 && run % 26 != 0; column++) {
        assertThat(together.get(run)[column])
            .isCloseTo(alone.measure(0, column), withinPercentage(2e-4));
        inexact += together.get(run)[column] == alone.measure(0, column) ? 0 : 1;
      }
    }
    assertThat(inexact).as("runs whose steps were shared").isPositive();
  }

  @Test
  void aModelWithAContactMatrixSharesItsStepsInAShorterSweep() {
    Model model =
        Model.parse(
            "ages",
            """
            days: 1000
            strata: {age: [a, b, c, d, e]}
            parameters:
              beta: 0.1
              C:
                by: [age, age]
                value: [[2, 1, 0, 0, 1], [1, 3, 1, 0, 0], [0, 1, 1, 1, 0], [0, 0, 1, 2, 1], [1, 0, 0, 1, 1]]
            compartments: {S: 1e6, I: 10, R: 0}
            flows:
              infection: {from: S, to: I, rate: "beta * mix(C, I / 1e6)"}
              recovery: {from: I, to: R, rate: 0.2}
            """);
    Design design = grid(model, "beta=0.06:0.12:4100");
    Sweep sweep = sweep(model, design, 2, "peak(total(infection))", "final(R)");
    List<double[]> together = measures(sweep);
    int inexact = 0;
    for (int run = 0; run < together.size(); run += 41) {
      Rows alone = sweep.rows(run, 1);
      for (int column = 0; column < 6; column++) {
        assertThat(together.get(run)[column])
            .isCloseTo(alone.measure(0, column), withinPercentage(2e-4));
        inexact += together.get(run)[column] == alone.measure(0, column) ? 0 : 1;
      }
    }
    assertThat(inexact).as("runs whose steps were shared").isPositive();
    assertThat(measures(sweep(model, design, 1, "peak(total(infection))", "final(R)")))
        .containsExactlyElementsOf(together);
  }
}
