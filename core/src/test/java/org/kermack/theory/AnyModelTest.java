package org.kermack.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kermack.NoResultException;
import org.kermack.engine.Simulation;
import org.kermack.engine.Trajectory;
import org.kermack.model.Model;

/** Models that no paper describes, against closed forms and against their own runs. */
class AnyModelTest {
  private static void growsAsItsRun(Model model, String flow) {
    double[] run = Simulation.of(model).run().total(flow);
    int last = run.length - 1;
    assertThat(Explanation.of(model).atStart().growthRate())
        .isCloseTo(Math.log(run[last] / run[last - 1]), within(2e-5));
  }

  @Test
  void sirHasItsClosedFormsOnAnyTimeScale() {
    SplittableRandom random = new SplittableRandom(3);
    for (double r0 : new double[] {0.05, 0.8, 1.01, 2.5, 200}) {
      double gamma = Math.exp(random.nextDouble(-7, 4));
      Explanation explanation = Explanation.of(Models.sir(r0 * gamma, gamma));
      Dynamics start = explanation.atStart();
      assertThat(start.reproductionNumber()).isCloseTo(r0, withinPercentage(1e-6));
      assertThat(start.growthRate()).isCloseTo((r0 - 1) * gamma, withinPercentage(1e-4));
      assertThat(start.generationMean()).isCloseTo(1 / gamma, withinPercentage(1e-4));
      assertThat(start.generationSd()).isCloseTo(1 / gamma, withinPercentage(1e-4));
      assertThat(start.lesserRoots()).isEmpty();
      assertThat(start.threshold()).isZero();
      double attack = explanation.attackRate();
      assertThat(attack).isCloseTo(-Math.expm1(-r0 * attack), within(1e-9));
      assertThat(attack > 0.01).isEqualTo(r0 > 1);
      assertThat(explanation.criticalCut()).isCloseTo(Math.max(0, 1 - 1 / r0), within(1e-8));
    }
  }

  @Test
  void theInfectedInADenominatorCountAsTheyStand() {
    Model model = Models.sir(0.5, 0.1).withDays(60);
    double[] susceptible = Simulation.of(model).run().total("S");
    Course course = Course.of(model);
    assertThat(course.instantaneous()[30]).isCloseTo(5 * susceptible[30] / 1e6, within(1e-4));
    Cohorts cohorts = course.cohorts().orElseThrow();
    assertThat(cohorts.ofUnknownAge(10)).isCloseTo(10 * Math.exp(-1), within(0.01));
    assertThat(cohorts.byAge(10)[3] / cohorts.byAge(10)[2]).isCloseTo(Math.exp(-0.5), within(1e-3));
  }

  @Test
  void theFinalSizeByAgeIsWhereTheRunEnds() {
    Model model =
        Models.of(
            """
            days: 700
            strata: {age: [young, old]}
            parameters:
              N: {by: age, value: [1000, 4000]}
              C: {by: [age, age], value: [[2, 4], [1, 3]]}
              stay: {by: age, value: [3, 7]}
            compartments: {S: 0.6 * N, V: 0.3 * N, I: 0.01 * N, R: 0.09 * N}
            flows:
              infection: {from: S, to: I, rate: "0.1 * mix(C, I / N)", infects: true}
              breakthrough: {from: V, to: I, rate: "0.03 * mix(C, I / N)", infects: true}
              recovery: {from: I, to: R, after: "gamma(mean=stay, sd=2)"}
            """);
    Trajectory run = Simulation.of(model).run();
    assertThat(Explanation.of(model).finalSize()).isCloseTo(run.total("R")[700] - 450, within(0.2));
  }

  @Test
  void hostsAndVectorsTakeTurns() {
    Model model =
        Models.of(
            """
            days: 100
            compartments: {S: 1e14, I: 1e-6, Sv: 5e14, Ev: 0, Iv: 0}
            flows:
              bite: {from: S, to: I, rate: 0.2 * Iv / 1e14, infects: true}
              uptake: {from: Sv, to: Ev, rate: 0.1 * I / 1e14, infects: true}
              recovery: {from: I, rate: 0.2}
              ripening: {from: Ev, to: Iv, after: fixed(3.3)}
              early_death: {from: Ev, rate: 0.1}
              death: {from: Iv, rate: 0.1}
            """);
    assertThat(Explanation.of(model).atStart().reproductionNumber())
        .isCloseTo(Math.sqrt(2 * 2.5 * Math.exp(-0.33)), within(1e-5));
    growsAsItsRun(model, "bite");
  }

  @Test
  void aReservoirAndTravelCarryInfectionBetweenStrata() {
    Model model =
        Models.of(
            """
            days: 150
            strata: {town: [up, down]}
            parameters:
              M: {by: [town, town], value: [[0, 0.1], [0.3, 0]]}
              beta: {by: town, value: [0.02, 0.05]}
              leaving: {by: town, value: [0.3, 0.1]}
            compartments: {S: 1e14, I: 1e-6, W: 0}
            flows:
              infection: {from: S, to: I, rate: beta * W / 1e14, infects: true}
              recovery: {from: I, count: 0.2 * I}
              shedding: {to: W, count: 2 * I}
              decay: {from: W, rate: 0.15 + leaving}
              drift: {to: W, count: "mix(M, W)"}
            """);
    growsAsItsRun(model, "infection");
  }

