package org.kermack.report.distancing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.kermack.distancing.Assumptions;
import org.kermack.distancing.Resampling;
import org.kermack.distancing.Stretch;
import org.kermack.distribution.DailyWeights;
import org.kermack.distribution.Distribution;
import org.kermack.surveillance.Settings;

/**
 * What is to be done for every place.
 *
 * @param windowed whether Rt is Cori's, dated by its window's middle, and not by infection
 * @param shown the days of the tables and charts
 * @param calibrated those among them that the model may see
 * @param scenarios the user's own questions
 */
public record Plan(
    Settings settings,
    boolean windowed,
    Assumptions assumptions,
    Stretch shown,
    Stretch calibrated,
    Resampling resampling,
    int holdoutDays,
    List<Scenario> scenarios,
    OptionalDouble decayRate,
    Optional<Stretch> decayDays,
    Optional<Ages> growthAges,
    boolean searchesGeneration) {

  /** The first and last ages of infection that infect. */
  public record Ages(int first, int last) {
    /** The paper's τg and τA: the ends of a window, or else the median and the 95th percentile. */
    public static Ages of(Distribution generationTime) {
      DailyWeights weights = generationTime.dailyWeights();
      double peak = Arrays.stream(weights.toArray()).max().orElseThrow();
      boolean window = Arrays.stream(weights.toArray()).filter(w -> w > peak - 1e-9).count() > 2;
      int first = Math.max(1, weights.quantile(window ? 1e-6 : 0.5));
      return new Ages(first, Math.max(first, weights.quantile(window ? 1 - 1e-6 : 0.95)));
    }
  }

  /** The days by which counts come after the date of their Rt. */
  long countsAfterRt() {
    return windowed ? 0 : Math.round(settings.delay().mean());
  }
}
