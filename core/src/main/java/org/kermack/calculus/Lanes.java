package org.kermack.calculus;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Routines rewritten to work on many runs side by side. Each number that differs between runs
 * becomes an array with a lane for each, so the JIT can use vector instructions. The rest is
 * computed once for all.
 */
public final class Lanes {
  /** A larger routine has arrays that are long enough for vector instructions on their own. */
  private static final int MOST_NODES = 30_000;

  private final Shape wide;
  private final Axis axis = Axis.open("lane");
  private final Program program = new Program();
  private final Set<Node> common;
  private final Map<Place, Node> variables = new LinkedHashMap<>();
  private final Map<Routine, Routine> routines = new LinkedHashMap<>();

  private Lanes(Set<Node> common) {
    this.common = new HashSet<>(common);
    wide = Shape.of(axis);
  }

  /**
   * Empty if a routine is too large to be written out number by number.
   *
   * @param common the variables that all runs share
   */
  public static Optional<Lanes> of(List<Routine> routines, Set<Node> common) {
    Lanes lanes = new Lanes(common);
    return routines.stream().allMatch(lanes::add) ? Optional.of(lanes) : Optional.empty();
  }

  private boolean add(Routine routine) {
    Map<Node, Node> unrolled = Unrolling.of(routine.assignments, MOST_NODES, MOST_NODES);
    if (!Graph.order(unrolled.values()).stream().allMatch(Lanes::isPlain)) {
      return false;
    }
    for (Routine preparation : routine.preparations) {
      preparation.assignments.forEach(
          (hoisted, value) -> {
            if (common.containsAll(Graph.variables(List.of(value)))) {
              common.add(hoisted);
            }
          });
    }
    UnaryOperator<Node> widen =
        Graph.rewriting(node -> node.op == Op.VARIABLE ? widened(node) : node);
    Map<Node, Node> assignments = new LinkedHashMap<>();
    unrolled.forEach(
        (target, value) -> assignments.put(widened(target), widen.apply(value).expand(wide)));
    routines.put(routine, new Routine(program, assignments, Level.STEP, List.of()));
    return true;
  }

  private static boolean isPlain(Node node) {
    return node.shape.isScalar()
        && (node.op.isElementwise() || node.op == Op.VARIABLE || node.op == Op.CONSTANT);
  }

  private Node widened(Node variable) {
    return variables.computeIfAbsent(
        variable.detail instanceof Place place ? place : new Place(variable, 0),
        place ->
            Node.variable(
                "lanes", common.contains(place.variable()) ? Shape.SCALAR : wide, Level.STEP));
  }

  /** The values of so many lanes, for one thread. */
  public final class Values {
    public final Frame frame;
    private final Frame source;
    private final Call[] sourceCalls;
    private final Program.Slot[] slowSources;
    private final int[] slowElements;
    private final Program.Slot[] slow;

    /** Takes the frame in which each run's slowly changing values are worked out. */
    public Values(Frame source, int width) {
      this.source = source;
      frame = new Frame(program, Map.of(axis, width));
      sourceCalls = routines.keySet().stream().map(source::call).toArray(Call[]::new);
      List<Place> places =
          variables.keySet().stream()
              .filter(place -> place.variable().level != Level.STEP)
              .toList();
      slowSources =
          places.stream().map(place -> source.slot(place.variable())).toArray(Program.Slot[]::new);
      slowElements = places.stream().mapToInt(Place::element).toArray();
      slow = places.stream().map(this::slot).toArray(Program.Slot[]::new);
    }

    public Call call(Routine routine) {
      return frame.call(requireNonNull(routines.get(routine)));
    }

    /** Where a number is kept; if the routines do not use it, a spare place. */
    public Program.Slot slot(Place place) {
      Node variable = variables.get(place);
      return frame.slot(variable == null ? Node.variable("spare", wide, Level.STEP) : variable);
    }

    /** A number's lanes. A routine that assigns to it puts another array in its place. */
    public double[] array(Program.Slot slot) {
      return frame.arrays[slot.index()];
    }

    /** Exchanges the lanes of two numbers. */
    public void swap(Program.Slot one, Program.Slot other) {
      double[] kept = array(one);
      frame.arrays[one.index()] = array(other);
      frame.arrays[other.index()] = kept;
    }

    /** How many numbers the routines use that stay as they are between switches. */
    public int slowCount() {
      return slow.length;
    }

    /** Writes those numbers down, as they stand in the source. */
    public void readSlow(double[] into, int offset) {
      for (Call call : sourceCalls) {
        call.prepare();
      }
      for (int i = 0; i < slow.length; i++) {
        into[offset + i] = source.get(slowSources[i], slowElements[i]);
      }
    }

    /** Gives a lane what {@link #readSlow} wrote down. */
    public void writeSlow(int lane, double[] from, int offset) {
      for (int i = 0; i < slow.length; i++) {
        frame.set(slow[i], lane, from[offset + i]);
      }
    }
  }
}
