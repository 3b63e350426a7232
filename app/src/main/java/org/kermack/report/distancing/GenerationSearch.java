package org.kermack.report.distancing;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.kermack.Note;
import org.kermack.distancing.GenerationWindow;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** What is said of windows of infectiousness that are ranked, the best first. */
final class GenerationSearch {
  private static final double AS_GOOD = 0.02;
  private static final double POOR_FIT = 0.7;

  private GenerationSearch() {}

  static Note finding(List<GenerationWindow> ranked) {
    GenerationWindow best = ranked.get(0);
    String fit = "R² " + Numerals.fixed(best.rSquared(), 2);
    if (best.rSquared() < POOR_FIT) {
      return Note.warning(
          "Under no window of infectiousness does Rt follow the factors well (at best "
              + fit
              + "), so they tell no generation time. Calibrate to the weeks around one sharp"
              + " change.");
    }
    DoubleSummaryStatistics means =
        ranked.stream()
            .filter(window -> window.rSquared() >= best.rSquared() - AS_GOOD)
            .mapToDouble(GenerationWindow::mean)
            .summaryStatistics();
    return Note.assumption(
        "Rt follows the factors best with the generation time "
            + best
            + " ("
            + fit
            + "). Windows within 0.02 of that have means of "
            + Numerals.fixed(means.getMin(), 1)
            + " to "
            + Numerals.fixed(means.getMax(), 1)
            + " days. That is no interval: it takes the lag, the factors' effects and steady"
            + " testing as right, and can be days off. No other result uses it.");
  }

  static List<Block> blocks(List<GenerationWindow> ranked) {
    if (ranked.isEmpty()) {
      return List.of();
    }
    // A few hopeless windows must not flatten the rest.
    double floor = Math.min(0, ranked.get(ranked.size() / 2).rSquared());
    List<Mark.Point> points =
        Mark.points(
            ranked.stream().filter(window -> window.rSquared() >= floor).toList(),
            GenerationWindow::mean,
            GenerationWindow::rSquared);
    return List.of(
        new Block.Figure(
            new Chart(
                "How well Rt follows the factors",
                Axis.linear("Mean generation time, days"),
                Axis.linear("R²"),
                List.of(new Mark.Dots("Windows of infectiousness", Colour.BLUE, points))),
            finding(ranked).text()));
  }
}
