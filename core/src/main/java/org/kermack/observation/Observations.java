package org.kermack.observation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.kermack.series.Count;

/** Known counts, each over its own period, on a grid of days that are numbered from 0. */
public final class Observations {

  private final long origin;
  private final int days;
  private final List<Count> counts;
  private final int[] ends;

  /** Takes counts that lie between the two days, oldest first and without overlap. */
  public Observations(LocalDate firstDay, LocalDate lastDay, List<Count> counts) {

    this.origin = firstDay.toEpochDay();
    this.days = day(origin, lastDay) + 1;
    this.counts = List.copyOf(counts);
    this.ends = new int[counts.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = day(origin, counts.get(i).date());
    }
  }

  private static int day(long origin, LocalDate date) {
    return Math.toIntExact(date.toEpochDay() - origin);
  }

  public int dayOf(LocalDate date) {
    return day(origin, date);
  }

  public LocalDate date(int day) {
    boolean counted = day >= 0 && day < ends.length && ends[day] == day;
    return counted ? counts.get(day).date() : LocalDate.ofEpochDay(origin + day);
  }

  /** The number of days in the grid. */
  public int days() {
    return days;
  }

  /** The number of counts. */
  public int size() {
    return ends.length;
  }

  public double value(int index) {
    return counts.get(index).value();
  }

  /** The number of days that a count covers. */
  public int length(int index) {
    return counts.get(index).days();
  }

  public int start(int index) {
    return ends[index] - length(index) + 1;
  }

  public int end(int index) {
    return ends[index];
  }

  public double middle(int index) {
    return (start(index) + end(index)) / 2.0;
  }

  public double total() {
    return counts.stream().mapToDouble(Count::value).sum();
  }

  public int longestPeriod() {
    return counts.stream().mapToInt(Count::days).max().orElse(1);
  }

  public int medianPeriod() {
    return counts.stream().mapToInt(Count::days).sorted().skip(size() / 2).findFirst().orElse(1);
  }

  /** The index of the first count that ends on or after a day; {@link #size} if there is none. */
  public int firstEndingFrom(int day) {
    int found = Arrays.binarySearch(ends, day);
    return found >= 0 ? found : -found - 1;
  }

  /** For each day, whether a count covers it. */
  public boolean[] coveredDays() {
    boolean[] covered = new boolean[days];
    for (int i = 0; i < size(); i++) {
      Arrays.fill(covered, start(i), end(i) + 1, true);
    }
    return covered;
  }

  /** The counts from one index up to another, on a grid from the first of them to a last day. */
  public Observations slice(int from, int to, int lastDay) {
    return new Observations(date(start(from)), date(lastDay), counts.subList(from, to));
  }
}
