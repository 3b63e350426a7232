package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.kermack.testing.Kermack.number;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kermack.fit.SavedFit;
import org.kermack.testing.Kermack;
import org.kermack.testing.Prerequisites;

class FitCommandTest {
  @TempDir Path folder;

  private static Map<String, NamedCsvRecord> byName(Kermack run) {
    return run.rows().stream()
        .collect(Collectors.toMap(row -> row.getField("parameter"), row -> row));
  }

  private static Path school() {
    return Prerequisites.data("other/school-1978.csv");
  }

  private static Path italy() {
    return Prerequisites.data("italy/national.csv");
  }

  /** The means and sds are those of the exact posterior, by quadrature. */
  @Test
  void theSchoolOutbreakHasItsExactPosterior() throws IOException {
    Kermack run = Kermack.run("fit", "school-sir", school(), "--out", folder);
    assertThat(run.succeeds().out()).startsWith("parameter,estimate,sd,lower,upper,rhat,ess\n");
    Map<String, NamedCsvRecord> rows = byName(run);
    Map.of(
            "beta",
            List.of(1.7303, 0.0521),
            "gamma",
            List.of(0.5335, 0.0432),
            "k",
            List.of(9.96, 5.30))
        .forEach(
            (name, exact) -> {
              NamedCsvRecord row = rows.get(name);
              assertThat(number(row, "ess")).isGreaterThan(1000);
              assertThat(number(row, "rhat")).isLessThan(1.01);
              assertThat(number(row, "estimate"))
                  .isCloseTo(
                      exact.get(0), within(4 * exact.get(1) / Math.sqrt(number(row, "ess"))));
              assertThat(number(row, "sd")).isCloseTo(exact.get(1), withinPercentage(10));
            });
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "Prior against posterior",
            "Pairs",
            "The chains",
            "Residuals of in_bed",
            "What was not observed",
            "R0, at the rates of day 0");
    assertThat(SavedFit.read(folder).names()).containsExactly("beta", "gamma", "k");
    assertThat(number(Kermack.run("simulate", folder.resolve("model.yaml")).rows().get(6), "I"))
        .isBetween(200.0, 300.0);
  }

  @Test
  void rsPosteriorPackageReadsTheDrawsAndAgreesWithTheDiagnostics() throws Exception {
    Kermack.run("fit", "school-sir", school(), "--draws", 300, "--out", folder).succeeds();
    Path script =
        Files.writeString(
            folder.resolve("check.R"),
            """
            draws <- posterior::as_draws_df(read.csv("draws.csv", check.names = FALSE))
            k <- posterior::extract_variable_matrix(draws, "k")
            cat(posterior::rhat(k), posterior::ess_bulk(k), posterior::ess_tail(k))
            """);
    String[] theirs = {};
    try {
      Process process =
          new ProcessBuilder("Rscript", script.toString())
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      theirs =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split(" ", -1);
    } catch (IOException e) {
      Prerequisites.require(false, "R is not installed");
    }
    Prerequisites.require(theirs.length == 3, "R's posterior package is not installed");
    NamedCsvRecord ours = Kermack.rows(Files.readString(folder.resolve("diagnostics.csv"))).get(2);
    assertThat(number(ours, "rhat")).isCloseTo(Double.parseDouble(theirs[0]), within(1e-5));
    assertThat(number(ours, "ess_bulk"))
        .isCloseTo(Double.parseDouble(theirs[1]), withinPercentage(1));
    assertThat(number(ours, "ess_tail"))
        .isCloseTo(Double.parseDouble(theirs[2]), withinPercentage(1));
  }

  @Test
  void leastSquaresReachesTheOptimumOfCapuanosModel() {
    Kermack run = Kermack.run("fit", "seiqr", italy(), "--to", "2020-06-30", "--method", "ls");
    Map<String, NamedCsvRecord> rows = byName(run);
    assertThat(run.err())
        .contains("beta and theta cannot be told apart", "sum of squares is 0.01951");
    assertThat(number(rows.get("mu0"), "estimate")).isCloseTo(0.1956, within(2e-4));
    assertThat(number(rows.get("tau"), "estimate")).isCloseTo(0.1071, within(1e-4));
    assertThat(number(rows.get("E0"), "estimate")).isCloseTo(1126, within(3.0));
    assertThat(
            number(rows.get("beta"), "estimate")
                * (0.6 * number(rows.get("theta"), "estimate") + 0.4))
        .isCloseTo(0.7925, within(5e-4));
  }

  /** With its rate held, the level of an exponential is a linear least-squares problem. */
  @Test
  void parametersAreHeldAndFreed() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("cases.csv"),
            "date,cases\n2021-01-01,10\n2021-01-02,30\n2021-01-03,40\n2021-01-04,70\n");
    Path first = folder.resolve("first");
    Kermack held =
        Kermack.run(
            "fit",
            "exponential",
            data,
            "--method=ls",
            "--hold=growth",
            "--set=growth=" + Math.log(2),
            "--out",
            first);
    assertThat(byName(held)).containsOnlyKeys("level");
    assertThat(number(byName(held).get("level"), "estimate"))
        .isCloseTo((10 + 2 * 30 + 4 * 40 + 8 * 70) / 85.0, within(0.01));

    // The x that makes the counts nearest to level (1, x, x^2, x^3), by bisection on the slope.
    Kermack freed =
        Kermack.run(
            "fit",
            first.resolve("model.yaml"),
            data,
            "--method=ls",
            "--hold=level",
            "--set=level=10",
            "--free=growth=0:1");
    assertThat(byName(freed)).containsOnlyKeys("growth");
    assertThat(number(byName(freed).get("growth"), "estimate"))
        .isCloseTo(Math.log(1.9301), within(1e-3));

    Kermack.run("fit", "exponential", data, "--hold=grwth").fails(2, "--hold", "\"growth\"");
    Kermack.run("fit", "seiqr", data, "--hold=phi").fails(2, "phi has no range or prior");
    Kermack.run("fit", "exponential", data, "--free=growth=1").fails(2, "NAME=LOW:HIGH");
    Kermack.run("fit", "exponential", data, "--free=growth=1:0").fails(2, "a lower and a higher");
    Kermack.run("fit", "exponential", data, "--free=growth=0:1", "--hold=growth").fails(2, "both");
  }

  @Test
  void theExamplesOfThePapersConverge() {
    Kermack scala = Kermack.run("fit", "sior-fit", italy(), "--to", "2020-03-24", "--method", "ls");
    assertThat(number(byName(scala).get("growth"), "estimate")).isCloseTo(0.25, within(0.01));
    assertThat(number(byName(scala).get("alpha"), "estimate")).isCloseTo(0.49, within(0.03));
    Kermack carbone =
        Kermack.run("fit", "latent-times-fit", italy(), "--to", "2020-06-23", "--method", "ml");
    assertThat(number(byName(carbone).get("fatality"), "estimate")).isBetween(0.12, 0.16);
    assertThat(scala.err() + carbone.err()).doesNotContain("did not converge");
  }

  @Test
  void comparesFitsToTheSameData() {
    Kermack.run("fit", "school-sir", school(), "--method", "ml", "--out", folder.resolve("right"))
        .succeeds();
    Kermack.run(
            "fit",
            "school-sir",
            school(),
            "--method",
            "ml",
            "--set",
            "N=320",
            "--out",
            folder.resolve("wrong"))
        .succeeds();
    Kermack.run(
            "fit",
            "school-sir",
            school(),
            "--method",
            "ml",
            "--to",
            "1978-02-01",
            "--out",
            folder.resolve("short"))
        .succeeds();
    List<NamedCsvRecord> ranked =
        Kermack.run("compare", folder.resolve("wrong"), folder.resolve("right")).rows();
    assertThat(ranked.get(0).getField("fit")).endsWith("right");
    assertThat(number(ranked.get(1), "difference")).isNegative();
    Kermack.run("compare", folder.resolve("right"), folder.resolve("short"))
        .fails(2, "not to the same rows");
    Kermack.run("compare", folder, folder).fails(2, "holds no fit");
  }

  @Test
  void aFittedModelStillFindsItsTables() throws IOException {
    Files.writeString(folder.resolve("it's stay.csv"), "day,weight\n2,1\n3,1\n");
    Files.writeString(
        folder.resolve("data.csv"),
        "date,seen\n2021-01-01,9\n2021-01-02,11\n2021-01-03,10\n2021-01-04,10\n");
    Path model =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
            days: 5
            parameters:
              rate: {value: 5, range: [0, 50]}
            compartments: {X: 0}
            flows:
              arrival: {to: X, count: rate}
              leaving:
                from: X
                after: empirical("it's stay.csv")
            observe:
              cases: {mean: arrival, noise: poisson}
            """);
    Kermack run =
        Kermack.run(
            "fit",
            model,
            folder.resolve("data.csv"),
            "--count",
            "seen",
            "--method",
            "ml",
            "--out",
            folder.resolve("out"));
    assertThat(run.succeeds().err()).contains("day 0 is the first date of the data, 2021-01-01");
    assertThat(number(Kermack.run("simulate", folder.resolve("out/model.yaml")).rows().get(5), "X"))
        .isCloseTo(2.5 * 31 / 3, within(0.01));
  }

  @Test
  void aFittedModelFindsTablesHoweverTheyAreNamed() throws IOException {
    Files.writeString(folder.resolve("stay.csv"), "day,weight\n2,1\n");
    Files.writeString(folder.resolve("sizes.csv"), "place,size\nA,10\nB,20\n");
    Files.writeString(folder.resolve("codes.csv"), "code,name\nA,north\nB,south\n");
    fitArrivals(
        """
        days: 5
        strata: {place: [north, south]}
        parameters:
          rate: {value: 5, range: [0, 50]}
          size: {by: place, file: sizes.csv, map: codes.csv}
          file: 3
        compartments: {X: size + file}
        flows:
          arrival: {to: X, count: rate}
          leaving:
            from: X
            after: empirical('stay.csv')
        observe:
          cases: {mean: total(arrival), noise: poisson}
        """);
    assertThat(number(Kermack.run("simulate", folder.resolve("out/model.yaml")).rows().get(1), "X"))
        .isEqualTo(23);
  }

  @Test
  void aSavedFitKeepsTheStartAndTheValuesThatItsDrawsRestOn() throws IOException {
    String text =
        """
        days: 10
        parameters: {rate: {value: 5, range: [0, 50]}, share: 1, closed: 2021-01-08}
        compartments: {X: 0}
        flows: {arrival: {to: X, count: rate * (t < closed)}}
        observe: {cases: {mean: share * arrival, noise: poisson}}
        """;
    Path model = fitArrivals(text, "--set", "share=0.5");
    Path fit = folder.resolve("out");
    Kermack asWritten = sweep(model, fit);
    assertThat(number(asWritten.rows().get(0), "closed")).isEqualTo(7);
    assertThat(asWritten.err())
        .contains("day 0 is the fit's, 2021-01-01", "share was 0.5 in the fit, and is 1 here")
        .contains("from the likelihood's curvature");
    assertThat(sweep(model, fit, "--set", "share=0.5").err()).doesNotContain("in the fit,");
    assertThat(sweep(fit.resolve("model.yaml"), fit).err()).doesNotContain("in the fit,");
    Files.writeString(model, "start: 2021-01-03\n" + text);
    assertThat(sweep(model, fit).err()).contains("Day 0 was 2021-01-01 in the fit");
  }

  private Path fitArrivals(String text, String... options) throws IOException {
    Path model = Files.writeString(folder.resolve("m.yaml"), text);
    Kermack.piped(
            "date,cases\n2021-01-01,9\n2021-01-02,11\n2021-01-03,10\n",
            joined(options, "fit", model, "-", "--method", "ml", "--out", folder.resolve("out")))
        .succeeds();
    return model;
  }

  private static Kermack sweep(Path model, Path fit, String... options) {
    return Kermack.run(
            joined(
                options,
                "sweep",
                model,
                "--fit",
                fit,
                "--draws=2",
                "--vary=rate=1,2",
                "--measure=closed"))
        .succeeds();
  }

  private static Object[] joined(String[] options, Object... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of(options)).toArray();
  }

  @Test
  void saysWhatIsMissing() {
    Kermack.run("fit", "sior", "example:flu-1918").fails(2, "does not say what was observed");
    Kermack.run("fit", "school-sir", "example:flu-1918").fails(2, "in_bed");
    Kermack.run("fit", "school-sir", "example:flu-1918", "--method", "ls", "--draws", 100)
        .fails(2, "--draws is for");
  }

  @Test
  void aModelJoinsAForecast() {
    Kermack run = Kermack.run("forecast", italy(), "--origin", "2020-05-16", "--model", "seiqr");
    assertThat(run.succeeds().err()).contains("fitted afresh");
    assertThat(run.out())
        .isNotEqualTo(Kermack.run("forecast", italy(), "--origin", "2020-05-16").succeeds().out());
  }
}
