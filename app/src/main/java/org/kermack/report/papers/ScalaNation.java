package org.kermack.report.papers;

import static org.kermack.report.papers.Calls.ITALY;
import static org.kermack.report.papers.Calls.explained;
import static org.kermack.report.papers.Calls.fitted;
import static org.kermack.report.papers.Calls.predictions;
import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.dots;
import static org.kermack.report.papers.Plots.line;
import static org.kermack.report.papers.Plots.lines;

import java.util.List;
import org.kermack.report.Numerals;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Scala et al. on the whole country: the fit, lifting, timing, strength and age. */
final class ScalaNation {
  /** The models start so many days before the data, from whose first day the paper counts. */
  private static final double HEAD_START = 30;

  private static final double MONTH = 28;
  private static final Call EXITS = scenarios("sior");
  private static final Call TIMING = scenarios("sior-timing");
  private static final Call STRENGTH = scenarios("sior-strength");
  private static final Call AGES = scenarios("sior-age");
  private static final Call EXPLAIN = Call.of("explain", "sior");
  private static final Call FIT =
      Call.of("fit", "sior-fit", ITALY, "--to", "2020-03-24", "--method", "ls");

  private ScalaNation() {}

  static Call scenarios(String model) {
    return Call.of("scenarios", model, "--watch", "O");
  }

  static double outcome(Lab lab, Call study, String scenario, String column) {
    return lab.table(study).row("scenario", scenario).number(column);
  }

  static void describe(Outline paper) {
    String fit =
        "The paper fits the two periods one after the other. Ours fits them together, with the"
            + " first case held 30 days before the data.";
    paper.quantity(
        "Growth per day before the lockdown",
        Printed.within("0.25", "0.01"),
        fitted(FIT, "growth"),
        fit);
    paper.quantity(
        "α, the share of contacts under lockdown",
        Printed.within("0.49", "0.01"),
        fitted(FIT, "alpha"),
        fit);
    stages(paper);
    paper.quantity("R0", Printed.as("3.5"), explained(EXPLAIN, "r0"));
    paper.quantity(
        "Critical α",
        Printed.as("0.3"),
        lab -> 1 - explained(EXPLAIN, "critical_cut").applyAsDouble(lab));
    neverInfected(paper, "2.5", "0.25", "10");
    neverInfected(paper, "4.5", "0.45", "1");
    months(paper, "the peak with no lockdown", "1.9", "no_lockdown", "peak_day");
    months(paper, "the peak under lockdown", "3.8", "lift_at_half", "peak_day");
    months(paper, "70% of the peak under lockdown", "4.7", "base", "lift_day");
    months(paper, "50% of the peak under lockdown", "5.2", "lift_at_half", "lift_day");
    paper.quantity(
        "Peak under lockdown over the peak with none, %",
        Printed.as("70"),
        lab -> shareOfFreePeak(lab, EXITS, "lift_at_half", "peak"),
        "The paper says that the peak is lowered to about 70%. Its model lowers it by about that.");
    paper.quantity(
        "Days of delay for each day that the lockdown is earlier (equation 2)",
        Printed.byEquation((1 + 0.49) / 0.49),
        ScalaNation::delayPerDay,
        "The derivation has R0 where the growth rates belong. With those it gives"
            + " β(1 - α) / (αβ - γ).");
    paper.quantity(
        "Rebound after a lockdown with α = 0.25, % of the peak with none",
        Printed.NONE,
        lab -> shareOfFreePeak(lab, STRENGTH, "alpha_0.25", "rebound"),
        "The paper says that it is almost as high.");
    paper.quantity(
        "Rebound with three age classes, % of the highest peak",
        Printed.NONE,
        lab -> 100 * outcome(lab, AGES, "base", "rebound") / outcome(lab, AGES, "base", "peak"),
        "The paper's rebound passes the first peak, which would be 100 here. It gives neither its"
            + " β nor its populations by age; ours are round figures.");
    for (String scenario : List.of("base", "shield_old", "shield_young_and_old")) {
      paper.quantity(
          "Attack rate by age-wise exit, %: "
              + (scenario.equals("base") ? "all are freed" : scenario.replace('_', ' ')),
          Printed.NONE,
          lab -> 100 * outcome(lab, AGES, scenario, "attack_rate"),
          "The paper shows curves alone. It does not say how a lockdown by age scales contacts;"
              + " ours takes the square root on each side.");
    }
    figures(paper);
  }

