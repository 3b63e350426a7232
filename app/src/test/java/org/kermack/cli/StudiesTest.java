package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kermack.testing.Kermack.number;
import static org.kermack.testing.Prerequisites.data;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kermack.testing.Kermack;

/** The commands scenarios, sweep and optimize. */
class StudiesTest {
  @TempDir Path folder;

  /** Arguments are split at spaces, and a tilde stands for a space within one. */
  private Kermack run(String line) {
    Object[] arguments = line.split(" ", -1);
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = arguments[i].toString().replace('~', ' ').replace("@", folder + "/");
    }
    return Kermack.run(arguments);
  }

  private String file(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void scenariosGivesOutcomesAndDifferencesFromAChosenBase() throws IOException {
    List<NamedCsvRecord> rows =
        run("scenarios sior --watch O --capacity 3e6 --base no_lockdown --scenario base"
                + " --add <b>open</b>:~{events:~{lock:~off}} --out @out")
            .rows();
    assertThat(rows)
        .extracting(row -> row.getField("scenario"))
        .containsExactly("no_lockdown", "base", "<b>open</b>");
    assertThat(number(rows.get(1), "averted")).isCloseTo(57959085 - 51821879, within(100.0));
    assertThat(rows.get(1).getField("peak_date")).isEqualTo("2020-06-11");
    assertThat(rows)
        .extracting(row -> number(row, "chance_above_capacity"))
        .containsExactly(1.0, 0.0, 1.0);
    assertThat(number(rows.get(2), "averted")).isCloseTo(0, within(100.0));
    assertThat(file("out/report.html")).contains("class=\"span\"").doesNotContain("<b>open");
    assertThat(Kermack.rows(file("out/curves.csv"))).hasSize(3 * 4 * 401);
  }

  @Test
  void allThreeCommandsTakeTheDrawsOfAFit() throws IOException {
    Path fit = Files.createDirectory(folder.resolve("fit"));
    Files.writeString(
        fit.resolve("fit.yaml"), "{format: 1, method: bayes, model: SIR, sound: false, draws: 4}");
    Files.writeString(
        fit.resolve("draws.csv"),
        ".chain,.iteration,.draw,R0\n1,1,1,1.5\n1,2,2,2\n1,3,3,3\n1,4,4,4\n");
    Kermack compared =
        run(
            "scenarios sir --fit @fit --add same:~{} --add known:~{R0:~2} --measure r=R0 --out"
                + " @out");
    assertThat(compared.rows())
        .extracting(row -> number(row, "r"))
        .containsExactly(2.625, 2.625, 2.625, 2.0);
    assertThat(number(compared.rows().get(1), "averted_lower")).isPositive();
    assertThat(compared.rows().get(2).getField("averted_upper")).isEqualTo("0");
    assertThat(compared.err()).contains("known sets R0", "did not converge");
    assertThat(file("out/run.json")).contains("draws.csv");
    assertThat(
            run("sweep sir --fit @fit --draws 2 --vary gamma=0.2,0.4 --measure b=R0*gamma").out())
        .isEqualTo("gamma,b,draw\n0.2,0.3,1\n0.2,0.6,2\n0.4,0.6,1\n0.4,1.2,2\n");
    NamedCsvRecord best =
        run("optimize sir --fit @fit --vary contact=0:1 --maximize c=contact --limit r0<1 --chance"
                + " 0.75")
            .rows()
            .get(0);
    assertThat(number(best, "contact")).isCloseTo(1.0 / 3, within(1e-3));
  }

  @Test
  void aParameterThatIsItsOwnObjectiveIsChartedAgainstTheLimit() throws IOException {
    run("optimize sir --vary R0=0.5,0.9,2 --maximize R0 --limit r0<1 --out @out").succeeds();
    assertThat(file("out/report.html")).contains("The greatest R0 is 0.9", "r0 by R0");
  }

  @Test
  void aSweepHasTheVariedParametersThenTheMeasures() throws IOException {
    String line =
        "sweep seiqr --vary beta=0.85:1.05:3 --vary mu0=-1,0.16 --measure final(Q)"
            + " --measure top=peak(testing)";
    Kermack sweep = run(line + " --out @out --threads 3");
    assertThat(sweep.out()).startsWith("beta,mu0,final(Q),top\n0.85,-1,,\n0.85,0.16,");
    assertThat(sweep.err()).contains("No result for beta = 0.85, mu0 = -1", "numerical error");
    assertThat(number(sweep.rows().get(3), "final(Q)")).isCloseTo(387655.112, within(0.5));
    assertThat(number(sweep.rows().get(3), "top")).isCloseTo(7372.05791, within(0.01));
    assertThat(run(line + " --threads 1").out()).isEqualTo(sweep.out());
    assertThat(Kermack.rows(file("out/failures.csv"))).hasSize(3);
    assertThat(file("out/report.html")).contains("class=\"tiles\"");
  }

  @Test
  void sensitivityPutsAllTheVarianceOnTheOneParameterThatMatters() {
    List<NamedCsvRecord> rows =
        run("sweep sir --vary R0=1.5:3 --vary gamma=0.3:0.5 --measure attack_rate --sensitivity"
                + " --samples 256 --out @out")
            .rows();
    assertThat(number(rows.get(0), "first_order")).isCloseTo(1, within(0.05));
    assertThat(number(rows.get(1), "total_upper")).isLessThan(1e-4);
  }

  @Test
  void optimizeChoosesAgesAndDrawsAFront() throws IOException {
    String line =
        "optimize sior-age --vary exit_contact[age]=0.49,1 --minimize days_under_measures";
    assertThat(run(line + " --limit attack_rate<0.6").succeeds().out()).contains("\n0.49,1,0.49,");
    List<NamedCsvRecord> front = run(line + " --against attack_rate --out @out").rows();
    assertThat(front.stream().map(row -> -number(row, "attack_rate")).toList())
        .hasSizeGreaterThan(2)
        .isSorted();
    assertThat(Kermack.rows(file("out/trials.csv"))).hasSize(8);
    run(line + " --limit attack_rate<0.1").fails(3, "No choice meets the limits, of all 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep sior --measure peak(O) --vary alfa=0:1:3 | alpha",
        "sweep sior --measure peak(O) --vary alpha=0:1 | --samples",
        "sweep sior --measure peak(O) --vary alpha=0:1:0.1 | not the step",
        "sweep sior --measure peak(O) --vary alpha=0:1:3:log | above 0",
        "sweep sior --measure peak(O) --vary alpha=a,b | neither a number",
        "sweep sior --measure peak(O) --vary alpha=0,1 --vary alpha=2 | varied twice",
        "sweep sior --measure peak(O) --vary alpha=0:1:99999 --vary h=0:1:99999 | 2,000,000,000",
        "sweep sior --measure O --vary alpha=0,1 | final(x)",
        "sweep sior --measure peak(rebound) --vary alpha=0,1 | no daily values",
        "sweep sior --measure peak(O) --vary gamma=-2,-1 | Every run failed",
        "sweep sior-age --measure peak(O) --vary rho[olde]=0,1 | not a level",
        "sweep multiphase --measure attack_rate --vary tau=1,2 | susceptibles",
        "sweep sir --measure lift_day --vary R0=1,2 | --under",
        "scenarios sior --fit @none | holds no fit",
        "scenarios sior --scenario strikt | strict",
        "scenarios sior --priors 10 | prior or a range",
        "scenarios sior --draws 10 | --priors",
        "scenarios sior --add strict:~{} | already",
        "scenarios sior --add x:~{alfa:~1} | alpha",
        "scenarios sior --measure peak=peak(O) | name of its own",
        "optimize sior --vary alpha=0:1 | --minimize",
        "optimize sior --vary alpha=0:1 --minimize peak(O) --limit peak(O) | comparison",
        "optimize sior-age --vary beta=0:1 --minimize peak(O) | total()"
      })
  void aWrongCommandSaysWhatToDo(String line, String advice) {
    run(line).fails(2, advice);
  }

  private void copyItaly(String model) throws IOException {
    for (String table :
        List.of(
            "contacts-16-ages",
            "population-by-age",
            "population-by-region",
            "commuting-provinces",
            "region-province-codes")) {
      Files.copy(data("italy/" + table + ".csv"), folder.resolve(table + ".csv"));
    }
    Files.copy(Path.of("../examples/italy", model), folder.resolve(model));
  }

  @Test
  void italyRunsFromItsFilesWithATriggerInEachRegion() throws IOException {
    copyItaly("italy.yaml");
    List<NamedCsvRecord> rows =
        run("scenarios @italy.yaml --watch ICU --capacity beds --scenario no_lockdown --days 150"
                + " --tolerance 1e-4 --measure size=total(N) --out @out")
            .rows();
    assertThat(number(rows.get(0), "size")).isBetween(59e6, 60e6);
    assertThat(rows)
        .extracting(row -> number(row, "chance_above_capacity"))
        .containsExactly(0.0, 1.0);
    List<NamedCsvRecord> base =
        Kermack.rows(file("out/strata.csv")).stream()
            .filter(row -> row.getField("scenario").equals("base"))
            .toList();
    assertThat(base).filteredOn(row -> row.getField("outcome").equals("peak")).hasSize(17 * 22);
    assertThat(base)
        .filteredOn(row -> row.getField("outcome").equals("days_under_measures"))
        .filteredOn(row -> row.getField("age").isEmpty())
        .extracting(row -> number(row, "value"))
        .hasSize(22)
        .doesNotHaveDuplicates();
  }

  /**
   * Scala et al. 2020, Table 4, from other mobility data; Trento stands for Trentino-Alto Adige.
   */
  @Test
  void commutingGivesThePapersOrderOfArrival() throws IOException {
    copyItaly("arrival.yaml");
    List<String> paper =
        List.of(
            ("Lombardia;Emilia-Romagna;Piemonte;Veneto;Valle"
                    + " d'Aosta;Trento;Lazio;Liguria;Toscana;Campania;Marche;Friuli Venezia"
                    + " Giulia;Abruzzo;Umbria;Sardegna;Sicilia;Molise;Basilicata;Puglia;Calabria")
                .split(";", -1));
    run("scenarios @arrival.yaml --measure arrival=first_day(I/N>1e-4) --out @out").succeeds();
    List<String> order =
        Kermack.rows(file("out/strata.csv")).stream()
            .filter(row -> row.getField("outcome").equals("arrival"))
            .sorted(Comparator.comparingDouble(row -> number(row, "value")))
            .map(row -> row.getField("region"))
            .filter(paper::contains)
            .toList();
    double squares =
        paper.stream()
            .mapToDouble(one -> Math.pow(paper.indexOf(one) - order.indexOf(one), 2))
            .sum();
    assertThat(order).hasSize(20).startsWith("Lombardia");
    assertThat(1 - 6 * squares / (20 * 399)).isGreaterThan(0.8);
  }
}
