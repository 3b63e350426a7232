package org.kermack.engine.run;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kermack.Tasks;
import org.kermack.calculus.Frame;
import org.kermack.engine.step.OdeScheme;
import org.kermack.engine.step.Strider;

/**
 * Runs a memoryless model on one thread in long steps, alone or many runs side by side. Levels are
 * closer here than for other steps, since many runs pay for any needless accuracy.
 */
final class Striding {
  static final int FINEST = 20;

  private final Engine engine;
  private final Strider strider;
  private final Runner runner;
  private @Nullable LaneRunner lanes;
  private int lanesLevel;

  Striding(Engine engine, OdeScheme ode) {
    this.engine = engine;
    Frame frame = new Frame(engine.space.program, Map.of());
    strider = ode.strider(frame);
    runner =
        new Runner(engine, frame, strider, 1, engine.plan.model.days(), Tasks::stopIfInterrupted);
  }

  private static double tolerance(int level) {
    return Math.max(1e-14, 1e-4 / Math.pow(3, level));
  }

  /**
   * Takes whether the run is to check another, by shorter steps.
   *
   * @throws Strider.TooStiff if the run needs ordinary steps
   */
  Solution run(double[] parameters, int level, boolean checking) {
    strider.aim(tolerance(level), checking);
    return runner.run(parameters, false);
  }

  @Nullable LaneRunner lanes(int level, int width) {
    if (!engine.allowsLanes()) {
      return null;
    }
    if (lanes == null || lanesLevel != level || lanes.width() != width) {
      lanes = new LaneRunner(engine, tolerance(level), width);
      lanesLevel = level;
    }
    return lanes;
  }
}
