package org.kermack.series;

import java.time.LocalDate;
import java.util.Arrays;

/**
 * Tells from the spacing of dates how many days each row covers. A row never reaches back past the
 * row before it; where it covers less than the gap, rows are missing.
 */
final class Schedule {
  private static final int WEEK = 7;

  private final int[] days;
  private final double[] values;
  private final boolean gapsAreMissing;
  private final int[] lengths;

  private Schedule(int[] days, double[] values, boolean gapsAreMissing) {
    this.days = days;
    this.values = values;
    this.gapsAreMissing = gapsAreMissing;
    lengths = new int[days.length];
  }

  /**
   * The days that each row covers.
   *
   * @param days distinct and ascending
   * @param values the new counts, which show whether a Monday holds its weekend; NaN if not known
   * @param starts whether a date is its period's first day
   * @param gapsAreMissing whether uneven gaps are missing rows, and never longer periods
   */
  static int[] lengths(int[] days, double[] values, boolean starts, boolean gapsAreMissing) {
    int n = days.length;
    int[] lengths = new int[n];
    if (n > 1 && days[n - 1] - days[0] == n - 1) {
      Arrays.fill(lengths, 1);
      return lengths;
    }
    if (isMonthly(days)) {
      for (int i = 0; i < n; i++) {
        LocalDate date = LocalDate.ofEpochDay(days[i]);
        boolean monthEnds = isMonthEnd(days[0]) && isMonthEnd(days[1]);
        lengths[i] =
            monthEnds && !starts
                ? date.lengthOfMonth()
                : (int) Math.abs(date.plusMonths(starts ? 1 : -1).toEpochDay() - days[i]);
        int neighbour = starts ? i + 1 : i - 1;
        lengths[i] =
            neighbour < 0 || neighbour == n
                ? lengths[i]
                : Math.min(lengths[i], Math.abs(days[neighbour] - days[i]));
      }
      return lengths;
    }
    if (!starts) {
      return new Schedule(days, values, gapsAreMissing).infer();
    }
    // With time run backwards, first days are last days.
    int[] mirrored = new int[n];
    double[] reversed = new double[n];
    Arrays.setAll(mirrored, i -> -days[n - 1 - i]);
    Arrays.setAll(reversed, i -> values[n - 1 - i]);
    int[] backwards = new Schedule(mirrored, reversed, gapsAreMissing).infer();
    Arrays.setAll(lengths, i -> backwards[n - 1 - i]);
    return lengths;
  }

  private static boolean isMonthly(int[] days) {
    boolean sameDay = true;
    boolean monthEnds = true;
    boolean neighbours = false;
    for (int i = 1; i < days.length && (sameDay || monthEnds); i++) {
      sameDay &=
          LocalDate.ofEpochDay(days[i]).getDayOfMonth()
              == LocalDate.ofEpochDay(days[0]).getDayOfMonth();
      monthEnds &= isMonthEnd(days[i]) && isMonthEnd(days[0]);
      neighbours |= days[i] - days[i - 1] <= 31;
    }
    return neighbours && (sameDay || monthEnds);
  }

  private static boolean isMonthEnd(int day) {
    return LocalDate.ofEpochDay(day + 1L).getDayOfMonth() == 1;
  }

  private int[] infer() {
    int n = days.length;
    Arrays.fill(lengths, 1);
    int ones = 0;
    for (int i = 1; i < n; i++) {
      ones += gap(i) == 1 ? 1 : 0;
    }
    boolean daily = 3 * ones >= n - 1;
    boolean batched = daily && !gapsAreMissing && holdsSkippedDays();
    for (int from = 1; from < n; from++) {
      int to = from;
      int weekly = 0;
      for (; to < n && gap(to) > 1; to++) {
        weekly += recurs(to) ? 1 : 0;
      }
      boolean amidDays =
          to == from + 1 && from > 2 && to + 1 < n && gap(from - 2) == 1 && gap(to + 1) == 1;
      if (to > from && ((to - from >= 3 && 2 * weekly > to - from) || (!daily && !amidDays))) {
        coverStretch(from, to);
      } else {
        for (int i = from; batched && i < to; i++) {
          lengths[i] = recurs(i) ? gap(i) : 1;
        }
      }
      from = to;
    }
    if (n > 1) {
      int weekLater = Arrays.binarySearch(days, days[0] + WEEK);
      lengths[0] = lengths[weekLater > 0 && (batched || lengths[1] > 1) ? weekLater : 1];
    }
    return lengths;
  }

  /** Rows that are never a day apart each cover their gap, unless it is far above the usual one. */
  private void coverStretch(int from, int to) {
    int[] gaps = new int[to - from];
    Arrays.setAll(gaps, i -> gap(from + i));
    Arrays.sort(gaps);
    int median = gaps[(gaps.length - 1) / 2];
    long alike = Arrays.stream(gaps).filter(gap -> gap == median).count();
    boolean regular =
        2 * alike > gaps.length || Arrays.stream(gaps).allMatch(gap -> gap % WEEK == 0);
    if (gapsAreMissing && !(regular && (gaps.length >= 3 || gaps.length == days.length - 1))) {
      return;
    }
    for (int i = from; i < to; i++) {
      boolean fillsWeek =
          gap(i) < WEEK
              && (recurs(i) || (i > 1 && gap(i) + gap(i - 1) == WEEK))
              && WEEK % median != 0;
      lengths[i] = regular && 2 * gap(i) > 3 * median && !fillsWeek ? median : gap(i);
    }
  }

  /** Whether the rows after a gap that comes every week are large enough to include its days. */
  private boolean holdsSkippedDays() {
    double afterGaps = 0;
    double threshold = 0;
    int seen = 0;
    for (int i = 1; i + 1 < days.length; i++) {
      double beside = (values[i - 1] + values[i + 1]) / 2;
      if (gap(i) > 1 && recurs(i) && !Double.isNaN(beside + values[i])) {
        afterGaps += values[i];
        threshold += beside * Math.sqrt(gap(i));
        seen++;
      }
    }
    return seen >= 2 && afterGaps > threshold;
  }

  private int gap(int i) {
    return days[i] - days[i - 1];
  }

  /** Whether the same gap comes a week earlier or later. */
  private boolean recurs(int i) {
    int earlier = Arrays.binarySearch(days, days[i] - WEEK);
    int later = Arrays.binarySearch(days, days[i] + WEEK);
    return (earlier > 0 && gap(earlier) == gap(i)) || (later > 0 && gap(later) == gap(i));
  }
}
