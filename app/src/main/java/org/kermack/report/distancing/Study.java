package org.kermack.report.distancing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.distancing.Assumptions;
import org.kermack.distancing.Calibration;
import org.kermack.distancing.Daily;
import org.kermack.distancing.Decay;
import org.kermack.distancing.Factor;
import org.kermack.distancing.GenerationWindow;
import org.kermack.distancing.GrowthFactor;
import org.kermack.distancing.Holdout;
import org.kermack.distancing.Infections;
import org.kermack.distancing.Lowess;
import org.kermack.distancing.Resampling;
import org.kermack.distancing.Stretch;
import org.kermack.distribution.Distribution;
import org.kermack.series.DatedValues;
import org.kermack.surveillance.Estimate;
import org.kermack.surveillance.RtCurve;
import org.kermack.surveillance.Surveillance;

/** All that is found for one place. A side result that the data cannot give becomes a warning. */
public final class Study {
  private static final double POOR_FIT = 0.5;

  /** A day with a prediction; its Rt may be unknown. */
  record Day(LocalDate date, double rt, Calibration.Prediction predicted, boolean calibrated) {}

  /** A scenario's Rt on the last day. */
  record Answer(Scenario scenario, Estimate rt) {}

  final Evidence evidence;
  final Infections infections;
  final List<Day> days = new ArrayList<>();
  final List<Answer> answers = new ArrayList<>();
  Holdout holdout = new Holdout(List.of());
  List<Infections.Day> prevalence = List.of();
  Optional<Decay> decay = Optional.empty();
  Optional<GrowthFactor> growth = Optional.empty();
  List<GenerationWindow> windows = List.of();

  private final Plan plan;
  private final Resampling resampling;
  private final List<Note> notes = new ArrayList<>();
  private @Nullable Calibration calibration;
  private @Nullable Map<LocalDate, Estimate> trend;
  private String failure = "";

  /** The last day on which an estimated Rt rests on counts and not on its trend. */
  private LocalDate supported = LocalDate.MAX;

  public Study(Evidence evidence, Plan plan) {
    this.evidence = evidence;
    this.plan = plan;
    Resampling all = plan.resampling();
    resampling = new Resampling(all.draws(), all.level(), Tasks.seed(all.seed(), group()));
    infections = new Infections(evidence.counts(), evidence.detected());
    notes.addAll(evidence.counts().notes());
    notes.addAll(evidence.notes());
    try {
      Map<Factor, Daily> factors = factors();
      calibrate(evidence.rt().orElseGet(this::estimatedRt), factors);
      plan.settings().generationTime().ifPresent(time -> fromCounts(time, factors));
      if (plan.searchesGeneration()) {
        windows = attempt(this::rankWindows).orElse(List.of());
      }
    } catch (NoResultException e) {
      failure = String.valueOf(e.getMessage());
    }
  }

  public String group() {
    return evidence.counts().group();
  }

  public boolean succeeded() {
    return failure.isEmpty();
  }

  /** Why there is no result; empty if there is one. */
  public String failure() {
    return failure;
  }

  /** Everything to be said of this place alone. */
  public List<Note> notes() {
    return succeeded() ? notes : List.of(Note.warning("There is no result. " + failure));
  }

  Calibration calibration() {
    return Objects.requireNonNull(calibration);
  }

  LocalDate lastDay() {
    return days.get(days.size() - 1).date;
  }

  /** Rt on the days that are shown. */
  Daily rt() {
    return Daily.of(days.stream().map(day -> new DatedValues.Value(day.date, day.rt)).toList());
  }

  /** The LOWESS trend of Rt with its band; unknown where Rt is. */
  Estimate trend(LocalDate date) {
    if (trend == null) {
      trend = new Lowess(rt()).band(resampling);
    }
    return trend.getOrDefault(date, Estimate.UNKNOWN);
  }

  Map<LocalDate, Double> predictedTrend() {
    return new Lowess(
            Daily.of(
                days.get(0).date,
                days.stream().mapToDouble(day -> day.predicted.rt().value()).toArray()))
        .trend();
  }

  private Daily estimatedRt() {
    Surveillance surveillance = new Surveillance(evidence.counts(), plan.settings());
    RtCurve curve = plan.windowed() ? surveillance.cori() : surveillance.rt();
    notes.addAll(surveillance.notes());
    notes.addAll(curve.notes());
    curve.latestSupported().ifPresent(day -> supported = day.date());
    return Daily.of(
            curve.days().stream()
                .map(day -> new DatedValues.Value(day.date(), day.rt().value()))
                .toList())
        .shifted(plan.windowed() ? -(plan.settings().window() / 2) : 0);
  }

