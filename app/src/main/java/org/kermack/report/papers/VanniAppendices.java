package org.kermack.report.papers;

import static org.kermack.report.papers.Calls.ITALY;
import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.line;

import java.util.List;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Appendices A and D of Vanni et al.: the window of infectiousness, and counts by diagnosis. */
final class VanniAppendices {
  private static final String LAST_DAY = "2020-06-30";
  private static final Call STEP =
      drivers("DIR/italy/iss-onsets.csv", Vanni.GOOGLE, "2020-05-04").plus("--search-generation");
  private static final Call DIAGNOSES = drivers(ITALY, Vanni.GOOGLE, LAST_DAY);
  private static final Call UNITED_STATES =
      drivers("DIR/us/covid-tracking.csv", "DIR/us/google-mobility.csv", LAST_DAY)
          .plus("--sum", "state");
  private static final Call ACTIVE =
      Call.of("read", ITALY, "--count", "totale_positivi", "--to", LAST_DAY);

  private VanniAppendices() {}

  private static Call drivers(String cases, String mobility, String lastDay) {
    return Call.of("drivers", cases, "--mobility", mobility, "--generation-time", Vanni.WINDOW)
        .plus("--method", "cori", "--from", "2020-03-05", "--to", lastDay, "--draws", "100");
  }

  static void describe(Outline paper) {
    String search =
        "The paper tries windows by eye, on the regions' diagnoses. Ours is the best R² of the Rt"
            + " of Italy's onsets on mobility 4 days earlier, to the end of the lockdown.";
    paper.quantity(
        "First day of infectiousness, from the response to the lockdown (equation 19)",
        Printed.as("4"),
        lab -> lab.table(STEP, "generation").first().number("first"),
        search);
    paper.quantity(
        "Last day of infectiousness, from the response to the lockdown (equation 19)",
        Printed.as("15"),
        lab -> lab.table(STEP, "generation").first().number("last"),
        search);
    paper.quantity(
        "New over active cases on 15 May, % of that on 1 April (equation 30)",
        Printed.NONE,
        lab -> may(overActive(lab)),
        "The paper says that this ratio goes on falling while mobility is steady, and so"
            + " misleads.");
    paper.quantity(
        "Rt by the window on 15 May, % of that on 1 April",
        Printed.NONE,
        lab -> may(lab.table(DIAGNOSES).points("date", "rt")),
        "The paper says that this stays level under the lockdown.");
    paper.gallery(
        "Figures 13 and 14, and equation 30: three readings of Italy's Rt",
        "Rt by diagnosis comes after Rt by onset, and both level off. New over active cases goes on"
            + " falling, because the active are isolated and stay on the books for weeks.",
        VanniAppendices::readings);
    paper.gallery(
        "Figures 18 and 20: growth one generation ahead, by day of diagnosis",
        "As in Figure 19, with nothing fitted. Both forecasts overshoot while growth slows.",
        lab ->
            List.of(
                Vanni.growth("Italy", lab.table(DIAGNOSES, "growth")),
                Vanni.growth("United States", lab.table(UNITED_STATES, "growth"))));
  }

  /** Equation 30, with new cases as a centred mean of 7 days. */
  private static List<Mark.Point> overActive(Lab lab) {
    Rows active = lab.table(ACTIVE);
    return lab.table(DIAGNOSES, "prevalence")
        .points(
            "date",
            day -> day.number("incidence") / active.row("date", day.text("date")).number("count"));
  }

  private static double may(List<Mark.Point> curve) {
    return 100 * on(curve, "2020-05-15") / on(curve, "2020-04-01");
  }

  private static double on(List<Mark.Point> curve, String date) {
    return curve.stream()
        .filter(point -> point.x() == Rows.day(date))
        .mapToDouble(Mark.Point::y)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<Chart> readings(Lab lab) {
    Rows onsets = lab.table(Vanni.NATION).between(Calls.DAY_0, LAST_DAY);
    return List.of(
        chart(
            "Rt by the window",
            DATES,
            Axis.linear("Rt").from(0),
            new Mark.Level("", Colour.GREY, 1),
            line("By onset", Colour.BLUE, onsets.points("date", "rt")),
            line("By diagnosis", Colour.VERMILION, lab.table(DIAGNOSES).points("date", "rt")),
            dashed("Mobility", Colour.GREEN, onsets.points("date", "factor_mobility"))),
        chart(
            "New over active cases",
            DATES,
            Axis.log("Per day"),
            line("Equation 30", Colour.BLUE, overActive(lab))));
  }
}
