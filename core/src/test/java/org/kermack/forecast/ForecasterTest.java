package org.kermack.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.kermack.forecast.Made.day;
import static org.kermack.forecast.Made.forecast;
import static org.kermack.forecast.Made.lines;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kermack.NoResultException;
import org.kermack.series.ReadOptions;
import org.kermack.series.Releases;
import org.kermack.stage.Codec;
import org.kermack.stage.Stage;
import org.kermack.stage.Workers;

class ForecasterTest {
  private static double waves(int day) {
    return 2000 * Math.exp(1.2 * Math.sin(day / 16.0));
  }

  private static void assertStaysAt700(Forecast forecast) {
    for (int horizon = 1; horizon <= 4; horizon++) {
      assertThat(forecast.quantile(horizon, 0.5)).isCloseTo(700, withinPercentage(5));
    }
  }

  @Test
  void flatCountsStayFlatAndDoubtGrowsWithTime() {
    Forecast forecast = forecast(70, day -> 100);
    assertStaysAt700(forecast);
    assertThat(forecast.quantile(4, 0.95)).isGreaterThan(forecast.quantile(1, 0.95));
    assertThat(forecast.quantile(1, 0.95)).isBetween(720.0, 900.0);
  }

  @Test
  void batchesChangeNoRoundAndHandEachOnBeforeTheNextBegins() {
    Releases releases = Made.daily(70, ForecasterTest::waves);
    List<LocalDate> origins = IntStream.range(4, 9).mapToObj(week -> day(7 * week)).toList();
    Codec<Round> codec = new Codec<>(Round.class);
    List<byte[]> rounds = new ArrayList<>();
    List<String> stages = new ArrayList<>();
    Workers workers =
        new Workers() {
          @Override
          public <T> void run(Stage<T> stage, Consumer<T> sink) {
            stages.add(stage.name() + " after " + rounds.size());
            Workers.threads(2).run(stage, sink);
          }
        };
    Forecaster batched = Made.forecaster(releases);
    batched
        .batches(origins, 3)
        .run(batched::at, workers, (done, all) -> {}, round -> rounds.add(codec.encode(round)));
    assertThat(stages)
        .containsExactly(
            "views 1/2 after 0", "rounds 1/2 after 0", "views 2/2 after 3", "rounds 2/2 after 3");
    assertThat(rounds)
        .containsExactlyElementsOf(
            origins.stream().map(Made.forecaster(releases)::at).map(codec::encode).toList());
  }

  @Test
  void steadyGrowthAndDeclineAreCarriedOn() {
    for (double growth : new double[] {0.03, -0.03}) {
      IntToDoubleFunction curve = day -> 5000 * Math.exp(growth * day);
      Forecast forecast = forecast(112, curve);
      assertThat(forecast.quantile(1, 0.5)).isCloseTo(Made.week(curve, 112), withinPercentage(7));
      assertThat(Made.week(curve, 133))
          .isBetween(forecast.quantile(4, 0.025), forecast.quantile(4, 0.975));
    }
  }

  @Test
  void aYoungOutbreakMayGoOnGrowing() {
    IntToDoubleFunction curve = day -> 20 * Math.exp(0.1 * day);
    for (int days : new int[] {21, 42}) {
      assertThat(forecast(days, curve).quantile(4, 0.975))
          .isGreaterThan(Made.week(curve, days + 21));
    }
  }

  @Test
  void weeklyTotalsAreForecastAsWeeks() {
    Releases weekly =
        Made.read(
            "date,cases\n"
                + lines(12, week -> day(7 * week) + "," + Math.round(100 * Math.pow(1.3, week))),
            ReadOptions.builder());
    Forecast forecast = Made.forecasts(weekly).get(0);
    assertThat(forecast.origin()).isEqualTo(day(77));
    assertThat(forecast.quantile(1, 0.5)).isCloseTo(100 * Math.pow(1.3, 12), withinPercentage(12));
  }

  @Test
  void weekendBatchesMoveNothingAndRecurInThePaths() {
    for (int days : new int[] {70, 71, 75, 76}) {
      Forecast forecast =
          forecast(days, day -> day % 7 >= 5 ? 0 : day % 7 == 0 && day > 0 ? 300 : 100);
      assertStaysAt700(forecast);
      int saturday = Math.floorMod(5 - days, 7);
      assertThat(Arrays.stream(forecast.paths()).mapToDouble(path -> path[saturday]))
          .containsOnly(0.0);
    }
  }

