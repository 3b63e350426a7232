package org.kermack.report.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kermack.engine.Trajectory;
import org.kermack.report.Block;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.text.Phrases;

/** Charts over the days of a run. */
final class RunCharts {
  private static final int MOST_LINES = 8;
  private static final int MOST_MARKERS = 24;
  private static final int MOST_POINTS = 1500;

  private final Trajectory run;
  private final List<Trajectory.Event> events;
  private final List<Integer> days;

  /** Takes a run for its days and strata, and the events to mark. */
  RunCharts(Trajectory run, List<Trajectory.Event> events) {
    this.run = run;
    this.events = events.size() <= MOST_MARKERS ? events : List.of();
    int stride = run.days() / MOST_POINTS + 1;
    days = IntStream.iterate(0, day -> day <= run.days(), day -> day + stride).boxed().toList();
  }

  double place(double day) {
    return day + run.start().map(Axis::day).orElse(0.0);
  }

  Axis time() {
    return run.start().isPresent() ? Axis.dates("Date") : Axis.linear("Day");
  }

  Mark line(String label, Colour colour, double[] values) {
    return new Mark.Line(
        label, colour, Mark.points(days, day -> place(day), day -> values[day]), false);
  }

  /** Takes the lower bound, the middle and the upper bound on a day. */
  List<Mark> band(String label, IntFunction<double[]> spread) {
    Map<Integer, double[]> byDay =
        days.stream().collect(Collectors.toMap(day -> day, spread::apply));
    BiFunction<Integer, Integer, Double> at = (day, part) -> requireNonNull(byDay.get(day))[part];
    return List.of(
        new Mark.Band(
            label,
            Colour.BLUE,
            Mark.ranges(days, day -> place(day), day -> at.apply(day, 0), day -> at.apply(day, 2))),
        new Mark.Line(
            "median",
            Colour.BLUE,
            Mark.points(days, day -> place(day), day -> at.apply(day, 1)),
            false));
  }

  Block figure(String title, Axis y, List<Mark> curves, String caption) {
    List<Mark> marks = new ArrayList<>(curves);
    List<String> names = events.stream().map(Trajectory.Event::name).distinct().toList();
    List<Colour> colours = List.of(Colour.INK, Colour.GREY, Colour.ORANGE, Colour.PURPLE);
    events.forEach(
        event ->
            marks.add(
                new Mark.Marker(
                    event.name(),
                    colours.get(names.indexOf(event.name()) % colours.size()),
                    place(event.day()))));
    return new Block.Figure(new Chart(title, time(), y, marks), caption);
  }

  /** Curves of like size share a chart, so that none lies flat on the axis. */
  List<Block> bySize(String unit, Map<String, double[]> curves, String caption) {
    List<String> left = new ArrayList<>(curves.keySet());
    ToDoubleFunction<String> size = name -> largest(requireNonNull(curves.get(name)));
    List<Block> figures = new ArrayList<>();
    while (!left.isEmpty()) {
      double top = left.stream().mapToDouble(size).max().orElseThrow();
      List<String> names =
          left.stream()
              .filter(name -> size.applyAsDouble(name) >= top / 8)
              .limit(MOST_LINES)
              .toList();
      left.removeAll(names);
      List<Mark> marks = new ArrayList<>();
      names.forEach(
          name -> marks.add(line(name, Colour.of(marks.size()), requireNonNull(curves.get(name)))));
      figures.add(figure(Phrases.list(names, MOST_LINES), Axis.linear(unit), marks, caption));
    }
    return figures;
  }

  /** A column along one axis, summed over the others. Of many levels, the largest are shown. */
  Block byLevel(
      String column, String unit, int axis, IntFunction<double[]> byStratum, String caption) {
    Map<String, double[]> levels = new LinkedHashMap<>();
    List<List<String>> strata = run.strata();
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      double[] values = byStratum.apply(stratum);
      double[] sum =
          levels.computeIfAbsent(strata.get(stratum).get(axis), level -> new double[values.length]);
      Arrays.setAll(sum, day -> sum[day] + values[day]);
    }
    int named = levels.size() <= MOST_LINES ? MOST_LINES : MOST_LINES - 1;
    List<String> largest =
        levels.entrySet().stream()
            .sorted(Comparator.comparingDouble(level -> -largest(level.getValue())))
            .map(Map.Entry::getKey)
            .limit(5L * MOST_LINES)
            .toList();
    List<Mark> marks = new ArrayList<>();
    largest.stream()
        .skip(named)
        .forEach(
            level -> marks.add(line("others", Colour.GREY, requireNonNull(levels.get(level)))));
    List<String> shown =
        levels.keySet().stream()
            .filter(largest.subList(0, Math.min(named, largest.size()))::contains)
            .toList();
    shown.forEach(
        level ->
            marks.add(
                line(level, Colour.of(shown.indexOf(level)), requireNonNull(levels.get(level)))));
    return figure(
        column + " by " + run.axes().get(axis),
        Axis.linear(unit),
        marks,
        caption
            + (levels.size() > largest.size()
                ? " The " + largest.size() + " levels with the highest peaks are drawn."
                : ""));
  }

  static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }
}
