package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kermack.testing.Kermack;

class ForecastCommandsTest {
  private static final LocalDate START = LocalDate.of(2021, 1, 3);
  private static final String HEADER =
      "reference_date,location,target,horizon,target_end_date,output_type,output_type_id,value\n";
  private static final String ORIGINS = "--origins=2021-03-13:2021-04-10";
  private static final String CUT = "2021-03-27";

  @TempDir Path folder;

  /**
   * Weekly releases of two places up to a day. Each revises the week before, and those after the
   * cut are multiplied by a factor and take back old counts.
   */
  private static String releases(String last, int laterFactor) {
    StringBuilder csv = new StringBuilder("as_of,place,date,cases,deaths\n");
    Random random = new Random(5);
    for (int release = 48; !START.plusDays(release).isAfter(LocalDate.parse(last)); release += 7) {
      int factor = START.plusDays(release).isAfter(LocalDate.parse(CUT)) ? laterFactor : 1;
      for (String place : List.of("North", "<b>South")) {
        for (int day = release == 48 ? 0 : release - 13; day <= release; day++) {
          double mean =
              300 * Math.exp(Math.sin(day / 15.0 + place.length())) * (release - day < 2 ? 0.6 : 1);
          long cases = factor * Math.round(mean * random.nextDouble(0.8, 1.2));
          csv.append(
              "%s,%s,%s,%d,%d\n"
                  .formatted(
                      START.plusDays(release),
                      place,
                      START.plusDays(day),
                      factor > 1 && day % 9 == 0 ? -cases : cases,
                      factor * random.nextInt(9)));
        }
      }
    }
    return csv.toString();
  }

