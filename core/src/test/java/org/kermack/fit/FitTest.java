package org.kermack.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.kermack.fit.Synthetic.QUICK;
import static org.kermack.fit.Synthetic.START;
import static org.kermack.fit.Synthetic.assertRecovers;
import static org.kermack.fit.Synthetic.course;
import static org.kermack.fit.Synthetic.fit;
import static org.kermack.fit.Synthetic.notes;
import static org.kermack.fit.Synthetic.poisson;
import static org.kermack.fit.Synthetic.sir;
import static org.kermack.fit.Synthetic.table;
import static org.kermack.fit.Synthetic.value;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.NoResultException;
import org.kermack.engine.Simulation;
import org.kermack.engine.Trajectory;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;
import org.kermack.series.DataSource;
import org.kermack.series.ReadOptions;

class FitTest {
  private static final String BETA = "beta: {value: 0.4, range: [0.1, 1]}";
  private static final String CASES = "observe: {cases: {mean: infection, noise: poisson}}";
  private static final FitOptions ML = QUICK.method(Method.ML);

  private static Model arrivals(String rate, String observation) {
    return Model.parse(
        "test",
        "start: "
            + START
            + "\ndays: 70\nparameters: {rate: "
            + rate
            + "}\ncompartments: {X: 0}\nflows: {arrival: {to: X, count: rate}}\nobserve: {cases: "
            + observation
            + "}");
  }

  /**
   * Poisson counts with a gamma prior have a gamma posterior, and their mean is the likeliest rate.
   */
  @Test
  void aSteadyRateHasItsClosedForms() {
    Model model =
        arrivals("{value: 1, prior: 'gamma(shape=2, rate=1)'}", "{mean: arrival, noise: poisson}");
    DataSource data = table(Map.of("cases", new double[] {0, 3, 5, Double.NaN, 2, 6, 4}));

    FittedValue posterior = value(fit(model, data, QUICK), "rate");
    assertThat(posterior.estimate())
        .isCloseTo(22.0 / 6, within(4 * posterior.sd() / Math.sqrt(posterior.ess())));
    assertThat(posterior.sd()).isCloseTo(Math.sqrt(22) / 6, withinPercentage(7));

    Fit likeliest = fit(model, data, ML);
    FittedValue best = value(likeliest, "rate");
    assertThat(best.estimate()).isCloseTo(4, within(1e-3));
    assertThat(best.sd()).isCloseTo(Math.sqrt(0.8), within(2e-3));
    for (double end : new double[] {best.lower(), best.upper()}) {
      assertThat(20 * Math.log(4 / end) - 5 * (4 - end)).isCloseTo(1.9207, within(0.01));
    }
    assertThat(likeliest.objective())
        .isCloseTo(20 * Math.log(4) - 20 - Math.log(6.0 * 120 * 2 * 720 * 24), within(1e-5));

    Fit squares = fit(model, data, QUICK.method(Method.LS));
    assertThat(value(squares, "rate").estimate()).isCloseTo(4, within(1e-4));
    assertThat(squares.objective()).isCloseTo(10.0 / 90, within(1e-8));
    assertThat(value(squares, "rate").sd()).isCloseTo(Math.sqrt(2.5 / 5), withinPercentage(15));
  }

  /** After day 0 there are 8 cases in 4 days, one of which has no row. */
  @ParameterizedTest
  @ValueSource(strings = {"poisson", "normal(1)"})
  void aListOfCasesIsCountedByDay(String noise) {
    Model dated = arrivals("{value: 1, range: [0, 99]}", "{mean: arrival, noise: " + noise + "}");
    Model undated = dated.changed(dated.source().without(List.of("start")));
    Fit fit = fit(undated, listOfCases("1 2 2 2 4 5 5 5 5"), ML);
    assertThat(value(fit, "rate").estimate()).isCloseTo(2, within(1e-3));
    assertThat(fit.saved().start()).contains(START);
  }

