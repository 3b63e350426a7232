package org.kermack.forecast.score;

import java.util.Optional;
import org.kermack.forecast.Quantiles;

/**
 * A prediction beside what came.
 *
 * @param baseline the flat forecast at the same levels; empty if too little was known for one
 */
public record Score(Prediction prediction, double observed, Optional<Quantiles> baseline) {

  public Wis wis() {
    return Wis.of(prediction.quantiles(), observed);
  }

  public Wis logWis() {
    return Wis.ofLogs(prediction.quantiles(), observed);
  }

  /** 1 if the central interval of a share holds what came, bounds included; NaN without it. */
  public double covered(double share) {
    double lower = prediction.quantiles().at((1 - share) / 2);
    double upper = prediction.quantiles().at((1 + share) / 2);
    return Double.isNaN(lower + upper)
        ? Double.NaN
        : lower <= observed && observed <= upper ? 1 : 0;
  }

  /** 1 if what came lay below the quantile of a level; a tie counts as half. */
  double below(double level) {
    return (1 + Math.signum(prediction.quantiles().at(level) - observed)) / 2;
  }

  /**
   * From -1, where every quantile was too low, to 1, where all were too high: 1 - 2 p, for the
   * level p of the nearest quantile that lies at or beyond what came, seen from the median.
   */
  public double bias() {
    Quantiles quantiles = prediction.quantiles();
    int size = quantiles.size();
    double median = (quantiles.value((size - 1) / 2) + quantiles.value(size / 2)) / 2;
    double below = 0;
    double above = 1;
    for (int i = 0; i < size; i++) {
      below = quantiles.value(i) <= observed ? quantiles.level(i) : below;
      above = quantiles.value(i) >= observed ? Math.min(above, quantiles.level(i)) : above;
    }
    return observed == median ? 0 : 1 - 2 * (observed < median ? below : above);
  }
}
