package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.testing.Kermack.number;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kermack.testing.Kermack;
import org.kermack.testing.Regions;

class SurveillanceCommandsTest {
  @TempDir Path folder;

  @Test
  void tablesBeginWithTheirPromisedColumns() {
    assertThat(Kermack.run("rt", "example:sars-2003").succeeds().out())
        .startsWith("group,date,rt,lower,upper")
        .hasLineCount(108);
    assertThat(Kermack.run("phases", "example:sars-2003").succeeds().out())
        .startsWith("group,phase,start,end,growth_rate,growth_lower,growth_upper,doubling_days,r,");
  }

  @Test
  void eachPhaseHasTheWindowInWhichItIsExponential() throws IOException {
    LocalDate start = LocalDate.of(2021, 1, 1);
    StringBuilder cases = new StringBuilder("date,cases\n");
    for (int day = 0; day < 90; day++) {
      double log = 0.1 * Math.min(day, 30) - 0.04 * Math.max(0, day - 50);
      cases.append(start.plusDays(day) + "," + Math.round(1e6 * Math.exp(log)) + "\n");
    }
    Kermack.piped(
            cases.toString(),
            "phases",
            "-",
            "--changes=2021-02-10",
            "--generation-time=fixed(5)",
            "--out",
            folder)
        .succeeds();
    List<NamedCsvRecord> rows = Kermack.rows(Files.readString(folder.resolve("windows.csv")));
    assertThat(rows).hasSize(2);
    // The 7-day mean feels the level days 30 to 50 from three days away.
    assertThat(LocalDate.parse(rows.get(0).getField("to"))).isBeforeOrEqualTo(start.plusDays(27));
    assertThat(LocalDate.parse(rows.get(1).getField("from"))).isAfterOrEqualTo(start.plusDays(53));
    assertThat(number(rows.get(0), "growth_rate")).isCloseTo(0.1, within(1e-5));
    assertThat(number(rows.get(0), "growth_least")).isLessThan(0.099);
    assertThat(number(rows.get(1), "r")).isCloseTo(Math.exp(-0.2), within(1e-4));
  }

  @Test
  void anExampleBringsItsPresetAndItsCredit() {
    Kermack run = Kermack.run("analyze", "example:flu-1918", "--out", folder);
    assertThat(run.rows())
        .singleElement()
        .matches(row -> number(row, "rt") < 1 && row.getField("law").equals("decaying"));
    assertThat(run.err())
        .contains("Frost and Sydenstricker", "nominal", "influenza", "Ferguson")
        .doesNotContain("incomplete");
    assertThat(folder.toFile().list())
        .contains(
            "analyze.csv",
            "counts.csv",
            "rt.csv",
            "phases.csv",
            "fit.csv",
            "forecast.csv",
            "forecast-record.csv",
            "weights.csv");
  }

  @Test
  void oneGroupsFailureDoesNotStopTheRest() {
    Kermack run =
        Kermack.piped(
            Regions.CSV,
            "analyze",
            "-",
            "--by",
            "region",
            "--generation-time",
            "fixed(5)",
            "--out",
            folder);
    assertThat(run.rows()).hasSize(4);
    assertThat(row(run, "Tiny").getField("problem")).contains("too short");
    assertThat(number(row(run, "Zürich"), "rt")).isCloseTo(Math.exp(0.1), within(0.03));
    assertThat(number(row(run, "'" + Regions.FORMULA), "growth_rate"))
        .isCloseTo(-0.03, within(0.002));
    assertThat(run.err()).contains("warning: Tiny: The series is too short");
  }

  @Test
  void withoutAGenerationTimeAnalyzeDoesTheRestAndRtRefuses() throws IOException {
    Kermack run =
        Kermack.piped(Regions.CSV, "analyze", "-", "--where", "region=Zürich", "--out", folder);
    assertThat(run.rows())
        .singleElement()
        .matches(row -> row.getField("rt").isEmpty() && number(row, "doubling_days") > 30);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Rt needs a generation time", "The next four weeks");
    Kermack.piped(Regions.CSV, "rt", "-", "--by", "region")
        .fails(2, "--disease", "--generation-time");
  }

