package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;

/** Where a frame takes a run's parameters, and where it holds what the run records. */
final class Probes {
  final Program.Slot[] slots;

  private final Engine engine;
  private final Frame frame;
  private final Program.Slot[] free;
  private final boolean recordsParameters;

  Probes(Engine engine, Frame frame) {
    this.engine = engine;
    this.frame = frame;
    free = engine.plan.free.stream().map(frame::slot).toArray(Program.Slot[]::new);
    slots =
        engine.probes.stream()
            .map(symbol -> frame.slot(engine.variableOf(symbol)))
            .toArray(Program.Slot[]::new);
    recordsParameters = engine.probes.stream().anyMatch(probe -> probe.level() == Level.REGIME);
  }

  /** Gives the free parameters their values, from a place on. */
  void give(double[] parameters, int first) {
    for (int i = 0, offset = first; i < free.length; offset += frame.size(free[i++])) {
      frame.write(free[i], parameters, offset);
    }
  }

  /** Room for each probe at the start and at the end of each period. */
  double[][] newRecords(int periods) {
    return Arrays.stream(slots)
        .map(slot -> new double[(periods + 1) * frame.size(slot)])
        .toArray(double[][]::new);
  }

  /** The same arrays, as long steps fill them. */
  double[][] strided(double[][] records) {
    List<Node> recorded = engine.probes.stream().map(engine::variableOf).toList();
    return requireNonNull(engine.ode).strided().stream()
        .map(
            output -> recorded.contains(output) ? records[recorded.indexOf(output)] : new double[0])
        .toArray(double[][]::new);
  }

  /** Records the state, or the parameters as the events of that instant leave them. */
  void record(double[][] records, int row, Level level) {
    for (int i = 0; i < slots.length; i++) {
      if (slots[i].level() == level) {
        frame.read(slots[i], records[i], row * frame.size(slots[i]));
      }
    }
  }

  /** Records the parameters for days on which they stay as they are. */
  void recordParameters(double[][] records, int firstDay, int lastDay) {
    for (int day = firstDay; day <= lastDay && recordsParameters; day++) {
      record(records, day, Level.REGIME);
    }
  }
}
