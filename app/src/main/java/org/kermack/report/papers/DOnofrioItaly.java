package org.kermack.report.papers;

import static org.kermack.report.papers.Calls.DAY_0;
import static org.kermack.report.papers.Calls.ITALY;
import static org.kermack.report.papers.Calls.exponential;
import static org.kermack.report.papers.Calls.fitted;
import static org.kermack.report.papers.Calls.predictions;
import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dots;
import static org.kermack.report.papers.Plots.line;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.kermack.distribution.Distribution;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Section 5 of d'Onofrio et al.: a year of Italy's cases. */
final class DOnofrioItaly {
  private static final String KERNEL = "fixed(2) + gamma(shape=2, rate=0.3)";
  private static final String SPRING_END = "2020-06-08";
  private static final Call TABLE_1 = Call.of("simulate", "multiphase");
  private static final Call PHASES =
      Call.of("phases", ITALY, "--to", "2021-02-28", "--generation-time", KERNEL, "--out", "year");
  private static final Call TRANSITION =
      Call.of("fit", "multiphase-ramp-fit", ITALY, "--to", SPRING_END, "--method", "ls");
  private static final Call WINDOWS =
      Call.of("phases", ITALY, "--to", "2020-07-29", "--generation-time", KERNEL)
          .plus("--changes", "2020-03-25");
  private static final String OWN_WINDOW =
      "Least squares on the centred 7-day mean over the days that the paper names does not give"
          + " its rate. It does not say how its mean is aligned.";

  /** A phase of Table 1, with the days to which the paper fits its rate. */
  private record Phase(String name, String from, String to, String growth, String r) {
    Call fit() {
      return exponential("smoothed", from, to).reading(PHASES, "fit");
    }
  }

  private static final List<Phase> TABLE =
      List.of(
          new Phase("outbreak", DAY_0, "2020-03-14", "0.15", "3.06"),
          new Phase("lockdown", "2020-05-14", SPRING_END, "-0.05", "0.63"),
          new Phase("release", "2020-09-21", "2020-10-31", "0.09", "2.01"),
          new Phase("second lockdown", "2020-11-25", "2020-12-10", "-0.035", "0.73"));

  private DOnofrioItaly() {}

  static void describe(Outline paper) {
    for (Phase phase : TABLE) {
      paper.quantity(
          "Growth per day in the " + phase.name + ", " + phase.from + " to " + phase.to,
          Printed.as(phase.growth),
          fitted(phase.fit(), "growth"),
          OWN_WINDOW);
    }
    paper.quantity(
        "Cases on day 0 by the outbreak's exponential",
        Printed.as("181"),
        DOnofrioItaly::startingLevel,
        "The paper does not say how it takes a 7-day mean at the start of the file. Ours leaves out"
            + " the three days that have none.");
    paper.quantity(
        "Last day of the outbreak's window with the best R² (section 5.1)",
        Printed.as("19"),
        lab -> lab.table(WINDOWS, "windows").row("phase", "1").number("to") - Rows.day(DAY_0),
        "The paper does not say how its mean is aligned. One that ends on its day, and is not"
            + " centred as ours is, comes three days later.");
    paper.quantity(
        "Growth per day in the lockdown's window with the best R²",
        Printed.as("-0.05"),
        lab -> lab.table(WINDOWS, "windows").row("phase", "2").number("growth_rate"),
        "The paper picks this window by eye.");
    for (Phase phase : TABLE) {
      paper.quantity(
          "R in the " + phase.name + ", from the paper's growth rate (Table 1)",
          Printed.as(phase.r),
          lab -> reproductionNumber(lab, phase.growth),
          "The paper prints its growth rate rounded, and R moves by more than this gap within that"
              + " rounding. Ours also takes the generation time by whole days.");
    }
    paper.quantity(
        "R in the lockdown (section 5.2)",
        Printed.as("0.61"),
        lab -> reproductionNumber(lab, TABLE.get(1).growth),
        "A misprint: the paper's own Table 1 has 0.63.");
    String transition =
        "The paper does not say which days or which error it fits. Ours is least squares on the"
            + " daily counts of days 0 to 105.";
    paper.quantity(
        "Day on which R begins to fall",
        Printed.as("17.3"),
        fitted(TRANSITION, "t_lock"),
        transition);
    paper.quantity(
        "Days that the fall of R takes",
        Printed.as("10.5"),
        fitted(TRANSITION, "span"),
        transition);
    paper.quantity(
        "Mean error of Table 1 against the 7-day mean, %",
        Printed.NONE,
        DOnofrioItaly::errorOfTable1,
        "The paper calls the fit very good almost everywhere. It misses the summer and February.");
    paper.quantity(
        "Mean error of the phases that Kermack finds, %",
        Printed.NONE,
        lab -> meanError(lab, row -> row.number("fitted")),
        "The paper places its six phases by eye. These are more, and are placed by the data.");

    paper.figure(
        "Figure 8: into the lockdown",
        "An abrupt change of R leaves a cusp, which a gradual one removes. The paper draws the"
            + " infectious, who are these cases over γ.",
        DOnofrioItaly::transition);
    paper.figure(
        "Figures 6 and 9: the whole year",
        "Each phase settles to a straight line on this logarithmic scale.",
        DOnofrioItaly::year);
  }

