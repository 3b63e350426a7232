package org.kermack.fit.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Unknown;
import org.kermack.inference.Convergence;
import org.kermack.inference.Density;
import org.kermack.inference.Quantiles;
import org.kermack.inference.Sampler;
import org.kermack.inference.Straightening;
import org.kermack.model.definition.Requirement;

/** Draws from the posterior until the chains agree and say enough, or the work allowed is spent. */
public final class Bayes {
  private static final int CHAINS = 4;
  private static final int ROUND = 125;
  private static final int MOST_DRAWS = 8000;
  private static final double GOOD_R_HAT = 1.01;
  private static final double ENOUGH = 400;
  private static final double PLENTY = 1000;

  /**
   * In the units of {@link Problem#cost}: past the first, enough will do; past the second,
   * anything.
   */
  private static final double EASY_WORK = 4e6;

  private static final double MOST_WORK = 3e8;

  private final Bench bench;
  private final Problem problem;
  private final Straightening straightening;
  private final Sampler sampler;
  private final AtomicInteger drawn = new AtomicInteger();
  private volatile int planned;

  private Bayes(Bench bench, Tops tops) {
    this.bench = bench;
    this.problem = bench.problem;
    straightening =
        bench.with(
            objective ->
                new Straightening(
                    objective, tops.points.get(0), tops.covariance, problem.hyperparameters));
    // Chains start on every top that could matter, so that R-hat shows it if they stay apart.
    List<double[]> starts =
        IntStream.range(0, tops.points.size())
            .filter(i -> tops.values.get(i) > tops.values.get(0) - 3)
            .mapToObj(tops.points::get)
            .map(straightening::straight)
            .toList();
    List<Density> densities =
        Stream.generate(() -> straightening.of(bench.take())).limit(CHAINS).toList();
    planned = CHAINS * (Sampler.warmUpDraws() + 2 * ROUND);
    Tasks.Progress progress = bench.stages.apply("draws");
    sampler =
        new Sampler(
            densities,
            starts,
            straightening.covariance,
            bench.seed,
            bench.threads,
            () -> progress.done(drawn.incrementAndGet(), planned));
  }

  /** Takes the draws to keep from each chain, or 0 to go on as long as is needed. */
  public static Outcome fit(Bench bench, double level, int draws) {
    Problem problem = bench.problem;
    if (problem.engine.plan.hasStateTriggers()) {
      bench.notes.accept(
          Note.assumption(
              "An event waits for the state of the epidemic, so the posterior has corners and jumps"
                  + " where gradients mislead. It is sampled by Metropolis steps, which need none"
                  + " and are slower."));
    }
    problem.unknowns.stream()
        .filter(
            unknown ->
                unknown.role() == Unknown.Role.PARAMETER
                    && unknown.prior() == null
                    && !unknown.bounds().get(0).isClosed())
        .forEach(
            unknown ->
                bench.notes.accept(
                    Note.warning(
                        unknown.symbol()
                            + " has an endless range and no prior, so its posterior may not exist."
                            + " Give it a prior.")));
    Tops tops = new Tops(bench, 6, Bench.NEGLIGIBLE);
    Outcome outcome = new Bayes(bench, tops).sample(problem.values(tops.points.get(0)), draws);
    outcome.goal = tops.values.get(0);
    outcome.summarise(level);
    List<double[]> all = outcome.draws();
    Arrays.setAll(outcome.estimates, i -> Quantiles.mean(Outcome.column(all, i)));
    Identifiability identifiability = new Identifiability(bench, tops.points.get(0));
    outcome.determined = problem.dimension() - identifiability.flatDirections;
    outcome.checkBounds(bench, identifiability.undetermined);
    bench.checkSolver(outcome.thinned(4));
    return outcome;
  }

