package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.calculus.Frame;
import org.kermack.engine.step.Strider;
import org.kermack.model.definition.Requirement;

/**
 * Runs an engine's model on one thread. A run's accuracy is set by its level: each level has half
 * the step of the one before. The error of a level is estimated from its difference to the next.
 */
public final class Solver {
  private static final int FINEST_EQUATIONS = 12;
  private static final int FINEST_GRID = 9;

  /** About ten seconds. Past it, a run is returned with the error that it has. */
  private static final double MOST_WORK = 4e10;

  /** About a twentieth of a second. Below it, a run is refined to a margin within its tolerance. */
  private static final double SLIGHT_WORK = 2e8;

  private static final double MARGIN = 10;

  /** The error in an event's time counts as a share of this many days. */
  private static final double EVENT_DAYS = 100;

  private final Engine engine;
  private final @Nullable Grids grids;
  private final Map<List<Number>, Runner> runners = new HashMap<>();
  private final List<Runner> recorded = new ArrayList<>();

  private List<Solution.Repair> repairs = List.of();

  private @Nullable Striding strides;

  Solver(Engine engine) {
    this.engine = engine;
    this.grids = engine.grid == null ? null : new Grids(engine);
  }

  public static void requireTolerance(double tolerance) {
    if (!(tolerance >= 1e-12 && tolerance <= 0.1)) {
      throw new InputException(
          "The tolerance must be from 1e-12 to 0.1, not " + Requirement.number(tolerance) + ".");
    }
  }

  /** The tolerance that applies when none is asked for. */
  public double defaultTolerance() {
    return engine.isMemoryless() ? 1e-6 : 5e-5;
  }

  /**
   * The error to aim for in a few runs, so that others like them are within a tolerance too. That
   * of long steps depends on where they happen to fall, and a margin costs them little.
   */
  public double aimFor(double tolerance) {
    return strides == null ? tolerance : tolerance / 2;
  }

  /** One run at a level, with no estimate of its error. The next run may write over its arrays. */
  public Solution solve(double[] parameters, int level) {
    return strides == null
        ? solve(parameters, level, false)
        : stride(strides, parameters, level, false);
  }

  /**
   * What does the work of {@link #solve} for so many runs at once, with the same bound on each
   * step's error and in about half the time; null if the model does not allow it.
   */
  public @Nullable LaneRunner lanes(int level, int width) {
    return strides == null ? null : strides.lanes(level, width);
  }

  /**
   * Lets {@link #solve} take steps of several days and read the days between off a polynomial. That
   * is quicker, but no longer the very function that {@link #gradient} differentiates.
   */
  public Solver inStrides() {
    strides =
        engine.ode != null && engine.ode.allowsStrides() ? new Striding(engine, engine.ode) : null;
    return this;
  }

  private Solution stride(Striding runs, double[] parameters, int level, boolean checking) {
    try {
      return Columns.repaired(engine, runs.run(parameters, level, checking));
    } catch (Strider.TooStiff e) {
      return solve(parameters, (level + 1) / 2, false);
    }
  }

  /** As {@link #solve}, recorded so that {@link #gradient} can follow. */
  public Solution record(double[] parameters, int level) {
    Solution solution = solve(parameters, level, true);
    repairs = solution.repairs;
    return solution;
  }

  /**
   * The gradient by the free parameters, from that by the values of the run just recorded, which it
   * may change.
   */
  public void gradient(double[][] byValues, double[] gradient) {
    Arrays.fill(gradient, 0);
    for (Solution.Repair repair : repairs) {
      byValues[repair.probe()][repair.place()] =
          repair.donor() < 0 ? 0 : byValues[repair.donor()][repair.place()];
    }
    for (int i = 0; i < recorded.size(); i++) {
      recorded
          .get(i)
          .addGradient(byValues, recorded.size() == 1 ? 1 : i == 0 ? -1.0 / 3 : 4.0 / 3, gradient);
    }
  }

  private Solution solve(double[] parameters, int level, boolean recording) {
    recorded.clear();
    if (grids == null) {
      recorded.add(equations(level, 1));
      return Columns.repaired(engine, recorded.get(0).run(parameters, recording));
    }
    Solution coarse = grids.run(parameters, steps(level), recording, null);
    recorded.add(grids.last());
    Solution fine = grids.run(parameters, 2 * steps(level), recording, null);
    recorded.add(grids.last());
    return Columns.extrapolated(engine, coarse, fine);
  }

  private int steps(int level) {
    return (engine.plan.switches.isIrregular() ? 16 : 1) << level;
  }

