package org.kermack.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.kermack.calculus.Dot;

/**
 * How far chains can be trusted for one quantity: the rank-normalised split R-hat and the effective
 * sample sizes of Vehtari, Gelman, Simpson, Carpenter and Bürkner. All are NaN for a constant.
 */
public record Convergence(double rHat, double bulkEss, double tailEss) {

  /** Takes a row of draws for each chain. */
  public static Convergence of(double[][] chains) {
    double[][] halves = split(chains);
    double[] sorted = Quantiles.sorted(joined(chains));
    double median = Quantiles.of(sorted, 0.5);
    double low = Quantiles.of(sorted, 0.05);
    double high = Quantiles.of(sorted, 0.95);
    double[][] scores = normalScores(halves);
    return new Convergence(
        Math.max(rHat(scores), rHat(normalScores(map(halves, x -> Math.abs(x - median))))),
        ess(scores),
        Math.min(
            ess(map(halves, x -> x <= low ? 1 : 0)), ess(map(halves, x -> x <= high ? 1 : 0))));
  }

  private static double[][] split(double[][] chains) {
    int half = chains[0].length / 2;
    return Arrays.stream(chains)
        .flatMap(
            chain ->
                Stream.of(
                    Arrays.copyOf(chain, half),
                    Arrays.copyOfRange(chain, chain.length - half, chain.length)))
        .toArray(double[][]::new);
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    double[][] result = new double[chains.length][chains[0].length];
    for (int chain = 0; chain < chains.length; chain++) {
      for (int i = 0; i < chains[chain].length; i++) {
        result[chain][i] = function.applyAsDouble(chains[chain][i]);
      }
    }
    return result;
  }

  private static double[] joined(double[][] chains) {
    int n = chains[0].length;
    double[] all = new double[chains.length * n];
    for (int chain = 0; chain < chains.length; chain++) {
      System.arraycopy(chains[chain], 0, all, chain * n, n);
    }
    return all;
  }

  private static double[][] normalScores(double[][] chains) {
    int n = chains[0].length;
    double[] all = Ranks.normalScores(joined(chains));
    double[][] scores = new double[chains.length][];
    for (int chain = 0; chain < chains.length; chain++) {
      scores[chain] = Arrays.copyOfRange(all, chain * n, (chain + 1) * n);
    }
    return scores;
  }

  private static double rHat(double[][] chains) {
    Spread spread = new Spread(chains);
    return Math.sqrt(spread.pooled / spread.within);
  }

  /** Geyer's initial monotone sequence of sums of pairs of autocorrelations. */
  private static double ess(double[][] chains) {
    Spread spread = new Spread(chains);
    int n = chains[0].length;
    double total = (double) n * chains.length;
    double sum = 0;
    double last = Double.POSITIVE_INFINITY;
    double even = 1;
    for (int lag = 0; lag < n - 5; lag += 2) {
      double pair = even + spread.correlation(lag + 1);
      if (!(pair > 0)) {
        break;
      }
      last = Math.min(last, pair);
      sum += last;
      even = spread.correlation(lag + 2);
    }
    return spread.within > 0
        ? total / Math.max(2 * sum - 1 + Math.max(0, even), 1 / Math.log10(total))
        : Double.NaN;
  }

  /** The variance within chains, and that of all of them together. */
  private static final class Spread {
    final double[][] centred;
    final double within;
    final double pooled;

    Spread(double[][] chains) {
      int n = chains[0].length;
      double[] means = new double[chains.length];
      centred = new double[chains.length][n];
      for (int chain = 0; chain < chains.length; chain++) {
        means[chain] = Quantiles.mean(chains[chain]);
        for (int i = 0; i < n; i++) {
          centred[chain][i] = chains[chain][i] - means[chain];
        }
      }
      double variance = covariance(0);
      within = variance * n / (n - 1);
      pooled = variance + Math.pow(Quantiles.sd(means), 2);
    }

    double correlation(int lag) {
      return 1 - (within - covariance(lag)) / pooled;
    }

    private double covariance(int lag) {
      double sum = 0;
      for (double[] chain : centred) {
        sum += Dot.of(chain, 0, chain, lag, chain.length - lag) / chain.length;
      }
      return sum / centred.length;
    }
  }
}
