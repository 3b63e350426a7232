package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.calculus.Dial;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.engine.step.LaneStrider;
import org.kermack.model.definition.Event;

/**
 * Takes many runs from start to end side by side. Their switches and events must not depend on the
 * state, so each run's are worked out before any step is taken.
 */
public final class LaneRunner {
  private final Engine engine;
  private final int days;
  private final Probes probes;
  private final Dial time;
  private final Lookout lookout;
  private final LaneStrider strider;
  private final double[][] records;
  private final double[][] strided;

  /** For each lane, its first state and its parameters on each day. */
  private final double[][][] foreseen;

  private final List<List<Firing>> firings = new ArrayList<>();
  private boolean[] complete = {};

  LaneRunner(Engine engine, double tolerance, int width) {
    this.engine = engine;
    days = engine.plan.model.days();
    Frame frame = new Frame(engine.space.program, Map.of());
    probes = new Probes(engine, frame);
    time = new Dial(frame, engine.space.time());
    lookout = new Lookout(engine.watch, frame);
    strider = requireNonNull(engine.ode).laneStrider(frame, tolerance, width);
    records = probes.newRecords(days);
    strided = probes.strided(records);
    foreseen = new double[width][records.length][];
    for (double[][] lane : foreseen) {
      Arrays.setAll(
          lane,
          i ->
              new double
                  [probes.slots[i].level() == Level.STEP
                      ? frame.size(probes.slots[i])
                      : records[i].length]);
    }
  }

  /** Whether no event waits for the state, or sets anything by it. */
  static boolean isForeseeable(Engine engine) {
    for (Event event : engine.plan.model.events()) {
      for (Node variable : Graph.variables(event.settings().values())) {
        if (variable.level() == Level.STEP && variable != engine.space.time()) {
          return false;
        }
      }
    }
    return !engine.plan.hasStateTriggers();
  }

  public int width() {
    return foreseen.length;
  }

  /** Runs up to {@link #width} consecutive sets of parameters, each of a size. */
  public void run(double[] sets, int size, int first, int count) {
    boolean[] ready = new boolean[width()];
    firings.clear();
    for (int lane = 0; lane < count; lane++) {
      probes.give(sets, (first + lane) * size);
      ready[lane] = foresee(lane);
      firings.add(List.copyOf(lookout.firings));
    }
    complete = strider.run(ready);
  }

  /** Goes through a run's switches, and says whether that went well. */
  private boolean foresee(int lane) {
    try {
      time.set(0);
      lookout.reset();
      strider.start(lane);
      probes.record(foreseen[lane], 0, Level.STEP);
      lookout.arm(false);
      lookout.settle(0);
      int day = 0;
      for (double now = 0; now < days; ) {
        now = lookout.horizon(days);
        strider.hold(lane, now);
        probes.recordParameters(foreseen[lane], day, (int) Math.ceil(now) - 1);
        day = (int) Math.ceil(now);
        if (now >= lookout.nextTime - Lookout.NEAR) {
          time.set(now);
          lookout.settle(now);
        }
      }
      probes.recordParameters(foreseen[lane], days, days);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * One of the last runs, in arrays that the next call writes over. Null if it must be made alone,
   * which also says what is wrong with it.
   */
  public @Nullable Solution solution(int lane) {
    if (!complete[lane]) {
      return null;
    }
    for (int i = 0; i < records.length; i++) {
      System.arraycopy(foreseen[lane][i], 0, records[i], 0, foreseen[lane][i].length);
    }
    strider.copy(lane, strided);
    return Columns.repaired(engine, new Solution(records, firings.get(lane)));
  }
}
