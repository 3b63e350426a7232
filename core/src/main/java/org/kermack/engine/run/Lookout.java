package org.kermack.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Call;
import org.kermack.calculus.Dial;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.model.definition.Event;
import org.kermack.model.definition.Requirement;

/** Watches one run for switches in time, modes that change and events that fall due. */
final class Lookout {
  /** Times closer than this are one. */
  static final double NEAR = 1e-9;

  private static final int MOST_ROUNDS = 200;
  private static final int MOST_FIRINGS = 200_000;

  final List<Firing> firings = new ArrayList<>();

  /** The next switch: its time, and the variable and element that hold it. */
  double nextTime;

  int nextVariable;
  int nextElement;

  private final Watch watch;
  private final Frame frame;
  private final Waiting[] events;
  private final Call begin;
  private final Call findTimes;
  private final Call findPeaked;
  private final Call look;
  private final Dial clock;
  private final Program.Slot[] times;
  private final Program.Slot[] gaps;
  private final Program.Slot[] modes;
  private final Program.Slot[] wanted;
  private final int gapCount;
  private final @Nullable Skimmer[] skimmers;

  Lookout(Watch watch, Frame frame) {
    this.watch = watch;
    this.frame = frame;
    events =
        watch.triggers.stream()
            .map(trigger -> new Waiting(frame, trigger, watch.triggers))
            .toArray(Waiting[]::new);
    begin = frame.call(watch.begin);
    findTimes = frame.call(watch.findTimes);
    findPeaked = frame.call(watch.findPeaked);
    look = frame.call(watch.look);
    clock = new Dial(frame, watch.plan.switches.clock);
    times = slots(watch.times);
    gaps = slots(watch.gaps);
    modes = slots(watch.modes.keySet());
    wanted = slots(watch.modes.values());
    gapCount = Arrays.stream(gaps).mapToInt(frame::size).sum();
    skimmers = new Skimmer[events.length];
  }

  /** Lets {@link #skims} use the glances at some events, by their places. */
  void skimBy(Map<Integer, Glance> glances) {
    glances.forEach((i, glance) -> skimmers[i] = new Skimmer(frame, events[i], glance));
  }

  /** Passes to the end of the long step just attempted, if surely nothing happens in it. */
  boolean skims(double end) {
    for (int i = 0; i < events.length; i++) {
      Skimmer skimmer = skimmers[i];
      if (events[i].isWatching() && (skimmer == null || !skimmer.isQuiet())) {
        return false;
      }
    }
    for (Skimmer skimmer : skimmers) {
      if (skimmer != null) {
        skimmer.pass(end);
      }
    }
    return true;
  }

  private Program.Slot[] slots(Collection<Node> variables) {
    return variables.stream().map(frame::slot).toArray(Program.Slot[]::new);
  }

  /** Gives parameters their first values. */
  void reset() {
    firings.clear();
    begin.run();
    for (Waiting event : events) {
      event.reset();
    }
    schedule(0);
  }

  /**
   * Lets the events that follow no other begin to wait: those that look at the state, or the rest.
   */
  void arm(boolean moving) {
    findPeaked.run();
    for (Waiting event : events) {
      for (int cell = 0;
          event.trigger.leader() < 0 && event.moves == moving && cell < event.cells();
          cell++) {
        event.arm(cell, 0);
      }
    }
  }

  /** Finds the next switch, and sets the clock between now and then. */
  private void schedule(double time) {
    findTimes.run();
    nextTime =
        watch.plan.switches.isDaily() ? Math.floor(time + NEAR) + 1 : Double.POSITIVE_INFINITY;
    nextVariable = -1;
    for (int variable = 0; variable < times.length; variable++) {
      for (int element = 0; element < frame.size(times[variable]); element++) {
        double day = frame.get(times[variable], element);
        if (day > time + NEAR && day < nextTime + (nextVariable < 0 ? NEAR : 0)) {
          nextTime = day;
          nextVariable = variable;
          nextElement = element;
        }
      }
    }
    clock.set(time + Math.min(1, nextTime - time) / 2);
  }

