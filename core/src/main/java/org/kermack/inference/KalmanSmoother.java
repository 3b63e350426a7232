package org.kermack.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Kalman filter and disturbance smoother for a linear Gaussian model that is told to it step by
 * step. The state changes one slot at a time, so a step costs the square of the state's size.
 *
 * <p>Call {@link #replace}, {@link #observe} and {@link #probe} in time order, then {@link #smooth}
 * once; that fills in the objects which they returned. Arrays handed in must not change afterwards.
 */
public final class KalmanSmoother {
  private static final int SPARSE = 4;
  private static final double NEGLIGIBLE_CORRELATION = 1e-4;
  private static final int QUIET_SHOCKS = 7;

  private final int size;
  private final double[] mean;
  private final double[][] covariance;
  private final List<Step> steps = new ArrayList<>();
  private final List<Replacement> shocks = new ArrayList<>();
  private final double[] cross;
  private double logLikelihood;

  /** Starts from a normal state, and works in place on both arrays. */
  public KalmanSmoother(double[] mean, double[][] covariance) {
    this.size = mean.length;
    this.mean = mean;
    this.covariance = covariance;
    cross = new double[size];
  }

  private sealed interface Step permits Noise, Probe {}

  /**
   * A normal noise term. Had it the mean m, the log likelihood would be higher by {@code m * score
   * - m * m * information / 2}.
   */
  public abstract static sealed class Noise implements Step permits Replacement, Observation {
    final double[] weights;
    double score;
    double information;

    Noise(double[] weights) {
      this.weights = weights;
    }

    public double score() {
      return score;
    }

    public double information() {
      return information;
    }
  }

  private static final class Replacement extends Noise {
    final int slot;
    final int index;
    int shock = -1;
    double @Nullable [] column;

    Replacement(int slot, double[] weights, int index) {
      super(weights);
      this.slot = slot;
      this.index = index;
    }
  }

  private static final class Observation extends Noise {
    final double[] gain;
    final double innovation;
    final double variance;

    Observation(double[] weights, double[] gain, double innovation, double variance) {
      super(weights);
      this.gain = gain;
      this.innovation = innovation;
      this.variance = variance;
    }
  }

  /** One slot at one moment, given all observations. */
  public static final class Probe implements Step {
    private final double[] row;
    private double mean;
    private double variance;

    private Probe(double[] row, double mean, double variance) {
      this.row = row;
      this.mean = mean;
      this.variance = variance;
    }

    public double mean() {
      return mean;
    }

    /** NaN unless it was asked for. */
    public double variance() {
      return variance;
    }
  }

  /** Sets a slot to {@code weights · state + offset}, plus noise of the given variance. */
  public Noise replace(int slot, double[] weights, double offset, double variance) {
    multiply(covariance, weights);
    cross[slot] = dot(cross, weights) + variance;
    mean[slot] = dot(mean, weights) + offset;
    System.arraycopy(cross, 0, covariance[slot], 0, size);
    for (int i = 0; i < size; i++) {
      covariance[i][slot] = cross[i];
    }
    Replacement step = new Replacement(slot, weights, steps.size());
    steps.add(step);
    return step;
  }

  /** As {@link #replace}, and numbers the noise, from 0 on, for {@link #coupling}. */
  public Noise shock(int slot, double[] weights, double variance) {
    Replacement step = (Replacement) replace(slot, weights, 0, variance);
    step.shock = shocks.size();
    shocks.add(step);
    return step;
  }

  /** Learns that {@code weights · state}, plus noise of the given variance, was {@code value}. */
  public Noise observe(double[] weights, double value, double variance) {
    multiply(covariance, weights);
    double total = dot(cross, weights) + variance;
    double innovation = value - dot(mean, weights);
    double[] gain = new double[size];
    double perSd = 1 / Math.sqrt(total);
    for (int i = 0; i < size; i++) {
      cross[i] *= perSd;
      gain[i] = cross[i] * perSd;
    }
    add(mean, innovation, gain);
    for (int i = 0; i < size; i++) {
      add(covariance[i], -cross[i], cross); // stays symmetric to the last bit
    }
    logLikelihood -= (Math.log(2 * Math.PI * total) + innovation * innovation / total) / 2;
    Observation step = new Observation(weights, gain, innovation, total);
    steps.add(step);
    return step;
  }

  /** Asks for a slot as it stands now. Its variance costs as much as a step. */
  public Probe probe(int slot, boolean withVariance) {
    Probe probe =
        new Probe(
            covariance[slot].clone(),
            mean[slot],
            withVariance ? covariance[slot][slot] : Double.NaN);
    steps.add(probe);
    return probe;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  /** Runs back, carrying the gradient r and curvature N of the later data's log likelihood. */
  public void smooth() {
    double[] r = new double[size];
    double[][] n = new double[size][size];
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      if (step instanceof Probe probe) {
        probe.mean += dot(probe.row, r);
        if (!Double.isNaN(probe.variance)) {
          multiply(n, probe.row);
          probe.variance = Math.max(0, probe.variance - dot(probe.row, cross));
        }
      } else if (step instanceof Observation observation) {
        back(observation, r, n);
      } else {
        back((Replacement) step, r, n);
      }
    }
  }

  private void back(Observation step, double[] r, double[][] n) {
    multiply(n, step.gain);
    step.score = step.innovation / step.variance - dot(step.gain, r);
    step.information = 1 / step.variance + dot(step.gain, cross);
    add(r, step.score, step.weights);
    for (int i = 0; i < size; i++) {
      cross[i] = step.information / 2 * step.weights[i] - cross[i];
    }
    addBothWays(n, step.weights, cross);
  }

  private void back(Replacement step, double[] r, double[][] n) {
    System.arraycopy(n[step.slot], 0, cross, 0, size);
    step.score = r[step.slot];
    step.information = cross[step.slot];
    step.column = step.shock < 0 ? null : cross.clone();
    pullBack(step, r);
    cross[step.slot] = 0;
    for (int i = 0; i < size; i++) {
      n[i][step.slot] = 0;
      n[step.slot][i] = 0;
    }
    add(cross, step.information / 2, step.weights);
    addBothWays(n, step.weights, cross);
  }

  /**
   * The mixed information between one shock and each of the others, as far out as it matters. At
   * the shock itself it is {@link Noise#information}. Call it after {@link #smooth}.
   */
  public Band coupling(int shock) {
    Replacement centre = shocks.get(shock);
    Band.Builder band = new Band.Builder(shock, centre.information);
    double[] vector = column(centre).clone();
    pullBack(centre, vector);
    for (int i = centre.index - 1, quiet = 0; i >= 0 && quiet < QUIET_SHOCKS; i--) {
      if (steps.get(i) instanceof Observation step) {
        add(vector, -dot(step.gain, vector), step.weights);
      } else if (steps.get(i) instanceof Replacement step) {
        if (step.shock >= 0) {
          band.prepend(vector[step.slot]);
          quiet = negligible(vector[step.slot], centre, step) ? quiet + 1 : 0;
        }
        pullBack(step, vector);
      }
    }
    vector = new double[size];
    vector[centre.slot] = 1;
    for (int i = centre.index + 1, quiet = 0; i < steps.size() && quiet < QUIET_SHOCKS; i++) {
      if (steps.get(i) instanceof Observation step) {
        add(vector, -dot(step.weights, vector), step.gain);
      } else if (steps.get(i) instanceof Replacement step) {
        vector[step.slot] = dot(step.weights, vector);
        if (step.shock >= 0) {
          double value = dot(column(step), vector);
          band.append(value);
          quiet = negligible(value, centre, step) ? quiet + 1 : 0;
        }
      }
    }
    return band.build();
  }

  private static double[] column(Replacement step) {
    if (step.column == null) {
      throw new IllegalStateException("Couplings are known only after smoothing");
    }
    return step.column;
  }

  private static boolean negligible(double coupling, Noise a, Noise b) {
    return Math.abs(coupling) <= NEGLIGIBLE_CORRELATION * Math.sqrt(a.information * b.information);
  }

  private static void pullBack(Replacement step, double[] vector) {
    double value = vector[step.slot];
    vector[step.slot] = 0;
    add(vector, value, step.weights);
  }

  /** Adds a b' + b a' to a matrix. */
  private void addBothWays(double[][] matrix, double[] a, double[] b) {
    int used = 0;
    for (int i = 0; i < size && used < SPARSE; i++) {
      used += a[i] == 0 ? 0 : 1;
    }
    for (int i = 0; i < size; i++) {
      if (used == SPARSE) {
        addTwo(matrix[i], a[i], b, b[i], a);
      } else if (a[i] != 0) {
        add(matrix[i], a[i], b);
        for (int j = 0; j < size; j++) {
          matrix[j][i] += a[i] * b[j];
        }
      }
    }
  }

  /**
   * Puts the product in {@link #cross}. Rows are too short to repay a loop each, so it takes three.
   */
  private void multiply(double[][] symmetric, double[] vector) {
    double[] product = cross;
    Arrays.fill(product, 0);
    int row = 0;
    for (; row + 3 <= size; row += 3) {
      double a = vector[row];
      double b = vector[row + 1];
      double c = vector[row + 2];
      if (a != 0 || b != 0 || c != 0) {
        double[] first = symmetric[row];
        double[] second = symmetric[row + 1];
        double[] third = symmetric[row + 2];

        for (int i = 0; i < product.length; i++) {
          product[i] += a * first[i] + b * second[i] + c * third[i];
        }
      }
    }
    for (; row < size; row++) {
      if (vector[row] != 0) {
        add(product, vector[row], symmetric[row]);
      }
    }
  }

  private static void add(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  private static void addTwo(double[] sum, double a, double[] first, double b, double[] second) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * first[i] + b * second[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
