package org.kermack.distancing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.distancing.Planted.START;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kermack.NoResultException;
import org.kermack.distancing.DetectedFraction.Region;
import org.kermack.distribution.Distribution;
import org.kermack.observation.Convolution;
import org.kermack.series.Series;
import org.kermack.surveillance.Estimate;

/** The paper's equations against closed forms. */
class FormulasTest {
  private static final Distribution WINDOW = Distribution.parse("window(4, 14)");
  private static final Resampling DRAWS = new Resampling(100, 0.95, 1);
  private static final double RATE = 1 / 22.14;

  private static Infections infections(Daily counts, Daily detected) {
    return new Infections(Series.daily(START, counts.toArray()), detected);
  }

  @Test
  void aDecayRateGivesThePapersR() {
    assertThat(Decay.of(RATE, WINDOW).r().value()).isCloseTo(0.6603, within(2e-4));
    assertThat(Decay.of(RATE, Distribution.parse("window(4, 15)")).r().value())
        .isCloseTo(0.644, within(5e-4));
    assertThat(Decay.of(RATE, Distribution.parse("gamma(shape=1.87, rate=0.28)")).r().value())
        .isCloseTo(0.7197, within(5e-4));
  }

  @Test
  void theResponseToAStepTellsTheWindow() {
    double[] weights = WINDOW.dailyWeights().toArray();
    double[] change = IntStream.range(0, 120).mapToDouble(day -> day < 50 ? 1 : 0.3).toArray();
    double[] cases = new double[change.length];
    for (int day = 0; day < cases.length; day++) {
      cases[day] =
          day < 15
              ? 100 * Math.exp(0.1 * day)
              : 2.4 * change[day] * Convolution.at(weights, cases, day);
    }
    Daily counts = Daily.of(START, cases);
    GenerationWindow best =
        GenerationWindow.ranked(counts, Daily.of(START, change).smoothed(7)).get(0);
    assertThat(best.mean()).isCloseTo(9, within(0.5));
    assertThat(best.last() - best.first()).isCloseTo(10, within(2));
    assertThat(best.scale()).isCloseTo(2.4, within(0.1));
    assertThatThrownBy(() -> GenerationWindow.ranked(counts, Planted.daily(day -> 1)))
        .isInstanceOf(NoResultException.class);
  }

  @Test
  void theDeepestFallIsFoundAndFitted() {
    Daily counts =
        Planted.daily(
            day ->
                5000
                    * Math.exp(
                        day < 40 ? 0.1 * (day - 40) : -RATE * (Math.min(day, 280 - day) - 40)));
    Stretch fall = Decay.deepestFall(counts, Stretch.ALWAYS).orElseThrow();
    assertThat(fall.from()).isBetween(START.plusDays(38), START.plusDays(43));
    assertThat(fall.to()).isEqualTo(START.plusDays(140));
    assertThat(Decay.of(counts, fall, WINDOW, DRAWS).r().value()).isCloseTo(0.66, within(0.002));
  }

  @Test
  void prevalenceIsTheIntegralOverTheWindow() {
    Infections flat = infections(Planted.daily(day -> 100), Daily.of(START, 0.2));
    assertThat(flat.prevalence(WINDOW).get(5).prevalence()).isCloseTo(5000, within(1e-6));
    assertThat(flat.prevalence(WINDOW).get(5).ratio()).isCloseTo(0.1, within(1e-9));
    Infections falling =
        infections(Planted.daily(t -> 1e4 * Math.exp(-RATE * t)), Daily.of(START, 1));
    assertThat(falling.prevalence(WINDOW).get(30).rt()).isCloseTo(0.6603, within(2e-4));
  }

  @Test
  void undetectedInfectionsDepleteSusceptiblesToo() {
    Infections flat = infections(Planted.daily(day -> 100), Daily.of(START, 0.2));
    assertThat(flat.susceptibles(1e6).on(START.plusDays(99))).isCloseTo(0.95, within(1e-12));
    assertThatThrownBy(() -> flat.susceptibles(50_000)).isInstanceOf(NoResultException.class);
  }

