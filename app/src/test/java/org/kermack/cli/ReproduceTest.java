package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.testing.Kermack.number;
import static org.kermack.testing.Prerequisites.data;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kermack.testing.Kermack;

/** The expected values are closed forms, or from an independent implementation in SciPy. */
class ReproduceTest {
  @TempDir Path folder;

  private List<NamedCsvRecord> rows = List.of();

  @Test
  void withoutDataTheTheoryRunsAndTheRestIsListed() throws IOException {
    Kermack run = Kermack.run("reproduce", "--out", folder).succeeds();
    rows = run.rows();

    everyDifferenceHasAReason();
    expect("Latency at which the two lesser real roots merge", 1.4047, 0.005, "differs");
    expect("R in the outbreak", 3.037, 0.015, "differs");
    expect("People ever infected below threshold", 234.04, 0.1, "agrees");
    expect("Mean days from isolation to recovery", 35.6, 0.05, "differs");
    expect("Months of four weeks to 70%", 131.4 / 28, 0.005, "agrees");
    expect("Peak under lockdown over", 35, 0.5, "differs");
    expect("Days of delay for each day", 0.35 * 0.51 / (0.49 * 0.35 - 0.1), 0.02, "differs");
    expect("Infected from before the lockdown", 1530.106, 0.2, "agrees");
    expect("Days until infections are within 1%", 6.46, 0.5, "differs");
    expect("Rate of the two-stage Erlang kernel", 0.303472, 1e-5, "not printed");
    expect("Effective contacts a day", 3.5312 * 0.1 / 0.13, 0.001, "not printed");
    expect("R0 of Table 1", 3.553, 0.001, "differs");
    expect("R at the paper's decay", 0.6603, 0.001, "agrees");
    expect("Seats in regular rows, 2 apart in a square of side 40", 437, 0, "differs");
    assertThat(row("μ0").getField("status")).isEqualTo("left out");
    assertThat(row("μ0").getField("ours")).isEmpty();
    assertThat(row("μ0").getField("reason")).isEqualTo("It needs italy/national.csv.");
    assertThat(report())
        .contains("Left out. It needs italy/iss-onsets.csv", "The data is left out.")
        .doesNotContain("Failed.");

    List<String> files =
        Pattern.compile("\\b(italy|us|world)/[\\w-]+\\.csv")
            .matcher(run.err())
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(files).hasSize(15);
    assertThat(Files.readString(Path.of("../docs/reproduce.md"))).contains(files);
  }

  @Test
  void theRealDataGivesTheRecomputedValues() throws IOException {
    rows = Kermack.run("reproduce", "--data", data(""), "--out", folder).succeeds().rows();

    everyDifferenceHasAReason();
    assertThat(rows).noneMatch(row -> row.getField("status").equals("left out"));
    expect("Growth per day in the lockdown", -0.0495, 0.0002, "agrees");
    expect("Growth per day in the release", 0.080, 0.001, "differs");
    expect("Last day of the outbreak's window", 16, 0, "differs");
    expect("Growth per day in the lockdown's window", -0.05256, 1e-5, "agrees");
    expect("Growth per day in the first of two stages", 0.2243, 0.0005, "differs");
    expect("t0, the day", -34.38, 0.05, "agrees");
    expect("Early infections that are among the old with Italy's", 8.2353, 0.001, "not printed");
    expect("Last day of infectiousness", 9, 0, "differs");
    expect("Mean error of Table 1", 35, 1, "not printed");
    expect("Cases by day 120", 100 * 238_511 / 238_833.0, 0.1, "not printed");
    expect("Rank correlation with Table 2", 0.98, 0.01, "not printed");
    expect("Power-law exponent", 3.1, 0.05, "agrees");
    expect("Cases by 30 June", 100 * 387_655 / 240_578.0, 0.1, "not printed");
    expect("β (φθ", 0.7925, 0.001, "differs");
    expect("μ0", 0.1956, 0.001, "differs");
    expect("R² of Italy's Rt on mobility and masks", 0.92, 0.015, "not printed");
    expect(
        "Correlation of rt.live's Rt with mobility and encounters, NY", 0.96, 0.01, "not printed");
    assertThat(report()).doesNotContain("Failed.", "left out.", "Left out.");
    assertThat(Files.readString(folder.resolve("run.json"))).contains("national.csv", "rtlive.csv");
  }

  @Test
  void aBrokenFileStopsOnlyWhatRestsOnIt() throws IOException {
    Path data = Files.createDirectories(folder.resolve("it's $1 <b>/italy")).getParent();
    Files.writeString(data.resolve("italy/national.csv"), "not,the\nright,file\n");

    Kermack run =
        Kermack.run("reproduce", "--paper=capuano", "--data", data, "--seed=7", "--out", folder)
            .succeeds();
    rows = run.rows();

    assertThat(rows).allMatch(row -> row.getField("paper").equals("capuano"));
    assertThat(row("μ0").getField("status")).isEqualTo("failed");
    assertThat(row("μ0").getField("reason")).startsWith("fit: ").contains("national.csv");
    assertThat(row("μ0").getField("command")).contains("it'\\''s $1 <b>");
    assertThat(run.err()).contains("warning: A step for Capuano failed.");
    assertThat(report()).contains("Failed. phases: ", "By μ0").doesNotContain("<b>");

    String command = row("R0 of Table 1").getField("command");
    assertThat(command).isEqualTo("kermack explain seiqr --seed=7");
    Object[] words = command.substring("kermack ".length()).split(" ", -1);
    assertThat(Kermack.run(words).succeeds().rows().get(0).getField("value"))
        .isEqualTo(row("R0 of Table 1").getField("ours"));
  }

  @Test
  void wrongOptionsAreNamed() {
    Kermack.run("reproduce", "--data", folder.resolve("none"), "--out", folder)
        .fails(2, "none is not a folder");
    Kermack.run("reproduce", "--paper", "kermack", "--out", folder).fails(2, "--paper", "CAPUANO");
  }

  private void everyDifferenceHasAReason() {
    assertThat(rows.stream().map(row -> row.getField("paper")).distinct()).hasSize(5);
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row.getField("status")).isNotEqualTo("failed");
              assertThat(row.getField("reason")).doesNotContain("No reason");
              assertThat(row.getField("reason").isEmpty())
                  .isEqualTo(row.getField("status").equals("agrees"));
            });
  }

  private void expect(String quantity, double value, double margin, String status) {
    assertThat(number(row(quantity), "ours")).as(quantity).isCloseTo(value, within(margin));
    assertThat(row(quantity).getField("status")).as(quantity).isEqualTo(status);
  }

  private NamedCsvRecord row(String quantity) {
    return rows.stream()
        .filter(row -> row.getField("quantity").startsWith(quantity))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No row for " + quantity));
  }

  private String report() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }
}
