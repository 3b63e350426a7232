package org.kermack.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.inference.GammaQuantile;
import org.kermack.observation.Convolution;
import org.kermack.observation.Observations;
import org.kermack.surveillance.RtCurve.Day;
import org.kermack.surveillance.RtCurve.Support;

/** The two classic estimates of Rt, over a sliding window and dated by its last day. */
final class WindowRt {
  /** EpiEstim's default prior: a gamma with a mean and a standard deviation of 5. */
  private static final double PRIOR_SHAPE = 1;

  private static final double PRIOR_RATE = 0.2;

  /** Under this much infection pressure in a window the prior would be a sixth of the answer. */
  private static final double LEAST_PRESSURE = 1;

  /** The share of infection pressure that may be missing because it lies before the data. */
  private static final double MOST_UNSEEN = 0.01;

  private final Observations counts;
  private final Settings settings;
  private final double[] daily;
  private final boolean[] covered;
  private final double[] generation;
  private final double[] pressure;
  private final GammaQuantile lower;
  private final GammaQuantile upper;

  /** The pressure that would come from before the first day, had its level held there. */
  private final double[] unseen;

  WindowRt(Observations counts, double[] daily, Settings settings) {
    this.counts = counts;
    this.settings = settings;
    this.daily = daily;
    this.lower = new GammaQuantile((1 - settings.level()) / 2);
    this.upper = new GammaQuantile((1 + settings.level()) / 2);
    this.covered = counts.coveredDays();
    this.generation = settings.kernels.generation().toArray();
    this.pressure = Convolution.over(generation, daily, 0, daily.length);
    this.unseen = new double[daily.length];
    int first = counts.size() == 0 ? 0 : counts.start(0);
    double level =
        Arrays.stream(daily, first, Math.min(daily.length, first + 3)).average().orElse(0);
    double tail = 1;
    for (int day = first; day < Math.min(daily.length, first + generation.length); day++) {
      tail -= generation[day - first];
      unseen[day] = level * Math.max(0, tail);
    }
  }

  /** Cori et al. 2013: the gamma posterior of cases over infection pressure. */
  RtCurve cori() {
    return curve(
        end -> {
          double cases = 0;
          double exposure = 0;
          double missing = 0;
          for (int day = end - settings.window + 1; day <= end; day++) {
            if (covered[day]) {
              cases += daily[day];
              exposure += pressure[day];
              missing += unseen[day];
            }
          }
          if (end < settings.window
              || exposure < LEAST_PRESSURE
              || missing > MOST_UNSEEN * exposure) {
            return Day.withheld(counts.date(end));
          }
          double shape = PRIOR_SHAPE + cases;
          double rate = PRIOR_RATE + exposure;
          return new Day(counts.date(end), gamma(shape / rate, shape, rate), Support.FULL);
        });
  }

  /**
   * Wallinga and Teunis 2004: the later cases that the window's cases gave rise to, on average.
   * Near the end it is scaled up for the offspring that are still to come.
   */
  RtCurve cohort() {
    double[] offspring = new double[daily.length];
    double[] seen = new double[daily.length];
    double[] doubtful = new double[daily.length];
    for (int day = 0; day < daily.length; day++) {
      for (int lag = 0; lag < generation.length && day + lag < daily.length; lag++) {
        int later = day + lag;
        if (pressure[later] > 0 && covered[later]) {
          double share = generation[lag] * daily[later] / pressure[later];
          offspring[day] += share;
          doubtful[day] += share * unseen[later] / (unseen[later] + pressure[later]);
        }
        seen[day] += covered[later] ? generation[lag] : 0;
      }
    }
    return curve(
        end -> {
          double cases = weighted(end, null);
          double exposure = weighted(end, seen);
          double children = weighted(end, offspring);
          if (cases < 1
              || exposure < cases / 2
              || weighted(end, doubtful) > MOST_UNSEEN * children) {
            return Day.withheld(counts.date(end));
          }
          double mean = children / exposure;
          Estimate rt = gamma(mean, children + 0.5, exposure);
          return new Day(
              counts.date(end),
              new Estimate(mean, Math.min(mean, rt.lower()), rt.upper()),
              exposure < 0.95 * cases ? Support.PARTIAL : Support.FULL);
        });
  }

  /** The sum over a window of the counts, each times its factor if there are factors. */
  private double weighted(int end, double @Nullable [] factors) {
    double sum = 0;
    for (int day = end - settings.window + 1; day <= end; day++) {
      sum += daily[day] * (factors == null ? 1 : factors[day]);
    }
    return sum;
  }

  private Estimate gamma(double value, double shape, double rate) {
    return new Estimate(value, lower.of(shape) / rate, upper.of(shape) / rate);
  }

  private RtCurve curve(IntFunction<Day> windowEndingOn) {
    List<Day> days = new ArrayList<>();
    for (int end = 0; end < daily.length; end++) {
      days.add(
          end + 1 < settings.window ? Day.withheld(counts.date(end)) : windowEndingOn.apply(end));
    }
    List<Note> notes = new ArrayList<>();
    if (!DailyCounts.areComplete(counts)) {
      notes.add(
          Note.assumption(
              "This method needs a count for every day, so totals over periods were shared among"
                  + " their days, and unknown days filled in, along a smooth trend."));
    }
    int withheld = 0;
    for (Day day : days) {
      withheld += day.support() == Support.NONE ? 1 : 0;
    }
    if (withheld > 0) {
      notes.add(
          Note.assumption(
              "Rt is withheld on "
                  + withheld
                  + " of "
                  + days.size()
                  + " days: where it depends on cases from outside the data, or there are next to"
                  + " none."));
    }
    return new RtCurve(days, notes);
  }
}
