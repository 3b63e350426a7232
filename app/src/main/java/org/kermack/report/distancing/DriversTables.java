package org.kermack.report.distancing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kermack.distancing.Calibration;
import org.kermack.distancing.Decay;
import org.kermack.distancing.Factor;
import org.kermack.distancing.GenerationWindow;
import org.kermack.distancing.GrowthFactor;
import org.kermack.distancing.Holdout;
import org.kermack.distancing.Infections;
import org.kermack.distancing.Stretch;
import org.kermack.report.Table;
import org.kermack.report.distancing.Study.Day;
import org.kermack.surveillance.Estimate;

/** The tables of {@code drivers} for programs. */
public final class DriversTables {
  /** A change in Rt of under 1% has no meaningful shares. */
  private static final double LEAST_CHANGE = 0.01;

  private DriversTables() {}

  /** A row for each day with a prediction. */
  public static Table main(List<Study> studies) {
    List<Factor> factors = factors(studies);
    return grouped(
        studies,
        study -> {
          Table.Builder<Day> table =
              Table.of("drivers", study.days)
                  .date("date", Day::date)
                  .number("rt", Day::rt)
                  .number("predicted", day -> day.predicted().rt().value())
                  .number("lower", day -> day.predicted().rt().lower())
                  .number("upper", day -> day.predicted().rt().upper());
          factors.forEach(f -> table.number("share_" + f.key(), day -> share(study, f, day)));
          factors.forEach(f -> table.number("factor_" + f.key(), day -> multiplier(study, f, day)));
          return table.number("calibrated", day -> day.calibrated() ? 1 : 0).build();
        });
  }

  /** The tables that only a folder gets. */
  public static List<Table> others(List<Study> studies) {
    List<Factor> factors = factors(studies);
    return List.of(
        fit(studies),
        grouped(studies, study -> curves(study, factors)),
        grouped(studies, DriversTables::parameters),
        grouped(studies, DriversTables::split),
        grouped(studies, DriversTables::whatIf),
        grouped(studies, DriversTables::holdout),
        grouped(studies, DriversTables::prevalence),
        grouped(studies, DriversTables::decay),
        grouped(studies, DriversTables::growth),
        grouped(studies, DriversTables::growthScores));
  }

  /** Each place's windows of infectiousness, the best first. */
  public static Table generation(List<Study> studies) {
    return grouped(
        studies,
        study ->
            Table.of("generation", study.windows)
                .number("first", GenerationWindow::first)
                .number("last", GenerationWindow::last)
                .number("mean", GenerationWindow::mean)
                .number("r_squared", GenerationWindow::rSquared)
                .number("r_normal", GenerationWindow::scale)
                .build());
  }

  /** One way to forecast the growth factor, and its score. */
  record Scored(String forecast, GrowthFactor.Score score) {}

  static List<Scored> scores(Study study) {
    return study
        .growth
        .map(
            growth ->
                List.of(
                    new Scored("without mobility", growth.score(GrowthFactor.Day::withoutMobility)),
                    new Scored("with mobility", growth.score(GrowthFactor.Day::withMobility)),
                    new Scored("with all factors", growth.score(GrowthFactor.Day::withAll))))
        .orElse(List.of());
  }

  /** A factor's part of the change in Rt, from normal times and from the first day to the last. */
  record Part(Factor factor, Estimate fromNormal, Estimate fromFirst) {}

  static List<Part> parts(Study study) {
    Calibration model = study.calibration();
    Stretch shown = new Stretch(study.days.get(0).date(), study.lastDay());
    return model.factors().stream()
        .map(factor -> new Part(factor, model.part(factor, shown.to()), model.part(factor, shown)))
        .toList();
  }

  static double multiplier(Study study, Factor factor, Day day) {
    return study.calibration().factors().contains(factor)
        ? study.calibration().multiplier(factor, day.date())
        : Double.NaN;
  }

  /** Rt had this factor alone left its normal level. */
  static double alone(Study study, Factor factor, Day day) {
    return study.calibration().normal() * multiplier(study, factor, day);
  }

  private static double share(Study study, Factor factor, Day day) {
    double change = Math.log(day.predicted().rt().value() / study.calibration().normal());
    return Math.abs(change) < LEAST_CHANGE
        ? Double.NaN
        : Math.log(multiplier(study, factor, day)) / change;
  }

  private static Table fit(List<Study> studies) {
    return Table.of("fit", studies)
        .text("group", Study::group)
        .date("from", study -> study.calibration().calibrated().from())
        .date("to", study -> study.calibration().calibrated().to())
        .number("days", study -> study.calibration().size())
        .number("r_squared", study -> study.calibration().agreement().rSquared())
        .number("correlation", study -> study.calibration().agreement().correlation())
        .number("mean_error", study -> study.calibration().agreement().meanError())
        .number(
            "r_squared_mobility_alone",
            study -> study.calibration().agreementAlone(Factor.MOBILITY).rSquared())
        .number("unseen_days", study -> study.holdout.days().size())
        .number("unseen_error", study -> study.holdout.meanError(Holdout.Day::predicted))
        .number("anchored_error", study -> study.holdout.meanError(Holdout.Day::anchored))
        .number("unchanged_error", study -> study.holdout.meanError(Holdout.Day::unchanged))
        .build();
  }

