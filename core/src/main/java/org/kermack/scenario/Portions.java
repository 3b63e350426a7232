package org.kermack.scenario;

import org.kermack.calculus.Node;
import org.kermack.engine.run.Engine;
import org.kermack.model.definition.Definition;

/**
 * How a study's runs are shared among tasks. It follows from the model and the number of runs
 * alone, however many threads or machines there are.
 *
 * @param size the runs in each task but the last
 * @param inLanes whether a task's runs share their steps
 */
record Portions(int runs, int size, boolean inLanes) {
  /** Roughly the compartment-days in one task: enough to hide its cost, and soon done. */
  private static final int TASK_WORK = 400_000;

  private static final int MOST_IN_TASK = 512;
  private static final int MANY_IN_TASK = 16;
  private static final int FEWEST_TASKS = 32;

  /** With less work, the JIT takes longer over the loops of lanes than they save. */
  private static final double WORK_FOR_LANES = 6e7;

  /** However large or small the model, that work is between so many runs. */
  private static final int FEWEST_RUNS_FOR_LANES = 3000;

  private static final int ENOUGH_RUNS_FOR_LANES = 50_000;

  /** The numbers that a task in lanes may hold at once: 32 MB. */
  private static final int MOST_HELD = 1 << 22;

  static Portions of(Gauge gauge, int runs) {
    Engine engine = gauge.engine;
    Definition model = engine.plan.model;
    long work =
        (long) model.strata().cells()
            * model.compartments().size()
            * model.days()
            * (engine.isMemoryless() ? 1 : 20);
    long most = Math.min(MOST_IN_TASK, runs / FEWEST_TASKS);
    int alone = (int) Math.max(1, Math.min(most, TASK_WORK / work));
    if (runs
        < Math.max(
            FEWEST_RUNS_FOR_LANES,
            Math.min(ENOUGH_RUNS_FOR_LANES, WORK_FOR_LANES / (double) work))) {
      return new Portions(runs, alone, false);
    }
    // Each thread has several finished tasks waiting, so their measures count many times.
    long held = 8L * gauge.width;
    for (Node course : engine.courses) {
      held += course.shape().size();
    }
    int together = (int) Math.min(most, Math.min(Batch.MOST_LANES, MOST_HELD / (held + 1)));
    int size = Math.max(alone, together);
    return size >= Batch.FEWEST_LANES && engine.allowsLanes()
        ? new Portions(runs, size, true)
        : new Portions(runs, alone, false);
  }

  /** Whether runs go one by one and need so little memory that it is best made anew once moved. */
  boolean isOfSmallRuns() {
    return !inLanes && size >= MANY_IN_TASK;
  }

  int count() {
    return (runs - 1) / size + 1;
  }
}
