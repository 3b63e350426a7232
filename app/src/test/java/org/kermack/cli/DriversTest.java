package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.testing.Kermack.number;
import static org.kermack.testing.Prerequisites.data;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kermack.distribution.Distribution;
import org.kermack.testing.Kermack;

class DriversTest {
  private static final String GENERATION = "gamma(mean=5, sd=2)";

  @TempDir Path folder;

  /** Two towns whose Rt is 1.7 x mobility x (1 - 0.5 masks), six days earlier. */
  @BeforeEach
  void simulate() throws IOException {
    double[] weights = Distribution.parse(GENERATION).dailyWeights().toArray();
    var random = RandomSource.XO_SHI_RO_256_PP.create(11L);
    StringBuilder cases = new StringBuilder("date,town,cases\n");
    StringBuilder factors = new StringBuilder("date,place,mobility,masks\n");
    for (String town : List.of("Città", "<b>")) {
      double[] counts = new double[150];
      for (int day = 0; day < counts.length; day++) {
        double pressure = 0;
        for (int age = 1; age < weights.length; age++) {
          pressure +=
              weights[age] * (age > day ? 300 * Math.exp(0.11 * (day - age)) : counts[day - age]);
        }
        double rt = 1.7 * mobility(day - 6) * (1 - 0.5 * masks(day - 6));
        counts[day] = PoissonSampler.of(random, rt * pressure).sample();
        LocalDate date = LocalDate.of(2021, 1, 1).plusDays(day);
        cases.append(date + "," + town + "," + counts[day] + "\n");
        factors.append(date + "," + town.replace("Città", "CITTA") + ",");
        factors.append(100 * (mobility(day) - 1) + "," + (day % 3 == 2 ? masks(day) : "") + "\n");
      }
    }
    Files.writeString(folder.resolve("cases.csv"), cases);
    Files.writeString(folder.resolve("factors.csv"), factors);
  }

  private static double mobility(int day) {
    return 1 - 0.5 / (1 + Math.exp((28 - day) / 3.0)) + 0.4 / (1 + Math.exp((85 - day) / 6.0));
  }

  private static double masks(int day) {
    return 0.8 / (1 + Math.exp((110 - day) / 7.0));
  }

  private Kermack towns(String... options) {
    String factors = folder.resolve("factors.csv").toString();
    return drivers(
        Stream.concat(
                Stream.of(
                    folder.resolve("cases.csv"),
                    "--by=town",
                    "--generation-time=" + GENERATION,
                    "--mobility=" + factors,
                    "--masks=" + factors),
                Stream.of(options))
            .toArray());
  }

  private Kermack drivers(Object... arguments) {
    return Kermack.run(
        Stream.concat(Stream.of("drivers", "--draws=100"), Stream.of(arguments)).toArray());
  }

  private String out() {
    return "--out=" + folder.resolve("out");
  }

  private List<NamedCsvRecord> table(String name) throws IOException {
    return Kermack.rows(Files.readString(folder.resolve("out").resolve(name + ".csv")));
  }

  @Test
  void thePlantedGenerationTimeComesBackFromAWrongOne() throws IOException {
    String factors = folder.resolve("factors.csv").toString();
    Object[] arguments = {
      folder.resolve("cases.csv"),
      "--by=town",
      "--generation-time=window(4, 14)",
      "--method=cori",
      "--mobility=" + factors,
      "--masks=" + factors,
      "--lag=6",
      "--protection=0.5",
      "--search-generation",
      out()
    };
    assertThat(drivers(arguments).succeeds().err()).contains("follows the factors best");
    NamedCsvRecord best = table("generation").get(0);
    assertThat(number(best, "mean")).isCloseTo(5, within(0.5));
    assertThat(number(best, "r_normal")).isCloseTo(1.7, within(0.03));
    assertThat(folder.resolve("out/report.html")).content().contains("The generation time");
  }

