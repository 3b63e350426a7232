package org.kermack.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kermack.engine.Simulation;
import org.kermack.model.Model;

/** The closed forms of d'Onofrio et al., of Carbone and De Vincenzo, and of Capuano. */
class PapersTest {
  private static final double THETA = 0.3;
  private static final double PHI = 0.2;
  private static final double GAMMA = 0.1;

  private static Dynamics atStart(Model model) {
    return Explanation.of(model).atStart();
  }

  @Test
  void theBuiltInModelsHaveTheirRecomputedFigures() {
    Dynamics multiphase = atStart(Models.builtIn("multiphase"));
    assertThat(multiphase.reproductionNumber()).isCloseTo(3.06, within(1e-6));
    assertThat(multiphase.growthRate()).isCloseTo(0.151162, within(1e-6));
    assertThat(multiphase.generationMean()).isCloseTo(2 + 2 / THETA, within(1e-5));
    assertThat(multiphase.generationSd()).isCloseTo(Math.sqrt(2) / THETA, within(1e-5));
    assertThat(atStart(Models.builtIn("sior-age")).reproductionNumber())
        .isCloseTo(3.5312, within(5e-5));
  }

  /** Equations 62 and 63 leave the lead and the time to a visit as the mean infectious stay. */
  @Test
  void clinicalDurationsGiveTheirR0() {
    Model model = Models.builtIn("latent-times-clinical").with("visit", 3).with("lead", 1);
    assertThat(ReproductionNumber.of(model, List.of()).basic())
        .isCloseTo(0.503 * (1 + 3), within(1e-3));
  }

  @Test
  void rtFollowsCapuanosEquation4AsTestingChanges() {
    Model model =
        Models.builtIn("seiqr-release").scenario("more_testing").with("t_testing", 75).withDays(80);
    double susceptible = Simulation.of(model).run().total("S")[80] / 60e6;
    assertThat(Course.of(model).instantaneous()[80])
        .isCloseTo(susceptible * 0.95 * (0.58 * 0.8 / 0.5 + 0.2 / 0.2), withinPercentage(0.1));
  }

  @Test
  void withoutDelayTheRootsAndTheRunAreThoseOfEquations31To34() {
    Model model = Models.twoPhases(0);
    List<Phase> phases = Explanation.of(model).phases();
    assertThat(phases).extracting(Phase::start).containsExactly(0.0, 30.0);
    double[] roots = {Math.sqrt(2) * THETA, Math.sqrt(0.7) * THETA};
    for (int i = 0; i < 2; i++) {
      Dynamics phase = phases.get(i).dynamics();
      assertThat(phase.growthRate()).isCloseTo(roots[i] - THETA, within(1e-6));
      assertThat(phase.lesserRoots()).hasSize(1);
      assertThat(phase.lesserRoots().get(0).real()).isCloseTo(-roots[i] - THETA, within(1e-5));
      assertThat(phase.threshold()).isCloseTo(PHI * PHI / THETA / THETA, within(1e-5));
      double rate = roots[i] - THETA;
      for (Dynamics.Age age : phase.byAge()) {
        double x = age.days();
        assertThat(age.stable())
            .isCloseTo((rate + GAMMA) * Math.exp(-(rate + GAMMA) * x), within(2e-4));
        assertThat(age.reproductiveValue())
            .isCloseTo((1 + roots[i] * x) * Math.exp(-PHI * x), within(1e-3));
      }
    }
    double first = roots[0] - THETA;
    double infected = 100 * Math.exp(30 * first);
    double incidence = infected * (first + GAMMA) * 0.7 / 2;
    double auxiliary = infected * (first + GAMMA) / roots[0];
    double plus = (incidence + auxiliary * roots[1]) / 2;
    double minus = (incidence - auxiliary * roots[1]) / 2;
    assertThat(phases.get(0).stableEquivalent())
        .isCloseTo(100 * (first + GAMMA), withinPercentage(0.01));
    assertThat(phases.get(0).settlingDays()).isZero();
    assertThat(phases.get(1).stableEquivalent()).isCloseTo(plus, withinPercentage(0.01));
    assertThat(phases.get(1).settlingDays())
        .isCloseTo(Math.log(Math.abs(minus / plus) / 0.01) / (2 * roots[1]), within(1.0));
    double[] run = Simulation.of(model).run().total("I");
    for (int t = 0; t <= 70; t++) {
      double fading = Math.exp(-GAMMA * t);
      double expected =
          infected * fading
              + plus * (Math.exp((roots[1] - THETA) * t) - fading) / (roots[1] - PHI)
              - minus * (Math.exp(-(roots[1] + THETA) * t) - fading) / (roots[1] + PHI);
      assertThat(run[30 + t]).isCloseTo(expected, withinPercentage(0.01));
    }
  }

