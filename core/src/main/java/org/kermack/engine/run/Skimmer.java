package org.kermack.engine.run;

import org.kermack.calculus.Call;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Program;

/** Takes one event of a run over the long steps in which it cannot fall due. */
final class Skimmer {
  private final Frame frame;
  private final Waiting event;
  private final Call glance;
  private final Program.Slot surely;
  private final Program.Slot perhaps;
  private final Program.Slot[] plains;
  private final Program.Slot[] lasts;

  Skimmer(Frame frame, Waiting event, Glance glance) {
    this.frame = frame;
    this.event = event;
    this.glance = frame.call(glance.routine());
    surely = frame.slot(glance.surely());
    perhaps = frame.slot(glance.perhaps());
    plains = new Program.Slot[glance.courses().size()];
    lasts = new Program.Slot[plains.length];
    for (int i = 0; i < plains.length; i++) {
      plains[i] = frame.slot(glance.courses().get(i).plain());
      lasts[i] = frame.slot(glance.courses().get(i).last());
    }
  }

  /** Whether, in the step just attempted, no condition can turn and no peak can have its top. */
  boolean isQuiet() {
    for (Waiting.Tracked one : event.tracked) {
      for (int i = 0; i < one.peaks.length; i++) {
        frame.set(one.peak, i, one.peaks[i].highest());
      }
    }
    glance.run();
    for (int cell = 0; cell < event.cells(); cell++) {
      if (event.isArmed(cell)
          && (event.isHeld(cell) ? frame.get(surely, cell) != 1 : frame.get(perhaps, cell) != 0)) {
        return false;
      }
    }
    for (int peak = 0; peak < plains.length; peak++) {
      Waiting.Tracked one = event.tracked[peak];
      for (int i = 0; i < one.peaks.length; i++) {
        if (event.isArmed(one.cells[i]) && frame.get(plains[peak], i) == 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes the run as standing at the end of a quiet step. */
  void pass(double time) {
    for (int peak = 0; peak < lasts.length; peak++) {
      Waiting.Tracked one = event.tracked[peak];
      for (int i = 0; i < one.peaks.length; i++) {
        if (event.isArmed(one.cells[i])) {
          one.peaks[i].restart(time, frame.get(lasts[peak], i));
        }
      }
    }
  }
}
