package org.kermack.report.surveillance;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kermack.distribution.DailyWeights;
import org.kermack.distribution.Distribution;
import org.kermack.report.Table;
import org.kermack.surveillance.Estimate;
import org.kermack.surveillance.ExponentialWindow;
import org.kermack.surveillance.Phase;
import org.kermack.surveillance.Phases;
import org.kermack.surveillance.RtCurve;
import org.kermack.surveillance.Settings;

/** The tables of Rt and phases that scripts read. */
public final class AnalysisTables {
  private AnalysisTables() {}

  /** A row for each group, with its latest Rt, growth and phase. */
  public static Table latest(List<Analysis> analyses) {
    Table.Builder<Analysis> table =
        Table.of("analyze", analyses)
            .text("group", Analysis::group)
            .date("date", row -> row.latestRt().map(RtCurve.Day::date).orElse(null));
    estimate(table, "rt", "", row -> rtOf(row.latestRt()));
    estimate(table, "growth_rate", "growth_", AnalysisTables::latestGrowth)
        .number("doubling_days", row -> row.lastPhase().map(Phase::doublingDays).orElse(Double.NaN))
        .number(
            "phase",
            row -> row.lastPhase().map(phase -> (double) phase.number()).orElse(Double.NaN))
        .date("phase_start", row -> row.lastPhase().map(Phase::start).orElse(null))
        .date("phase_end", row -> row.lastPhase().map(Phase::end).orElse(null))
        .text("law", row -> row.lastPhase().map(phase -> word(phase.law())).orElse(""))
        .number("mean_error", Analysis::meanError)
        .date("last_date", row -> row.series.lastDay());
    return estimate(
            table,
            "last_rt",
            "last_",
            row -> rtOf(row.rt.map(curve -> curve.days().get(curve.days().size() - 1))))
        .text("problem", row -> String.join(" ", row.problems()))
        .build();
  }

  public static Table rt(List<Analysis> analyses) {
    return byGroup(
        analyses,
        analysis -> {
          Table.Builder<RtCurve.Day> table =
              Table.of("rt", analysis.rt.map(RtCurve::days).orElse(List.of()))
                  .date("date", RtCurve.Day::date);
          return estimate(table, "rt", "", RtCurve.Day::rt)
              .text("support", day -> word(day.support()));
        });
  }

  public static Table phases(List<Analysis> analyses) {
    return byGroup(
        analyses,
        analysis -> {
          Table.Builder<Phase> table =
              Table.of("phases", analysis.phaseList())
                  .number("phase", Phase::number)
                  .date("start", Phase::start)
                  .date("end", Phase::end);
          estimate(table, "growth_rate", "growth_", Phase::growth)
              .number("doubling_days", Phase::doublingDays);
          return estimate(table, "r", "r_", Phase::r)
              .date("start_lower", phase -> phase.change().map(Phase.Change::earliest).orElse(null))
              .date("start_upper", phase -> phase.change().map(Phase.Change::latest).orElse(null))
              .text("law", phase -> word(phase.law()))
              .date(
                  "power_law_from",
                  phase -> phase.powerLaw().map(Phases.PowerLawStretch::start).orElse(null))
              .number(
                  "exponent",
                  phase -> phase.powerLaw().map(law -> law.exponent().value()).orElse(Double.NaN))
              .date(
                  "time_origin",
                  phase -> phase.powerLaw().map(Phases.PowerLawStretch::timeOrigin).orElse(null))
              .number("transition_days", change(Phase.Change::transitionDays))
              .number("settle_days", change(Phase.Change::settleDays))
              .number("turn_days", change(Phase.Change::turnDays))
              .number("turn_ratio", change(Phase.Change::turnRatio))
              .number("momentum", change(Phase.Change::momentum));
        });
  }