  /** The same 8 cases in 4 days, all of them women, are 1 a day for each of two sexes. */
  @Test
  void aLevelThatAListLacksHadNoCases() {
    Model model = arrivals("{value: 3, range: [0, 99]}", "{mean: arrival, noise: poisson}");
    Model bySex = Model.parse("test", model + "strata: {sex: [f, m]}");
    assertThat(value(fit(bySex, listOfCases("1 2 2 2 4 5 5 5 5"), ML), "rate").estimate())
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void aListOfCasesIsRefusedForWhatIsWrongWithIt() {
    String rate = "{value: 1, range: [0, 99]}";
    assertThatThrownBy(() -> fit(arrivals(rate, "{mean: X}"), listOfCases("1 2 2"), ML))
        .hasMessageContaining("has a row for each case");
    assertThatThrownBy(
            () -> fit(arrivals(rate, "{mean: arrival}"), listOfCases("1 2 2 3 4 5 6 7 8 9 32"), ML))
        .hasMessageContainingAll("line 12", "2021-03-32");
  }

  private static DataSource listOfCases(String daysOfMarch) {
    return Synthetic.text(
        Arrays.stream(daysOfMarch.split(" ", -1))
            .map(day -> "2021-03-" + (day.length() < 2 ? "0" : "") + day + ",f\n")
            .collect(Collectors.joining("", "onset,sex\n", "")));
  }

  @Test
  void zerosAreNeitherAMisfitNorImpossible() {
    String rate = "{value: 1, range: [0, 99]}";
    assertThat(
            notes(
                fit(
                    arrivals(rate, "{mean: arrival, noise: poisson}"),
                    table(Map.of("cases", new double[30])),
                    ML)))
        .contains("All values of cases are 0")
        .doesNotContain("% on average");
    assertThatThrownBy(
            () ->
                fit(
                    arrivals(rate, "{mean: 0 * arrival, noise: poisson}"),
                    table(Map.of("cases", new double[] {0, 0, 3})),
                    ML))
        .hasMessageContaining("where 3 was seen");
  }

  @ParameterizedTest
  @CsvSource({"BAYES, draws", "ML, ends of intervals", "LS, refits"})
  void eachStageSaysWhatItCounts(Method method, String last) {
    List<String> heard = new CopyOnWriteArrayList<>();
    fit(
        arrivals("{value: 1, range: [0, 99]}", "{mean: arrival, noise: poisson}"),
        table(Map.of("cases", new double[] {0, 3, 5, 2})),
        QUICK.method(method).draws(20).progressByStage(unit -> (done, all) -> heard.add(unit)));
    assertThat(heard.stream().distinct()).containsExactly("searches", last);
  }

  /** The likeliest rate is the bound, 4, and the interval reaches past 6. */
  @Test
  void drawsThatAreNarrowerThanTheIntervalAreNamed() {
    String observation = "{mean: arrival, noise: poisson}";
    DataSource data = table(Map.of("cases", new double[] {0, 3, 4}));
    assertThat(notes(fit(arrivals("{value: 5, range: [4, 99]}", observation), data, ML)))
        .contains("The draws of rate span less than half");
    assertThat(notes(fit(arrivals("{value: 5, range: [0, 99]}", observation), data, ML)))
        .doesNotContain("The draws of");
  }

  @Test
  void weeklyTotalsAreSummedOverTheirDays() {
    DataSource weekly = Synthetic.text("date,cases\n2021-03-08,70\n2021-03-15,63\n2021-03-22,77\n");
    assertThat(
            value(
                    fit(
                        arrivals("{value: 1, range: [0, 99]}", "{mean: arrival, noise: poisson}"),
                        weekly,
                        ML),
                    "rate")
                .estimate())
        .isCloseTo(10, within(1e-3));
    assertThat(
            value(
                    fit(
                        arrivals(
                            "{value: 1, range: [0, 99]}", "{mean: arrival ^ 2, noise: poisson}"),
                        weekly,
                        ML),
                    "rate")
                .estimate())
        .isCloseTo(Math.sqrt(70) / 7, within(1e-3));
  }

  @Test
  void runningTotalsCanBeFittedByTheirIncreases() {
    Model model =
        arrivals("{value: 1, range: [0, 99]}", "{mean: X, cumulative: true, noise: poisson}");
    DataSource totals =
        Synthetic.text(
"""
date,cases
2021-03-01,100
2021-03-02,104
2021-03-03,112
2021-03-04,115
2021-03-05,120
""");
    assertThat(value(Fit.of(model, totals, ReadOptions::builder, ML), "rate").estimate())
        .isCloseTo(5, within(1e-3));
  }

  @Test
  void findsADelayAndTheWeekdays() {
    Model model =
        sir(
            70,
            BETA + "\nlag: {value: 4, range: [1, 10]}",
            "rate: 0.2",
            "observe: {cases: {mean: infection, delay: fixed(lag), weekday: true, noise:"
                + " poisson}}");
    double[] infections = course(model, "infection");
    double[] means = new double[71];
    for (int day = 4; day <= 70; day++) {
      means[day] = (infections[day - 2] + infections[day - 3]) / 2 * (day % 7 == 6 ? 0.4 : 1.1);
    }
    Arrays.fill(means, 0, 12, Double.NaN);
    Fit fit = fit(model, table(Map.of("cases", poisson(means, 1))), ML);
    assertRecovers(fit, "lag", 2.5, 0.1);
    assertRecovers(fit, "cases.weekday[Sun]", 0.4, 0.03);
  }

  @Test
  void findsAValueForEachStratumFromLongData() {
    Model model =
        sir(
            40,
            "beta: {by: age, value: [0.3, 0.45], range: [0.1, 1]}",
            "after: 'gamma(mean=5, sd=3)'",
            "strata: {age: [young, old]}\n" + CASES);
    Trajectory truth = Simulation.of(model).run();
    StringBuilder text = new StringBuilder("date,age,cases\n");
    for (int stratum = 1; stratum >= 0; stratum--) {
      double[] cases = poisson(truth.values("infection", stratum), stratum);
      for (int day = 1; day <= 40; day++) {
        text.append(
            START.plusDays(day)
                + ","
                + truth.strata().get(stratum).get(0)
                + ","
                + (int) cases[day]
                + "\n");
      }
    }
    Fit fit = fit(model.with("beta", 0.4), Synthetic.text(text.toString()), ML);
    assertRecovers(fit, "beta[young]", 0.3, 0.01);
    assertRecovers(fit, "beta[old]", 0.45, 0.01);
    assertThat(course(Model.parse("saved", fit.model().toString()), "I")[30])
        .isCloseTo(truth.total("I")[30], withinPercentage(3));
  }

  @Test
  void aWalkFollowsAFallInContacts() {
    double[] cases =
        poisson(
            course(
                sir(
                    56,
                    "beta: 0.4\nlow: 0.15",
                    "rate: 0.2",
                    "events: {lock: {at: 28, set: {beta: low}}}"),
                "infection"),
            2);
    Fit fit =
        fit(
            sir(
                56,
                "beta: {value: 0.3, range: [0.1, 1], walk: {every: 7, sd: 0.4}}",
                "rate: 0.2",
                CASES),
            table(Map.of("cases", cases)),
            QUICK.draws(150));
    assertThat(value(fit, "beta.walk[3]").estimate()).isCloseTo(0, within(0.2));
    assertThat(value(fit, "beta.walk[4]").estimate() - value(fit, "beta.walk[3]").estimate())
        .isCloseTo(Math.log(0.15 / 0.4), within(0.1));
    assertThat(course(Model.parse("saved", fit.model().toString()), "infection")[50])
        .isCloseTo(cases[50], withinPercentage(15));
    assertThat(fit.misfits()).isEmpty();
  }

  @Test
  void aStateTriggerIsFittedWithoutGradients() {
    Model model =
        sir(
            50,
            "beta: {value: 0.4, range: [0.1, 1]}\nlevel: {value: 2000, range: [200, 9000]}",
            "rate: 0.2",
            "events: {lock: {when: I > level, set: {beta: 0.15}}}\n" + CASES);
    Fit fit =
        fit(
            model.with("level", 1500),
            table(Map.of("cases", poisson(course(model, "infection"), 3))),
            QUICK.draws(300));
    assertThat(notes(fit)).contains("Metropolis");
    assertThat(fit.converged()).isTrue();
    assertRecovers(fit, "level", 2000, 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BAYES", "ML", "LS"})
  void namesTheParametersThatOnlyMatterAsAProduct(Method method) {
    Model model =
        sir(
            30,
"""
a: {value: 0.8, range: [0.2, 1]}
b: {value: 0.5, range: [0.2, 2]}
beta: a * b
g: {value: 0.2, range: [0.05, 1]}\
""",
            "rate: g",
            CASES);
    Fit fit =
        fit(
            model,
            table(Map.of("cases", poisson(course(model, "infection"), 4))),
            QUICK.method(method));
    assertThat(notes(fit)).contains("a and b cannot be told apart");
    assertThat(value(fit, "a").lower()).isLessThan(0.25);
    assertThat(value(fit, "a").upper()).isGreaterThan(0.9);
    assertRecovers(fit, "g", 0.2, 0.1);
  }

  @Test
  void warnsOfABoundAndOfAParameterWithNoEffect() {
    Model model =
        sir(
            30,
            "beta: {value: 0.2, range: [0.1, 0.35]}\nlate: {value: 0.2, range: [0, 1]}",
            "rate: 'if(t < 99, 0.2, late)'",
            CASES);
    Fit fit =
        fit(
            model,
            table(Map.of("cases", poisson(course(sir(30, BETA, "rate: 0.2", ""), "infection"), 5))),
            ML);
    assertThat(notes(fit))
        .contains(
            "beta is at the upper bound of its range, 0.35",
            "The data say nothing about late",
            "The fit to cases is poor");
    assertThat(fit.saved().isSound()).isFalse();
  }

  @Test
  void namesTheRowThatTheModelCannotGive() {
    Model model =
        sir(10, BETA, "after: fixed(5)", "observe: {healed: {mean: recovery, noise: poisson}}");
    assertThatThrownBy(
            () -> fit(model, table(Map.of("healed", new double[] {0, 0, 3, 0, 0, 50, 20})), QUICK))
        .isInstanceOf(NoResultException.class)
        .hasMessageContainingAll(
            "gives 0 for healed on 2021-03-03, where 3 was seen", "beta = 0.4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BAYES", "ML"})
  void theTrueModelScoresBetter(Method method) {
    String two = BETA + "\nstay: {value: 5, range: [1, 12]}";
    Model truth = sir(50, two, "after: 'gamma(shape=8, mean=stay)'", CASES);
    DataSource data = table(Map.of("cases", poisson(course(truth, "infection"), 6)));
    FitOptions options = method == Method.BAYES ? QUICK.draws(200) : ML;
    Score right = fit(truth, data, options).saved().score().orElseThrow();
    Score wrong =
        fit(sir(50, two, "rate: 1 / stay", CASES), data, options).saved().score().orElseThrow();
    assertThat(right.value() - wrong.value()).isGreaterThan(2 * right.differenceError(wrong));
  }

  @Test
  void threadsChangeNothing() {
    Model model = sir(20, BETA, "rate: 0.2", "observe: {cases: {mean: infection}}");
    DataSource data = table(Map.of("cases", poisson(course(model, "infection"), 7)));
    assertThat(fit(model, data, QUICK.threads(1).draws(50)).values())
        .isEqualTo(fit(model, data, QUICK.threads(3).draws(50)).values());
  }

  /** The folder holds a fit as format 1 stores it, and must open in every later version. */
  @Test
  void aStoredFitOfFormatOneOpens() throws Exception {
    SavedFit saved = SavedFit.read(Path.of(getClass().getResource("format-1").toURI()));
    Definition model =
        sir(
                5,
                "beta: {by: age, value: 0.4, range: [0, 1]}",
                "rate: 0.2",
                "strata: {age: [young, old]}")
            .definition();
    assertThat(saved.method()).isEqualTo(Method.BAYES);
    assertThat(saved.start()).isEmpty();
    assertThat(saved.draws("cases.k")).isDeepEqualTo(new double[][] {{9.5, 11}, {10.25, 8}});
    assertThat(saved.values(model, 2)).containsExactly(0.32, 0.47);
    assertThat(saved.score().orElseThrow().value()).isEqualTo(-7.75);
  }
}
