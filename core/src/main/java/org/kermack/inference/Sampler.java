package org.kermack.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.kermack.Tasks;

/**
 * Several Markov chains on one density: no-U-turn if it is smooth, else Metropolis. They learn its
 * shape together, meeting after fixed numbers of draws, so threads do not change a result.
 */
public final class Sampler {
  private static final int[] WINDOWS = {30, 50, 90};
  private static final int LAST_TUNING = 40;

  /** Once chains leap, one draw in so many is still a walk, which goes where leaps may not. */
  private static final int DRAWS_FOR_A_WALK = 16;

  private static final int LEAPS_IN_A_DRAW = 2;

  /** The draws of one chain. */
  public static final class Chain {
    public final List<double[]> points = new ArrayList<>();
    public final List<Double> values = new ArrayList<>();

    /** The draws that were not leaps. Only they can diverge or be cut short. */
    public int walks;

    public int divergences;
    public int saturations;
    private final List<double[]> gradients = new ArrayList<>();
    private final Walker walker;

    private Chain(Walker walker) {
      this.walker = walker;
    }

    private void keep() {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Sampling was stopped");
      }
      points.add(walker.point);
      values.add(walker.value);
    }

    private void keepWalk() {
      keep();
      gradients.add(walker.gradient);
      walks++;
      divergences += walker.diverged ? 1 : 0;
      saturations += walker.saturated ? 1 : 0;
    }

    private void forget() {
      points.clear();
      gradients.clear();
      values.clear();
      walks = 0;
      divergences = 0;
      saturations = 0;
    }
  }

  public final List<Chain> chains;
  private final int threads;
  private final boolean smooth;
  private final Runnable afterDraw;
  private Geometry geometry;
  private @Nullable Leaps leaps;

  /**
   * Starts a chain about each of some tops, further out than the density spreads.
   *
   * @param afterDraw is called on the chains' own threads
   */
  public Sampler(
      List<Density> densities,
      List<double[]> tops,
      double[][] covariance,
      long seed,
      int threads,
      Runnable afterDraw) {
    this.threads = threads;
    this.afterDraw = afterDraw;
    this.smooth = densities.get(0).isSmooth();
    Geometry first = new Geometry(covariance);
    geometry = first;
    chains =
        Tasks.map(
            IntStream.range(0, densities.size()).boxed().toList(),
            i ->
                start(
                    densities.get(i),
                    first,
                    tops.get(i % tops.size()),
                    Tasks.seed(seed, "chain " + i)),
            threads,
            (done, all) -> {});
  }

  private static Chain start(Density density, Geometry geometry, double[] top, long seed) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] noise = normal.samples(top.length).toArray();
    double floor = density.at(top) - 10 - 3.0 * top.length;
    double[] start = top;
    for (double spread = 1.5; spread > 1e-3; spread /= 2) {
      double[] candidate = geometry.point(Matrices.moved(geometry.plain(top), spread, noise));
      if (density.at(candidate) > floor) {
        start = candidate;
        break;
      }
    }
    return new Chain(
        density.isSmooth()
            ? new NoUTurn(density, geometry, start, random)
            : new Metropolis(density, geometry, start, random));
  }

  /** The number of draws that {@link #warmUp} makes in each chain, at the least. */
  public static int warmUpDraws() {
    return Arrays.stream(WINDOWS).sum() + LAST_TUNING;
  }

  /** Learns the density's shape and the step. Paths that diverge make it take smaller steps. */
  public void warmUp() {
    double acceptance = smooth ? 0.8 : 0.28;
    for (int window : WINDOWS) {
      tune(smooth ? window : 2 * window, acceptance);
      int skipped = window / 6;
      geometry =
          geometry.learn(
              chains.stream()
                  .map(chain -> chain.points.subList(skipped, chain.points.size()))
                  .toList(),
              smooth
                  ? chains.stream()
                      .map(chain -> chain.gradients.subList(skipped, chain.gradients.size()))
                      .toList()
                  : null);
      chains.forEach(chain -> chain.walker.geometry = geometry);
    }
    tune(LAST_TUNING, acceptance);
    shareStep();
  }

  /** Drops the draws so far, having learnt from them, and goes on with more careful steps. */
  public void retune(double acceptance) {
    geometry =
        geometry.learn(
            chains.stream().map(chain -> chain.points).toList(),
            smooth ? chains.stream().map(chain -> chain.gradients).toList() : null);
    chains.forEach(chain -> chain.walker.geometry = geometry);
    tune(2 * LAST_TUNING, smooth ? acceptance : 0.28);
    shareStep();
  }

  private void tune(int draws, double acceptance) {
    each(
        chain -> {
          chain.forget();
          chain.walker.tune(
              draws,
              acceptance,
              () -> {
                chain.keepWalk();
                afterDraw.run();
              });
        });
  }

  private void shareStep() {
    double step =
        Math.exp(
            chains.stream()
                .mapToDouble(chain -> Math.log(chain.walker.step))
                .average()
                .orElseThrow());
    for (Chain chain : chains) {
      chain.walker.step = step;
      chain.forget();
    }
  }

  /**
   * Makes most further draws by {@link Leaps}, if those so far show that they suit the density and
   * none diverged. There is no retuning after that. Says whether the chains now leap.
   */
  public boolean leapIfSafe() {
    if (leaps != null) {
      return true;
    }
    List<double[]> points = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (Chain chain : chains) {
      if (chain.divergences > 0) {
        return false;
      }
      points.addAll(chain.points);
      values.addAll(chain.values);
    }
    leaps = Leaps.fittedTo(points, values);
    return leaps != null;
  }

  /** Adds draws to each chain. */
  public void draw(int draws) {
    each(
        chain -> {
          for (int i = 0; i < draws; i++) {
            drawOnce(chain);
            afterDraw.run();
          }
        });
  }

  private void drawOnce(Chain chain) {
    if (leaps != null) {
      if (chain.points.size() % DRAWS_FOR_A_WALK != 0) {
        leaps.offer(chain.walker, LEAPS_IN_A_DRAW);
        chain.keep();
        return;
      }
      chain.walker.standAt(chain.walker.point);
    }
    chain.walker.move();
    chain.keepWalk();
  }

  /** How often the density has been computed, by all chains. */
  public long evaluations() {
    return chains.stream().mapToLong(chain -> chain.walker.evaluations).sum();
  }

  private void each(Consumer<Chain> work) {
    Tasks.map(
        chains,
        chain -> {
          work.accept(chain);
          return chain;
        },
        threads,
        (done, all) -> {});
  }
}