  private static Table curves(Study study, List<Factor> factors) {
    Map<LocalDate, Double> trend = study.predictedTrend();
    Table.Builder<Day> table =
        Table.of("curves", study.days)
            .date("date", Day::date)
            .number("curve_lower", day -> day.predicted().curve().lower())
            .number("curve_upper", day -> day.predicted().curve().upper())
            .number("predicted_trend", day -> trend.getOrDefault(day.date(), Double.NaN));
    interval(table, "rt_trend", "trend_", day -> study.trend(day.date()));
    factors.forEach(f -> table.number(f.key() + "_alone", day -> alone(study, f, day)));
    Calibration model = study.calibration();
    for (Factor f : factors) {
      table.number(
          f.key() + "_level",
          day -> model.factors().contains(f) ? model.level(f, day.date()) : Double.NaN);
    }
    return table.build();
  }

  private static Table parameters(Study study) {
    Table.Builder<Calibration.Parameter> table =
        Table.of("parameters", study.calibration().parameters())
            .text("parameter", Calibration.Parameter::name);
    return interval(table, "estimate", "", Calibration.Parameter::estimate)
        .number("fitted", parameter -> parameter.fitted() ? 1 : 0)
        .build();
  }

  private static Table split(Study study) {
    Table.Builder<Part> table =
        Table.of("split", parts(study))
            .text("factor", part -> part.factor.key())
            .date("date", part -> study.lastDay());
    interval(table, "from_normal", "from_normal_", Part::fromNormal);
    return interval(table, "from_first", "from_first_", Part::fromFirst).build();
  }

  private static Table whatIf(Study study) {
    Table.Builder<Study.Answer> table =
        Table.of("what-if", study.answers)
            .text("scenario", answer -> answer.scenario().name())
            .date("date", answer -> study.lastDay());
    return interval(table, "rt", "", Study.Answer::rt).build();
  }

  private static Table holdout(Study study) {
    return Table.of("holdout", study.holdout.days())
        .date("date", Holdout.Day::date)
        .date("origin", Holdout.Day::origin)
        .number("rt", Holdout.Day::rt)
        .number("predicted", Holdout.Day::predicted)
        .number("anchored", Holdout.Day::anchored)
        .number("unchanged", Holdout.Day::unchanged)
        .build();
  }

  private static Table prevalence(Study study) {
    return Table.of("prevalence", study.prevalence)
        .date("date", Infections.Day::date)
        .number("incidence", Infections.Day::incidence)
        .number("prevalence", Infections.Day::prevalence)
        .number("ratio", Infections.Day::ratio)
        .number("rt", Infections.Day::rt)
        .build();
  }

  private static Table decay(Study study) {
    Table.Builder<Decay> table =
        Table.of("decay", study.decay.stream().toList())
            .date("from", decay -> decay.stretch().map(Stretch::from).orElse(null))
            .date("to", decay -> decay.stretch().map(Stretch::to).orElse(null));
    interval(table, "rate", "rate_", Decay::rate);
    return interval(table, "r", "r_", Decay::r).build();
  }

  private static Table growth(Study study) {
    return Table.of("growth", study.growth.map(GrowthFactor::days).orElse(List.of()))
        .date("date", GrowthFactor.Day::date)
        .number("days_ahead", day -> study.growth.orElseThrow().ahead())
        .number("seen", GrowthFactor.Day::seen)
        .number("without_mobility", GrowthFactor.Day::withoutMobility)
        .number("with_mobility", GrowthFactor.Day::withMobility)
        .number("with_all", GrowthFactor.Day::withAll)
        .build();
  }

  private static Table growthScores(Study study) {
    return Table.of("growth-scores", scores(study))
        .text("forecast", Scored::forecast)
        .number("mean_error", scored -> scored.score.meanError())
        .number("warped_error", scored -> scored.score.warped())
        .build();
  }

  static <R> Table.Builder<R> interval(
      Table.Builder<R> table, String column, String prefix, Function<R, Estimate> estimate) {
    return table
        .number(column, row -> estimate.apply(row).value())
        .number(prefix + "lower", row -> estimate.apply(row).lower())
        .number(prefix + "upper", row -> estimate.apply(row).upper());
  }

  private static Table grouped(List<Study> studies, Function<Study, Table> table) {
    return Table.grouped(studies, Study::group, table);
  }

  private static List<Factor> factors(List<Study> studies) {
    return Arrays.stream(Factor.values())
        .filter(f -> studies.stream().anyMatch(s -> s.calibration().factors().contains(f)))
        .toList();
  }
}