  @Test
  void aBacklogOrARevisionIsNamedAndMovesNothing() {
    for (int odd : new int[] {40, 66, 69}) {
      Forecast backlog = forecast(70, day -> day == odd ? 36_500 : 100);
      assertStaysAt700(backlog);
      assertThat(backlog.notes()).anyMatch(note -> note.text().contains("backlog"));
      Forecast revised = forecast(70, day -> day == odd ? -50 : 100);
      assertStaysAt700(revised);
      assertThat(revised.notes()).anyMatch(note -> note.text().contains("-50"));
    }
  }

  @Test
  void daysWithoutAReportAreExpectedToBeMadeUp() {
    Forecast forecast = forecast(70, day -> day >= 68 ? 0 : 100);
    assertThat(forecast.quantile(1, 0.5)).isBetween(780.0, 920.0);
    assertThat(forecast.quantile(2, 0.5)).isCloseTo(700, withinPercentage(5));
  }

  @Test
  void aHolidayDipIsNoCollapse() {
    for (int holiday : new int[] {66, 68, 69}) {
      Forecast forecast = forecast(70, day -> day == holiday ? 300 : 1000);
      assertThat(forecast.quantile(2, 0.5)).isCloseTo(7000, withinPercentage(5));
      assertThat(forecast.notes()).first().asString().contains("holiday", day(holiday).toString());
    }
  }

  @Test
  void zerosStayNearZero() {
    for (Forecast forecast :
        List.of(
            forecast(60, day -> 0),
            forecast(43, day -> Math.max(0, 5 - 2 * day)),
            forecast(90, day -> day < 50 ? 100 : 0))) {
      assertThat(forecast.quantile(1, 0.5)).isLessThanOrEqualTo(1);
      assertThat(forecast.quantile(1, 0.9)).isLessThanOrEqualTo(20);
    }
  }

  @Test
  void aShortOrStaleSeriesSaysWhatItLacks() {
    assertThat(Made.forecaster(Made.daily(3, day -> 10)).at(day(2)).failures())
        .singleElement()
        .asString()
        .contains("at least 14 days");
    Forecaster forecaster = Made.forecaster(Made.daily(70, day -> 100));
    assertThat(forecaster.at(day(150)).failures())
        .singleElement()
        .asString()
        .contains("81 days before");
    assertStaysAt700(forecaster.at(day(75)).forecasts().get(0));
  }

  @Test
  void weeklyQuantilesAreThoseOfSummedDailyPaths() {
    Forecast forecast = forecast(100, day -> waves(day) * (day % 7 == 6 ? 0.5 : 1));
    double[][] paths = forecast.paths();
    assertThat(paths).hasDimensions(1000, 28).isDeepEqualTo(forecast.paths());
    for (int week = 0; week < 4; week++) {
      int from = 7 * week;
      double[] sums =
          Arrays.stream(paths)
              .mapToDouble(path -> Arrays.stream(path, from, from + 7).sum())
              .sorted()
              .toArray();
      for (double level : Quantiles.HUB_LEVELS) {
        assertThat(forecast.quantile(week + 1, level))
            .isEqualTo(sums[(int) Math.round(1000 * level) - 1]);
      }
    }
    double sunday =
        Arrays.stream(paths)
            .mapToDouble(path -> path[4] / (path[3] + path[5]) * 2)
            .average()
            .orElseThrow();
    assertThat(sunday).isBetween(0.4, 0.6);
  }

  @Test
  void deathsGoOnRisingAfterCasesHaveTurned() {
    IntToDoubleFunction deaths =
        day -> IntStream.range(10, 25).mapToDouble(lag -> waves(day - lag)).sum() / 300;
    String csv =
        lines(
            228,
            day ->
                day(day)
                    + ","
                    + Math.round(waves(day))
                    + ","
                    + Math.round(deaths.applyAsDouble(day)));
    Forecast forecast =
        Made.forecasts(Made.read("date,cases,deaths\n" + csv, ReadOptions.builder())).get(1);
    assertThat(forecast.isOutcome()).isTrue();
    for (int horizon = 1; horizon <= 3; horizon++) {
      assertThat(forecast.quantile(horizon, 0.5))
          .isCloseTo(Made.week(deaths, 221 + 7 * horizon), withinPercentage(12));
    }
  }

  @Test
  void incompleteDaysAreCompletedFromEarlierReleases() {
    double[] shares = {0.1, 0.4, 0.6, 0.8, 0.9};
    StringBuilder csv = new StringBuilder("as_of,date,cases\n");
    for (int release = 69; release <= 139; release += 7) {
      for (int day = 0; day <= release; day++) {
        double share = release - day < shares.length ? shares[release - day] : 1;
        csv.append(day(release) + "," + day(day) + "," + Math.round(100 * share) + "\n");
      }
    }
    Forecast forecast =
        Made.forecasts(Made.read(csv.toString(), ReadOptions.builder().asOf("as_of"))).get(0);
    assertStaysAt700(forecast);
    assertThat(forecast.notes()).anyMatch(note -> note.text().contains("Earlier releases"));
  }

