package org.kermack.fit.method;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.kermack.NoResultException;
import org.kermack.fit.problem.Column;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Row;
import org.kermack.fit.problem.Unknown;
import org.kermack.inference.Ascent;
import org.kermack.inference.Laplace;
import org.kermack.inference.Slice;
import org.kermack.model.definition.Requirement;
import org.kermack.text.Phrases;

/** The local tops of a problem that a search from several starts finds, the highest first. */
final class Tops {
  private static final int TRIES = 30;

  final List<double[]> points = new ArrayList<>();
  final List<Double> values = new ArrayList<>();
  final double[][] covariance;
  final boolean converged;

  /** How many starts came to the highest. */
  final int agreeing;

  Tops(Bench bench, int starts, double accuracy) {
    Problem problem = bench.problem;
    List<double[]> first =
        bench.each(starts, (objective, i) -> start(bench, objective, i)).stream()
            .flatMap(Optional::stream)
            .toList();
    if (first.isEmpty()) {
      throw bench.with(objective -> explain(problem, objective));
    }
    boolean squares = problem.goal == Problem.Goal.SQUARES;
    List<double[]> found =
        new ArrayList<>(
            bench.each(
                first.size(),
                bench.stages.apply("searches"),
                (objective, i) ->
                    climb(problem, objective, first.get(i), null, squares ? 1e-10 : 1e-4)));
    IdentityHashMap<double[], Double> heights = new IdentityHashMap<>();
    found.forEach(point -> heights.put(point, bench.with(objective -> objective.at(point))));
    found.sort(Comparator.comparingDouble(point -> -requireNonNull(heights.get(point))));
    double[] best = found.get(0);
    double highest = requireNonNull(heights.get(best));
    if (squares) {
      bench.scale =
          Math.max(1, problem.rows() - problem.dimension()) / (2 * Math.max(1e-14, -highest));
    }
    agreeing =
        (int)
            found.stream()
                .filter(point -> (highest - requireNonNull(heights.get(point))) * bench.scale < 0.1)
                .count();
    bench.refine(problem.values(best), accuracy);
    Objective objective = bench.take();
    Slice slice = new Slice(objective, best, problem.hyperparameters);
    Ascent polished =
        Ascent.from(
            slice, slice.part(best), null, problem.goal == Problem.Goal.POSTERIOR ? 1e-3 : 1e-7);
    converged = polished.converged;
    covariance = slice.whole(Laplace.covariance(slice, polished.point), 0.1);
    points.add(slice.whole(polished.point));
    values.add(polished.value);
    for (double[] point : found.subList(agreeing, found.size())) {
      points.add(point);
      values.add(objective.at(point));
    }
    bench.giveBack(objective);
  }

  static double[] climb(
      Problem problem,
      Objective objective,
      double[] start,
      double @Nullable [][] covariance,
      double tolerance) {
    Slice slice = new Slice(objective, start, problem.hyperparameters);
    return slice.whole(
        Ascent.from(
                slice,
                slice.part(start),
                covariance == null ? null : slice.conditional(covariance),
                tolerance)
            .point);
  }

  /** The file's own values first; then the best of a few points scattered about them. */
  private static Optional<double[]> start(Bench bench, Objective objective, int number) {
    Problem problem = bench.problem;
    double[] written = problem.start();
    if (number == 0 && objective.at(written) > Double.NEGATIVE_INFINITY) {
      return Optional.of(written);
    }
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(bench.random("start " + number));
    double[] best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0, usable = 0; i < TRIES && usable < 3; i++) {
      double[] point = written.clone();
      for (int j = 0; j < point.length; j++) {
        boolean scattered =
            problem.roles.get(j) == Unknown.Role.PARAMETER && !problem.hyperparameters.get(j);
        point[j] += scattered ? normal.sample() * (number % 2 == 0 ? 1.5 : 0.6) : 0;
      }
      double value = objective.at(point);
      usable += value > Double.NEGATIVE_INFINITY ? 1 : 0;
      if (value > highest) {
        best = point;
        highest = value;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Why the file's own values, like all others tried, cannot have given the data. */
  private static RuntimeException explain(Problem problem, Objective objective) {
    double[] values = problem.values(problem.start());
    Objective.Prediction prediction = objective.predict(values);
    List<String> settings =
        IntStream.range(0, values.length)
            .filter(i -> problem.roles.get(i) == Unknown.Role.PARAMETER)
            .mapToObj(i -> problem.labels.get(i) + " = " + Requirement.number(values[i]))
            .toList();
    String with =
        settings.isEmpty()
            ? ""
            : ", with " + Phrases.list(settings, 12) + " and with all other values that were tried";
    int i = 0;
    for (Column column : problem.columns) {
      for (Row row : column.rows) {
        if (prediction.means[i] != row.value()
            && !Double.isFinite(prediction.logLikelihoods[i] + prediction.means[i])) {
          return new NoResultException(
              "The model gives "
                  + Requirement.number(prediction.means[i])
                  + " for "
                  + problem.describe(column, row)
                  + ", where "
                  + Requirement.number(row.value())
                  + " was seen"
                  + with
                  + ". Start the model earlier or with people in it, add a small constant to the"
                  + " mean, or leave that row out with --from.");
        }
        i++;
      }
    }
    return new NoResultException(
        "A prior rules out the model's values"
            + with
            + ". Give each fitted parameter a value that its prior allows.");
  }
}
