package org.kermack.scenario;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.engine.run.LaneRunner;
import org.kermack.engine.run.Solution;
import org.kermack.engine.run.Solver;

/** Runs sets of parameters on one thread: sets in, measures out. */
final class Batch {
  /** Twice as many are no quicker, and half as many take a little longer. */
  static final int MOST_LANES = 256;

  /** With fewer, the loops' overhead takes what the lanes gain. */
  static final int FEWEST_LANES = 48;

  private final Solver solver;
  private final Gauge.Reader reader;
  private final boolean random;
  private final WeakReference<Object> uncollected = new WeakReference<>(new Object());

  Batch(Gauge gauge, boolean random) {
    solver = gauge.engine.solver().inStrides();
    reader = gauge.new Reader();
    this.random = random;
  }

  /**
   * Whether the garbage collector has run since it was made. That packs its small arrays among
   * those of other threads, whose writes then take cache lines from one another.
   */
  boolean wasMoved() {
    return uncollected.get() == null;
  }

  Solver solver() {
    return solver;
  }

  /**
   * Fills in the rows' measures, faults and notes.
   *
   * @param fineness the solver's level, or for random runs the steps a day
   * @param inLanes whether runs should share their steps, where the model allows it
   */
  void run(Rows rows, int fineness, boolean inLanes) {
    int blocks = (rows.count - 1) / MOST_LANES + 1;
    int width = (rows.count - 1) / blocks + 1;
    LaneRunner lanes = inLanes && width >= FEWEST_LANES ? solver.lanes(fineness, width) : null;
    double[] set = new double[rows.inputs];
    for (int row = 0; row < rows.count; row++) {
      if (lanes != null && row % width == 0) {
        lanes.run(rows.sets, rows.inputs, row, Math.min(width, rows.count - row));
      }
      System.arraycopy(rows.sets, row * set.length, set, 0, set.length);
      try {
        Solution solution = lanes == null ? null : lanes.solution(row % width);
        if (solution == null) {
          solution =
              random
                  ? solver.solveOnGrid(set, fineness, rows.seeds[row])
                  : solver.solve(set, fineness);
        }
        reader.read(solution, set, rows.measures, row * rows.width);
        if (!solution.notes.isEmpty()) {
          rows.notes.addAll(solution.notes);
        }
      } catch (InputException | NoResultException e) {
        Arrays.fill(rows.measures, row * rows.width, (row + 1) * rows.width, Double.NaN);
        rows.faults.add(new Rows.Fault(row, e));
      }
    }
  }
}
