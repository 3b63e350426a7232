package org.kermack.report.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kermack.Note;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.surveillance.Estimate;
import org.kermack.surveillance.RegionalLags.Lag;
import org.kermack.surveillance.RegionalLags.Point;
import org.kermack.text.Phrases;

/** The tables and the report of regional lags. */
public final class LagsReport {
  public static final Note ASSUMPTION =
      Note.assumption(
          "A lag compares cases so far per head. It takes regions to follow one curve and to detect"
              + " the same share of infections: a region that tests less seems later.");

  private static final double PER = 100_000;
  private static final int MOST_COLOURED = 6;

  /** Which estimate is the lag. */
  public enum Method {
    SHIFT,
    PAPER
  }

  private final String subject;
  private final String leader;
  private final Method method;
  private final double level;
  private final List<Lag> lags;
  private final List<Lag> ranked;

  public LagsReport(String subject, String leader, List<Lag> lags, Method method, double level) {
    this.subject = subject;
    this.leader = leader;
    this.method = method;
    this.level = level;
    this.lags = List.copyOf(lags);
    ranked = lags.stream().sorted(Comparator.comparingDouble(this::days)).toList();
  }

  private Estimate lag(Lag lag) {
    return method == Method.SHIFT ? lag.shift() : lag.meanTimes();
  }

  private double days(Lag lag) {
    return lag(lag).value();
  }

  /** The main table, which a model can read as a parameter by region. */
  public Table table() {
    return Table.of("lags", ranked)
        .text("group", Lag::group)
        .number("lag_days", this::days)
        .number("lower", lag -> lag(lag).lower())
        .number("upper", lag -> lag(lag).upper())
        .number("shift_days", lag -> lag.shift().value())
        .number("paper_days", lag -> lag.meanTimes().value())
        .number("scatter_days", Lag::scatter)
        .number("start_share", lag -> Math.exp(-lag.growth() * days(lag)))
        .build();
  }

  /** Each curve, with the days from the leader's first date after the lag is taken off. */
  public Table curves() {
    double origin =
        lags.stream()
            .filter(lag -> lag.group().equals(leader))
            .mapToDouble(lag -> Axis.day(lag.curve().get(0).date()))
            .sum();
    return Table.grouped(
        ranked,
        Lag::group,
        lag ->
            Table.of("curves", lag.curve())
                .date("date", Point::date)
                .number("aligned_day", point -> Axis.day(point.date()) - origin - days(lag))
                .number("per_100k", point -> PER * point.perHead())
                .build());
  }

  /** The lags as people read them. */
  public Table overview() {
    return Table.of("overview", ranked)
        .text("Group", Lag::group)
        .number("Lag by shift", lag -> lag.shift().value(), lag -> worded(lag.shift()))
        .number("Lag by mean times", lag -> lag.meanTimes().value(), lag -> worded(lag.meanTimes()))
        .number("Scatter", Lag::scatter, lag -> Numerals.fixed(lag.scatter(), 1))
        .build();
  }

  public Report report() {
    List<Block> table = new ArrayList<>();
    table.add(
        new Block.Tabular(
            overview(),
            "Days behind "
                + leader
                + ", with "
                + Numerals.percent(level)
                + " intervals. The shift aligns the curves; the mean times are section 8.4 of Scala"
                + " et al. 2020. Scatter is the days that typically remain between the shifted"
                + " curves."));
    List<Note> notes = new ArrayList<>();
    for (Lag lag : ranked) {
      lag.notes().forEach(n -> notes.add(new Note(n.kind(), lag.group() + ": " + n.text())));
    }
    if (!notes.isEmpty()) {
      table.add(new Block.Notes(notes));
    }
    List<Block> charts =
        List.of(
            new Block.Figure(
                chart("As reported", "Date", lag -> 0),
                "Running totals per 100,000 people. On this scale steady growth is a straight"
                    + " line."),
            new Block.Figure(
                chart("Each moved back by its lag", "Date in " + leader, this::days),
                "Curves that fall on one another are one epidemic at different times."));
    return new Report(
        "Regional lags",
        subject,
        summary(),
        List.of(
            new Report.Section("curves", "The curves", charts),
            new Report.Section("lags", "The lags", table)));
  }

  private List<String> summary() {
    List<Lag> others =
        ranked.stream().filter(lag -> lag(lag).isKnown() && !lag.group().equals(leader)).toList();
    List<String> summary = new ArrayList<>();
    if (!others.isEmpty()) {
      Lag first = others.get(0);
      Lag last = others.get(others.size() - 1);
      summary.add(
          "Measured from "
              + leader
              + ", the lag is "
              + worded(lag(first))
              + " days in "
              + first.group()
              + (others.size() == 1
                  ? "."
                  : ", rising to " + worded(lag(last)) + " in " + last.group() + "."));
    }
    List<String> missing = lags.stream().filter(l -> !lag(l).isKnown()).map(Lag::group).toList();
    if (!missing.isEmpty()) {
      summary.add("There is no lag for " + Phrases.list(missing, 10) + ".");
    }
    return summary;
  }

  private Chart chart(String title, String dates, ToDoubleFunction<Lag> shift) {
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      Lag lag = ranked.get(i);
      // The first few and the last are named.
      boolean named = i < MOST_COLOURED || i == ranked.size() - 1;
      marks.add(
          named ? marks.size() : 0,
          new Mark.Line(
              named ? lag.group() : "Others",
              named ? Colour.of(Math.min(i, MOST_COLOURED)) : Colour.GREY,
              Mark.points(
                  lag.curve(),
                  point -> Axis.day(point.date()) - shift.applyAsDouble(lag),
                  point -> PER * point.perHead()),
              false));
    }
    return new Chart(title, Axis.dates(dates), Axis.log("Cases per 100,000"), marks);
  }

  private static String worded(Estimate days) {
    return Wording.withInterval(days, value -> Numerals.fixed(value, 1));
  }
}
