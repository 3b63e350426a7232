package org.kermack.engine.step;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Lanes;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Routine;
import org.kermack.calculus.Shape;
import org.kermack.engine.plan.Plan;

/** The routines that step a memoryless model. */
public final class OdeScheme {
  final Workspace space;

  /** Sizes below this are followed in absolute terms, and larger ones relative to themselves. */
  final Node floor = Node.variable("floor", Shape.SCALAR, Level.RUN);

  /** The sum of the squared relative errors of the last attempt. */
  final Node error = Workspace.scalar("error");

  final Faults faults;
  final Routine start;
  final Routine accept;
  final Routine release;
  final List<Node> sizes = new ArrayList<>();

  private final Equations equations;
  final List<Node> variables = new ArrayList<>();
  private final Map<Node, Node> proposals = new LinkedHashMap<>();
  private final Map<Node, Node> shown = new LinkedHashMap<>();
  private final Map<Boolean, Routine> attempts = new ConcurrentHashMap<>();

  private @Nullable Strides strides;
  private @Nullable Lanes lanes;

  public OdeScheme(Workspace space) {
    this.space = space;
    equations = new Equations(space);
    UnaryOperator<Node> resolve = equations.resolution();
    for (Node symbol : space.shown()) {
      Node total = space.totals.get(symbol);
      Node value =
          resolve.apply(total == null ? symbol : Graph.substitute(total, equations.tallies));
      if (value != symbol) {
        shown.put(symbol, value);
      }
    }
    UnaryOperator<Node> atFrom = Graph.substitution(Map.of(space.time(), space.from));
    faults =
        new Faults(
            space.plan.requirements.stream()
                .map(requirement -> requirement.map(node -> atFrom.apply(resolve.apply(node))))
                .toList());
    List<Node> roots = new ArrayList<>(shown.values());
    roots.addAll(equations.tallies.values());
    roots.add(faults.code());
    Set<Node> live = Liveness.of(roots, equations.slopes);
    equations.slopes.keySet().stream().filter(live::contains).forEach(variables::add);
    equations.tallies.forEach(
        (flow, tally) -> proposals.put(tally, requireNonNull(space.tallies.get(flow))));

    Map<Node, Node> first = new LinkedHashMap<>();
    Map<Node, Node> later = new LinkedHashMap<>();
    Map<Node, Node> kept = new LinkedHashMap<>();
    proposals.forEach(
        (tally, proposal) -> {
          kept.put(tally, proposal.times(space.carry));
          first.putAll(Map.of(tally, ZERO, proposal, ZERO));
        });
    later.putAll(first);
    equations.sizes.forEach(
        (part, size) -> {
          if (live.contains(size)) {
            boolean alone = shown.get(part.compartment) == size;
            proposals.put(
                size,
                alone ? part.compartment : Node.variable("next " + size, size.shape(), Level.STEP));
            kept.put(size, proposals.get(size));
            sizes.add(size);
            boolean early = space.opensFirst(part.compartment);
            first.put(size, early ? part.size() : ZERO);
            later.put(
                size,
                early && space.plan.seeding != null
                    ? size.times(space.seedingFactor())
                    : part.size());
          }
        });
    kept.put(space.from, space.time());
    start = space.program.routine(withShown(first));
    release = space.program.routine(withShown(later));
    accept = space.program.routine(kept);
  }

  public Stepper stepper(Frame frame, double tolerance, double longestStep) {
    return new OdeStepper(this, frame, tolerance, longestStep);
  }

  /** Whether long steps will do: all that is looked at is a sum of parts, and rates seldom jump. */
  public boolean allowsStrides() {
    Plan plan = space.plan;
    return plan.seeding == null
        && !plan.switches.isDaily()
        && plan.switches.modes().isEmpty()
        && shown.keySet().stream()
            .allMatch(
                symbol ->
                    space.totals.containsKey(symbol) || !plan.layout.partsOf(symbol).isEmpty());
  }

  private synchronized Strides strides() {
    strides = strides == null ? new Strides(this) : strides;
    return strides;
  }

  /** The time and the compartments that are looked at, over the long step last attempted. */
  public Map<Node, Polynomial> overStride() {
    Strides steps = strides();
    Map<Node, Polynomial> state = new HashMap<>();
    state.put(space.time(), new Polynomial(List.of(steps.begin, steps.length)));
    for (Strides.Curve curve : steps.curves) {
      if (!curve.tally()) {
        state.put(curve.output(), new Polynomial(curve.coefficients()));
      }
    }
    return state;
  }