  /** The fitted curve beside the counts, day by day. */
  public static Table fit(List<Analysis> analyses) {
    return byGroup(
        analyses,
        analysis ->
            Table.of("fit", analysis.phases.map(Phases::days).orElse(List.of()))
                .date("date", Phases.Day::date)
                .number("count", Phases.Day::count)
                .number("smoothed", Phases.Day::smoothed)
                .number("fitted", Phases.Day::fitted)
                .number("local_exponent", Phases.Day::localExponent)
                .date("time_origin", Phases.Day::timeOrigin));
  }

  public static Table powerLaws(List<Analysis> analyses) {
    return byGroup(
        analyses,
        analysis -> {
          Table.Builder<Phases.PowerLawStretch> table =
              Table.of("power-laws", analysis.phases.map(Phases::powerLaws).orElse(List.of()))
                  .date("start", Phases.PowerLawStretch::start)
                  .date("end", Phases.PowerLawStretch::end);
          return estimate(table, "exponent", "", Phases.PowerLawStretch::exponent)
              .date("time_origin", Phases.PowerLawStretch::timeOrigin);
        });
  }

  /** Each phase's most exponential days of reports. They are found only if the table is written. */
  public static Table windows(List<Analysis> analyses, Settings settings) {
    record Row(String group, int phase, ExponentialWindow window) {}
    long delay = Math.round(settings.delay().mean());
    Optional<DailyWeights> generation = settings.generationTime().map(Distribution::dailyWeights);
    return Table.<Row>streaming(
            "windows",
            sink -> {
              for (Analysis analysis : analyses) {
                for (Phase phase : analysis.phaseList()) {
                  ExponentialWindow.best(
                          analysis.phases.orElseThrow(),
                          phase.start().plusDays(delay),
                          phase.end().plusDays(delay))
                      .map(window -> new Row(analysis.group(), phase.number(), window))
                      .ifPresent(sink);
                }
              }
            })
        .text("group", Row::group)
        .number("phase", Row::phase)
        .date("from", row -> row.window.from())
        .date("to", row -> row.window.to())
        .number("growth_rate", row -> row.window.growth())
        .number("growth_least", row -> row.window.leastGrowth())
        .number("growth_most", row -> row.window.mostGrowth())
        .number("level", row -> row.window.level())
        .number("r_squared", row -> row.window.rSquared())
        .number(
            "r",
            row ->
                generation.map(g -> g.reproductionNumber(row.window.growth())).orElse(Double.NaN))
        .build();
  }

  /** The daily weights that were used, for the record and for other tools. */
  public static Table weights(Settings settings) {
    Optional<DailyWeights> generation = settings.generationTime().map(Distribution::dailyWeights);
    DailyWeights delay = settings.delay().dailyWeights();
    int days = Math.max(delay.length(), generation.map(DailyWeights::length).orElse(0));
    return Table.of("weights", IntStream.range(0, days).boxed().toList())
        .number("day", day -> day)
        .number(
            "generation_time", day -> generation.map(weights -> weights.on(day)).orElse(Double.NaN))
        .number("delay", delay::on)
        .build();
  }

  static Estimate rtOf(Optional<RtCurve.Day> day) {
    return day.map(RtCurve.Day::rt).orElse(Estimate.UNKNOWN);
  }

  static Estimate latestGrowth(Analysis analysis) {
    return analysis.lastPhase().map(Phase::growth).orElse(Estimate.UNKNOWN);
  }

  static ToDoubleFunction<Phase> change(Function<Phase.Change, Double> value) {
    return phase -> phase.change().map(value).orElse(Double.NaN);
  }

  private static Table byGroup(
      List<Analysis> analyses, Function<Analysis, Table.Builder<?>> table) {
    return Table.grouped(analyses, Analysis::group, analysis -> table.apply(analysis).build());
  }

  private static <R> Table.Builder<R> estimate(
      Table.Builder<R> table, String name, String prefix, Function<R, Estimate> estimate) {
    return table
        .number(name, row -> estimate.apply(row).value())
        .number(prefix + "lower", row -> estimate.apply(row).lower())
        .number(prefix + "upper", row -> estimate.apply(row).upper());
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
