package org.kermack.surveillance;

import java.util.List;
import org.kermack.observation.Observations;
import org.kermack.surveillance.trend.Trend;

/** One count for every day, for the methods that cannot do without. */
final class DailyCounts {
  private DailyCounts() {}

  /** Whether every day has a count of its own. */
  static boolean areComplete(Observations counts) {
    return counts.size() == counts.days();
  }

  /**
   * Shares each total among its days in proportion to the smooth trend, and gives days without a
   * count the trend's value. Outside every outbreak totals are shared evenly, and such days are 0.
   */
  static double[] of(Observations counts, List<Trend> trends) {
    double[] smooth = new double[counts.days()];
    double[] daily = new double[counts.days()];
    for (Trend trend : trends) {
      double[] reports = trend.reports();
      int offset = counts.dayOf(trend.counts().date(0));
      for (int day = 0; day < reports.length; day++) {
        smooth[offset + day] = reports[day];
        daily[offset + day] = reports[day] * trend.reporting().weekday(day);
      }
    }
    for (int i = 0; i < counts.size(); i++) {
      int start = counts.start(i);
      int end = counts.end(i);
      double total = 0;
      for (int day = start; day <= end; day++) {
        total += smooth[day];
      }
      for (int day = start; day <= end; day++) {
        daily[day] = counts.value(i) * (total > 0 ? smooth[day] / total : 1.0 / counts.length(i));
      }
    }
    return daily;
  }
}
