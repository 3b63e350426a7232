package org.kermack.report.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kermack.Note;
import org.kermack.forecast.Forecast;
import org.kermack.forecast.Round;
import org.kermack.forecast.Totals;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Tally;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.series.Dataset;
import org.kermack.series.Series;

/**
 * One round of forecasts as people read it, in {@code forecast} and in {@code analyze}.
 *
 * @param known the counts as they stood at the origin
 * @param record the forecasts of the weeks before it, scored on those counts
 * @param level the share that intervals cover
 */
public record ForecastView(
    Round round,
    Dataset known,
    List<Score> record,
    Map<String, List<Score>> recordByGroup,
    Targets targets,
    double level) {
  public static final Note ASSUMPTION =
      Note.assumption(
          "The forecast combines trends, the renewal model, the current phase and, for a later"
              + " outcome, the delayed counts, with weights and a spread learnt from its own"
              + " earlier errors on this file. It knows nothing of coming measures, variants or"
              + " changes in testing.");

  /** A week whose bounds differ by more than this factor is not quoted in a sentence. */
  private static final double WIDEST_RANGE = 100;

  public ForecastView(
      Round round, Dataset known, List<Score> record, Targets targets, double level) {
    this(
        round,
        known,
        record,
        record.stream().collect(Collectors.groupingBy(score -> score.prediction().location())),
        targets,
        level);
  }

  /** The forecasts of one group, the main counts first. */
  public List<Forecast> of(String group) {
    return round.forecasts().stream().filter(forecast -> forecast.group().equals(group)).toList();
  }

  /** What a group's forecasts say, each with its record, and why any is missing. */
  public List<String> sentences(String group) {
    List<String> sentences = new ArrayList<>();
    for (Forecast forecast : of(group)) {
      sentences.add(outlook(forecast));
      List<Score> scores = recordOf(forecast);
      sentences.add(
          scores.isEmpty()
              ? "The forecast of " + targets.of(forecast) + " has no record on this data yet."
              : recordSentence(scores));
    }
    round.failures().stream()
        .filter(failure -> failure.group().equals(group))
        .forEach(
            failure ->
                sentences.add(
                    "There is no forecast of "
                        + targets.of(failure.outcome())
                        + ". "
                        + failure.reason()));
    return sentences;
  }

  /** How a group's forecasts took the last days of its counts. */
  public List<Note> notes(String group) {
    return of(group).stream()
        .flatMap(
            forecast ->
                forecast.adjustments().stream()
                    .map(
                        note ->
                            new Note(
                                note.kind(),
                                "Forecast of " + targets.of(forecast) + ": " + note.text())))
        .toList();
  }

  /** The record of all groups together, for each target. */
  public List<String> recordSentences() {
    return record.stream()
        .collect(
            Collectors.groupingBy(
                score -> score.prediction().target(), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(ForecastView::recordSentence)
        .toList();
  }

  private static String recordSentence(List<Score> scores) {
    long origins = scores.stream().map(score -> score.prediction().origin()).distinct().count();
    return "In forecasts of "
        + scores.get(0).prediction().target()
        + " from the last "
        + (origins == 1 ? "week" : origins + " weeks")
        + ", "
        + ScoreTables.verdict(Tally.of(scores));
  }

  private String outlook(Forecast forecast) {
    int useful =
        (int)
            IntStream.rangeClosed(1, forecast.weeks())
                .takeWhile(
                    week -> upper(forecast, week) <= WIDEST_RANGE * (lower(forecast, week) + 10))
                .count();
    if (useful == 0) {
      return "The counts leave the next weeks too open for a useful forecast of "
          + targets.of(forecast)
          + ".";
    }
    double last = lastWeek(forecast);
    return "The forecast of "
        + targets.of(forecast)
        + " for the week to "
        + Words.date(forecast.origin().plusWeeks(1))
        + " is "
        + rounded(forecast.quantile(1, 0.5))
        + " ("
        + Numerals.percent(level)
        + " interval "
        + range(lower(forecast, 1), upper(forecast, 1))
        + ")"
        + (useful == 1
            ? "."
            : ", and for the week to "
                + Words.date(forecast.origin().plusWeeks(useful))
                + " it is "
                + withInterval(forecast, useful)
                + ".")
        + (useful < forecast.weeks() ? " After that the range is too wide to be of use." : "")
        + (Double.isNaN(last) ? "" : " The last 7 days had " + Numerals.rounded(last) + ".");
  }

  /** A forecast's fan, its weeks and its record; in full, also its days and its members. */
  public List<Block> blocks(Forecast forecast, boolean full) {
    String target = targets.of(forecast);
    Series series = series(forecast);
    List<Block> blocks = new ArrayList<>();
    blocks.add(Fans.weekly(target, series, forecast, level));
    blocks.add(
        new Block.Tabular(
            Table.of("weeks", IntStream.rangeClosed(1, forecast.weeks()).boxed().toList())
                .date("Week ending", week -> forecast.origin().plusWeeks(week))
                .number(
                    "Forecast",
                    week -> forecast.quantile(week, 0.5),
                    week -> withInterval(forecast, week))
                .number(
                    "50% interval",
                    week -> forecast.quantile(week, 0.25),
                    week -> range(forecast.quantile(week, 0.25), forecast.quantile(week, 0.75)))
                .build(),
            "Medians of " + target + " over 7 days, " + brackets()));
    if (full && series.counts().get(series.counts().size() - 1).days() < 7) {
      blocks.add(Fans.daily(target, series, forecast, level));
    }
    List<Score> scores = recordOf(forecast);
    if (!scores.isEmpty()) {
      if (full) {
        blocks.add(
            Fans.overTruth(
                "Earlier forecasts of " + target,
                series,
                scores.stream().map(Score::prediction).toList()));
      }
      blocks.add(
          new Block.Tabular(
              ScoreTables.brief(ScoreSummary.of(scores)),
              "The recent record of "
                  + target
                  + " by weeks ahead, each forecast made from what was known then. So few weeks say"
                  + " little; kermack backtest gives a longer record. "
                  + ScoreReport.KEY));
    }
    if (full) {
      blocks.add(members(forecast));
    }
    return blocks;
  }

  private static Block members(Forecast forecast) {
    int last = forecast.weeks() - 1;
    Table.Builder<Forecast.Part> table =
        Table.of("members", forecast.parts())
            .text("Member", Forecast.Part::member)
            .number("Weight", Forecast.Part::weight, part -> Numerals.fixed(part.weight(), 2));
    IntStream.of(0, last)
        .distinct()
        .forEach(
            week ->
                table.number(
                    "Week " + (week + 1),
                    part -> part.totals().get(week),
                    part -> rounded(part.totals().get(week))));
    return new Block.Tabular(
        table.build(),
        "What each member expects by itself. A weight multiplies the member's change from the last"
            + " week on the log scale, so the weights need not add up to 1.");
  }

  /** A row for each series. */
  public Table overview() {
    Table.Builder<Forecast> table =
        Table.of("overview", round.forecasts())
            .link(
                "Series",
                row -> targets.label(row.group(), row.isOutcome()),
                row -> sectionId(round.forecasts().indexOf(row)))
            .number("Last 7 days", this::lastWeek);
    IntStream.of(1, round.forecasts().get(0).weeks())
        .distinct()
        .forEach(
            week ->
                table.number(
                    "Week to " + Words.dayAndMonth(round.origin().plusWeeks(week)),
                    row -> row.quantile(week, 0.5),
                    row -> withInterval(row, week)));
    return table.build();
  }

  static String sectionId(int index) {
    return "series-" + (index + 1);
  }

  String brackets() {
    return "with " + Numerals.percent(level) + " intervals in brackets.";
  }

  private List<Score> recordOf(Forecast forecast) {
    return recordByGroup.getOrDefault(forecast.group(), List.of()).stream()
        .filter(score -> score.prediction().target().equals(targets.of(forecast)))
        .toList();
  }

  private Series series(Forecast forecast) {
    return Targets.series(known, forecast.group(), forecast.isOutcome()).orElseThrow();
  }

  private double lastWeek(Forecast forecast) {
    Totals totals = new Totals(series(forecast));
    return totals.isExact(7, round.origin()) ? totals.over(7, round.origin()) : Double.NaN;
  }

  private double lower(Forecast forecast, int week) {
    return forecast.quantile(week, (1 - level) / 2);
  }

  private double upper(Forecast forecast, int week) {
    return forecast.quantile(week, (1 + level) / 2);
  }

  private String withInterval(Forecast forecast, int week) {
    return rounded(forecast.quantile(week, 0.5))
        + " ("
        + range(lower(forecast, week), upper(forecast, week))
        + ")";
  }

  private static String range(double lower, double upper) {
    return rounded(lower) + " to " + rounded(upper);
  }

  /** A forecast count, with no more digits than it deserves. */
  private static String rounded(double count) {
    return count < 100 ? Numerals.fixed(count, 0) : Numerals.significant(count, 2);
  }
}
