package org.kermack.surveillance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.kermack.Tasks;

/**
 * The days on which the 7-day mean is most nearly one exponential, by least squares and R², as in
 * section 5.1 of d'Onofrio et al. 2021.
 *
 * @param growth per day
 * @param level the exponential's count on the first day
 * @param leastGrowth the least among the windows whose R² is within 0.01 of the best
 * @param mostGrowth the most among those
 */
public record ExponentialWindow(
    LocalDate from,
    LocalDate to,
    double growth,
    double level,
    double rSquared,
    double leastGrowth,
    double mostGrowth) {
  private static final int FEWEST_DAYS = 14;
  private static final int MOST_DAYS = 60;
  private static final double AS_GOOD = 0.01;

  /** How far the rate is looked for on either side of that between the window's ends. */
  private static final double REACH = 0.25;

  private record Fitted(int first, int days, double growth, double level, double rSquared) {}

  /** Of all windows of 14 to 60 days between two dates, with a mean of 1 or more on each day. */
  public static Optional<ExponentialWindow> best(Phases phases, LocalDate from, LocalDate to) {
    List<Phases.Day> days =
        phases.days().stream()
            .filter(day -> !day.date().isBefore(from) && !day.date().isAfter(to))
            .toList();
    double[] means = days.stream().mapToDouble(Phases.Day::smoothed).toArray();
    List<Fitted> fits = new ArrayList<>();
    for (int first = 0; first < means.length; first++) {
      Tasks.stopIfInterrupted();
      int end = Math.min(means.length, first + MOST_DAYS);
      for (int last = first; last < end && means[last] >= 1; last++) {
        if (last + 1 - first >= FEWEST_DAYS) {
          fit(first, Arrays.copyOfRange(means, first, last + 1)).ifPresent(fits::add);
        }
      }
    }
    return fits.stream()
        .max(Comparator.comparingDouble(Fitted::rSquared))
        .map(
            best -> {
              DoubleSummaryStatistics rivals =
                  fits.stream()
                      .filter(fit -> fit.rSquared >= best.rSquared - AS_GOOD)
                      .mapToDouble(Fitted::growth)
                      .summaryStatistics();
              return new ExponentialWindow(
                  days.get(best.first).date(),
                  days.get(best.first + best.days - 1).date(),
                  best.growth,
                  best.level,
                  best.rSquared,
                  rivals.getMin(),
                  rivals.getMax());
            });
  }

  /** Empty for constant counts, which have no R². */
  private static Optional<Fitted> fit(int first, double[] counts) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    double spread = Arrays.stream(counts).map(count -> (count - mean) * (count - mean)).sum();
    if (spread < 1e-12 * mean * mean) {
      return Optional.empty();
    }
    double guess = Math.log(counts[counts.length - 1] / counts[0]) / (counts.length - 1);
    double growth =
        new BrentOptimizer(1e-8, 1e-9)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(rate -> squaredError(counts, rate)),
                GoalType.MINIMIZE,
                new SearchInterval(guess - REACH, guess + REACH))
            .getPoint();
    return Optional.of(
        new Fitted(
            first,
            counts.length,
            growth,
            level(counts, Math.exp(growth)),
            1 - squaredError(counts, growth) / spread));
  }

  /** The best first count for a daily factor. */
  private static double level(double[] counts, double factor) {
    double product = 0;
    double squares = 0;
    double curve = 1;
    for (double count : counts) {
      product += count * curve;
      squares += curve * curve;
      curve *= factor;
    }
    return product / squares;
  }

  private static double squaredError(double[] counts, double growth) {
    double factor = Math.exp(growth);
    double curve = level(counts, factor);
    double sum = 0;
    for (double count : counts) {
      sum += (count - curve) * (count - curve);
      curve *= factor;
    }
    return sum;
  }
}
