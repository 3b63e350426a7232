package org.kermack.surveillance;

import java.time.LocalDate;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Days of Rt in arrays. Thousands of groups would otherwise keep millions of small objects. */
final class PackedDays extends AbstractList<RtCurve.Day> implements RandomAccess {
  private final long[] dates;
  private final double[] estimates;
  private final RtCurve.Support[] supports;

  PackedDays(List<RtCurve.Day> days) {
    dates = new long[days.size()];
    estimates = new double[3 * days.size()];
    supports = new RtCurve.Support[days.size()];
    int i = 0;
    for (RtCurve.Day day : days) {
      dates[i] = day.date().toEpochDay();
      estimates[3 * i] = day.rt().value();
      estimates[3 * i + 1] = day.rt().lower();
      estimates[3 * i + 2] = day.rt().upper();
      supports[i++] = day.support();
    }
  }

  @Override
  public RtCurve.Day get(int i) {
    return new RtCurve.Day(
        LocalDate.ofEpochDay(dates[i]),
        new Estimate(estimates[3 * i], estimates[3 * i + 1], estimates[3 * i + 2]),
        supports[i]);
  }

  @Override
  public int size() {
    return dates.length;
  }
}