  /** Section 3 as it is told: growth and t0 from the first 15 days, then α from the next. */
  private static void stages(Outline paper) {
    Call before =
        Call.of("fit", "sior-fit", ITALY, "--to", "2020-03-09", "--method", "ls")
            .plus("--hold", "alpha", "--free", "t0=-60:-10");
    String reason =
        "The paper does not say which error it minimises. A slower growth from an earlier start"
            + " fits these totals best.";
    paper.quantity(
        "Growth per day in the first of two stages, with t0 free",
        Printed.within("0.25", "0.01"),
        fitted(before, "growth"),
        reason);
    paper.quantity(
        "t0, the day of the first infectious person",
        Printed.within("-30", "5"),
        fitted(before, "t0"),
        reason);
    paper.quantity(
        "α in the second of two stages",
        Printed.within("0.49", "0.01"),
        lab -> {
          Call after = FIT.plus("--hold", "growth");
          for (String name : List.of("growth", "t0")) {
            String value = Numerals.fixed(fitted(before, name).applyAsDouble(lab), 6);
            after = after.plus("--set", name + "=" + value);
          }
          return fitted(after, "alpha").applyAsDouble(lab);
        },
        "It rests on the first stage, which differs.");
  }

  private static void figures(Outline paper) {
    paper.figure(
        "Figure 5: the fit",
        "Before the lockdown of 9 March the total grows exponentially.",
        lab ->
            chart(
                "Confirmed cases in Italy",
                DATES,
                Axis.log("Cases so far"),
                dots("Reported", predictions(lab, FIT, "total").points("date", "observed")),
                line(
                    "Fitted",
                    Colour.BLUE,
                    predictions(lab, FIT, "total").points("date", "expected"))));
    paper.figure(
        "Figure 2: when to lift",
        "The base lifts when the observed have fallen to 70% of their peak. The paper's scale of"
            + " intensive care is 3.5% of this one.",
        lab ->
            observed(
                lab,
                "People under observation",
                EXITS,
                220,
                "no_lockdown",
                "base",
                "lift_at_half"));
    paper.figure(
        "Figure 4: exits by age",
        "With three age classes, freeing all brings a rebound that shielding damps.",
        lab -> observed(lab, "People under observation", AGES, 370));
    paper.gallery(
        "Figures 6 to 8: strength and timing",
        "A lockdown below the critical α, or an earlier one, puts the epidemic off and does not"
            + " lessen it. Shifted by the measured delay, the early curves fall on one another.",
        lab ->
            List.of(
                observed(lab, "By strength", STRENGTH, 370),
                observed(lab, "By timing", TIMING, 260),
                collapsed(lab)));
  }

  private static void neverInfected(Outline paper, String r0, String beta, String printed) {
    paper.quantity(
        "Never infected with R0 = " + r0 + ", % (section 8.3)",
        Printed.as(printed),
        lab ->
            100
                * (1
                    - explained(EXPLAIN.plus("--set", "beta=" + beta), "attack_rate")
                        .applyAsDouble(lab)),
        "The paper gives a round figure.");
  }

  private static void months(
      Outline paper, String until, String printed, String scenario, String column) {
    paper.quantity(
        "Months of four weeks to " + until,
        Printed.as(printed),
        lab -> (outcome(lab, EXITS, scenario, column) - HEAD_START) / MONTH,
        "The paper gives it as approximate, and does not define its month. Four weeks fits its"
            + " times best. Our peaks are dated to a whole day.");
  }

  private static double shareOfFreePeak(Lab lab, Call study, String scenario, String column) {
    return 100 * outcome(lab, study, scenario, column) / outcome(lab, study, "no_lockdown", "peak");
  }

  private static double delayPerDay(Lab lab) {
    return (outcome(lab, TIMING, "20_days_earlier", "lift_day")
            - outcome(lab, TIMING, "10_days_earlier", "lift_day"))
        / 10;
  }

  /** The whole population's watched curve, from the curves of a comparison. */
  static List<Mark.Point> curve(Rows curves, String scenario, double shift) {
    Rows rows = curves.where("scenario", scenario).where("curve", "watched");
    Rows whole = rows.first().columns().contains("age") ? rows.where("age", "") : rows;
    return millions(whole, "value", shift);
  }

  /** By days since the data began, less a shift. */
  static List<Mark.Point> millions(Rows days, String column, double shift) {
    return Mark.points(
        days.points("day", column), at -> at.x() - HEAD_START - shift, at -> at.y() / 1e6);
  }

  static Chart observed(String title, double lastDay, List<Mark> marks) {
    return chart(
        title,
        Axis.linear("Days since 24 February 2020").from(0).to(lastDay),
        Axis.linear("Millions"),
        marks);
  }

  /** All scenarios unless some are named. */
  private static Chart observed(
      Lab lab, String title, Call study, double lastDay, String... named) {
    Rows curves = lab.table(study, "curves");
    List<String> scenarios = named.length == 0 ? curves.distinct("scenario") : List.of(named);
    return observed(title, lastDay, lines("", scenarios, name -> curve(curves, name, 0)));
  }

  private static Chart collapsed(Lab lab) {
    Rows curves = lab.table(TIMING, "curves");
    double delay = delayPerDay(lab);
    return observed(
        "Earlier lockdowns, shifted back",
        260,
        List.of(
            line("base", Colour.BLUE, curve(curves, "base", 0)),
            dashed(
                "20 days earlier", Colour.VERMILION, curve(curves, "20_days_earlier", 20 * delay)),
            dashed("10 days earlier", Colour.GREEN, curve(curves, "10_days_earlier", 10 * delay))));
  }
}