  @Test
  void theDefaultOriginWaitsForTheLastRelease() {
    String csv = "as_of,date,cases\n" + lines(40, day -> day(day + 2) + "," + day(day) + ",100");
    Forecast forecast = Made.forecasts(Made.read(csv, ReadOptions.builder().asOf("as_of"))).get(0);
    assertThat(forecast.origin()).isEqualTo(day(41));
    assertStaysAt700(forecast);
  }

  @Test
  void theSpreadFollowsTheSeriesOwnErrors() {
    Random random = new Random(3);
    double[] rough = random.doubles(44).map(u -> 1000 * Math.exp(u)).toArray();
    Forecast wide = forecast(300, day -> rough[day / 7]);
    Forecast narrow = forecast(300, day -> 1600 + 40 * random.nextGaussian());
    assertThat(wide.quantile(1, 0.95) / wide.quantile(1, 0.05)).isGreaterThan(1.8);
    assertThat(narrow.quantile(1, 0.95) / narrow.quantile(1, 0.05)).isLessThan(1.2);
  }

  private record Curve(String name, IntToDoubleFunction count) implements Member {
    @Override
    public double[][] paths(Request request) {
      assertThat(request.series().lastDay()).isEqualTo(request.origin());
      int first = request.series().days();
      if (first < 30) {
        throw new NoResultException("It needs 30 days.");
      }
      return new double[][] {
        IntStream.range(first, first + request.days()).mapToDouble(count).toArray()
      };
    }
  }

  @Test
  void aPluggedInMemberGetsTheWeightThatItEarns() {
    Releases releases = Made.daily(222, ForecasterTest::waves);
    Forecast alone = Made.forecasts(releases).get(0);
    Forecast helped = Made.forecasts(releases, new Curve("oracle", ForecasterTest::waves)).get(0);
    Forecast misled = Made.forecasts(releases, new Curve("absurd", day -> 1e6)).get(0);
    double truth = Made.week(ForecasterTest::waves, 243);
    assertThat(Math.abs(Math.log(helped.quantile(4, 0.5) / truth)))
        .isLessThan(0.6 * Math.abs(Math.log(alone.quantile(4, 0.5) / truth)));
    assertThat(helped.parts().get(helped.parts().size() - 1).weight()).isGreaterThan(0.5);
    assertThat(misled.parts().get(misled.parts().size() - 1).weight()).isLessThan(0.02);
    assertThat(
            Made.forecasts(
                    Made.daily(20, ForecasterTest::waves),
                    new Curve("oracle", ForecasterTest::waves))
                .get(0)
                .notes())
        .anyMatch(
            note -> note.text().equals("The forecast goes without oracle. It needs 30 days."));
  }

  @Test
  void anyCountsGiveFiniteOrderedForecasts() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int period = new int[] {1, 1, 3, 7, 30}[seed % 5];
      double[] log = {random.nextDouble(-2, 12)};
      double roughness = 2 * Math.pow(random.nextDouble(), 3);
      String csv =
          lines(
              random.nextInt(5, period > 3 ? 25 : 70),
              row -> {
                log[0] = Math.max(-3, Math.min(18, log[0] + roughness * random.nextGaussian()));
                long count = Math.round(Math.exp(log[0]));
                int oddity = row < 2 ? -1 : random.nextInt(15);
                return day(row * period)
                    + ","
                    + (oddity == 0 ? "" : oddity == 1 ? 0 : oddity == 2 ? 50 * count : count)
                    + ","
                    + (oddity == 3 ? "" : (long) (count * random.nextDouble() / 20));
              });
      Forecaster forecaster =
          Made.forecaster(Made.read("date,cases,deaths\n" + csv, ReadOptions.builder()));
      LocalDate origin = forecaster.latestOrigin().plusDays(random.nextInt(3));
      Round round = forecaster.at(origin);
      assertThat(round.forecasts().size() + round.failures().size()).isEqualTo(2);
      for (Forecast forecast : round.forecasts()) {
        assertThat(forecast.week(4).value(0)).as("seed %d", seed).isNotNegative();
        assertThat(
                Arrays.stream(forecast.paths())
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(x -> x >= 0 && x == Math.rint(x)))
            .as("seed %d", seed)
            .isTrue();
      }
    }
  }
}