  private static double reproductionNumber(Lab lab, String growth) {
    lab.cite("Distribution.parse(\"" + KERNEL + "\").dailyWeights().reproductionNumber(growth)");
    return Distribution.parse(KERNEL).dailyWeights().reproductionNumber(Double.parseDouble(growth));
  }

  private static double startingLevel(Lab lab) {
    Call fit = TABLE.get(0).fit();
    Rows.Row first = predictions(lab, fit, "cases").first();
    double days = first.number("date") - Rows.day(DAY_0);
    return first.number("expected") * Math.exp(-days * fitted(fit, "growth").applyAsDouble(lab));
  }

  private static double errorOfTable1(Lab lab) {
    Rows run = lab.table(TABLE_1);
    return meanError(lab, day -> run.row("date", day.text("date")).number("removal"));
  }

  private static double meanError(Lab lab, ToDoubleFunction<Rows.Row> model) {
    return 100
        * lab.table(PHASES, "fit")
            .numbers(day -> Math.abs(model.applyAsDouble(day) / day.number("smoothed") - 1))
            .average()
            .orElse(Double.NaN);
  }

  private static Chart transition(Lab lab) {
    Function<Rows, Rows> spring = rows -> rows.between(DAY_0, SPRING_END);
    Rows gradual = lab.table(Call.of("simulate", "multiphase-ramp-fit"));
    return chart(
        "Reported cases in Italy",
        DATES,
        Axis.linear("Cases a day"),
        lab.ifData(
            () ->
                dots(
                    "7-day mean",
                    spring.apply(lab.table(PHASES, "fit")).points("date", "smoothed"))),
        line("Abrupt", Colour.BLUE, spring.apply(lab.table(TABLE_1)).points("date", "removal")),
        line("Gradual, as in the paper", Colour.VERMILION, gradual.points("date", "removal")));
  }

  private static Chart year(Lab lab) {
    List<Mark> marks = new ArrayList<>();
    marks.addAll(
        lab.ifData(() -> dots("7-day mean", lab.table(PHASES, "fit").points("date", "smoothed"))));
    marks.addAll(
        lab.ifData(
            () ->
                line(
                    "Phases that Kermack finds",
                    Colour.VERMILION,
                    lab.table(PHASES, "fit").points("date", "fitted"))));
    return chart(
        "Reported cases in Italy",
        DATES,
        Axis.log("Cases a day"),
        marks,
        line("Table 1", Colour.BLUE, lab.table(TABLE_1).points("date", "removal")));
  }
}
