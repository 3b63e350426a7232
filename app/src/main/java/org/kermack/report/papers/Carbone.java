package org.kermack.report.papers;

import static org.kermack.report.papers.Calls.DAY_0;
import static org.kermack.report.papers.Calls.ITALY;
import static org.kermack.report.papers.Calls.explained;
import static org.kermack.report.papers.Calls.fitted;
import static org.kermack.report.papers.Calls.predictions;
import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.DAYS;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dots;
import static org.kermack.report.papers.Plots.line;
import static org.kermack.report.papers.Plots.lines;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kermack.distribution.DailyWeights;
import org.kermack.distribution.Distribution;
import org.kermack.model.BuiltInModels;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Carbone and De Vincenzo: measured stage durations, and Italy's first 120 days. */
final class Carbone {
  private static final String MODEL = "latent-times";
  private static final String LAST_DAY = "2020-06-23";
  private static final Call RUN = Call.of("simulate", MODEL);
  private static final Call EXPLAIN = Call.of("explain", MODEL);
  private static final Call FIT =
      Call.of("fit", "latent-times-fit", ITALY, "--to", LAST_DAY, "--method", "ml");

  private Carbone() {}

  static void describe(Outline paper) {
    paper.quantity(
        "R0",
        Printed.as("3.5"),
        explained(EXPLAIN, "r0"),
        "The paper rounds its mean infectious time, 9.66 - 3.08 days, up to 7.");
    durations(paper);
    paper.quantity(
        "People ever infected below threshold, with ν = 0.076 (equation 53)",
        Printed.byEquation(117 / (1 - 0.076 * (9.66 - 3.08))),
        lab ->
            everInfected(
                lab.table(RUN.plus("--set", "nu0=0.076", "--set", "alpha=1", "--days", "200"))
                    .last()));
    paper.quantity(
        "Infections a day in the end if R0 is 1 (equation 56)",
        Printed.byEquation(
            2 * (9.66 - 3.08) * 117 / (9.66 * 9.66 + 4.68 * 4.68 - 3.08 * 3.08 - 2.07 * 2.07)),
        explained(EXPLAIN, "steady_incidence"));
    paper.quantity(
        "Cases by day 120, as a percentage of those reported by " + LAST_DAY,
        Printed.NONE,
        lab ->
            100
                * everInfected(lab.table(RUN).last())
                / lab.table(counts("totale_casi")).numbers(row -> row.number("count")).sum(),
        "The paper reports very good agreement. It gives only the mean and sd of the first two"
            + " durations; ours are lognormal.");
    paper.quantity(
        "Cases by day 120 with the durations of equations 62 and 63, % of those with lognormal"
            + " ones",
        Printed.NONE,
        lab ->
            100
                * everInfected(lab.table(Call.of("simulate", MODEL + "-clinical")).last())
                / everInfected(lab.table(RUN).last()),
        "The paper does not print the incubation period or the time to a visit that it starts from."
            + " Ours have the means and sds that give its table.");
    String refit =
        "The paper does not say how it chose its values, and counts a case at infection. Ours is"
            + " maximum likelihood on cases, recoveries and deaths, with a case counted at"
            + " isolation.";
    paper.quantity("ν0, per day", Printed.as("0.503"), fitted(FIT, "nu0"), refit);
    paper.quantity(
        "α, the share of ν0 that is left", Printed.as("0.167"), fitted(FIT, "alpha"), refit);
    paper.quantity("τe, days", Printed.as("10.41"), fitted(FIT, "tau_e"), refit);
    paper.quantity("β, the share who die", Printed.as("0.14"), fitted(FIT, "fatality"), refit);

    paper.gallery(
        "Figures 2 to 4: the durations",
        "The first two are lognormal, with the mean and sd of the paper's table.",
        lab ->
            List.of(
                chart(
                    "From infection",
                    Axis.linear("Days").from(0).to(30),
                    Axis.linear("Share a day"),
                    line("To infectious", Colour.BLUE, density(stay(lab, "onset"))),
                    line("To isolation", Colour.VERMILION, density(stay(lab, "isolation")))),
                outcomes("From isolation", flow -> stay(lab, flow)),
                outcomes("From infection to the end", flow -> sinceInfection(lab, flow))));
    paper.gallery(
        "Figures 5 to 8: Italy, with the paper's values",
        "The paper does not state its day 0; here it is 24 February 2020. As the paper notes,"
            + " recoveries and deaths are out of step with the model.",
        Carbone::course);
    paper.gallery(
        "Beyond the paper: all three series fitted together",
        "With a case counted at isolation and the two last durations fitted.",
        lab ->
            Stream.of("Cases", "Recoveries", "Deaths").map(name -> refitted(lab, name)).toList());
  }

