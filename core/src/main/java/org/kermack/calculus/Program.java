package org.kermack.calculus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Routines over one set of variables. A program holds the code and may be shared by threads; each
 * thread keeps its values in a {@link Frame}.
 */
public final class Program {
  /** Where a frame stores a variable: in its numbers if it is a scalar, else in its arrays. */
  public record Slot(int index, boolean scalar, Level level) {}

  private final Map<Node, Slot> slots = new HashMap<>();
  private final Map<Node, Node> adjoints = new HashMap<>();
  private final List<Shape> arrays = new ArrayList<>();
  private final List<Slot> adjointSlots = new CopyOnWriteArrayList<>();
  private int scalars;

  public synchronized Slot slot(Node variable) {
    Slot slot = slots.get(variable);
    if (slot == null) {
      if (variable.op != Op.VARIABLE) {
        throw new IllegalArgumentException(variable + " is not a variable");
      }
      boolean scalar = variable.shape.isScalar();
      slot = new Slot(scalar ? scalars++ : arrays.size(), scalar, variable.level);
      if (!scalar) {
        arrays.add(variable.shape);
      }
      slots.put(variable, slot);
    }
    return slot;
  }

  /** The variable in which a backward pass gathers the derivative by another. */
  public synchronized Node adjoint(Node variable) {
    Node adjoint = adjoints.get(variable);
    if (adjoint == null) {
      adjoint = Node.variable("d " + variable, variable.shape, Level.STEP);
      adjoints.put(variable, adjoint);
      adjointSlots.add(slot(adjoint));
    }
    return adjoint;
  }

  List<Slot> adjoints() {
    return adjointSlots;
  }

  /** Gives variables new values, all computed from the old ones. */
  public Routine routine(Map<Node, Node> assignments) {
    return routine(assignments, Set.of());
  }

  /** As above, with some targets that only steer the run, through which no derivative passes. */
  public Routine routine(Map<Node, Node> assignments, Set<Node> passive) {
    return Routine.hoisted(this, assignments, passive);
  }

  synchronized int scalars() {
    return scalars;
  }

  synchronized List<Shape> arrays() {
    return List.copyOf(arrays);
  }
}
