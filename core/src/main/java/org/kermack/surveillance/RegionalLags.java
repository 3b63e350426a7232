package org.kermack.surveillance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.inference.Normal;
import org.kermack.series.Count;
import org.kermack.series.Dataset;
import org.kermack.series.Series;

/** How far each region's cases per head run behind those of the first. Safe between threads. */
public final class RegionalLags {
  private static final int DRAWS = 300;

  /** Curves that stay further apart than this after the shift are not one curve at two times. */
  private static final double MOST_SCATTER = 3;

  private final Map<String, RisingCurve> curves = new LinkedHashMap<>();
  private final Map<String, Double> populations;
  private final boolean runningTotals;
  private final String leader;

  /** A day's cases so far, as a share of the population. */
  public record Point(LocalDate date, double perHead) {}

  /**
   * One region's lag in days, which is unknown if the notes say why.
   *
   * @param shift the shift that aligns its curve with the leader's
   * @param meanTimes by section 8.4 of Scala et al. 2020
   * @param scatter the days that typically remain between the curves after the shift
   * @param growth the leader's growth per day over the levels that they share
   */
  public record Lag(
      String group,
      Estimate shift,
      Estimate meanTimes,
      double scatter,
      double growth,
      List<Point> curve,
      List<Note> notes) {
    public Lag {
      curve = List.copyOf(curve);
      notes = List.copyOf(notes);
    }
  }

  /**
   * Prepares the comparison.
   *
   * @param populations by group; a group without one gets no lag
   * @param reference the group to measure from; if empty, the one that is furthest ahead
   * @param from the first day to compare; earlier cases still count in the totals
   * @throws NoResultException unless two groups have a population and a rising curve
   */
  public RegionalLags(
      Dataset data,
      Map<String, Double> populations,
      Optional<String> reference,
      Optional<LocalDate> from) {
    this.populations = Map.copyOf(populations);
    runningTotals = data.columns().cumulative();
    for (Series series : data.series()) {
      Double people = populations.get(series.group());
      if (people != null) {
        RisingCurve curve =
            RisingCurve.of(series, people, runningTotals, from.orElse(LocalDate.MIN));
        if (curve.rises()) {
          curves.put(series.group(), curve);
        }
      }
    }
    if (curves.size() < 2) {
      throw new NoResultException(
          "Lags need two groups that each have a population and cases on two dates or more; there"
              + (curves.isEmpty() ? " is none." : " is one."));
    }
    leader = reference.orElseGet(this::furthestAhead);
    if (!curves.containsKey(leader)) {
      throw new InputException(
          "\"" + leader + "\" cannot be the reference: it needs a population and rising cases.");
    }
  }

  /** The group whose lag is zero. */
  public String leader() {
    return leader;
  }

  /** The lag of one of the data's series, with intervals that cover a share {@code level}. */
  public Lag of(Series series, double level, long seed) {
    String group = series.group();
    RisingCurve curve = curves.get(group);
    if (curve == null) {
      return unknown(
          group,
          List.of(),
          populations.containsKey(group)
              ? "There is no lag, since cases rise on fewer than two dates."
              : "There is no lag without a population.");
    }
    List<Point> points =
        IntStream.range(0, curve.size())
            .mapToObj(i -> new Point(LocalDate.ofEpochDay((long) curve.day(i)), curve.level(i)))
            .toList();
    RisingCurve ahead = curve(leader);
    Alignment found = Alignment.of(curve, ahead);
    if (Double.isNaN(found.shift())) {
      return unknown(
          group,
          points,
          "There is no lag, since the cases per head share no range with those of "
              + leader
              + ". Try a later --to, or another --reference.");
    }
    List<Note> notes = new ArrayList<>();
    if (!runningTotals && !series.counts().stream().allMatch(Count::isKnown)) {
      notes.add(Note.warning("Unknown counts are missing from the total, which adds to the lag."));
    }
    if (found.scatter() > MOST_SCATTER) {
      notes.add(
          Note.warning(
              "The curve has another shape than that of "
                  + leader
                  + ", so one lag describes it poorly. Keep to the first rise with --to."));
    }
    List<Alignment> draws = new ArrayList<>();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(Tasks.seed(seed, group));
    double own = curve.dispersion();
    double other = ahead.dispersion();
    for (int draw = 0; draw < DRAWS && !group.equals(leader); draw++) {
      draws.add(Alignment.of(curve.redrawn(own, random), ahead.redrawn(other, random)));
    }
    double margin = Normal.margin(level);
    return new Lag(
        group,
        estimate(Alignment::shift, found, draws, margin),
        estimate(Alignment::meanTimes, found, draws, margin),
        found.scatter(),
        found.growth(),
        points,
        notes);
  }

  private static Estimate estimate(
      ToDoubleFunction<Alignment> lag, Alignment found, List<Alignment> draws, double margin) {
    double value = lag.applyAsDouble(found);
    double variance =
        draws.stream()
            .mapToDouble(lag)
            .filter(Double::isFinite)
            .map(drawn -> (drawn - value) * (drawn - value))
            .average()
            .orElse(0);
    return Estimate.around(value, margin * Math.sqrt(variance + found.shapeVariance()));
  }

  private static Lag unknown(String group, List<Point> points, String reason) {
    return new Lag(
        group,
        Estimate.UNKNOWN,
        Estimate.UNKNOWN,
        Double.NaN,
        Double.NaN,
        points,
        List.of(Note.warning(reason)));
  }

  /** Starts from the highest curve, which shares levels with most, and takes the one most ahead. */
  private String furthestAhead() {
    RisingCurve highest =
        curves.values().stream().max(Comparator.comparing(RisingCurve::highest)).orElseThrow();
    // Double.compare puts NaN, for no common levels, last.
    return curves.keySet().stream()
        .min(Comparator.comparingDouble(group -> Alignment.of(curve(group), highest).shift()))
        .orElseThrow();
  }

  private RisingCurve curve(String group) {
    return Objects.requireNonNull(curves.get(group));
  }
}