  @Test
  void belowTheThresholdThereIsNoStableDistribution() {
    Explanation explanation = Explanation.of(Models.twoPhases(0).with("R2", 0.2));
    Dynamics lockdown = explanation.phases().get(1).dynamics();
    assertThat(lockdown.growthRate()).isCloseTo(THETA * (Math.sqrt(0.2) - 1), within(1e-6));
    assertThat(lockdown.byAge()).isNotEmpty().allMatch(age -> Double.isNaN(age.stable()));
    assertThat(explanation.notes())
        .anyMatch(note -> note.text().matches("Phase 2: .*no stable distribution."));
  }

  @Test
  void withADelayTheRootsSolveEquation35AndTwoMergeAt1Point4047() {
    for (double tau : new double[] {1.39, 1.42, 2, 5}) {
      List<Dynamics.Root> roots = atStart(Models.twoPhases(tau)).lesserRoots();
      for (Dynamics.Root root : roots) {
        Complex rate = new Complex(root.real(), root.imaginary());
        Complex ratio =
            rate.add(THETA).pow(2).multiply(rate.multiply(tau).exp()).divide(2 * THETA * THETA);
        assertThat(ratio.subtract(1).norm()).as("%s for %s", root, tau).isLessThan(2e-3);
      }
      assertThat(roots.get(0).imaginary() == 0).as("real for %s", tau).isEqualTo(tau < 1.4047);
      assertThat(roots.stream().filter(root -> root.imaginary() == 0))
          .hasSize(tau < 1.4047 ? 2 : 0);
    }
  }

  @Test
  void erlangFamiliesOfHigherOrderMayChangeTheirRemovalByPhase() {
    Model model =
        Models.of(
            """
            days: 60
            parameters: {phi: 0.4}
            let:
              g: steps(0.1, 20, 0.25)
            compartments: {E: 10, I: 0}
            flows:
              infection:
                to: E
                count: 3 * weighted(I, pdf(gamma(shape=3, rate=phi), elapsed))
                infects: true
              onset: {from: E, to: I, after: fixed(2)}
              removal: {from: I, rate: g^2 * elapsed / (1 + g * elapsed)}
            """);
    Explanation explanation = Explanation.of(model);
    Cohorts cohorts = explanation.course().cohorts().orElseThrow();
    for (int i = 0; i < 2; i++) {
      double removal = i == 0 ? 0.1 : 0.25;
      double expected =
          3 * Math.pow(0.4 / (0.4 + removal), 3) * (1 + 3 * removal / (0.4 + removal));
      assertThat(explanation.phases().get(i).r0()).isCloseTo(expected, within(1e-6));
      assertThat(explanation.course().instantaneous()[19 + i]).isCloseTo(expected, within(1e-4));
    }
    assertThat(cohorts.reproduction(25)).isCloseTo(explanation.phases().get(1).r0(), within(1e-3));
    assertThat(cohorts.reproduction(12))
        .isBetween(explanation.phases().get(1).r0() + 0.1, explanation.phases().get(0).r0() - 0.1);
  }

  @Test
  void belowThresholdTheTotalIsThatOfEquation53() {
    Model model = Models.builtIn("latent-times").with("nu0", 0.1).with("alpha", 1).withDays(500);
    Explanation explanation = Explanation.of(model);
    double total = 117 / (1 - 0.1 * 6.58);
    assertThat(explanation.totalBelowThreshold()).isCloseTo(total, withinPercentage(1e-4));
    assertThat(explanation.finalSize())
        .isCloseTo(60e6 - Simulation.of(model).run().total("S")[500], within(0.05));
    assertThat(explanation.attackRate()).isZero();
  }

