package org.kermack.report.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.kermack.forecast.Forecast;
import org.kermack.forecast.Quantiles;
import org.kermack.forecast.Round;
import org.kermack.report.Table;

/** Forecasts as the tables that scripts read. Paths are drawn only as their rows are written. */
public record HubTables(Consumer<Consumer<Forecast>> forecasts, Targets targets) {
  public static final int MOST_SAMPLES = 1000;

  /** Beyond so many forecasts, only a tenth of their paths is written unless more are asked for. */
  private static final int FEW_FORECASTS = 10;

  public HubTables(Round round, Targets targets) {
    this(round.forecasts()::forEach, targets);
  }

  private record Row(
      Forecast forecast, int days, int horizon, String type, double id, double value) {
    LocalDate end() {
      return forecast.origin().plusDays((long) days * horizon);
    }
  }

  /** The quantiles of each week. */
  public Table weekly(String name) {
    return hubverse(
        name,
        (forecast, sink) -> {
          for (int horizon = 1; horizon <= forecast.weeks(); horizon++) {
            for (double level : Quantiles.HUB_LEVELS) {
              sink.accept(
                  new Row(
                      forecast, 7, horizon, "quantile", level, forecast.quantile(horizon, level)));
            }
          }
        });
  }

  /** The quantiles of each day. */
  public Table daily() {
    return hubverse(
        "forecast-daily",
        (forecast, sink) -> {
          double[][] paths = forecast.paths();
          for (int day = 0; day < 7 * forecast.weeks(); day++) {
            DoubleUnaryOperator quantile = ofDay(paths, day);
            for (double level : Quantiles.HUB_LEVELS) {
              sink.accept(
                  new Row(forecast, 1, day + 1, "quantile", level, quantile.applyAsDouble(level)));
            }
          }
        });
  }

  /** The quantile function of a day, counted from 0. */
  static DoubleUnaryOperator ofDay(double[][] paths, int day) {
    return Quantiles.ofDraws(Arrays.stream(paths).mapToDouble(path -> path[day]).toArray());
  }

  /** The first so many daily paths of each forecast, which are a random choice among them. */
  public Table samples(int count) {
    return hubverse("forecast-samples", (forecast, sink) -> paths(forecast, count, sink));
  }

  /** As many paths as suit the number of forecasts, so the first wait until that is clear. */
  public Table samples() {
    return hubverse(
        Table.<Row>streaming(
            "forecast-samples",
            sink -> {
              List<Forecast> waiting = new ArrayList<>();
              AtomicLong seen = new AtomicLong();
              forecasts.accept(
                  forecast -> {
                    waiting.add(forecast);
                    if (seen.incrementAndGet() > FEW_FORECASTS) {
                      waiting.forEach(one -> paths(one, MOST_SAMPLES / 10, sink));
                      waiting.clear();
                    }
                  });
              waiting.forEach(one -> paths(one, MOST_SAMPLES, sink));
            }));
  }

  private static void paths(Forecast forecast, int count, Consumer<Row> sink) {
    double[][] paths = forecast.paths();
    for (int path = 0; path < count; path++) {
      for (int day = 0; day < paths[path].length; day++) {
        sink.accept(new Row(forecast, 1, day + 1, "sample", path + 1, paths[path][day]));
      }
    }
  }

  /** Each member's weight and its own total for each week. */
  public Table members() {
    record Line(Forecast forecast, Forecast.Part part, int horizon) {}
    return this.<Line>table(
            "members",
            (forecast, sink) -> {
              for (Forecast.Part part : forecast.parts()) {
                for (int horizon = 1; horizon <= forecast.weeks(); horizon++) {
                  sink.accept(new Line(forecast, part, horizon));
                }
              }
            })
        .date("reference_date", line -> line.forecast.origin())
        .text("location", line -> line.forecast.group())
        .text("target", line -> targets.of(line.forecast))
        .text("member", line -> line.part.member())
        .number("weight", line -> line.part.weight())
        .number("horizon", Line::horizon)
        .number("value", line -> line.part.totals().get(line.horizon - 1))
        .build();
  }

  private Table hubverse(String name, BiConsumer<Forecast, Consumer<Row>> rows) {
    return hubverse(table(name, rows));
  }

  private Table hubverse(Table.Builder<Row> table) {
    return table
        .date("reference_date", row -> row.forecast.origin())
        .text("location", row -> row.forecast.group())
        .text("target", row -> (row.days == 1 ? "daily " : "") + targets.of(row.forecast))
        .number("horizon", Row::horizon)
        .date("target_end_date", Row::end)
        .text("output_type", Row::type)
        .number("output_type_id", Row::id)
        .number("value", Row::value)
        .build();
  }

  private <R> Table.Builder<R> table(String name, BiConsumer<Forecast, Consumer<R>> rows) {
    return Table.streaming(name, sink -> forecasts.accept(one -> rows.accept(one, sink)));
  }
}
