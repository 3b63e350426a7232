package org.kermack.report.chart;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.kermack.report.Numerals;
import org.kermack.report.Words;

/** An axis with its ends settled. They are logarithms on a log axis. */
record Scale(Axis axis, double low, double high) {
  private static final int MOST_DATES = 8;
  private static final int STEPS = 5;
  private static final double ROUNDING = 1e-9;

  record Tick(double value, String text) {}

  /** Spans the values, and a share of their range more at each end that is not fixed. */
  static Scale of(Axis axis, DoubleStream values, double margin) {
    DoubleSummaryStatistics seen =
        values.map(value -> spaced(axis, value)).filter(Double::isFinite).summaryStatistics();
    double least = seen.getCount() == 0 ? 0 : seen.getMin();
    double most = seen.getCount() == 0 ? 1 : seen.getMax();
    double min = spaced(axis, axis.min());
    double max = spaced(axis, axis.max());
    double room =
        margin * ((Double.isFinite(max) ? max : most) - (Double.isFinite(min) ? min : least));
    double low =
        Double.isFinite(min)
            ? min
            : least == 0 && axis.kind() == Axis.Kind.LINEAR ? 0 : least - room;
    double high = Double.isFinite(max) ? max : most + room;
    if (high - low <= ROUNDING * Math.abs(low)) {
      double half = axis.kind() == Axis.Kind.LINEAR && low != 0 ? Math.abs(low) / 10 : 1;
      return new Scale(
          axis,
          Double.isFinite(min) || (low == 0 && axis.kind() == Axis.Kind.LINEAR) ? low : low - half,
          low + half);
    }
    return new Scale(axis, low, high);
  }

  private static double spaced(Axis axis, double value) {
    return axis.kind() == Axis.Kind.LOG ? Math.log10(value) : value;
  }

  /** How far along a value lies, from 0 to 1 between the ends. */
  double share(double value) {
    return (spaced(axis, value) - low) / (high - low);
  }

  /** The axis' label, with the years where the ticks lack them. */
  String label() {
    if (axis.kind() != Axis.Kind.DATE || dayStep() == 0) {
      return axis.label();
    }
    int first = firstDate().getYear();
    int last = lastDate().getYear();
    return axis.label() + ", " + first + (first == last ? "" : " to " + last);
  }

  List<Tick> ticks() {
    return switch (axis.kind()) {
      case LINEAR -> evenTicks(low, high);
      case LOG -> high - low < 1 ? evenTicks(Math.pow(10, low), Math.pow(10, high)) : logTicks();
      case DATE -> dayStep() > 0 ? dayTicks(dayStep()) : monthTicks();
    };
  }

  private static List<Tick> evenTicks(double from, double to) {
    double rough = (to - from) / STEPS;
    double unit = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        unit * (rough > 7 * unit ? 10 : rough > 3 * unit ? 5 : rough > 1.4 * unit ? 2 : 1);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step - ROUNDING); i <= to / step + ROUNDING; i++) {
      ticks.add(numberTick(i * step, Math.max(-from, to)));
    }
    return ticks;
  }

  private List<Tick> logTicks() {
    int stride = (int) Math.ceil((high - low) / 7);
    int[] factors = high - low < 2.5 ? new int[] {1, 2, 5} : new int[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int power = Math.floorDiv((int) Math.floor(low), stride) * stride;
        power <= high;
        power += stride) {
      for (int factor : factors) {
        double value = factor * Math.pow(10, power);
        if (share(value) > -ROUNDING && share(value) < 1 + ROUNDING) {
          ticks.add(numberTick(value, value));
        }
      }
    }
    return ticks;
  }

  /** Short enough for a margin: large numbers are in thousands, millions or billions. */
  private static Tick numberTick(double value, double size) {
    double tidy = Double.parseDouble(Numerals.exact(value));
    if (tidy == 0 || size < 1e4 || size >= 1e13) {
      return new Tick(
          value, Math.abs(tidy) < 1e-4 ? Numerals.significant(tidy, 6) : Numerals.exact(tidy));
    }
    int thousands = Math.min(3, (int) Math.log10(size) / 3);
    return new Tick(
        value, Numerals.exact(tidy / Math.pow(1000, thousands)) + "kMB".charAt(thousands - 1));
  }

  /** The days between ticks; 0 if it takes months. */
  private int dayStep() {
    for (int days : new int[] {1, 2, 7, 14}) {
      if (high - low <= days * MOST_DATES) {
        return days;
      }
    }
    return 0;
  }

  private List<Tick> dayTicks(int step) {
    List<Tick> ticks = new ArrayList<>();
    LocalDate date =
        step < 7 ? firstDate() : firstDate().with(TemporalAdjusters.nextOrSame(DayOfWeek.MONDAY));
    for (; !date.isAfter(lastDate()); date = date.plusDays(step)) {
      ticks.add(new Tick(Axis.day(date), Words.dayAndMonth(date)));
    }
    return ticks;
  }

  private List<Tick> monthTicks() {
    double months = (high - low) / 30.4 / MOST_DATES;
    int step =
        months <= 3 ? (int) Math.ceil(months) : months <= 6 ? 6 : 12 * (int) Math.ceil(months / 12);
    List<Tick> ticks = new ArrayList<>();
    for (LocalDate date = firstDate().withDayOfYear(1);
        !date.isAfter(lastDate());
        date = date.plusMonths(step)) {
      if (!date.isBefore(firstDate())) {
        ticks.add(
            new Tick(Axis.day(date), (step < 12 ? Words.month(date) + " " : "") + date.getYear()));
      }
    }
    return ticks;
  }

  private LocalDate firstDate() {
    return LocalDate.ofEpochDay((long) Math.ceil(low));
  }

  private LocalDate lastDate() {
    return LocalDate.ofEpochDay((long) Math.floor(high));
  }
}
