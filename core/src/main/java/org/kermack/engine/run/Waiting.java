package org.kermack.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Call;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Shape;
import org.kermack.model.definition.Event;

/** Where one event stands in a run, in each of its strata. */
final class Waiting {
  final Watch.Trigger trigger;
  final boolean moves;
  final Tracked[] tracked;
  private final Frame frame;
  private final Program.Slot holds;
  private final Program.Slot mask;
  private final Call fire;

  /** For each stratum, that of its leader. */
  private final int[] leaders;

  private final boolean[] armed;
  private final boolean[] spent;
  private final boolean[] held;
  private final double[] firing;

  private int armedCount;

  /** One peak() of the event: its variable, that of its argument, and a peak for each element. */
  static final class Tracked {
    final Program.Slot peak;
    final Program.Slot value;
    final int[] cells;
    final Peak[] peaks;

    Tracked(Frame frame, Node symbol, Node value, Shape event) {
      this.peak = frame.slot(symbol);
      this.value = frame.slot(value);
      this.cells = event.offsetsIn(symbol.shape(), Axis::length);
      this.peaks = Stream.generate(Peak::new).limit(cells.length).toArray(Peak[]::new);
    }
  }

  Waiting(Frame frame, Watch.Trigger trigger, List<Watch.Trigger> all) {
    this.frame = frame;
    this.trigger = trigger;
    Event event = trigger.event();
    moves = event.waitsForState();
    holds = frame.slot(trigger.holds());
    mask = frame.slot(trigger.mask());
    fire = frame.call(trigger.fire());
    Event leader = trigger.leader() < 0 ? event : all.get(trigger.leader()).event();
    leaders = leader.shape().offsetsIn(event.shape(), Axis::length);
    armed = new boolean[event.shape().size()];
    spent = new boolean[armed.length];
    held = new boolean[armed.length];
    firing = new double[armed.length];
    tracked =
        trigger.peaked().entrySet().stream()
            .map(entry -> new Tracked(frame, entry.getKey(), entry.getValue(), event.shape()))
            .toArray(Tracked[]::new);
  }

  void reset() {
    Arrays.fill(armed, false);
    Arrays.fill(spent, false);
    armedCount = 0;
  }

  int cells() {
    return armed.length;
  }

  boolean isArmed(int cell) {
    return armed[cell];
  }

  /** Whether it has fired, and its condition has held ever since. */
  boolean isHeld(int cell) {
    return held[cell];
  }

  boolean isWatching() {
    return moves && armedCount > 0;
  }

  boolean tracksPeaks() {
    return tracked.length > 0 && armedCount > 0;
  }

  /** Begins to wait in a stratum. The arguments of its peaks must be up to date. */
  void arm(int cell, double time) {
    if (!armed[cell] && !spent[cell]) {
      armed[cell] = true;
      held[cell] = false;
      armedCount++;
      beginPeaks(cell, time);
    }
  }

  /** Begins to wait wherever it follows a stratum of its leader. */
  void follow(int leading, double time) {
    for (int cell = 0; cell < armed.length; cell++) {
      if (leaders[cell] == leading) {
        arm(cell, time);
      }
    }
  }

  private void beginPeaks(int cell, double time) {
    for (Tracked one : tracked) {
      for (int i = 0; i < one.cells.length; i++) {
        if (one.cells[i] == cell) {
          one.peaks[i].begin(time, frame.get(one.value, i));
        }
      }
    }
  }

  /** Gives each peak's variable its value, were the run to stand at this time. */
  void showPeaks(double time) {
    for (Tracked one : tracked) {
      for (int i = 0; i < one.cells.length; i++) {
        frame.set(
            one.peak,
            i,
            armed[one.cells[i]] ? one.peaks[i].upTo(time, frame.get(one.value, i)) : 0);
      }
    }
  }

  /** Takes the run as standing at this time, perhaps at a corner. */
  void pass(double time, boolean corner) {
    for (Tracked one : tracked) {
      for (int i = 0; i < one.cells.length; i++) {
        if (armed[one.cells[i]]) {
          one.peaks[i].add(time, frame.get(one.value, i));
          if (corner) {
            one.peaks[i].restart(time, frame.get(one.value, i));
          }
        }
      }
    }
  }

  boolean isDue() {
    for (int cell = 0; cell < armed.length; cell++) {
      if (armed[cell] && !held[cell] && frame.get(holds, cell) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Notes where the condition has turned false, so that it may turn true again. */
  void relax() {
    for (int cell = 0; cell < armed.length; cell++) {
      held[cell] &= frame.get(holds, cell) != 0;
    }
  }

  /**
   * Fires wherever it is due.
   *
   * @param waitsAgain whether it must then wait for its leader once more
   */
  void fire(double time, boolean waitsAgain, IntConsumer fired) {
    for (int cell = 0; cell < armed.length; cell++) {
      firing[cell] = armed[cell] && !held[cell] && frame.get(holds, cell) != 0 ? 1 : 0;
    }
    frame.overwrite(mask, firing);
    fire.run();
    for (int cell = 0; cell < armed.length; cell++) {
      if (firing[cell] != 0) {
        held[cell] = true;
        spent[cell] = !trigger.event().repeats();
        if (spent[cell] || waitsAgain) {
          armed[cell] = false;
          armedCount--;
        } else {
          beginPeaks(cell, time);
        }
        fired.accept(cell);
      }
    }
  }
}
