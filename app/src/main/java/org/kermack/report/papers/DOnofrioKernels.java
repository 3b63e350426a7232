package org.kermack.report.papers;

import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.line;
import static org.kermack.report.papers.Plots.lines;

import java.util.List;
import org.kermack.report.Numerals;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;

/** Figures 1 and 7 of d'Onofrio et al.: Erlang kernels. They need no data. */
final class DOnofrioKernels {
  private static final Call CURVES = Call.of("simulate", "erlang", "--days", "30");
  private static final Call NEAREST =
      Call.of("optimize", "erlang", "--vary", "theta=0.05:1", "--minimize", "final(Gap)");
  private static final Axis AGES = Axis.linear("Days since infection");

  private DOnofrioKernels() {}

  static void describe(Outline paper) {
    paper.quantity(
        "Rate of the two-stage Erlang kernel nearest to Italy's gamma, per day (Figure 7)",
        Printed.NONE,
        DOnofrioKernels::nearest,
        "The paper draws this least-squares kernel, and uses the 0.30 that keeps the mean.");
    paper.gallery(
        "Figures 1 and 7: Erlang kernels",
        "More stages put off both infectiousness and removal. Two are close to the gamma that was"
            + " measured in Italy, whichever way their rate is chosen.",
        lab ->
            List.of(
                byStages(lab, "Infectiousness", "erlang_density", "2", "3", "4"),
                byStages(lab, "Rate of removal", "erlang_hazard", "1", "2", "3", "4"),
                generationTime(lab)));
  }

  private static double nearest(Lab lab) {
    return lab.table(NEAREST).first().number("theta");
  }

  private static Chart byStages(Lab lab, String title, String column, String... stages) {
    return chart(
        title,
        AGES,
        Axis.linear("Per day"),
        lines(
            "Stages: ",
            List.of(stages),
            count ->
                lab.table(CURVES.plus("--set", "latency=5", "--set", "stages=" + count))
                    .points("day", column)));
  }

  private static Chart generationTime(Lab lab) {
    Rows fitted = lab.table(CURVES.plus("--set", "theta=" + Numerals.fixed(nearest(lab), 4)));
    return chart(
        "Generation time",
        AGES,
        Axis.linear("Density"),
        line("Gamma", Colour.GREY, lab.table(CURVES).points("day", "measured_density")),
        line("Same mean", Colour.BLUE, lab.table(CURVES).points("day", "erlang_density")),
        dashed("Least squares", Colour.VERMILION, fitted.points("day", "erlang_density")));
  }
}
