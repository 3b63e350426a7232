package org.kermack.distancing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.kermack.NoResultException;
import org.kermack.distribution.Distribution;
import org.kermack.observation.Convolution;

/**
 * A window of infectiousness, judged by the response of counts to a known change in transmission:
 * under the right one, the Rt of equations 17 to 19 of Vanni et al. 2020 follows that change.
 *
 * @param rSquared of that Rt on the change, by a line through the origin
 * @param scale that line's slope
 */
public record GenerationWindow(int first, int last, double rSquared, double scale) {
  private static final int LATEST_START = 14;
  private static final int LATEST_END = 21;
  private static final double FEWEST_CASES = 5;

  /** The least ratio of the highest transmission to the lowest. */
  private static final double LEAST_CHANGE = 1.2;

  public double mean() {
    return (first + last) / 2.0;
  }

  /**
   * Every window of two days or more that starts on day 1 to 14 and ends by day 21, the best first.
   * All are judged on the same days: those with three weeks of counts before them.
   *
   * @param transmission in any unit, and dated by the counts that it bears on
   * @throws NoResultException if there are too few such days, or transmission is steady on them
   */
  public static List<GenerationWindow> ranked(Daily counts, Daily transmission) {
    Daily smooth = counts.smoothed(7).map(count -> count > 0 ? count : 0);
    List<LocalDate> dates =
        transmission
            .knownDates()
            .filter(date -> !date.isAfter(counts.last().minusDays(3)))
            .filter(date -> Daily.days(counts.first(), date) >= LATEST_END)
            .filter(date -> Math.min(smooth.on(date), smooth.on(date.minusDays(7))) >= FEWEST_CASES)
            .toList();
    double[] change = dates.stream().mapToDouble(transmission::on).toArray();
    var range = Arrays.stream(change).summaryStatistics();
    if (dates.size() < LATEST_END || range.getMax() < LEAST_CHANGE * range.getMin()) {
      throw new NoResultException(
          "The search for a generation time needs 21 days over which the factors change by a"
              + " fifth, each with 5 cases or more and with 21 days of counts before it.");
    }
    double[] cases = smooth.toArray();
    int[] days = dates.stream().mapToInt(date -> Daily.days(counts.first(), date)).toArray();
    List<GenerationWindow> windows = new ArrayList<>();
    for (int first = 1; first <= LATEST_START; first++) {
      for (int last = first + 2; last <= LATEST_END; last++) {
        double[] weights = Distribution.parse(text(first, last)).dailyWeights().toArray();
        double[] rt =
            Arrays.stream(days)
                .mapToDouble(day -> cases[day] / Convolution.at(weights, cases, day))
                .toArray();
        double scale = Samples.dot(change, rt) / Samples.dot(change, change);
        double[] line = Arrays.stream(change).map(level -> scale * level).toArray();
        double rSquared = Agreement.of(rt, line).rSquared();
        if (Double.isFinite(rSquared)) {
          windows.add(new GenerationWindow(first, last, rSquared, scale));
        }
      }
    }
    if (windows.isEmpty()) {
      throw new NoResultException(
          "The counts do not respond to the factors, so they tell no generation time.");
    }
    windows.sort(Comparator.comparingDouble(GenerationWindow::rSquared).reversed());
    return List.copyOf(windows);
  }

  /** As a distribution is written. */
  @Override
  public String toString() {
    return text(first, last);
  }

  private static String text(int first, int last) {
    return "window(" + first + ", " + last + ")";
  }
}