  @Test
  void infectionsMayFollowAFlow() {
    Dynamics start =
        Explanation.of(
                Models.of(
                    """
                    days: 30
                    compartments: {E: 1}
                    flows:
                      infection: {to: E, count: 2 * onset, infects: true}
                      onset: {from: E, after: "gamma(shape=2.5, rate=0.5)"}
                    """))
            .atStart();
    assertThat(start.reproductionNumber()).isCloseTo(2, within(1e-6));
    assertThat(start.growthRate()).isCloseTo(0.5 * (Math.pow(2, 0.4) - 1), within(1e-6));
    assertThat(start.generationSd()).isCloseTo(Math.sqrt(2.5) / 0.5, within(1e-4));
  }

  @Test
  void aLateRelapseCounts() {
    Model model =
        Models.of(
            """
            days: 30
            compartments: {S: 1000, I: 1, Dormant: 0}
            flows:
              infection: {from: S, to: I, rate: 0.5 * I / 1001, infects: true}
              rest: {from: I, to: Dormant, rate: 0.25}
              cure: {from: I, rate: 0.75}
              relapse: {from: Dormant, to: I, after: fixed(400)}
            """);
    assertThat(ReproductionNumber.of(model, List.of()).basic()).isCloseTo(0.5 / 0.75, within(1e-4));
  }

  @Test
  void withoutRemovalR0IsInfiniteAndGrowthIsNot() {
    Explanation explanation = Explanation.of(Models.sir(0.01, 0).withDays(30));
    assertThat(explanation.atStart().reproductionNumber()).isInfinite();
    assertThat(explanation.atStart().growthRate()).isCloseTo(0.01, within(1e-8));
    assertThat(explanation.atStart().generationMean()).isNaN();
    assertThat(explanation.attackRate()).isCloseTo(1, within(1e-9));
    assertThat(explanation.phases().get(0).stableEquivalent())
        .isCloseTo(0.1, withinPercentage(0.01));
  }

  @Test
  void whatDoesNotExistIsLeftOutWithItsReason() {
    String base =
        """
        days: 30
        compartments: {S: 999, I: 1, R: 0}
        flows:
          infection: {from: S, to: I, rate: "%s", infects: %s}
          recovery: {from: I, to: %s, rate: 0.1}
        """;
    Map.of(
            base.formatted("0.3 * I / 1000", true, "S"), "recovery changes the susceptibles",
            base.formatted("0.3 * I / 1000 + 1e-4", true, "R"), "when nobody is infected",
            base.formatted("0.3 * exp(-I / 50) * I / 1000", true, "R"), "not in proportion",
            base.formatted("0.3 * I / (S + I)", true, "R"), "not in proportion")
        .forEach(
            (text, reason) -> {
              Explanation explanation = Explanation.of(Models.of(text));
              assertThat(explanation.atStart().reproductionNumber()).isCloseTo(3, within(1e-8));
              assertThat(explanation.attackRate()).isNaN();
              assertThat(explanation.notes()).anyMatch(note -> note.text().contains(reason));
            });
    Explanation spillover = Explanation.of(Models.of(base.formatted("0.01", true, "R")));
    assertThat(spillover.atStart().reproductionNumber()).isZero();
    assertThat(spillover.phases()).hasSize(1);
    assertThatThrownBy(() -> Explanation.of(Models.of(base.formatted("0.01", false, "R"))))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("infects: true");
    assertThatThrownBy(() -> Explanation.of(Models.of(base.formatted("0.01 * I^0.9", true, "R"))))
        .hasMessageContaining("not in proportion");
    assertThatThrownBy(
            () -> Explanation.of(Models.of(base.formatted("-0.3 * I / 1000", true, "R"))))
        .hasMessageContainingAll("0.3 * I / 1000", "R0 would be negative");
  }

  @Test
  void eventsBeginPhasesAndThoseOfDayZeroCountInR0() {
    Model model = Models.builtIn("sior");
    List<Phase> phases = Explanation.of(model).phases();
    assertThat(phases)
        .extracting(Phase::events)
        .containsExactly(List.of(), List.of("lock"), List.of("lift"));
    assertThat(phases.get(1).r0()).isCloseTo(3.5 * 0.49, within(1e-8));
    assertThat(phases.get(2).start())
        .isCloseTo(Simulation.of(model).run().events().get(1).day(), within(1e-3));
    ReproductionNumber number = ReproductionNumber.of(model, List.of("t_lock", "gamma"));
    assertThat(number.basic(45, 0.2)).isCloseTo(1.75, within(1e-8));
    assertThat(number.basic(0, 0.2)).isCloseTo(1.75 * 0.49, within(1e-8));
    assertThat(number.instantaneous(10, 0.2)[10]).isCloseTo(1.75 * 0.49, within(1e-4));
  }

  @Test
  void manyRegionsHaveTheRootsOfTheirMixing() {
    int regions = 20;
    String ring =
        IntStream.range(0, regions)
            .mapToObj(
                i ->
                    IntStream.range(0, regions)
                        .mapToObj(
                            j -> i == j ? 0.6 : Math.floorMod(i - j + 1, regions) <= 2 ? 0.2 : 0)
                        .toList())
            .toList()
            .toString();
    Dynamics start =
        Explanation.of(
                Models.of(
                    """
                    days: 30
                    strata: {region: %s}
                    parameters:
                      M: {by: [region, region], value: %s}
                    compartments: {S: 999, I: 1}
                    flows:
                      infection: {from: S, to: I, rate: "0.3 * mix(M, I) / 1000", infects: true}
                      recovery: {from: I, rate: 0.1}
                    """
                        .formatted(
                            IntStream.range(0, regions).mapToObj(i -> "r" + i).toList(), ring)))
            .atStart();
    assertThat(start.growthRate()).isCloseTo(0.2, within(1e-6));
    assertThat(start.lesserRoots().get(0).real())
        .isCloseTo(0.3 * (0.6 + 0.4 * Math.cos(2 * Math.PI / regions)) - 0.1, within(1e-4));
  }
}
