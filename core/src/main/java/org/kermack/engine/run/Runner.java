package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.calculus.Dial;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Level;
import org.kermack.calculus.Program;
import org.kermack.calculus.Tape;
import org.kermack.engine.plan.Plan;
import org.kermack.engine.step.Stepper;
import org.kermack.engine.step.Strider;

/** Takes runs from start to end in one frame, stopping at every switch, trigger and output. */
final class Runner {
  private static final double NEAR = Lookout.NEAR;

  /** A mode that changes again sooner than this is left to change at the ends of short steps. */
  private static final double FLICKER = 1.0 / 128;

  final Frame frame;
  final Stepper stepper;
  private final Engine engine;
  private final Plan plan;
  private final Lookout lookout;
  private final Dial time;
  private final Probes probes;
  private final double[][] values;
  private final @Nullable Strider strider;
  private final double[][] strided;
  private final double period;
  private final int periods;

  private final Runnable check;
  private final Set<Note> notes = new LinkedHashSet<>();
  private double[][] seeds = new double[0][];
  private Program.Slot[] probesBack = new Program.Slot[0];
  private Program.Slot[] freeBack = new Program.Slot[0];
  private int flickers;
  private double now;

  /** When the curves of peaks were last begun anew. */
  private double lastCorner;

  private double lastMode;
  private double flickerUntil;

  /** Takes a check to run at the end of each period, which may throw. */
  Runner(Engine engine, Frame frame, Stepper stepper, double period, int periods, Runnable check) {
    this.engine = engine;
    this.plan = engine.plan;
    this.frame = frame;
    this.stepper = stepper;
    this.period = period;
    this.periods = periods;
    this.check = check;

    lookout = new Lookout(engine.watch, frame);
    time = new Dial(frame, engine.space.time());
    probes = new Probes(engine, frame);
    values = probes.newRecords(periods);
    strider = stepper instanceof Strider given ? given : null;
    strided = strider == null ? new double[0][] : probes.strided(values);
    if (strider != null) {
      lookout.skimBy(engine.glances());
    }
  }

  /** The solution's arrays are this runner's own, which its next run writes over. */
  Solution run(double[] parameters, boolean recording) {
    frame.record(recording);
    probes.give(parameters, 0);
    notes.clear();
    now = 0;
    lastCorner = 0;
    lastMode = Double.NEGATIVE_INFINITY;
    flickerUntil = 0;
    flickers = 0;
    time.set(0);
    lookout.reset();
    start();
    record(0, Level.STEP);
    lookout.arm(true);
    lookout.settle(0);
    record(0, Level.REGIME);
    for (int next = 1; next <= periods; ) {
      next = strider == null ? next : strideOn(strider, next);
      next += next <= periods && advance(next) ? 1 : 0;
    }
    Solution solution = new Solution(values, lookout.firings);
    solution.notes.addAll(notes);
    return solution;
  }

  private void start() {
    Plan.Seeding seeding = plan.seeding;
    if (seeding == null) {
      stepper.start();
      check.run();
      lookout.arm(false);
      return;
    }
    Dial live = new Dial(frame, seeding.live());
    live.set(0);
    stepper.start();
    lookout.arm(false);
    lookout.settle(0);
    new SteadyGrowth(engine, frame, stepper, time, check).reach(notes::add);
    time.set(0);
    live.set(1);
    stepper.release();
  }

  /** Records at once the days in which nothing can happen, and gives the next. */
  private int strideOn(Strider steps, int next) {
    double horizon = lookout.horizon(periods);
    steps.runUntil(horizon);
    int last = next - 1;
    if (lookout.isWatching()) {
      while (now >= steps.end() && steps.stride() < horizon - NEAR && lookout.skims(steps.end())) {
        now = steps.end();
        lastCorner = now;
        steps.fill(last + 1, (int) now, strided);
        last = Math.max(last, (int) now);
      }
    } else if (Math.ceil(lookout.nextTime - NEAR) > next) {
      last = (int) Math.min(periods, Math.ceil(lookout.nextTime - NEAR) - 1);
      steps.fill(next, last, strided);
      now = last;
    }
    probes.recordParameters(values, next, last);
    return last + 1;
  }

  /** Takes one step, and says whether it reached the end of the period. */
  private boolean advance(int next) {
    double end = next * period;
    double stop = lookout.nextTime < end - NEAR ? lookout.nextTime : end;
    boolean watching = lookout.isWatching();
    double to;
    do {
      Tasks.stopIfInterrupted();
      to = stepper.limit(now, watching ? cautious(stop) : stop);
      if (to == lookout.nextTime && to != end && lookout.nextVariable >= 0) {
        time.follow(lookout.timeVariable(), lookout.nextElement);
      } else {
        time.set(to);
      }
    } while (!stepper.attempt(now, to));
    boolean changed = false;
    if (watching && engine.interpolates()) {
      changed = changesBy(to);
      to = changed ? locate(to) : to;
    }
    boolean ends = to >= end - NEAR;
    stepper.accept(now, to, ends);
    now = ends ? end : to;
    if (watching) {
      if (stepper.jumps()) {
        lookout.look(now);
      }
      changed |= lookout.isEventDue() || lookout.isModeStale();
      noteFlicker();
      lookout.pass(now);
    }
    if (ends) {
      record(next, Level.STEP);
      check.run();
    }
    if (now >= lookout.nextTime - NEAR) {
      touchSwitch();
      changed = true;
    }
    if (changed) {
      if (strider != null) {
        strider.finish(now);
      }
      lookout.settle(now);
      stepper.switched();
      lastCorner = now;
    }
    if (ends) {
      record(next, Level.REGIME);
    }
    return ends;
  }