  private static void durations(Outline paper) {
    String mirror =
        "The table lists μ and σ of equation 64 as the mean and sd. Taking away the mirror image"
            + " raises the mean and narrows the spread.";
    String sum =
        "The table's sum does not follow from equation 64 with the μ and σ that it states.";
    paper.quantity(
        "Mean days from isolation to recovery",
        Printed.as("34.0"),
        lab -> stay(lab, "recovery").mean(),
        mirror);
    paper.quantity(
        "Sd of the days from isolation to recovery",
        Printed.as("17.0"),
        lab -> stay(lab, "recovery").sd(),
        mirror);
    paper.quantity(
        "Mean days from isolation to death",
        Printed.as("7.00"),
        lab -> stay(lab, "death").mean(),
        mirror);
    paper.quantity(
        "Mean days from infection to recovery",
        Printed.as("42.99"),
        lab -> sinceInfection(lab, "recovery").mean(),
        sum);
    paper.quantity(
        "Mean days from infection to death",
        Printed.as("16.67"),
        lab -> sinceInfection(lab, "death").mean(),
        sum);
  }

  /** The distribution that the built-in model gives a flow. */
  private static Distribution stay(Lab lab, String flow) {
    String text =
        BuiltInModels.named(MODEL)
            .source()
            .find("flows")
            .flatMap(flows -> flows.find(flow))
            .flatMap(found -> found.find("after"))
            .orElseThrow()
            .text();
    lab.cite("Distribution.parse(\"" + text + "\"), the " + flow + " of " + MODEL);
    return Distribution.parse(text);
  }

  private static Distribution sinceInfection(Lab lab, String flow) {
    return stay(lab, "isolation").plus(stay(lab, flow));
  }

  private static List<Mark.Point> density(Distribution duration) {
    DailyWeights weights = duration.dailyWeights();
    return IntStream.range(0, weights.length())
        .mapToObj(day -> new Mark.Point(day, weights.on(day)))
        .toList();
  }

  private static Chart outcomes(String title, Function<String, Distribution> duration) {
    return chart(
        title,
        Axis.linear("Days").from(0).to(100),
        Axis.linear("Share a day"),
        lines("To ", List.of("recovery", "death"), flow -> density(duration.apply(flow))));
  }

  private static double everInfected(Rows.Row day) {
    return Stream.of("E", "I", "Healing", "Dying", "H", "D").mapToDouble(day::number).sum();
  }

  private static Call counts(String column) {
    return Call.of("read", ITALY, "--count", column, "--cumulative", "--to", LAST_DAY);
  }

  private static List<Chart> course(Lab lab) {
    Rows run = lab.table(RUN);
    Function<String, List<Mark.Point>> total = column -> lab.table(counts(column)).totals("count");
    return List.of(
        against(lab, "Cases so far", Carbone::everInfected, () -> total.apply("totale_casi")),
        against(
            lab,
            "Cases a day",
            row -> row.number("infection"),
            () -> lab.table(counts("totale_casi")).points("date", "count")),
        chart(
            "Exposed and infectious",
            DAYS,
            Axis.linear("People"),
            line("Exposed", Colour.BLUE, run.points("day", "E")),
            line("Infectious", Colour.VERMILION, run.points("day", "I"))),
        against(
            lab,
            "In isolation",
            row -> row.number("Healing") + row.number("Dying"),
            () ->
                lab.table(Call.of("read", ITALY, "--count", "totale_positivi", "--to", LAST_DAY))
                    .points("date", "count")),
        against(lab, "Recovered", row -> row.number("H"), () -> total.apply("dimessi_guariti")),
        against(lab, "Dead", row -> row.number("D"), () -> total.apply("deceduti")));
  }

  private static Chart against(
      Lab lab, String title, ToDoubleFunction<Rows.Row> model, Supplier<List<Mark.Point>> data) {
    double origin = Rows.day(DAY_0);
    return chart(
        title,
        DAYS,
        Axis.linear("People"),
        lab.ifData(
            () -> dots("Reported", Mark.points(data.get(), at -> at.x() - origin, Mark.Point::y))),
        line("Model", Colour.BLUE, lab.table(RUN).points("day", model)));
  }

  private static Chart refitted(Lab lab, String name) {
    Rows rows = predictions(lab, FIT, name.toLowerCase(Locale.ROOT));
    return chart(
        name,
        DATES,
        Axis.linear("People a day"),
        dots("Reported", rows.points("date", "observed")),
        line("Fitted", Colour.VERMILION, rows.points("date", "expected")));
  }
}
