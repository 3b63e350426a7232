package org.kermack.report.papers;

import static org.kermack.report.papers.Calls.DAY_0;
import static org.kermack.report.papers.Calls.ITALY;
import static org.kermack.report.papers.Calls.explained;
import static org.kermack.report.papers.Calls.exponential;
import static org.kermack.report.papers.Calls.fitted;
import static org.kermack.report.papers.Calls.predictions;
import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.dots;
import static org.kermack.report.papers.Plots.line;
import static org.kermack.report.papers.Plots.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Capuano: exponential growth, a power law and a slow decay. */
final class Capuano {
  private static final String LAST_DAY = "2020-06-30";
  private static final String ORIGIN = "2020-02-22";
  private static final Call TABLE_1 = Call.of("simulate", "seiqr");
  private static final Call FIT = fit("seiqr");
  private static final Call CONSTANT = fit("seiqr-constant");
  private static final Call PHASES =
      Call.of("phases", ITALY, "--to", LAST_DAY, "--time-origin", ORIGIN);
  private static final Call TOTALS =
      Call.of("read", ITALY, "--count", "totale_casi", "--cumulative", "--to", LAST_DAY);

  private Capuano() {}

  private static Call fit(String model) {
    return Call.of("fit", model, ITALY, "--to", LAST_DAY, "--method", "ls");
  }

  static void describe(Outline paper) {
    paper.quantity(
        "Growth of the total per day, to 2 March",
        Printed.as("0.27"),
        fitted(exponential("totale_casi", DAY_0, "2020-03-02").plus(ITALY), "growth"),
        "The paper uses Johns Hopkins' counts from 22 February, and does not say how it fits. Ours"
            + " is least squares on Protezione Civile's, from 24 February.");
    paper.quantity(
        "Power-law exponent, 6 to 18 March, with time from 22 February",
        Printed.as("3.1"),
        Capuano::exponent,
        "It depends on the origin of time, which the paper does not state.");
    paper.quantity(
        "Day of March with the highest 7-day mean",
        Printed.as("23"),
        lab -> lab.table(PHASES, "fit").highest("smoothed").number("date") - Rows.day("2020-02-29"),
        "The paper does not say how it dates the turning point.");
    paper.quantity(
        "R0 of Table 1",
        Printed.as("3.53"),
        explained(Call.of("explain", "seiqr"), "r0"),
        "The paper's equation 4 does not give its R0 from the rounded values of Table 1.");
    paper.quantity(
        "Share left susceptible (equation 5)",
        Printed.byEquation(Math.exp(-0.16 / 0.1)),
        lab -> lab.table(TABLE_1).last().number("S") / lab.table(TABLE_1).first().number("S"),
        "Equation 5 leaves out those who are infected.");
    paper.quantity(
        "Cases by 30 June with Table 1 as printed, % of those reported",
        Printed.NONE,
        lab ->
            100
                * lab.table(TABLE_1).last().number("Q")
                / lab.table(TOTALS).numbers(row -> row.number("count")).sum(),
        "The paper reports very good agreement. Its printed values do not give that.");
    paper.quantity(
        "Cases by 30 June when fitted again, % of those reported",
        Printed.NONE,
        lab -> finalShare(lab, FIT),
        "With the paper's weights, the model does agree.");
    paper.quantity(
        "Cases in June when fitted again, % of those reported",
        Printed.NONE,
        lab -> juneShare(lab, FIT),
        "The paper says that a fading depletion captures the slow decay.");
    paper.quantity(
        "Cases in June with a constant depletion, %",
        Printed.NONE,
        lab -> juneShare(lab, CONSTANT),
        "The paper says that this variant falls far short.");
    paper.quantity(
        "Cases in June with the depletion of equation 8, %",
        Printed.NONE,
        lab -> juneShare(lab, fit("seiqr-power")),
        "The paper says that this variant agrees with the data, and shows no result.");
    String refit = "Table 1 as printed is not the best fit by the paper's own weights.";
    paper.quantity(
        "β (φθ + 1 - φ), per day",
        Printed.byEquation(0.95 * (0.6 * 0.58 + 0.4)),
        lab ->
            fitted(FIT, "beta").applyAsDouble(lab)
                * (0.6 * fitted(FIT, "theta").applyAsDouble(lab) + 0.4),
        refit + " β and θ cannot be told apart, because γt = γh.");
    paper.quantity("μ0, per day", Printed.as("0.16"), fitted(FIT, "mu0"), refit);
    paper.quantity("τ, per day", Printed.as("0.1"), fitted(FIT, "tau"), refit);
    paper.quantity("E(0)", Printed.as("2000"), fitted(FIT, "E0"), refit);
    Call searched =
        FIT.plus("--hold", "theta", "--free", "t_star=2020-03-01:2020-03-20")
            .plus("--free", "phi=0.1:1");
    paper.quantity(
        "Day of March on which depletion starts, t*, fitted with φ",
        Printed.as("9"),
        lab ->
            Rows.day(DAY_0)
                + fitted(searched, "t_star").applyAsDouble(lab)
                - Rows.day("2020-02-29"),
        "The paper varies t* and φ by hand. A later start with a faster depletion fits a little"
            + " better.");
    paper.quantity(
        "φ, the share reported, fitted with t*",
        Printed.within("0.6", "0.05"),
        fitted(searched, "phi"),
        "Reported cases hardly tell φ, since E(0) and β make up for it. Ours runs to the end of its"
            + " range for next to no gain, and is no estimate.");
    paper.quantity(
        "Infections by day 300 after a release, with more testing, % of those without (section 5)",
        Printed.NONE,
        lab -> 100 * infections(lab, "more_testing") / infections(lab, "base"),
        "The paper proposes a release and a change in testing, with no values. Ours are for"
            + " illustration: 80% are reported, after 2 days.");

    paper.gallery(
        "Figure 1: three laws of growth",
        "The local exponent climbs under exponential growth, is level under the power law, and"
            + " then falls.",
        Capuano::laws);
    paper.gallery(
        "Figure 3: the model against the data",
        "A depletion that fades follows the slow decay, and a constant one does not.",
        lab ->
            List.of(
                against(lab, "Cases so far", "total", "Q"),
                against(lab, "Cases a day", "cases", "testing")));
    paper.gallery(
        "Figure 4: the two parameters of containment",
        "Cases a day with the rest of Table 1. A weaker depletion raises and delays the peak; one"
            + " that fades faster slows the decay.",
        lab ->
            List.of(
                varied(lab, "mu0", "μ0", List.of("0.14", "0.16", "0.2")),
                varied(lab, "tau", "τ", List.of("0", "0.08", "0.1", "0.11"))));
  }

