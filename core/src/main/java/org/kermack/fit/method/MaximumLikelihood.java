package org.kermack.fit.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.kermack.Note;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Unknown;
import org.kermack.inference.Bounds;
import org.kermack.inference.Laplace;
import org.kermack.inference.Matrices;
import org.kermack.inference.Normal;
import org.kermack.inference.Profile;
import org.kermack.inference.Quantiles;

/** The top of the likelihood, with intervals from its profiles and from its curvature. */
public final class MaximumLikelihood {
  private static final int STARTS = 12;
  private static final int MOST_PROFILES = 24;
  private static final int DRAWS = 1000;

  private MaximumLikelihood() {}

  public static Outcome fit(Bench bench, double level) {
    Problem problem = bench.problem;
    Tops tops = search(bench);
    double[] top = tops.points.get(0);
    double[][] covariance = tops.covariance;
    double z = Normal.margin(level);
    int[] profiled =
        IntStream.range(0, top.length)
            .filter(
                i ->
                    problem.roles.get(i) == Unknown.Role.PARAMETER
                        || problem.roles.get(i) == Unknown.Role.NOISE)
            .toArray();
    if (profiled.length > MOST_PROFILES) {
      bench.notes.accept(
          Note.assumption(
              "With over "
                  + MOST_PROFILES
                  + " fitted values, intervals come from the curvature at the top, and not from"
                  + " profiles."));
      profiled = new int[0];
    }
    List<Profile> profiles = profiles(bench, top, covariance, profiled, z);
    for (int restarts = 0; restarts < 3; restarts++) {
      double[] known = top;
      Optional<Profile> better =
          profiles.stream()
              .max(Comparator.comparingDouble(profile -> profile.bestValue))
              .filter(
                  profile ->
                      profile.bestValue > bench.with(objective -> objective.at(known)) + 0.02);
      if (better.isEmpty()) {
        break;
      }
      double[] higher =
          bench.with(objective -> Tops.climb(problem, objective, better.get().best, null, 1e-7));
      top = higher;
      covariance = bench.with(objective -> Laplace.covariance(objective, higher));
      profiles = profiles(bench, top, covariance, profiled, z);
    }
    double[] best = top;
    Outcome outcome = new Outcome(problem.values(top));
    outcome.converged = tops.converged;
    outcome.goal =
        bench.with(
            objective ->
                Arrays.stream(objective.predict(problem.values(best)).logLikelihoods).sum());
    for (int i = 0; i < top.length; i++) {
      Bounds bounds = problem.bounds.get(i);
      double sd = Math.sqrt(covariance[i][i]);
      outcome.sds[i] = sd * sd < 0.5 / Laplace.FLAT ? sd * bounds.slope(top[i]) : Double.NaN;
      double[] ends =
          Double.isNaN(outcome.sds[i])
              ? new double[] {Double.NaN, Double.NaN}
              : new double[] {bounds.value(top[i] - z * sd), bounds.value(top[i] + z * sd)};
      outcome.laplace.add(ends);
      int place = Arrays.binarySearch(profiled, i);
      outcome.lowers[i] = place < 0 ? ends[0] : bounds.value(profiles.get(2 * place).end);
      outcome.uppers[i] = place < 0 ? ends[1] : bounds.value(profiles.get(2 * place + 1).end);
    }
    Identifiability identifiability = new Identifiability(bench, top);
    identifiability.undetermined.stream()
        .forEach(
            i -> {
              outcome.sds[i] = Double.NaN;
              Arrays.fill(outcome.laplace.get(i), Double.NaN);
            });
    outcome.determined = problem.dimension() - identifiability.flatDirections;
    outcome.checkBounds(bench, identifiability.undetermined);
    outcome.chains.add(draws(bench, top, covariance));
    checkDraws(bench, outcome, z);
    return outcome;
  }

  /** At a bound or on a plateau, the curvature at the top says little of how far a value may go. */
  private static void checkDraws(Bench bench, Outcome outcome, double z) {
    List<double[]> draws = outcome.draws();
    BitSet narrow = new BitSet();
    for (int i = 0; i < outcome.best.length; i++) {
      narrow.set(
          i,
          bench.problem.roles.get(i) == Unknown.Role.PARAMETER
              && 2 * z * Quantiles.sd(Outcome.column(draws, i))
                  < (outcome.uppers[i] - outcome.lowers[i]) / 2);
    }
    if (!narrow.isEmpty()) {
      bench.notes.accept(
          Note.warning(
              "The draws of "
                  + Identifiability.names(bench.problem, narrow)
                  + " span less than half of the interval, so bands and scenarios from this fit are"
                  + " too narrow. Use --method bayes for those."));
    }
  }

  /** Searches from several starts, and says what that leaves in doubt. */
  static Tops search(Bench bench) {
    if (bench.problem.engine.plan.hasStateTriggers()) {
      bench.notes.accept(
          Note.assumption(
              "An event waits for the state of the epidemic, so the fit has corners and jumps where"
                  + " gradients mislead. The search uses Nelder and Mead's simplex, which needs"
                  + " none."));
    }
    bench.level = bench.problem.engine.isMemoryless() ? 1 : 0;
    Tops tops =
        new Tops(bench, STARTS, bench.problem.engine.isMemoryless() ? 1e-3 : Bench.NEGLIGIBLE / 2);
    if (!tops.converged) {
      bench.notes.accept(
          Note.warning(
              "The search was still gaining when it stopped, so better values may exist. Start from"
                  + " these estimates and fit again, or narrow the ranges."));
    } else if (tops.agreeing == 1) {
      bench.notes.accept(
          Note.warning(
              "Only one of "
                  + STARTS
                  + " starts came to the best fit, so a better one may exist. Try another --seed,"
                  + " or narrow the ranges."));
    }
    return tops;
  }

  private static List<Profile> profiles(
      Bench bench, double[] top, double[][] covariance, int[] profiled, double z) {
    return bench.each(
        2 * profiled.length,
        bench.stages.apply("ends of intervals"),
        (objective, i) ->
            new Profile(
                objective, top, covariance, profiled[i / 2], i % 2 == 0 ? -1 : 1, z * z / 2));
  }

  /**
   * From the Laplace approximation. A straight line along a flat direction would leave the ridge.
   */
  private static List<double[]> draws(Bench bench, double[] top, double[][] covariance) {
    double[][] root =
        new Matrices.Spectrum(covariance)
            .mapped(
                variance -> variance < 0.5 / Laplace.FLAT ? Math.sqrt(Math.max(0, variance)) : 0);
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(bench.random("draws"));
    return Stream.generate(
            () ->
                bench.problem.values(
                    Matrices.moved(
                        top, 1, Matrices.times(root, normal.samples(top.length).toArray()))))
        .limit(DRAWS)
        .toList();
  }
}