  @Test
  void aPlantedLagAndEffectsComeBackFromCounts() throws IOException {
    towns("--fit=all", "--level=0.99", "--what-if=mobility=1,masks=100%", out()).succeeds();
    Map<String, Double> planted =
        Map.of("r_normal", 1.7, "lag", 6.0, "protection", 0.5, "exponent_mobility", 1.0);
    assertThat(table("parameters"))
        .hasSize(8)
        .allSatisfy(
            row -> {
              double truth = planted.get(row.getField("parameter"));
              assertThat(truth).isBetween(number(row, "lower"), number(row, "upper"));
              assertThat(number(row, "estimate")).isCloseTo(truth, within(0.08 * truth));
            });
    assertThat(number(table("what-if").get(5), "rt")).isCloseTo(0.85, within(0.05));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void theTablePredictsPastTheCountsAndItsSharesSumToOne() {
    List<NamedCsvRecord> rows = towns("--lag=6", "--protection=0.5", "--threads=1").rows();
    NamedCsvRecord last = rows.get(rows.size() - 1);
    assertThat(last.getHeader()).startsWith("group", "date", "rt", "predicted", "lower", "upper");
    assertThat(last.getField("date")).isEqualTo("2021-06-05");
    assertThat(last.getField("rt")).isEmpty();
    assertThat(number(last, "share_mobility") + number(last, "share_masks"))
        .isCloseTo(1, within(1e-9));
    assertThat(number(last, "predicted")).isCloseTo(1.7 * 0.9 * 0.6, within(0.03));
    assertThat(towns("--lag=6", "--protection=0.5", "--threads=2").rows())
        .map(NamedCsvRecord::getFields)
        .isEqualTo(rows.stream().map(NamedCsvRecord::getFields).toList());
  }

  @Test
  void thePredictionDrivesAModel() throws IOException {
    towns("--lag=6", "--protection=0.5", out()).succeeds();
    String model =
        """
        format: 1
        start: 2021-02-01
        days: 30
        parameters:
          Rt: {file: out/drivers.csv, column: predicted, where: group=Città}
        compartments: {I: 100, R: 0}
        let: {used: Rt}
        flows:
          recovery: {from: I, to: R, rate: 0.1 / Rt}
        """;
    List<NamedCsvRecord> days =
        Kermack.run("simulate", Files.writeString(folder.resolve("m.yaml"), model)).rows();
    assertThat(number(days.get(10), "used")).isCloseTo(1.7 * mobility(41 - 6), within(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fit=speed|2|--fit takes",
        "--what-if=mobility|2|NAME=VALUE",
        "--what-if=masks=80|2|share of people",
        "--exponent=trains=2|2|not a factor",
        "--protection=1.5|2|Protection is a share",
        "--smooth=4|2|odd number",
        "--detected=20|2|at most 1",
        "--population=1000|2|a file for several",
        "--density=x.csv,colum=a|2|no setting",
        "--calibrate=2021-03-01|2|FROM:TO",
        "--calibrate=2021-03-01:2021-03-04|3|needs 10 days"
      })
  void wrongOptionsAreExplained(String option, int exit, String phrase) {
    towns(option, "--method=cori").fails(exit, phrase);
  }

  @ParameterizedTest
  @CsvSource({"cori,0.92", "renewal,0.91"})
  void italyNeedsMasks(String method, double rSquared) throws IOException {
    drivers(
            data("italy/iss-onsets.csv"),
            "--mobility=" + data("italy/google-mobility.csv"),
            "--masks=" + data("world/yougov-masks.csv") + ",zero=2020-02-21",
            "--place=Italy",
            "--generation-time=window(4, 14)",
            "--method=" + method,
            "--from=2020-03-05",
            "--to=2020-07-15",
            out())
        .succeeds();
    assertThat(number(table("fit").get(0), "r_squared"))
        .isGreaterThan(0.9)
        .isCloseTo(rSquared, within(0.015));
    assertThat(number(table("fit").get(0), "r_squared_mobility_alone"))
        .isCloseTo(0.13, within(0.03));
    assertThat(number(table("decay").get(0), "r")).isCloseTo(0.66, within(0.03));
    assertThat(number(table("growth-scores").get(1), "mean_error"))
        .isLessThan(0.9 * number(table("growth-scores").get(0), "mean_error"));
  }

  @Test
  void allStatesAgainstRtLive() throws IOException {
    Kermack run =
        drivers(
                data("us/covid-tracking.csv"),
                "--mobility=" + data("us/google-mobility.csv"),
                "--encounters=" + data("us/encounters-dex.csv"),
                "--rt=" + data("us/rtlive.csv"),
                "--population=" + data("us/population.csv"),
                "--exponent=susceptibles=0",
                "--from=2020-03-05",
                "--to=2020-06-30",
                out())
            .succeeds();
    Map<String, Double> checked = Map.of("NY", 0.96, "FL", 0.87, "CA", 0.86, "NV", 0.86);
    assertThat(table("fit"))
        .hasSize(51)
        .filteredOn(row -> checked.containsKey(row.getField("group")))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(number(row, "correlation"))
                    .isCloseTo(checked.get(row.getField("group")), within(0.006)));
    assertThat(run.err()).contains("no single match for \"AS\", \"GU\"", "stricter measures");
    assertThat(table("detected-regions")).hasSize(51);
  }

  @Test
  void aCountryIsFoundAmongGooglesRegionsAndWeeklyRtKeepsItsDates() throws IOException {
    StringBuilder google =
        new StringBuilder("country_region_code,country_region,sub_region_1,date,");
    google.append("parks_percent_change_from_baseline,workplaces_percent_change_from_baseline\n");
    StringBuilder rt = new StringBuilder("date,rt\n");
    for (int day = 0; day < 150; day++) {
      LocalDate date = LocalDate.of(2021, 1, 1).plusDays(day);
      google.append("FR,France,," + date + ",0,0\nIT,Italy,Lazio," + date + ",5,5\n");
      google.append("IT,Italy,," + date + ",0," + 200 * (mobility(day) - 1) + "\n");
      rt.append(day % 7 == 0 ? date + "," + 2 * mobility(day) + "\n" : "");
    }
    drivers(
            folder.resolve("cases.csv"),
            "--where=town=Città",
            "--place=ITA",
            "--mobility=" + Files.writeString(folder.resolve("google.csv"), google),
            "--rt=" + Files.writeString(folder.resolve("rt.csv"), rt),
            "--smooth=1",
            out())
        .succeeds();
    assertThat(number(table("fit").get(0), "days")).isEqualTo(22);
    assertThat(number(table("parameters").get(0), "estimate")).isCloseTo(2, within(1e-9));
  }

  @Test
  void aRegionChosenByWhereIsFoundInApplesFile() {
    Kermack run =
        drivers(
            data("italy/regions.csv"),
            "--where=denominazione_regione=Lombardia",
            "--mobility=" + data("world/apple-mobility.csv"),
            "--to=2020-05-31");
    assertThat(run.err()).contains("\"Lombardia\" is \"Lombardy Region\"");
    assertThat(run.rows())
        .filteredOn(row -> row.getField("date").equals("2020-04-01"))
        .singleElement()
        .satisfies(row -> assertThat(number(row, "factor_mobility")).isBetween(0.1, 0.25));
  }
}