  /** Each level asks an eighth of the error of each step. */
  private Runner equations(int level, double longest) {
    return runners.computeIfAbsent(
        List.of(level, longest),
        key -> {
          double tolerance = Math.max(1e-14, Math.scalb(1e-4, -3 * level));
          Frame frame = new Frame(engine.space.program, Map.of());
          return new Runner(
              engine,
              frame,
              requireNonNull(engine.ode).stepper(frame, tolerance, longest),
              1,
              engine.plan.model.days(),
              Tasks::stopIfInterrupted);
        });
  }

  /** A run that is refined until its estimated error is within a tolerance, or it is too costly. */
  public Solution solveWithin(double[] parameters, double tolerance) {
    Solution solution =
        grids == null
            ? refineEquations(parameters, tolerance)
            : refineGrid(grids, parameters, tolerance);
    if (!(solution.error <= tolerance)) {
      solution.notes.add(
          Note.warning(
              "The estimated error is "
                  + Requirement.number(Columns.rounded(solution.error))
                  + " of a column's largest value, above the tolerance of "
                  + Requirement.number(tolerance)
                  + ". Shorter steps would take too long."));
    }
    return solution;
  }

  private Solution refineEquations(double[] parameters, double tolerance) {
    int level =
        (int)
            Math.max(
                0,
                Math.min(
                    FINEST_EQUATIONS - 2, Math.ceil(Math.log(1e-4 / tolerance) / Math.log(8))));
    Solution coarse = Columns.repaired(engine, equations(level, 1).run(parameters, false));
    for (double longest = 0.5; ; longest /= 2) {
      level += 2;
      Solution fine = Columns.repaired(engine, equations(level, longest).run(parameters, false));
      fine.error = difference(coarse, fine) / 3;
      if (fine.error <= tolerance || level >= FINEST_EQUATIONS) {
        return fine;
      }
      coarse = fine;
    }
  }

  /**
   * Off the grid a switch leaves an error of second order, so no better than that is counted on.
   * Its size depends on where in a step the switch falls, so two levels can agree by chance: the
   * difference before theirs has a say too, and shows where the error falls more slowly.
   */
  private Solution refineGrid(Grids runs, double[] parameters, double tolerance) {
    Solution middle = runs.run(parameters, steps(0), false, null);
    Solution before = null;
    double earlier = 0;
    for (int level = 0; ; level++) {
      Solution fine = runs.run(parameters, 2 * steps(level), false, null);
      Solution best = Columns.extrapolated(engine, middle, fine);
      if (before != null) {
        double latest = difference(before, best);
        double gain = earlier > 0 && latest > 0 ? Math.max(2, Math.min(4, earlier / latest)) : 4;
        best.error = Math.max(latest, earlier / 6) / (gain - 1);
        boolean cheap = runs.work(4 * steps(level)) < SLIGHT_WORK;
        if (best.error <= tolerance / (cheap ? MARGIN : 1) || isFinest(level)) {
          return best;
        }
        earlier = latest;
      }
      before = best;
      middle = fine;
    }
  }

  private double difference(Solution one, Solution other) {
    return Math.max(
        Columns.difference(engine, one, other), Columns.eventShift(one, other) / EVENT_DAYS);
  }

  private boolean isFinest(int level) {
    if (grids == null) {
      return level >= (strides != null ? Striding.FINEST : FINEST_EQUATIONS);
    }
    return level >= FINEST_GRID
        || grids.work(4 * steps(level)) > MOST_WORK
        || !grids.fits(4 * steps(level));
  }

  /** The estimated error of {@link #solve} at a level. */
  public double errorAt(double[] parameters, int level) {
    Solution solution = Columns.copy(solve(parameters, level));
    Solution finer =
        strides != null
            ? stride(strides, parameters, level + 4, true)
            : grids == null
                ? Columns.repaired(engine, equations(level + 2, 0.5).run(parameters, false))
                : solve(parameters, level + 1);
    return Columns.difference(engine, solution, finer) * (grids == null ? 32.0 / 31 : 4.0 / 3);
  }

  /** The lowest level from {@code least} on that is within a tolerance, or else the highest. */
  public int levelFor(double[] parameters, double tolerance, int least) {
    int level = least;
    while (!isFinest(level + 1) && !(errorAt(parameters, level) <= tolerance)) {
      level++;
    }
    return level;
  }

  /** One run on a grid with no extrapolation, recording every step. */
  public Solution solveFinely(double[] parameters, double step, int steps) {
    return requireNonNull(grids).runFinely(parameters, step, steps);
  }

  /** One run on a grid with no extrapolation; with a seed, a random one. */
  public Solution solveOnGrid(double[] parameters, int stepsPerDay, @Nullable Long seed) {
    return requireNonNull(grids)
        .run(
            parameters,
            stepsPerDay,
            false,
            seed == null ? null : () -> RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
  }
}