  public Strider strider(Frame frame) {
    return new Strider(this, strides(), frame);
  }

  /** Whether the model is small enough for its runs to go side by side. */
  public synchronized boolean fitsLanes() {
    if (lanes == null) {
      Strides steps = strides();
      Set<Node> common =
          Set.of(steps.begin, steps.length, steps.tolerance, space.plan.switches.clock);
      lanes = Lanes.of(List.of(steps.check, steps.attempt), common).orElse(null);
    }
    return lanes != null;
  }

  /** Needs {@link #fitsLanes}. */
  public synchronized LaneStrider laneStrider(Frame frame, double tolerance, int width) {
    return new LaneStrider(this, strides(), requireNonNull(lanes), frame, tolerance, width);
  }

  /** The variables that long steps show, in the order in which they fill records. */
  public List<Node> strided() {
    return List.copyOf(outputs().keySet());
  }

  /** What the run looks at, in terms of the variables. */
  Map<Node, Node> outputs() {
    Map<Node, Node> outputs = new LinkedHashMap<>(shown);
    equations.tallies.forEach(
        (flow, tally) -> {
          if (space.recorded.contains(flow)) {
            outputs.put(requireNonNull(space.tallies.get(flow)), tally);
          }
        });
    return outputs;
  }

  /** Whether one of the {@link #outputs} counts people who pass, and begins anew each period. */
  boolean isTally(Node output) {
    return Graph.usesAny(output, equations.tallies.values());
  }

  /** The sum of the squared errors of a step in some variables, each relative to its size. */
  Node error(Method.Step step, List<Node> judged) {
    Map<Shape, Node> squares = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Node size = variables.get(i);
      if (judged.contains(size)) {
        Node scale = size.abs().plus(size.plus(step.changes().get(i)).abs()).plus(floor);
        squares.merge(
            size.shape(),
            step.errors().get(i).over(scale).squared().expand(size.shape()),
            Node::plus);
      }
    }
    return Node.sumOf(squares.values().stream().map(Node::sum).toList());
  }

  Method method(boolean stiff) {
    UnaryOperator<Node> atFrom = Graph.substitution(Map.of(space.time(), space.from));
    return stiff
        ? new ImplicitExtrapolation(
            (row, column) ->
                atFrom.apply(
                    equations.transfers.getOrDefault(column, Map.of()).getOrDefault(row, ZERO)))
        : new RungeKutta(Tableau.DORMAND_PRINCE, false);
  }

  Routine attempt(boolean stiff) {
    return attempts.computeIfAbsent(stiff, key -> attempt(method(key)));
  }

  private Routine attempt(Method method) {
    Method.Step step =
        method.step(variables, this::slopes, space.from, space.time().minus(space.from));
    Map<Node, Node> ends = new HashMap<>();
    Map<Node, Node> results = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Node variable = variables.get(i);
      Node end = variable.plus(step.changes().get(i));
      ends.put(variable, end);
      results.put(proposals.get(variable), end);
    }
    UnaryOperator<Node> atEnd = Graph.substitution(ends);
    shown.forEach((symbol, value) -> results.put(symbol, atEnd.apply(value)));
    results.put(error, error(step, sizes));
    results.put(space.fault, faults.code());
    return space.program.routine(results, Set.of(error, space.fault));
  }

  List<Node> slopes(List<Node> values, Node time) {
    Map<Node, Node> state = new HashMap<>(Map.of(space.time(), time));
    for (int i = 0; i < variables.size(); i++) {
      state.put(variables.get(i), values.get(i));
    }
    UnaryOperator<Node> at = Graph.substitution(state);
    return variables.stream()
        .map(variable -> at.apply(requireNonNull(equations.slopes.get(variable))))
        .toList();
  }

  private Map<Node, Node> withShown(Map<Node, Node> state) {
    Map<Node, Node> all = new LinkedHashMap<>(state);
    UnaryOperator<Node> at = Graph.substitution(state);
    shown.forEach((symbol, value) -> all.put(symbol, at.apply(value)));
    all.put(space.from, ZERO);
    return all;
  }
}
