package org.kermack.report.forecast;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.kermack.forecast.score.Prediction;
import org.kermack.forecast.score.Score;
import org.kermack.forecast.score.Tally;
import org.kermack.forecast.score.Wis;
import org.kermack.report.Numerals;
import org.kermack.report.Table;
import org.kermack.report.forecast.ScoreSummary.Card;

/** Scores as tables, for scripts and for people. */
public final class ScoreTables {
  private ScoreTables() {}

  /** Like the next two, it reads the summary only when its rows are asked for. */
  public static Table byHorizon(ScoreSummary scores) {
    return figures(
        start("scores", scores::byHorizon).number("horizon", card -> card.first().horizon()));
  }

  public static Table overall(ScoreSummary scores) {
    return figures(start("scores-overall", scores::byTarget));
  }

  public static Table byLocation(ScoreSummary scores) {
    return figures(
        start("scores-by-location", scores::byLocation)
            .text("location", card -> card.first().location()));
  }

  /** A row for each forecast. */
  public static Table each(String name, Consumer<Consumer<Score>> scores) {
    record Row(Prediction prediction, double observed, Tally means) {}
    return figures(
        Table.<Row>streaming(
                name,
                sink ->
                    scores.accept(
                        score ->
                            sink.accept(
                                new Row(
                                    score.prediction(),
                                    score.observed(),
                                    Tally.of(List.of(score))))))
            .text("model", row -> row.prediction.model())
            .text("target", row -> row.prediction.target())
            .text("location", row -> row.prediction.location())
            .date("reference_date", row -> row.prediction.origin())
            .number("horizon", row -> row.prediction.horizon())
            .date("target_end_date", row -> row.prediction.end())
            .number("observed", Row::observed),
        Row::means);
  }

  private static Table.Builder<Card> start(String name, Supplier<List<Card>> cards) {
    return Table.<Card>streaming(name, sink -> cards.get().forEach(sink))
        .text("model", card -> card.first().model())
        .text("target", card -> card.first().target());
  }

  private static Table figures(Table.Builder<Card> table) {
    return figures(table, Card::means);
  }

  private static <R> Table figures(Table.Builder<R> table, Function<R, Tally> means) {
    table.number("n", row -> (double) means.apply(row).count());
    parts(table, "", means.andThen(Tally::wis));
    parts(table, "log_", means.andThen(Tally::logWis));
    return table
        .number("coverage_50", row -> means.apply(row).coverage(0.5))
        .number("coverage_90", row -> means.apply(row).coverage(0.9))
        .number("coverage_95", row -> means.apply(row).coverage(0.95))
        .number("bias", row -> means.apply(row).bias())
        .number("baseline_wis", row -> means.apply(row).baselineWis(false))
        .number("baseline_log_wis", row -> means.apply(row).baselineWis(true))
        .number("relative_wis", row -> means.apply(row).relativeWis(false))
        .number("relative_log_wis", row -> means.apply(row).relativeWis(true))
        .build();
  }

  private static <R> void parts(Table.Builder<R> table, String prefix, Function<R, Wis> wis) {
    table
        .number(prefix + "wis", row -> wis.apply(row).total())
        .number(prefix + "dispersion", row -> wis.apply(row).dispersion())
        .number(prefix + "overprediction", row -> wis.apply(row).overprediction())
        .number(prefix + "underprediction", row -> wis.apply(row).underprediction());
  }

  /** The main figures by horizon, for people. */
  public static Table brief(ScoreSummary scores) {
    return readable(
        named(scores, scores.byHorizon()).number("Horizon", card -> card.first().horizon()));
  }

  static Table briefByLocation(ScoreSummary scores) {
    return readable(
        named(scores, scores.byLocation()).text("Location", card -> card.first().location()));
  }

  /** Has a column for the model and for the target only where there are several. */
  private static Table.Builder<Card> named(ScoreSummary scores, List<Card> cards) {
    Table.Builder<Card> table = Table.of("scores", cards);
    if (scores.hasSeveralModels()) {
      table.text("Model", card -> card.first().model());
    }
    if (scores.hasSeveralTargets()) {
      table.text("Target", card -> card.first().target());
    }
    return table;
  }

  private static Table readable(Table.Builder<Card> table) {
    table
        .number("Forecasts", card -> (double) card.means().count())
        .number("WIS", card -> card.means().wis().total());
    fixed(table, "Over flat", card -> card.means().relativeWis(false));
    table.number("Log WIS", card -> card.means().logWis().total());
    fixed(table, "Log over flat", card -> card.means().relativeWis(true));
    held(table, "In 50%", 0.5);
    held(table, "In 90%", 0.9);
    fixed(table, "Bias", card -> card.means().bias());
    return table.build();
  }

  private static void fixed(Table.Builder<Card> table, String name, ToDoubleFunction<Card> value) {
    table.number(name, value, card -> Numerals.fixed(value.applyAsDouble(card), 2));
  }

  private static void held(Table.Builder<Card> table, String name, double share) {
    table.number(
        name, card -> card.means().coverage(share), card -> percent(card.means().coverage(share)));
  }

  private static String percent(double share) {
    return Numerals.percent(Math.rint(100 * share) / 100);
  }

  /** How some forecasts compare with the flat baseline, and how often their intervals held. */
  static String verdict(Tally means) {
    double log = means.relativeWis(true);
    double natural = means.relativeWis(false);
    double held = means.coverage(0.9);
    return (Double.isNaN(log + natural)
            ? "the mean error (WIS) was " + Numerals.rounded(means.wis().total())
            : "the error (WIS) was "
                + Numerals.fixed(log, 2)
                + " times a flat forecast's on the log scale and "
                + Numerals.fixed(natural, 2)
                + " times in counts")
        + (Double.isNaN(held)
            ? "."
            : ", and 90% intervals held " + percent(held) + " of what came.");
  }
}