  private static Kermack run(String csv, String command, Object... more) {
    Stream<Object> usual =
        Stream.of(
            command, "-", "--by=place", "--count=cases", "--deaths=deaths", "--disease=covid19");
    return Kermack.piped(csv, Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static List<String> upToCut(Kermack run) {
    return run.succeeds()
        .out()
        .lines()
        .filter(line -> line.substring(0, 10).compareTo(CUT) <= 0)
        .toList();
  }

  @Test
  void laterRowsChangeNothingAndOneOriginEqualsTheForecastOfTheCutFile() {
    Kermack whole = run(releases("2021-05-01", 1), "backtest", "--as-of=as_of", ORIGINS);
    Kermack changed = run(releases("2021-05-01", 3), "backtest", "--as-of=as_of", ORIGINS);
    assertThat(upToCut(changed)).hasSize(3 * 2 * 2 * 4 * 23).isEqualTo(upToCut(whole));
    assertThat(changed.out()).isNotEqualTo(whole.out());
    List<String> origin = whole.out().lines().filter(line -> line.startsWith(CUT)).toList();
    assertThat(upToCut(run(releases(CUT, 1), "forecast", "--as-of=as_of"))).isEqualTo(origin);
    assertThat(
            upToCut(run(releases("2021-05-01", 3), "forecast", "--as-of=as_of", "--origin", CUT)))
        .isEqualTo(origin);
  }

  @Test
  void withoutReleasesALaterRevisionStaysInTheFuture() {
    StringBuilder csv = new StringBuilder("place,date,cases,deaths\n");
    String cut = "";
    for (int day = 0; day < 110; day++) {
      csv.append(
          "A,%s,%d,%d\n"
              .formatted(START.plusDays(day), day == 90 ? -4000 : 100 + day * day % 37, day % 3));
      cut = START.plusDays(day).toString().equals(CUT) ? csv.toString() : cut;
    }
    Kermack backtest =
        run(csv.toString(), "backtest", "--origins", CUT + ":" + CUT, "--table=daily");
    assertThat(backtest.succeeds().out())
        .startsWith(HEADER)
        .isEqualTo(run(cut, "forecast", "--table=daily").out());
    assertThat(backtest.err()).contains("no releases");
  }

  @Test
  void aBacktestWritesFewerPathsOfManyForecasts() {
    String csv = releases(CUT, 1);
    Object[] samples = {"--as-of=as_of", "--table=samples", "--weeks=1"};
    String origins = "--origins=2021-03-13:";
    assertThat(run(csv, "backtest", samples[0], samples[1], samples[2], origins + CUT).out())
        .hasLineCount(1 + 12 * 100 * 7);
    assertThat(
            run(csv, "backtest", samples[0], samples[1], samples[2], origins + "2021-03-13").out())
        .hasLineCount(1 + 4 * 1000 * 7);
  }

  @Test
  void threadsChangeNothingAndTheSeedOnlyThePaths() {
    String csv = releases(CUT, 1);
    Object[] samples = {"--as-of=as_of", "--table=samples", "--samples=20"};
    String one =
        run(csv, "forecast", samples[0], samples[1], samples[2], "--threads=1").succeeds().out();
    assertThat(one.lines()).hasSize(1 + 4 * 20 * 28);
    assertThat(run(csv, "forecast", samples[0], samples[1], samples[2], "--threads=4").out())
        .isEqualTo(one);
    assertThat(run(csv, "forecast", samples[0], samples[1], samples[2], "--seed=2").out())
        .isNotEqualTo(one);
  }

  @Test
  void theFolderHoldsEveryTableAndScoreAgreesWithTheBacktest() throws IOException {
    String csv = releases("2021-05-01", 1);
    Path back = folder.resolve("back");
    run(csv, "backtest", "--as-of=as_of", ORIGINS, "--out", back).succeeds();
    Path forecasts = Files.copy(back.resolve("backtest.csv"), folder.resolve("kermack.csv"));
    assertThat(
            Kermack.piped(csv, "score", forecasts, "-", "--by=place", "--as-of=as_of")
                .succeeds()
                .out())
        .isEqualTo(Files.readString(back.resolve("scores.csv")));
    assertThat(Files.readAllLines(back.resolve("scores-by-forecast.csv")))
        .hasSize(1 + 4 * (4 + 4 + 4 + 4 + 3));
    assertThat(back.resolve("members.csv")).content().contains("2021-03-13,", "2021-04-10,");
    assertThat(back.resolve("report.html"))
        .content()
        .contains("Calibration", "What came", "&lt;b&gt;South")
        .doesNotContain("<b>South");
    Path next = folder.resolve("next");
    run(csv, "forecast", "--as-of=as_of", "--weeks=6", "--samples=5", "--out", next).succeeds();
    assertThat(next.toFile().list())
        .containsExactlyInAnyOrder(
            "forecast.csv",
            "forecast-daily.csv",
            "forecast-samples.csv",
            "forecast-record.csv",
            "members.csv",
            "report.html",
            "run.json");
    assertThat(next.resolve("forecast.csv"))
        .content()
        .startsWith(HEADER)
        .contains("2021-05-01,North,deaths,6,2021-06-12,quantile,0.975,");
    assertThat(next.resolve("report.html"))
        .content()
        .contains("In forecasts of deaths from the last 10 weeks");
  }

  @Test
  void analyzeShowsTheSameForecastWithItsRecord() throws IOException {
    String csv = releases("2021-05-01", 1);
    run(csv, "analyze", "--as-of=as_of", "--out", folder).succeeds();
    assertThat(folder.resolve("forecast.csv"))
        .hasContent(run(csv, "forecast", "--as-of=as_of").out());
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "Weekly deaths",
            "In forecasts of cases from the last 10 weeks",
            "Earlier releases show");
  }

  @Test
  void mobilityUpToTheOriginMovesTheForecastAndLaterMobilityDoesNot() throws IOException {
    String steady = withMobility(day -> 0);
    assertThat(withMobility(day -> day > 83 ? -70 : 0)).isEqualTo(steady);
    assertThat(lastMedian(withMobility(day -> day > 76 ? -70 : 0)))
        .isLessThan(0.85 * lastMedian(steady));
    assertThat(lastMedian(steady)).isBetween(6900.0, 7100.0);
  }

  /** The forecast of flat counts from day 83. */
  private String withMobility(IntUnaryOperator change) throws IOException {
    StringBuilder counts = new StringBuilder("place,date,cases,deaths\n");
    StringBuilder mobility = new StringBuilder("date,mobility\n");
    for (int day = 0; day < 110; day++) {
      counts.append("A,%s,1000,10\n".formatted(START.plusDays(day)));
      mobility.append("%s,%d\n".formatted(START.plusDays(day), change.applyAsInt(day)));
    }
    Path file = Files.writeString(folder.resolve("mobility.csv"), mobility);
    return run(
            counts.toString(),
            "forecast",
            "--new-counts",
            "--origin",
            CUT,
            "--mobility",
            file + ",unit=change")
        .succeeds()
        .out();
  }

  private static double lastMedian(String forecast) {
    return Kermack.number(Kermack.rows(forecast).get(3 * 23 + 11), "value");
  }

  @Test
  void anyLaterOutcomeKeepsItsName() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("data.csv"), releases("2021-05-01", 1).replace("deaths", "admissions"));
    Kermack forecast =
        Kermack.run(
            "forecast",
            data,
            "--by=place",
            "--count=cases",
            "--outcome=admissions",
            "--origin",
            CUT);
    assertThat(forecast.rows().stream().map(row -> row.getField("target")))
        .containsOnly("cases", "admissions");
    assertThat(
            Kermack.piped(
                    forecast.out(),
                    "score",
                    "-",
                    data,
                    "--by=place",
                    "--count=cases",
                    "--outcome=admissions")
                .rows())
        .hasSize(8);
  }

  @Test
  void mistakesAreNamed() {
    String csv = releases(CUT, 1);
    run(csv, "backtest", "--origins=2021-03-13").fails(2, "FROM:TO");
    run(csv, "backtest", "--origins=2021-03-13:2021-03-01").fails(2, "forwards");
    run(csv, "backtest", "--as-of=as_of", "--origins=2021-01-13:2021-03-01")
        .fails(2, "nothing had been released by 2021-01-13");
    run(csv, "forecast", "--weeks=13").fails(2, "1 to 12 weeks");
    run(csv, "forecast", "--samples=0").fails(2, "--samples");
    run(csv, "forecast", "--outcome=deaths").fails(2, "not both");
    Kermack.piped("date,cases\n2021-01-01,1\n2021-01-02,5\n2021-01-03,2\n", "forecast", "-")
        .fails(3, "at least 14 days");
  }
}
