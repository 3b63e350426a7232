package org.kermack.report.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.kermack.Note;
import org.kermack.forecast.score.Prediction;
import org.kermack.forecast.score.Scoring;
import org.kermack.forecast.score.Tally;
import org.kermack.report.Block;
import org.kermack.report.Report;
import org.kermack.report.Report.Section;
import org.kermack.report.Words;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.report.forecast.ScoreSummary.Card;
import org.kermack.series.Dataset;

/**
 * The report on scored forecasts: figures, calibration, and fans over the truth.
 *
 * @param notes what is to be said of single series, each note naming its own
 */
public record ScoreReport(
    ScoreSummary scores, Dataset truth, Scoring.Subject matching, List<Note> notes) {
  static final String KEY =
      "WIS is the weighted interval score: an error in counts, lower for a better forecast. Log WIS"
          + " is that of log(1 + count). Over flat divides it by that of a forecast of no change,"
          + " so below 1 is better. In 50% and In 90% are how often those intervals held what came."
          + " Bias runs from -1, always too low, to 1, always too high.";

  private static final int MOST_SENTENCES = 8;
  private static final int MOST_CURVES = 6;

  public Report titled(String title, String subject) {
    List<Card> cards = scores.byTarget();
    if (cards.isEmpty()) {
      return new Report(
          title,
          subject,
          List.of("No forecast can be scored yet: the data ends too early."),
          List.of());
    }
    boolean models = scores.hasSeveralModels();
    List<String> summary = new ArrayList<>();
    for (Card card : cards.subList(0, Math.min(MOST_SENTENCES, cards.size()))) {
      summary.add(
          "Over "
              + Words.count(card.means().count(), "forecast")
              + " of "
              + name(card.first(), models)
              + ", "
              + ScoreTables.verdict(card.means()));
    }
    if (cards.size() > MOST_SENTENCES) {
      summary.add(
          "The tables have " + (cards.size() - MOST_SENTENCES) + " more models and targets.");
    }
    if (models) {
      summary.add(
          "Each model is scored on its own forecasts. Where these differ, compare the models by"
              + " their ratios to the flat forecast.");
    }
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section(
            "scores", "Scores", List.of(new Block.Tabular(ScoreTables.brief(scores), KEY))));
    sections.add(new Section("calibration", "Calibration", calibration(cards, models)));
    int places = scores.byLocation().size();
    if (places > cards.size()) {
      sections.add(
          new Section(
              "locations",
              "By location",
              List.of(
                  new Block.Tabular(
                      ScoreTables.briefByLocation(scores), "All horizons together."))));
    }
    sections.add(new Section("fans", "Forecasts and what came", fans(places, models)));
    if (!notes.isEmpty()) {
      sections.add(
          new Section("series-notes", "Notes on single series", List.of(new Block.Notes(notes))));
    }
    return new Report(title, subject, summary, sections);
  }

  /** The notes of several series, each after its name. Those of a lone one are general notes. */
  public static <S> List<Note> notesOf(
      List<S> all, Function<S, String> name, Function<S, List<Note>> notes) {
    return all.size() == 1
        ? List.of()
        : all.stream()
            .flatMap(
                one ->
                    notes.apply(one).stream()
                        .map(note -> new Note(note.kind(), name.apply(one) + ": " + note.text())))
            .toList();
  }

  private static String name(Prediction first, boolean models) {
    return (first.target().isEmpty() ? "counts" : first.target())
        + (models ? " by " + first.model() : "");
  }

  private static List<Block> calibration(List<Card> cards, boolean models) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < cards.size(); from += MOST_CURVES) {
      List<Mark> marks = new ArrayList<>();
      marks.add(
          new Mark.Line(
              "As stated", Colour.GREY, List.of(new Mark.Point(0, 0), new Mark.Point(1, 1)), true));
      for (int i = from; i < Math.min(cards.size(), from + MOST_CURVES); i++) {
        Card card = cards.get(i);
        Tally means = card.means();
        List<Mark.Point> points = Mark.points(means.levels(), level -> level, means::shareBelow);
        marks.add(new Mark.Line(name(card.first(), models), Colour.of(i - from), points, false));
        marks.add(new Mark.Dots(name(card.first(), models), Colour.of(i - from), points));
      }
      blocks.add(
          new Block.Figure(
              new Chart(
                  "How often what came lay below each quantile",
                  Axis.linear("Level of the quantile").from(0).to(1),
                  Axis.linear("Share below it").from(0).to(1),
                  marks),
              "A calibrated forecast follows the diagonal. Above it, forecasts were too high; a"
                  + " curve flatter than it means intervals that were too narrow."));
    }
    return blocks;
  }

  private List<Block> fans(int places, boolean models) {
    List<Block> blocks = new ArrayList<>();
    for (List<Prediction> predictions : scores.charted()) {
      Prediction first = predictions.get(0);
      blocks.add(
          Fans.overTruth(
              Targets.label(first.location(), name(first, models)),
              matching.in(truth, first).orElseThrow(),
              predictions));
    }
    if (places > blocks.size()) {
      blocks.add(
          new Block.Paragraph(
              "These are the first "
                  + blocks.size()
                  + " of "
                  + places
                  + " charts. For others, score with --only location=NAME."));
    }
    return blocks;
  }
}