  /** Shortens steps where a long one could hide a change, or spoil the curve of a peak. */
  private double cautious(double stop) {
    if (!engine.isMemoryless()) {
      return stop;
    }
    double longest = now < flickerUntil ? FLICKER : plan.switches.isIrregular() ? 1.0 / 16 : 1;
    if (now - lastCorner < 1 && lookout.tracksPeaks()) {
      longest = Math.min(longest, Math.max(1.0 / 16, now - lastCorner));
    }
    return stop - now < 1.5 * longest ? stop : now + longest;
  }

  private void noteFlicker() {
    if (lookout.isModeStale()) {
      if (now - lastMode < 4 * FLICKER && ++flickers > 20) {
        flickerUntil = now + 4 * FLICKER;
        notes.add(
            Note.warning(
                "A condition in a rate switches back and forth without pause, so it is followed in"
                    + " short steps and less exactly. An event with a gap between its two levels"
                    + " avoids that."));
      } else if (now - lastMode >= 4 * FLICKER) {
        flickers = 0;
      }
      lastMode = now;
    }
  }

  /** A switch that falls on another stop needs a step of no length, to carry its derivative. */
  private void touchSwitch() {
    if (frame.tape() != null
        && lookout.nextVariable >= 0
        && now == Math.rint(now / period) * period) {
      time.follow(lookout.timeVariable(), lookout.nextElement);
      stepper.attempt(now, now);
      stepper.accept(now, now, false);
    }
  }

  private boolean changesBy(double to) {
    stepper.show(now, to);
    lookout.look(to);
    return lookout.isEventDue() || (now >= flickerUntil && lookout.isModeStale());
  }

  private boolean changesAt(double to) {
    time.set(to);
    return changesBy(to);
  }

  /**
   * Finds the first instant of change by false position, and leaves the state shown just after it.
   */
  private double locate(double limit) {
    double low = now;
    double high = limit;
    double[] atHigh = lookout.gaps();
    changesAt(low);
    double[] atLow = lookout.gaps();
    int first = -1;
    for (int i = 0; high - low > NEAR / 8; i++) {
      double share = 1;
      for (int j = 0; j < atLow.length; j++) {
        double crossing = atLow[j] / (atLow[j] - atHigh[j]);
        if (crossing >= 0 && crossing <= share) {
          share = crossing;
          first = j;
        }
      }
      // Aiming just past the estimate, on alternate sides, closes the bracket from both ends.
      double nudge = NEAR / 32 * (share < 0.5 ? 1 : -1);
      double trial =
          i > 8 && i % 2 == 0
              ? (low + high) / 2
              : Math.max(
                  low + NEAR / 32, Math.min(high - NEAR / 32, low + share * (high - low) + nudge));
      boolean changed = changesAt(trial);
      double[] gaps = lookout.gaps();
      if (first >= 0) {
        // Anderson and Björck's rule: the end that stays counts for less, or it would never move.
        double factor = 1 - gaps[first] / (changed ? atHigh : atLow)[first];
        (changed ? atLow : atHigh)[first] *= i == 0 ? 1 : factor > 0 && factor < 1 ? factor : 0.5;
      }
      high = changed ? trial : high;
      low = changed ? low : trial;
      atHigh = changed ? gaps : atHigh;
      atLow = changed ? atLow : gaps;
    }
    if (frame.tape() == null || first < 0) {
      changesAt(high);
    } else {
      differentiate(high, first);
    }
    return high;
  }

  /** The instant at which a gap closes moves by minus the gap's change over its slope in time. */
  private void differentiate(double instant, int gap) {
    double interval = 1e-5;
    changesAt(instant + interval);
    double later = lookout.gaps()[gap];
    changesAt(instant - interval);
    double slope = (later - lookout.gaps()[gap]) / (2 * interval);
    changesAt(instant);
    time.set(instant);
    Program.Slot back = frame.adjoint(engine.space.time());
    if (slope != 0) {
      requireNonNull(frame.tape()).add(() -> lookout.pushBack(gap, -frame.get(back, 0) / slope));
    }
    changesBy(instant);
  }

  private void record(int row, Level level) {
    probes.record(values, row, level);
    Tape tape = frame.tape();
    if (tape != null && (level == Level.STEP || !plan.settable.isEmpty())) {
      tape.add(() -> seed(row, level));
    }
  }

  private void seed(int row, Level level) {
    for (int i = 0; i < probes.slots.length; i++) {
      if (probes.slots[i].level() == level) {
        frame.add(probesBack[i], seeds[i], row * frame.size(probes.slots[i]));
      }
    }
  }

  /** Adds to a gradient by the free parameters, from that by the values of the recorded run. */
  void addGradient(double[][] byValues, double weight, double[] gradient) {
    if (freeBack.length == 0) {
      probesBack =
          engine.probes.stream()
              .map(symbol -> frame.adjoint(engine.variableOf(symbol)))
              .toArray(Program.Slot[]::new);
      freeBack = plan.free.stream().map(frame::adjoint).toArray(Program.Slot[]::new);
    }
    seeds = byValues;
    frame.reverse();
    int offset = 0;
    for (Program.Slot back : freeBack) {
      for (int i = 0; i < frame.size(back); i++) {
        gradient[offset++] += weight * frame.get(back, i);
      }
    }
  }
}