  private static double infections(Lab lab, String scenario) {
    return lab.table(Call.of("scenarios", "seiqr-release"))
        .row("scenario", scenario)
        .number("infections");
  }

  /** The mean of equation 1. */
  private static double exponent(Lab lab) {
    return lab.table(PHASES, "fit")
        .between("2020-03-06", "2020-03-18")
        .numbers(row -> row.number("local_exponent"))
        .average()
        .orElse(Double.NaN);
  }

  private static double finalShare(Lab lab, Call fit) {
    Rows.Row last = predictions(lab, fit, "total").last();
    return 100 * last.number("expected") / last.number("observed");
  }

  private static double juneShare(Lab lab, Call fit) {
    Rows june = predictions(lab, fit, "cases").between("2020-06-01", LAST_DAY);
    return 100
        * june.numbers(row -> row.number("expected")).sum()
        / june.numbers(row -> row.number("observed")).sum();
  }

  private static List<Chart> laws(Lab lab) {
    Rows days = lab.table(PHASES, "fit").between(DAY_0, "2020-04-30");
    double origin = Rows.day(ORIGIN);
    Mark plateau =
        new Mark.Span(
            "6 to 18 March", Colour.SKY, Rows.day("2020-03-06"), Rows.day("2020-03-18"), "");
    return List.of(
        chart(
            "Cases so far",
            Axis.log("Days since 22 February"),
            Axis.log("Cases"),
            dots(
                "Reported",
                Mark.points(days.totals("count"), at -> at.x() - origin, Mark.Point::y))),
        chart(
            "Local exponent",
            DATES,
            Axis.linear("Slope"),
            plateau,
            line("Equation 1", Colour.BLUE, days.points("date", "local_exponent"))),
        chart(
            "Cases a day",
            DATES,
            Axis.linear("Cases"),
            plateau,
            dots("Reported", days.points("date", "count"))));
  }

  private static Chart against(Lab lab, String title, String observation, String column) {
    BiFunction<Call, String, List<Mark.Point>> curve =
        (fit, which) -> predictions(lab, fit, observation).points("date", which);
    List<Mark> marks = new ArrayList<>();
    marks.addAll(lab.ifData(() -> dots("Reported", curve.apply(FIT, "observed"))));
    marks.addAll(
        lab.ifData(() -> line("Fitted again", Colour.VERMILION, curve.apply(FIT, "expected"))));
    marks.addAll(
        lab.ifData(
            () -> dashed("Constant depletion", Colour.GREEN, curve.apply(CONSTANT, "expected"))));
    return chart(
        title,
        DATES,
        Axis.linear("Cases"),
        marks,
        line("Table 1", Colour.BLUE, lab.table(TABLE_1).points("date", column)));
  }

  private static Chart varied(Lab lab, String parameter, String symbol, List<String> values) {
    return chart(
        "By " + symbol,
        DATES,
        Axis.linear("Cases a day"),
        lines(
            symbol + " = ",
            values,
            value ->
                lab.table(TABLE_1.plus("--set", parameter + "=" + value))
                    .points("date", "testing")));
  }
}