  @Test
  void weightsComeFromAFile() throws IOException {
    Path weights = Files.writeString(folder.resolve("serial (days).csv"), "day,weight\n5,2\n3,2\n");
    String byFile =
        Kermack.run(
                "rt",
                "example:sars-2003",
                "--method",
                "cori",
                "--generation-time",
                weights,
                "--out",
                folder.resolve("out"))
            .succeeds()
            .out();
    assertThat(folder.resolve("out/weights.csv")).content().contains("\n3,0.5,0\n4,0,0\n5,0.5,0\n");
    assertThat(
            Kermack.run(
                    "rt",
                    "example:sars-2003",
                    "--method",
                    "cori",
                    "--generation-time",
                    "empirical('" + weights + "')")
                .out())
        .isEqualTo(byFile);
    for (String wrong : List.of("1.5,1", "1,1", "2,-1")) {
      Files.writeString(weights, "day,weight\n1,1\n" + wrong + "\n");
      Kermack.run("rt", "example:sars-2003", "--generation-time", weights).fails(2, "line 3");
    }
  }

  @Test
  void countsByOnsetComeWithAWarning() throws IOException {
    String onsets = Regions.CSV.replace("date,", "onset_date,");
    Kermack run =
        Kermack.piped(
                onsets,
                "rt",
                "-",
                "--where",
                "region=Zürich",
                "--disease",
                "covid19",
                "--out",
                folder)
            .succeeds();
    assertThat(run.err()).contains("incomplete over the last days", "mean of 5.5 days");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Take care");
  }

  @Test
  void datesOfMeasuresBeginPhases() {
    assertThat(
            Kermack.run(
                    "phases",
                    "example:flu-1918",
                    "--changes",
                    "1918-10-02,1918-10-12",
                    "--transition",
                    "abrupt")
                .rows())
        .extracting(row -> row.getField("start") + " " + row.getField("transition_days"))
        .containsExactly("1918-09-01 ", "1918-10-02 0", "1918-10-12 0");
  }

  @Test
  void coriTakesABacklogAsReportedUnlessAskedToScreen() {
    String spiked = Regions.CSV.replaceAll("(2021-04-29,Zürich),\\d+", "$1,90000");
    Kermack plain =
        Kermack.piped(
            spiked, "rt", "-", "--where", "region=Zürich", "--disease", "flu", "--method", "cori");
    Kermack screened =
        Kermack.piped(
            spiked,
            "rt",
            "-",
            "--where",
            "region=Zürich",
            "--disease",
            "flu",
            "--method",
            "cori",
            "--screen");
    assertThat(number(plain.rows().get(59), "rt")).isGreaterThan(5);
    assertThat(number(screened.rows().get(59), "rt")).isCloseTo(1.05, within(0.03));
    assertThat(List.of(plain, screened, Kermack.piped(spiked, "read", "-", "--by", "region")))
        .allSatisfy(run -> assertThat(run.err()).contains("backlog", "2021-04-29"));
  }

  @Test
  void deathsStandBesideTheCountsWhenTheyAreNamed() {
    String csv = "date,cases,lost\n2020-03-01,10,1\n2020-03-02,15,\n2020-03-03,9,2\n";
    assertThat(Kermack.piped(csv, "read", "-", "--count", "cases", "--deaths", "lost").rows())
        .extracting(row -> row.getField("deaths"))
        .containsExactly("1", "", "2");
  }

  private static NamedCsvRecord row(Kermack run, String group) {
    return run.rows().stream()
        .filter(row -> row.getField("group").equals(group))
        .findFirst()
        .orElseThrow();
  }
}