  @Test
  void atThresholdTheRatesAreThoseOfEquations56To61() {
    Model model =
        Models.builtIn("latent-times")
            .with("nu0", "1 / 6.58")
            .with("alpha", 1)
            .with("N", 1e13)
            .withDays(300);
    Explanation explanation = Explanation.of(model);
    Explanation.Steady steady = explanation.steady();
    double incidence = 2 * 6.58 * 117 / (9.66 * 9.66 + 4.68 * 4.68 - 3.08 * 3.08 - 2.07 * 2.07);
    assertThat(explanation.atStart().growthRate()).isCloseTo(0, within(1e-8));
    assertThat(steady.incidence()).isCloseTo(incidence, withinPercentage(1e-3));
    assertThat(steady.sizes().get("E")).isCloseTo(3.08 * incidence, withinPercentage(0.01));
    assertThat(steady.sizes().get("I")).isCloseTo(6.58 * incidence, withinPercentage(0.01));
    double mass = 0.954499736; // erf(sqrt 2), by which equation 64 divides when mu = 2 sigma
    assertThat(steady.sizes().get("Healing") + steady.sizes().get("Dying"))
        .isCloseTo((0.86 * 34 + 0.14 * 7) / mass * incidence, withinPercentage(0.01));
    assertThat(steady.flows().get("death")).isCloseTo(0.14 * incidence, withinPercentage(0.01));
    assertThat(Simulation.of(model).run().total("infection")[300])
        .isCloseTo(incidence, withinPercentage(0.02));
  }

  @Test
  void theCohortRtIsThatOfEquation33() {
    Course course =
        Course.of(
            Models.of(
                """
                days: 40
                compartments: {S: 1e14, E: 10, I: 0, R: 0}
                flows:
                  infection: {from: S, to: E, rate: 0.6 * exp(-0.03 * t) * I / 1e14, infects: true}
                  onset: {from: E, to: I, after: "gamma(shape=2, rate=0.5)"}
                  recovery: {from: I, to: R, after: fixed(5)}
                """));
    Cohorts cohorts = course.cohorts().orElseThrow();
    for (int day : new int[] {20, 40}) {
      double fromInfectious = 0.6 * Math.exp(-0.03 * (day - 0.5)) * -Math.expm1(-0.15) / 0.03;
      assertThat(course.instantaneous()[day]).isCloseTo(3 * Math.exp(-0.03 * day), within(1e-4));
      assertThat(cohorts.reproductionFromInfectious(day))
          .isCloseTo(fromInfectious, withinPercentage(0.1));
      assertThat(cohorts.reproduction(day))
          .isCloseTo(fromInfectious * Math.pow(0.5 / 0.53, 2), withinPercentage(0.1));
    }
  }

  @Test
  void seiqrHasTheR0OfEquation4() {
    Model model = Models.builtIn("seiqr").with("gamma_t", 0.3);
    double r0 = 0.95 * 0.58 * 0.6 / 0.3 + 0.95 * 0.4 / 0.2;
    Explanation explanation = Explanation.of(model);
    assertThat(explanation.atStart().reproductionNumber()).isCloseTo(r0, within(1e-8));
    double[] susceptible = Simulation.of(model).run().total("S");
    double[] rt = explanation.course().instantaneous();
    for (int day = 0; day < rt.length; day++) {
      assertThat(rt[day]).isCloseTo(r0 * susceptible[day] / 60e6, within(1e-4));
    }
  }

  @Test
  void seiqrLeavesTheSusceptiblesOfEquation5() {
    Model model = Models.builtIn("seiqr").with("N", 1e13).withDays(250);
    Explanation explanation = Explanation.of(model);
    double left = Math.exp(-0.16 / 0.1);
    assertThat(Simulation.of(model).run().total("S")[250] / 1e13).isCloseTo(left, within(1e-6));
    assertThat(explanation.atStart().reproductionNumber()).isCloseTo(3.553, within(1e-8));
    assertThat(explanation.phases().get(1).lastRt()).isCloseTo(3.553 * left, within(1e-4));
  }
}