  @Test
  void betterDetectionFirstRaisesTheCountsAndThenLowersTransmission() {
    Daily factor =
        infections(Planted.daily(day -> 100), Planted.daily(day -> day < 50 ? 0.2 : 0.6))
            .detection(WINDOW);
    assertThat(factor.on(START.plusDays(51))).isCloseTo(0.6 / 0.2, within(1e-9));
    assertThat(factor.on(START.plusDays(80))).isCloseTo(0.4 / 0.8, within(1e-9));
  }

  @Test
  void mobilityForetellsTheGrowthOfEquation11() {
    double[] cases = new double[Planted.DAYS];
    Arrays.fill(cases, 0, 14, 1e4);
    for (int day = 14; day < cases.length; day++) {
      cases[day] = 0.15 * Planted.mobility(day - 5) * Arrays.stream(cases, day - 14, day - 4).sum();
    }
    GrowthFactor growth =
        GrowthFactor.of(
            Daily.of(START, cases),
            Planted.drivers(),
            new Assumptions(5, 0, Map.of(), Set.of()),
            5,
            14,
            new Stretch(START.plusDays(30), START.plusDays(199)));
    GrowthFactor.Score with = growth.score(GrowthFactor.Day::withMobility);
    assertThat(with.meanError())
        .isLessThan(0.004)
        .isLessThan(growth.score(GrowthFactor.Day::withoutMobility).meanError() / 10);
    assertThat(with.warped()).isLessThanOrEqualTo(with.meanError());
  }

  @Test
  void timeWarpingEqualsTheSearchOfAllPaths() {
    Random random = new Random(1);
    for (int run = 0; run < 20; run++) {
      double[] one = random.doubles(7).toArray();
      double[] other = random.doubles(7).toArray();
      assertThat(GrowthFactor.warpedDistance(one, other, 7))
          .isCloseTo(cheapestPath(one, other, 6, 6), within(1e-12));
    }
  }

  private static double cheapestPath(double[] one, double[] other, int i, int j) {
    if (i < 0 || j < 0) {
      return i == j ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(one[i] - other[j])
        + Math.min(
            cheapestPath(one, other, i - 1, j - 1),
            Math.min(cheapestPath(one, other, i - 1, j), cheapestPath(one, other, i, j - 1)));
  }

  @Test
  void theDetectedFractionIsWhereTheLineReachesZero() {
    Estimate fraction = DetectedFraction.of(regions(-1 / 0.047), DRAWS).fraction();
    assertThat(fraction.value()).isCloseTo(0.047, within(0.005));
    assertThat(0.047).isBetween(fraction.lower(), fraction.upper());
    assertThat(DetectedFraction.of(regions(5), DRAWS).fraction().isKnown()).isFalse();
  }

  private static List<Region> regions(double slope) {
    return IntStream.range(0, 20)
        .mapToObj(
            i ->
                new Region(
                    "r" + i, i / 1000.0, 0.9 * (1 + slope * i / 1000) + 0.02 * Math.sin(2 * i)))
        .toList();
  }

  @Test
  void lowessKeepsALineAndRemovesNoise() {
    Daily noisy = Planted.daily(day -> 1 + 0.01 * day + 0.2 * Math.sin(2.5 * day));
    Estimate trend = new Lowess(noisy).band(DRAWS).get(START.plusDays(100));
    assertThat(trend.value()).isCloseTo(2, within(0.005));
    assertThat(2.0).isBetween(trend.lower(), trend.upper());
  }

  @Test
  void teleworkGivesThePapersFiguresAndTheBestShareBeatsAGrid() {
    Telework paper = new Telework(3, 0.3, 0.2, 1, 1);
    assertThat(paper.rt(0.3)).isCloseTo(0.501, within(1e-12));
    assertThat(paper.bestShare(1)).isCloseTo(1 / 3.0, within(1e-12));
    Random random = new Random(2);
    for (int run = 0; run < 200; run++) {
      double[] u = random.doubles(5).map(value -> Math.rint(5 * value) / 5).toArray();
      Telework model = new Telework(3, u[0], u[1], u[2], u[3]);
      for (int step = 0; step <= 50; step++) {
        assertThat(model.rt(model.bestShare(u[4])))
            .isLessThanOrEqualTo(model.rt(u[4] * step / 50) + 1e-12);
      }
    }
  }
}