  private Outcome sample(double[] best, int fixedDraws) {
    sampler.warmUp();
    double acceptance = 0.8;
    int more = 2 * ROUND;
    for (int retunings = 0; ; ) {
      sampler.draw(fixedDraws > 0 && length() == 0 ? Math.min(fixedDraws, more) : more);
      Outcome outcome = gather(best);
      double work = sampler.evaluations() * problem.cost(bench.level);
      double rHat = outcome.convergence.stream().mapToDouble(Convergence::rHat).max().orElseThrow();
      double ess =
          outcome.convergence.stream()
              .mapToDouble(one -> Math.min(one.bulkEss(), one.tailEss()))
              .min()
              .orElseThrow();
      boolean diverges = divergences() > 0.004 * walks();
      if ((diverges || ess < 0.05 * CHAINS * length())
          && retunings < 2
          && work < MOST_WORK / 4
          && length() <= 2 * ROUND) {
        acceptance = diverges ? 1 - (1 - acceptance) / 3 : acceptance;
        retunings++;
        planned = drawn.get() + CHAINS * 3 * ROUND;
        sampler.retune(acceptance);
        continue;
      }
      double wanted = work < EASY_WORK ? PLENTY : ENOUGH;
      boolean done =
          fixedDraws > 0
              ? length() >= fixedDraws
              : (rHat < GOOD_R_HAT && ess >= wanted && (work > EASY_WORK / 8 || length() >= 1000))
                  || work > MOST_WORK
                  || length() >= MOST_DRAWS
                  || (rHat > 1.5 && length() >= 1000);
      if (done) {
        judge(outcome, rHat, ess);
        return outcome;
      }
      if (rHat < 1.05) {
        sampler.leapIfSafe();
      }
      int needed =
          (int) Math.min(length(), Math.max(length() / 4.0, length() * (1.1 * wanted / ess - 1)));
      more =
          fixedDraws > 0
              ? fixedDraws - length()
              : work < EASY_WORK / 16 && length() < 1000
                  ? 1000 - length()
                  : Math.min(MOST_DRAWS - length(), Math.max(ROUND, needed));
      planned = drawn.get() + CHAINS * more;
    }
  }

  private int length() {
    return sampler.chains.get(0).points.size();
  }

  private int walks() {
    return sampler.chains.stream().mapToInt(chain -> chain.walks).sum();
  }

  private int divergences() {
    return sampler.chains.stream().mapToInt(chain -> chain.divergences).sum();
  }

  private Outcome gather(double[] best) {
    Outcome outcome = new Outcome(best);
    for (Sampler.Chain chain : sampler.chains) {
      outcome.chains.add(
          chain.points.stream().map(straightening::point).map(problem::values).toList());
      outcome.logDensities.add(List.copyOf(chain.values));
    }
    outcome.convergence.addAll(
        Tasks.map(
            IntStream.range(0, best.length).boxed().toList(),
            i ->
                Convergence.of(
                    outcome.chains.stream()
                        .map(chain -> Outcome.column(chain, i))
                        .toArray(double[][]::new)),
            bench.threads,
            (done, all) -> {}));
    return outcome;
  }

  private void judge(Outcome outcome, double rHat, double ess) {
    int total = walks();
    BitSet apart = new BitSet();
    BitSet sparse = new BitSet();
    for (int i = 0; i < outcome.best.length; i++) {
      Convergence one = outcome.convergence.get(i);
      apart.set(i, !(one.rHat() < GOOD_R_HAT));
      sparse.set(i, Math.min(one.bulkEss(), one.tailEss()) < ENOUGH);
    }
    if (!apart.isEmpty()) {
      warn(
          "The chains disagree about "
              + Identifiability.names(problem, apart)
              + ": R-hat is up to "
              + Requirement.number(Math.rint(rHat * 1000) / 1000)
              + ", and should be below 1.01. "
              + (rHat < 1.05
                  ? "The estimates are rough; --draws can make longer chains."
                  : "Do not rely on these estimates. The model may fit in several ways: narrow the"
                      + " priors, or fix some parameters."));
    }
    if (!sparse.isEmpty()) {
      warn(
          "The draws of "
              + Identifiability.names(problem, sparse)
              + " are worth as few as "
              + Math.round(ess)
              + " independent ones, and 400 are needed for steady intervals. Make longer chains"
              + " with --draws.");
    }
    if (divergences() > 0) {
      warn(
          divergences()
              + " of "
              + total
              + " draws ended in a divergence: the sampler met a sharp corner of the posterior, or"
              + " values that make no model. "
              + (divergences() > 0.01 * total
                  ? "It may have missed part of the posterior. "
                  : "So few matter little. ")
              + "Ranges or priors that keep parameters away from such values remove them.");
    }
    int saturations = sampler.chains.stream().mapToInt(chain -> chain.saturations).sum();
    if (saturations > 0.05 * total) {
      warn(
          saturations
              + " of "
              + total
              + " draws were cut short at 1,023 steps, which makes sampling slow but not wrong."
              + " Some parameters are nearly tied; fixing one would help.");
    }
    outcome.converged = rHat < 1.05 && ess >= 100 && divergences() <= 0.01 * total;
  }

  private void warn(String text) {
    bench.notes.accept(Note.warning(text));
  }
}
