package org.kermack.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Program.Slot;

/**
 * The values of a program's variables, for one thread. While it records, everything done to it can
 * be walked backwards to give exact derivatives.
 */
public final class Frame {
  final Draws draws = new Draws();
  final Tape tape = new Tape();
  double[] scalars = new double[0];
  double[][] arrays = new double[0][];
  boolean recording;

  /** For each level, a count of the changes at it or at a slower one. */
  final long[] changes = {1, 1, 1, 1};

  private final Program program;
  private final Map<Axis, Integer> lengths;

  /** Takes the lengths of the open axes. Every variable starts at 0. */
  public Frame(Program program, Map<Axis, Integer> lengths) {
    this.program = program;
    this.lengths = Map.copyOf(lengths);
  }

  public int length(Axis axis) {
    Integer length = lengths.get(axis);
    return length == null ? axis.length() : length;
  }

  public Slot slot(Node variable) {
    Slot slot = program.slot(variable);
    if (slot.index() >= (slot.scalar() ? scalars.length : arrays.length)) {
      grow();
    }
    return slot;
  }

  /** Where the derivative by a variable gathers. */
  public Slot adjoint(Node variable) {
    return slot(program.adjoint(variable));
  }

  void grow() {
    scalars = Arrays.copyOf(scalars, program.scalars());
    List<Shape> shapes = program.arrays();
    int known = arrays.length;
    arrays = Arrays.copyOf(arrays, shapes.size());
    for (int i = known; i < arrays.length; i++) {
      arrays[i] = new double[shapes.get(i).size(this::length)];
    }
  }

  public Call call(Routine routine) {
    return new Call(this, routine);
  }

  public int size(Slot slot) {
    return slot.scalar() ? 1 : arrays[slot.index()].length;
  }

  public double get(Slot slot, int element) {
    return slot.scalar() ? scalars[slot.index()] : arrays[slot.index()][element];
  }

  /** Writes a number without recording it: see {@link #tape}. */
  public void set(Slot slot, int element, double value) {
    if (slot.scalar()) {
      scalars[slot.index()] = value;
    } else {
      arrays[slot.index()][element] = value;
    }
    changed(slot.level());
  }

  public void read(Slot slot, double[] into, int offset) {
    if (slot.scalar()) {
      into[offset] = scalars[slot.index()];
    } else {
      System.arraycopy(arrays[slot.index()], 0, into, offset, size(slot));
    }
  }

  /** Reads variables of one shape, so that each element's values lie together, so many apart. */
  public void interleave(Slot[] slots, double[] into, int apart) {
    for (int i = 0; i < slots.length; i++) {
      Slot slot = slots[i];
      if (slot.scalar()) {
        into[i] = scalars[slot.index()];
      } else {
        double[] elements = arrays[slot.index()];
        for (int element = 0; element < elements.length; element++) {
          into[element * apart + i] = elements[element];
        }
      }
    }
  }

  public void write(Slot slot, double[] from, int offset) {
    if (slot.scalar()) {
      scalars[slot.index()] = from[offset];
    } else {
      System.arraycopy(from, offset, arrays[slot.index()], 0, size(slot));
    }
    changed(slot.level());
  }

  public void add(Slot slot, double[] from, int offset) {
    for (int i = 0; i < size(slot); i++) {
      set(slot, i, get(slot, i) + from[offset + i]);
    }
  }

  /** Gives a variable values that depend on nothing, in a way that the tape can undo. */
  public void overwrite(Slot slot, double[] values) {
    if (recording) {
      double[] old = new double[size(slot)];
      read(slot, old, 0);
      tape.add(() -> write(slot, old, 0));
    }
    write(slot, values, 0);
  }

  /** A copy of a variable's elements. */
  public double[] values(Node variable) {
    Slot slot = slot(variable);
    double[] values = new double[size(slot)];
    read(slot, values, 0);
    return values;
  }

  /** Evaluates expressions once, on the variables as they stand. */
  public Interpreter interpreter() {
    return new Interpreter(this::values, this::length);
  }

  /** The source of the random operations; with none, each gives its mean. */
  public void randomise(@Nullable UniformRandomProvider source) {
    draws.source = source;
  }

  /** Forgets what was recorded, and starts or stops recording. */
  public void record(boolean on) {
    tape.clear();
    recording = on;
    changed(Level.RUN);
  }

  /** The tape while recording. Whoever writes a variable directly adds the way back to it. */
  public @Nullable Tape tape() {
    return recording ? tape : null;
  }

  /** The tape, for an entry that is being reversed to take its numbers from. */
  public Tape undone() {
    return tape;
  }

  /** Walks back over all that was recorded, with every derivative starting at 0. */
  public void reverse() {
    recording = false;
    for (Slot slot : program.adjoints()) {
      if (slot.scalar() && slot.index() < scalars.length) {
        scalars[slot.index()] = 0;
      } else if (!slot.scalar() && slot.index() < arrays.length) {
        Arrays.fill(arrays[slot.index()], 0);
      }
    }
    tape.reverse();
    changed(Level.RUN);
  }

  void changed(Level level) {
    for (int i = level.speed; i < Level.STEP.speed; i++) {
      changes[i]++;
    }
  }
}
