package org.kermack.calculus;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A routine tied to a frame. It redoes its hoisted work only when that has gone stale. */
public final class Call implements Tape.Entry {
  private final Frame frame;
  private final Routine routine;
  private final Call[] preparations;
  private final int[] scalarTargets;
  private final int[] arrayTargets;
  private final Level slowestTarget;
  private final @Nullable Compiled compiled;
  private final double[] spills;
  private final double[][] buffers;
  private final ArrayOperation[] operations;
  private @Nullable Call adjoint;
  private long freshAt;

  Call(Frame frame, Routine routine) {
    this.frame = frame;
    this.routine = routine;
    preparations = new Call[routine.preparations.size()];
    for (int i = 0; i < preparations.length; i++) {
      preparations[i] = new Call(frame, routine.preparations.get(i));
    }
    List<Program.Slot> targets = routine.assignments.keySet().stream().map(frame::slot).toList();
    scalarTargets = indices(targets, true);
    arrayTargets = indices(targets, false);
    slowestTarget =
        routine.level != Level.STEP
            ? Level.STEP
            : targets.stream()
                .map(Program.Slot::level)
                .reduce(Level.STEP, (a, b) -> a.compareTo(b) < 0 ? a : b);
    compiled = routine.level == Level.FIXED || targets.isEmpty() ? null : routine.compiled();
    frame.grow();
    spills = new double[compiled == null ? 0 : compiled.spills()];
    List<Shape> shapes = compiled == null ? List.of() : compiled.buffers();
    buffers =
        shapes.stream()
            .map(shape -> new double[shape.size(frame::length)])
            .toArray(double[][]::new);
    List<Node> nodes = compiled == null ? List.of() : compiled.operations();
    operations =
        nodes.stream()
            .map(node -> ArrayOperation.of(node, frame::length, frame.draws))
            .toArray(ArrayOperation[]::new);
  }

  private static int[] indices(List<Program.Slot> slots, boolean scalar) {
    return slots.stream()
        .filter(slot -> slot.scalar() == scalar)
        .mapToInt(Program.Slot::index)
        .toArray();
  }

  /** Brings the hoisted work up to date. */
  void prepare() {
    for (Call preparation : preparations) {
      long changes = frame.changes[preparation.routine.level.speed];
      if (preparation.freshAt != changes) {
        preparation.run();
        preparation.freshAt = changes;
      }
    }
  }

  public void run() {
    prepare();
    if (compiled == null) {
      interpret();
      return;
    }
    if (frame.recording) {
      frame.tape.push(frame.scalars, scalarTargets);
      for (int target : arrayTargets) {
        frame.tape.push(frame.arrays[target]);
      }
      frame.tape.add(this);
    }
    compiled.code().run(frame.scalars, frame.arrays, spills, buffers, operations);
    frame.changed(slowestTarget);
  }

  private void interpret() {
    if (routine.assignments.isEmpty()) {
      return;
    }
    Interpreter interpreter = frame.interpreter();
    routine.assignments.forEach(
        (target, value) -> {
          double[] values = interpreter.values(value);
          int index = frame.slot(target).index();
          if (target.shape.isScalar()) {
            frame.scalars[index] = values[0];
          } else {
            frame.arrays[index] = values;
          }
        });
  }

  @Override
  public void reverse() {
    if (adjoint == null) {
      adjoint = new Call(frame, routine.adjoint());
    }
    for (int i = arrayTargets.length - 1; i >= 0; i--) {
      frame.tape.popInto(frame.arrays[arrayTargets[i]]);
    }
    frame.tape.popInto(frame.scalars, scalarTargets);
    adjoint.run();
  }
}
