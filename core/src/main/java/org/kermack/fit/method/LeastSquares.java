package org.kermack.fit.method;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.kermack.InputException;
import org.kermack.fit.problem.Column;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Row;
import org.kermack.inference.Matrices;
import org.kermack.text.Phrases;

/**
 * Weighted least squares, with intervals from a dependent wild bootstrap: each residual keeps its
 * place and size and is multiplied by a random factor that neighbouring days share. So errors may
 * grow with the counts, and run in streaks.
 */
public final class LeastSquares {
  private static final int REPLICATES = 400;

  private LeastSquares() {}

  public static Outcome fit(Bench bench, double level) {
    Problem problem = bench.problem;
    if (problem.rows() <= problem.dimension()) {
      throw new InputException(
          "Least squares needs more rows than fitted values, and has "
              + Phrases.counted(problem.rows(), "row")
              + " for "
              + Phrases.counted(problem.dimension(), "value")
              + ".");
    }
    Tops tops = MaximumLikelihood.search(bench);
    double[] top = tops.points.get(0);
    Outcome outcome = new Outcome(problem.values(top));
    outcome.converged = tops.converged;
    outcome.goal = -tops.values.get(0) / bench.scale;
    Identifiability identifiability = new Identifiability(bench, top);
    outcome.determined = problem.dimension() - identifiability.flatDirections;

    List<Row> rows = problem.columns.stream().flatMap(column -> column.rows.stream()).toList();
    double[] observed = rows.stream().mapToDouble(Row::value).toArray();
    double[] fitted = bench.with(objective -> objective.predict(outcome.best).means);
    double[] residuals = Matrices.moved(observed, -1, fitted);
    double memory = memory(problem, residuals);
    int days = problem.engine.days.length();
    // A fit takes up its share of the errors, and of streaky errors a larger one.
    double independent =
        Math.max(outcome.determined + 1.0, rows.size() * (1 - memory) / (1 + memory));
    double inflation = Math.min(2, Math.sqrt(independent / (independent - outcome.determined)));
    bench.level = 0;
    bench.refine(outcome.best, Bench.NEGLIGIBLE / 5);
    outcome.chains.add(
        bench.each(
            REPLICATES,
            bench.stages.apply("refits"),
            (objective, replicate) -> {
              double[] factors = factors(bench.random("replicate " + replicate), days, memory);
              objective.aimAt(
                  IntStream.range(0, fitted.length)
                      .mapToDouble(
                          i -> fitted[i] + inflation * residuals[i] * factors[rows.get(i).last()])
                      .toArray());
              double[] found =
                  Tops.climb(
                      problem, objective, awayFromBounds(problem, top), tops.covariance, 1e-3);
              objective.aimAt(observed);
              return problem.values(found);
            }));
    outcome.summarise(level);
    outcome.leaveOpen(problem, identifiability.undetermined);
    outcome.checkBounds(bench, identifiability.undetermined);
    return outcome;
  }

  /** Far out towards a bound the slope is too slight for a replicate to find its way back. */
  private static double[] awayFromBounds(Problem problem, double[] top) {
    return IntStream.range(0, top.length)
        .mapToDouble(
            i ->
                problem.bounds.get(i).isClosed() && Math.abs(top[i]) > 12
                    ? Math.signum(top[i]) * 7
                    : top[i])
        .toArray();
  }

  /** How much of a residual's sign carries over to the next day, by the columns' weights. */
  private static double memory(Problem problem, double[] residuals) {
    double products = 0;
    double squares = 1e-300;
    double gaps = 0;
    int pairs = 0;
    int i = 0;
    for (Column column : problem.columns) {
      double weight = problem.weight(column);
      for (int row = 0; row < column.rows.size(); row++, i++) {
        squares += weight * residuals[i] * residuals[i];
        if (row > 0 && column.rows.get(row).cell() == column.rows.get(row - 1).cell()) {
          products += weight * residuals[i] * residuals[i - 1];
          gaps += column.rows.get(row).last() - column.rows.get(row - 1).last();
          pairs++;
        }
      }
    }
    return products <= 0 ? 0 : Math.pow(Math.min(0.95, products / squares), pairs / gaps);
  }

  /** Standard normals for each day, correlated for longer than the residuals are. */
  private static double[] factors(UniformRandomProvider random, int days, double memory) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double carried = Math.sqrt(memory);
    double[] factors = new double[days];
    for (int day = 0; day < days; day++) {
      factors[day] =
          day == 0
              ? normal.sample()
              : carried * factors[day - 1] + Math.sqrt(1 - memory) * normal.sample();
    }
    return factors;
  }
}