  private Map<Factor, Daily> factors() {
    Map<Factor, Daily> factors = new EnumMap<>(evidence.factors());
    long delay = Math.round(plan.settings().delay().mean());
    evidence
        .population()
        .ifPresent(
            people ->
                factors.put(Factor.SUSCEPTIBLES, infections.susceptibles(people).shifted(-delay)));
    if (evidence.detected().last().isAfter(evidence.detected().first())) {
      Distribution generationTime =
          plan.settings()
              .generationTime()
              .orElseThrow(
                  () ->
                      new InputException(
                          "A detected fraction by date needs --disease or --generation-time."));
      factors.put(
          Factor.DETECTION, infections.detection(generationTime).shifted(-plan.countsAfterRt()));
    }
    return factors;
  }

  private void calibrate(Daily rt, Map<Factor, Daily> factors) {
    LocalDate from = Collections.max(List.of(plan.shown().from(), plan.calibrated().from()));
    LocalDate to = Collections.min(List.of(plan.shown().to(), plan.calibrated().to(), supported));
    if (from.isAfter(to)) {
      throw new NoResultException(
          "The counts tell Rt on none of the days to calibrate to. Widen --from, --to or"
              + " --calibrate.");
    }
    Calibration model =
        new Calibration(rt, factors, new Stretch(from, to), plan.assumptions(), resampling);
    calibration = model;
    for (LocalDate date : model.dates()) {
      if (plan.shown().contains(date)) {
        boolean seen = model.calibrated().contains(date) && rt.on(date) >= 0;
        days.add(new Day(date, rt.on(date), model.predict(date), seen));
      }
    }
    holdout = model.holdout(plan.holdoutDays());
    Stream.concat(Scenario.usual(model.factors()).stream(), plan.scenarios().stream())
        .map(s -> new Answer(s, model.whatIf(lastDay(), s.levels(), s.protection()).rt()))
        .forEach(answers::add);
    notes.addAll(model.notes());
    if (model.agreement().rSquared() < POOR_FIT) {
      notes.add(
          Note.warning(
              "The factors explain less than half of the variation in Rt, so the split among them"
                  + " and the what-ifs deserve little trust."));
    }
    Daily masks = factors.get(Factor.MASKS);
    if (masks != null
        && evidence.factors().values().stream().noneMatch(f -> f.first().isAfter(masks.first()))
        && rt.knownDates().anyMatch(day -> !day.isBefore(from) && day.isBefore(masks.first()))
        && evidence.factors().values().stream().anyMatch(f -> f.first().isBefore(masks.first()))) {
      notes.add(
          Note.warning(
              "Masks are known only from "
                  + masks.first()
                  + ", so earlier days are left out. If nobody wore one until some day, say so with"
                  + " --masks FILE,zero=DATE."));
    }
  }

  private void fromCounts(Distribution generationTime, Map<Factor, Daily> factors) {
    Daily counts = infections.counts();
    prevalence =
        infections.prevalence(generationTime).stream()
            .filter(day -> plan.shown().contains(day.date()))
            .toList();
    decay =
        plan.decayRate().isPresent()
            ? Optional.of(Decay.of(plan.decayRate().getAsDouble(), generationTime))
            : plan.decayDays()
                .or(() -> Decay.deepestFall(counts, plan.shown()))
                .flatMap(fall -> attempt(() -> Decay.of(counts, fall, generationTime, resampling)));
    Plan.Ages ages = plan.growthAges().orElseGet(() -> Plan.Ages.of(generationTime));
    Assumptions given = plan.assumptions();
    Assumptions byCount =
        new Assumptions(
            Math.min(90, given.lag() + (double) plan.countsAfterRt()),
            given.protection(),
            given.exponents(),
            given.fitted());
    growth =
        attempt(
            () ->
                GrowthFactor.of(
                    counts, atOrigin(factors), byCount, ages.first(), ages.last(), plan.shown()));
  }

  private List<GenerationWindow> rankWindows() {
    Calibration model = calibration();
    Daily change =
        Daily.over(
            model.calibrated().from(),
            model.calibrated().to(),
            date -> model.predict(date).rt().value() / model.normal());
    List<GenerationWindow> ranked =
        GenerationWindow.ranked(infections.counts(), change.shifted(plan.countsAfterRt()));
    notes.add(GenerationSearch.finding(ranked));
    return ranked;
  }

  /** The factors without any count later than their own date, which a forecast could not know. */
  private Map<Factor, Daily> atOrigin(Map<Factor, Daily> factors) {
    Map<Factor, Daily> known = new EnumMap<>(factors);
    known.remove(Factor.DETECTION);
    evidence
        .population()
        .ifPresent(people -> known.put(Factor.SUSCEPTIBLES, infections.susceptibles(people)));
    return known;
  }

  private <T> Optional<T> attempt(Supplier<T> part) {
    try {
      return Optional.of(part.get());
    } catch (NoResultException e) {
      notes.add(Note.warning(String.valueOf(e.getMessage())));
      return Optional.empty();
    }
  }
}