  /** The next switch or else the last day. A switch that is all but on a whole day is put there. */
  double horizon(int lastDay) {
    double horizon = Math.min(nextTime, lastDay);
    return Math.abs(horizon - Math.rint(horizon)) <= NEAR ? Math.rint(horizon) : horizon;
  }

  Node timeVariable() {
    return watch.times.get(nextVariable);
  }

  boolean isWatching() {
    boolean watching = modes.length > 0;
    for (Waiting event : events) {
      watching |= event.isWatching();
    }
    return watching;
  }

  boolean tracksPeaks() {
    for (Waiting event : events) {
      if (event.tracksPeaks()) {
        return true;
      }
    }
    return false;
  }

  /** Looks at the state that is shown. */
  void look(double time) {
    findPeaked.run();
    for (Waiting event : events) {
      event.showPeaks(time);
    }
    look.run();
  }

  boolean isEventDue() {
    for (Waiting event : events) {
      if (event.isDue()) {
        return true;
      }
    }
    return false;
  }

  boolean isModeStale() {
    for (int i = 0; i < modes.length; i++) {
      for (int cell = 0; cell < frame.size(modes[i]); cell++) {
        if (frame.get(modes[i], cell) != frame.get(wanted[i], cell)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The differences between the sides of all comparisons, as last looked at. */
  double[] gaps() {
    double[] all = new double[gapCount];
    int offset = 0;
    for (Program.Slot gap : gaps) {
      frame.read(gap, all, offset);
      offset += frame.size(gap);
    }
    return all;
  }

  /** Has derivatives pass to the gap at a place in {@link #gaps}, times a factor. */
  void pushBack(int place, double change) {
    int element = place;
    int variable = 0;
    for (; element >= frame.size(gaps[variable]); variable++) {
      element -= frame.size(gaps[variable]);
    }
    Program.Slot back = frame.adjoint(watch.gaps.get(variable));
    frame.set(back, element, frame.get(back, element) + change);
  }

  /** Takes the state that was last looked at as reached. */
  void pass(double time) {
    for (Waiting event : events) {
      event.pass(time, false);
      event.relax();
    }
  }

  /**
   * Brings the clock and the modes up to date, and fires events in the file's order until none is
   * due.
   */
  void settle(double time) {
    schedule(time);
    if (events.length == 0 && modes.length == 0) {
      return;
    }
    look(time);
    for (int round = 0; round == 0 || isEventDue() || (isModeStale() && round < 3); round++) {
      if (round > MOST_ROUNDS || firings.size() > MOST_FIRINGS) {
        Event last = events[firings.get(firings.size() - 1).event()].trigger.event();
        throw last.place()
            .error(
                "On day "
                    + Requirement.number(time)
                    + " events set each other off without end, "
                    + last.name()
                    + " among them. Leave a gap between the level that starts a measure and the one"
                    + " that ends it.");
      }
      if (isModeStale()) {
        watch.modes.forEach(
            (mode, value) -> frame.overwrite(frame.slot(mode), frame.values(value)));
        look(time);
      }
      for (int i = 0; i < events.length; i++) {
        events[i].relax();
        if (events[i].isDue()) {
          fire(i, time);
        }
      }
    }
    for (Waiting event : events) {
      event.pass(time, true);
      event.relax();
    }
  }

  private void fire(int index, double time) {
    Waiting event = events[index];
    int leader = event.trigger.leader();
    int first = firings.size();
    event.fire(
        time,
        leader >= 0 && events[leader].trigger.event().repeats(),
        cell -> firings.add(new Firing(index, cell, time)));
    schedule(time);
    findPeaked.run();
    for (Waiting follower : events) {
      if (follower.trigger.leader() == index) {
        for (int i = first; i < firings.size(); i++) {
          follower.follow(firings.get(i).cell(), time);
        }
      }
    }
    look(time);
    for (Waiting other : events) {
      other.relax();
    }
  }
}
