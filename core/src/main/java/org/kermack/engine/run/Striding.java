package org.kermack.engine.run;

import java.util.HashMap;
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
  static final double LONGEST = 8;

  private record Setting(int level, double longest) {}

  private final Engine engine;
  private final OdeScheme ode;
  private final Map<Setting, Runner> runners = new HashMap<>();
  private @Nullable LaneRunner lanes;
  private int lanesLevel;

  Striding(Engine engine, OdeScheme ode) {
    this.engine = engine;
    this.ode = ode;
  }

  private static double tolerance(int level) {
    return Math.max(1e-14, 1e-4 / Math.pow(3, level));
  }

  /** Null if the run is too stiff for long steps. */
  @Nullable Solution run(double[] parameters, int level, double longest) {
    try {
      return runners
          .computeIfAbsent(new Setting(level, longest), this::runner)
          .run(parameters, false);
    } catch (Strider.TooStiff e) {
      return null;
    }
  }

  private Runner runner(Setting setting) {
    Frame frame = new Frame(engine.space.program, Map.of());
    return new Runner(
        engine,
        frame,
        ode.strider(frame, tolerance(setting.level), setting.longest),
        1,
        engine.plan.model.days(),
        Tasks::stopIfInterrupted);
  }

  @Nullable LaneRunner lanes(int level, int width) {
    if (!LaneRunner.isForeseeable(engine) || !ode.fitsLanes()) {
      return null;
    }
    if (lanes == null || lanesLevel != level || lanes.width() != width) {
      lanes = new LaneRunner(engine, tolerance(level), LONGEST, width);
      lanesLevel = level;
    }
    return lanes;
  }
}
