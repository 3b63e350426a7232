package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Tasks;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Frame;
import org.kermack.engine.step.GridScheme;
import org.kermack.engine.step.GridStepper;

/** One thread's runs on even grids, each with axes of time since entry that are long enough. */
final class Grids {
  private static final int KEPT = 6;

  /** About 1 GB, at the dozen or so arrays that a step keeps for each axis. */
  private static final long MOST_NUMBERS = 10_000_000;

  private record Key(double step, double period, int periods, Map<Axis, Integer> rows) {}

  /** Ends a run whose axis turned out too short. */
  private static final class TooShort extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooShort() {
      super(null, null, false, false);
    }
  }

  private final Engine engine;
  private final GridScheme scheme;
  private final Map<Key, Runner> runners = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Runner last;

  Grids(Engine engine) {
    this.engine = engine;
    this.scheme = requireNonNull(engine.grid);
  }

  /** Finds the days that each axis needs, from a run with a step of a day. */
  static Map<Axis, Double> survey(Engine engine) {
    Grids grids = new Grids(engine);
    Map<Axis, Double> reach = new HashMap<>();
    grids
        .scheme
        .axes()
        .forEach((axis, followed) -> reach.put(axis, followed ? 48 : Double.POSITIVE_INFINITY));
    if (!reach.isEmpty()) {
      try {
        grids.run(engine.writtenValues(), 1, 1, engine.plan.model.days(), reach, 1e-9, false, null);
        GridStepper stepper = (GridStepper) grids.last().stepper;
        reach.replaceAll((axis, days) -> stepper.rowsNeeded(axis) * 1.05 + 3);
      } catch (InputException | NoResultException e) {
        reach.replaceAll((axis, days) -> 48.0); // the runs that fail will say why
      }
    }
    return Map.copyOf(reach);
  }

  /** The runner of the last run. */
  Runner last() {
    return requireNonNull(last);
  }

  /** A day at a time. The tail that is cut shrinks with the step, so it counts in the error. */
  Solution run(
      double[] parameters,
      int stepsPerDay,
      boolean recording,
      @Nullable Supplier<UniformRandomProvider> random) {
    double tail = Math.max(1e-9, 1e-6 / stepsPerDay / stepsPerDay);
    return run(
        parameters,
        1.0 / stepsPerDay,
        1,
        engine.plan.model.days(),
        engine.reach(),
        tail,
        recording,
        random);
  }

  /** Records every step. */
  Solution runFinely(double[] parameters, double step, int steps) {
    Map<Axis, Double> reach = new HashMap<>();
    scheme
        .axes()
        .forEach(
            (axis, followed) -> reach.put(axis, followed ? 256 * step : Double.POSITIVE_INFINITY));
    return run(parameters, step, step, steps, reach, 1e-13, false, null);
  }

  private Solution run(
      double[] parameters,
      double step,
      double period,
      int periods,
      Map<Axis, Double> days,
      double tail,
      boolean recording,
      @Nullable Supplier<UniformRandomProvider> random) {
    int full =
        (int)
                Math.round(
                    (period * periods + (engine.plan.seeding == null ? 0 : SteadyGrowth.MOST_DAYS))
                        / step)
            + 4;
    Map<Axis, Integer> rows = new HashMap<>();
    days.forEach((axis, length) -> rows.put(axis, (int) Math.min(full, length / step + 4)));
    while (true) {
      Runner runner = runner(new Key(step, period, periods, Map.copyOf(rows)), full, tail);
      GridStepper stepper = (GridStepper) runner.stepper;
      last = runner;
      if (random != null) {
        stepper.randomise(random.get());
      }
      try {
        return runner.run(parameters, recording);
      } catch (TooShort e) {
        rows.replaceAll(
            (axis, length) ->
                isShort(stepper, axis, length, full) ? Math.min(full, length * 8 / 5 + 1) : length);
      }
    }
  }

  private static boolean isShort(GridStepper stepper, Axis axis, int rows, int full) {
    return rows < full && stepper.rowsNeeded(axis) > rows - 4;
  }

  private Runner runner(Key key, int full, double tail) {
    Runner runner = runners.get(key);
    if (runner == null) {
      long numbers = scheme.numbers(axis -> key.rows.getOrDefault(axis, 0));
      if (numbers > MOST_NUMBERS) {
        throw new NoResultException(
            "To follow everyone by time since entry, this model needs more memory than Kermack"
                + " allows itself. Use fewer strata or days.");
      }
      Frame frame = new Frame(engine.space.program, key.rows);
      GridStepper stepper = scheme.stepper(frame, key.step, tail);
      runner =
          new Runner(
              engine,
              frame,
              stepper,
              key.period,
              key.periods,
              () -> {
                Tasks.stopIfInterrupted();
                key.rows.forEach(
                    (axis, rows) -> {
                      if (isShort(stepper, axis, rows, full)) {
                        throw new TooShort();
                      }
                    });
              });
      if (runners.size() == KEPT) {
        runners.remove(runners.keySet().iterator().next());
      }
      runners.put(key, runner);
    }
    return runner;
  }

  /** Roughly how many operations a run with this many steps a day takes. */
  double work(int stepsPerDay) {
    Map<Axis, Double> reach = engine.reach();
    double days = engine.plan.model.days();
    return days
        * stepsPerDay
        * scheme.work(axis -> (int) (Math.min(days, reach.getOrDefault(axis, 0.0)) * stepsPerDay));
  }

  boolean fits(int stepsPerDay) {
    Map<Axis, Double> reach = engine.reach();
    return scheme.numbers(axis -> (int) (reach.getOrDefault(axis, 0.0) * stepsPerDay))
        <= MOST_NUMBERS / 2;
  }
}
