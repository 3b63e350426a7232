package org.kermack.fit.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kermack.Note;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Unknown;
import org.kermack.inference.Bounds;
import org.kermack.inference.Matrices;
import org.kermack.text.Phrases;

/**
 * Finds the parameters that the data cannot tell apart, from how each moves the expected values.
 */
final class Identifiability {
  /** A combination that changes the expected values this little, for its parts, changes nothing. */
  private static final double NOTHING = 1e-7;

  /** The coordinates that are not determined. */
  final BitSet undetermined = new BitSet();

  /** The number of directions in which the fit does not change. */
  int flatDirections;

  Identifiability(Bench bench, double[] coordinates) {
    Problem problem = bench.problem;
    int[] asked =
        IntStream.range(0, coordinates.length)
            .filter(
                i ->
                    problem.roles.get(i) == Unknown.Role.PARAMETER
                        && !problem.hyperparameters.get(i))
            .toArray();
    List<double[]> effects =
        bench.each(asked.length, (objective, i) -> effect(bench, objective, coordinates, asked[i]));
    List<Integer> felt = new ArrayList<>();
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < asked.length; i++) {
      double size = Math.sqrt(Matrices.dot(effects.get(i), effects.get(i)));
      if (size > 1e-9) {
        felt.add(asked[i]);
        directions.add(Matrices.moved(new double[effects.get(i).length], 1 / size, effects.get(i)));
      } else if (size >= 0) {
        undetermined.set(asked[i]);
        flatDirections++;
      }
    }
    if (!undetermined.isEmpty()) {
      bench.notes.accept(
          Note.warning(
              "The data say nothing about "
                  + names(problem, undetermined)
                  + ": near the estimate no observed value depends on "
                  + (undetermined.cardinality() == 1 ? "it" : "them")
                  + ". What is shown comes from the prior or the range alone. Fix the value, or"
                  + " observe something that it moves."));
    }
    if (felt.size() > 1) {
      findTies(bench, felt, directions);
    }
  }

  private void findTies(Bench bench, List<Integer> felt, List<double[]> directions) {
    double[][] overlaps =
        directions.stream()
            .map(
                one -> directions.stream().mapToDouble(other -> Matrices.dot(one, other)).toArray())
            .toArray(double[][]::new);
    Matrices.Spectrum spectrum = new Matrices.Spectrum(overlaps);
    flatDirections += (int) Arrays.stream(spectrum.values).filter(value -> value < NOTHING).count();
    double[][] flat = spectrum.mapped(value -> value < NOTHING ? 1 : 0);
    for (int i = 0; i < felt.size(); i++) {
      if (flat[i][i] > 1e-3 && !undetermined.get(felt.get(i))) {
        BitSet tied = new BitSet();
        for (int j = 0; j < felt.size(); j++) {
          tied.set(felt.get(j), j == i || (Math.abs(flat[i][j]) > 1e-3 && flat[j][j] > 1e-3));
        }
        undetermined.or(tied);
        bench.notes.accept(
            Note.warning(
                names(bench.problem, tied)
                    + " cannot be told apart: the data determine only a combination of them, and"
                    + " other values fit just as well. Fix one of them, or give it a narrow"
                    + " prior."));
      }
    }
  }

  /** The change in each row's mean and spread, in units of its noise; NaN if it cannot be had. */
  private static double[] effect(
      Bench bench, Objective objective, double[] coordinates, int coordinate) {
    Problem problem = bench.problem;
    objective.atLevel(bench.level + (problem.engine.isMemoryless() ? 3 : 0));
    double[] values = problem.values(coordinates);
    Bounds bounds = problem.bounds.get(coordinate);
    double step =
        1e-5
            * Math.min(
                bounds.upper() - bounds.lower(),
                Math.max(
                    Math.abs(values[coordinate]),
                    bounds.isClosed() ? 0.01 * (bounds.upper() - bounds.lower()) : bounds.scale()));
    double[] up = values.clone();
    double[] down = values.clone();
    up[coordinate] = Math.min(bounds.upper(), values[coordinate] + step);
    down[coordinate] = Math.max(bounds.lower(), values[coordinate] - step);
    Optional<Objective.Prediction> above = Bench.tryToPredict(objective, up);
    Optional<Objective.Prediction> below = Bench.tryToPredict(objective, down);
    double[] effect = new double[2 * problem.rows()];
    if (above.isEmpty() || below.isEmpty()) {
      Arrays.fill(effect, Double.NaN);
      return effect;
    }
    double[] deviations = bench.deviations(objective.predict(values));
    for (int i = 0; i < deviations.length; i++) {
      effect[2 * i] = (above.get().means[i] - below.get().means[i]) / deviations[i];
      effect[2 * i + 1] = Math.log(above.get().spreads[i] / below.get().spreads[i]);
    }
    return effect;
  }

  static String names(Problem problem, BitSet coordinates) {
    return Phrases.list(coordinates.stream().mapToObj(problem.labels::get).toList(), 8);
  }
}
