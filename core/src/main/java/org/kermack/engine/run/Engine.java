package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.engine.plan.Plan;
import org.kermack.engine.step.GridScheme;
import org.kermack.engine.step.OdeScheme;
import org.kermack.engine.step.Workspace;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Event;
import org.kermack.model.definition.Symbols;

/**
 * A compiled model, which threads may share. Each thread runs it through a {@link Solver} of its
 * own.
 */
public final class Engine {
  /** How people move. */
  public sealed interface Mode {
    /** In expected numbers, by differential equations if the model is memoryless. */
    record Exact() implements Mode {}

    /** The same; with differential equations a total over strata is then a probe of its own. */
    record Summed() implements Mode {}

    /** In expected numbers, on an even grid whatever the model. */
    record Grid() implements Mode {}

    /**
     * As whole people, whose infectiousness is gamma with this shape; infinite if all are alike.
     */
    record Whole(double dispersion) implements Mode {}
  }

  public final Plan plan;

  /** The symbols that a run records. */
  public final List<Node> probes;

  /** The axis of the days from 0 to the last. */
  public final Axis days;

  /** For each probe, the variable that {@link #overDays} has for its course. */
  public final List<Node> courses = new ArrayList<>();

  final Workspace space;
  final Watch watch;
  final @Nullable OdeScheme ode;
  final @Nullable GridScheme grid;
  private final Mode mode;
  private final UnaryOperator<Node> summed;
  private final UnaryOperator<Node> overDays;
  private @Nullable Map<Axis, Double> reach;
  private @Nullable Map<Integer, Glance> glances;
  private @Nullable Boolean allowsLanes;

  /**
   * Compiles a model.
   *
   * @param free the symbols of the parameters that each run gives values to, in that order
   * @param wanted the expressions whose daily values will be asked for
   */
  public Engine(Definition model, List<Node> free, Collection<Node> wanted, Mode mode) {
    this.mode = mode;
    plan = new Plan(model, free);
    Symbols symbols = model.symbols();
    boolean equations =
        (mode instanceof Mode.Exact || mode instanceof Mode.Summed) && plan.layout.isMemoryless();
    Totals totals = new Totals(model);
    summed =
        equations && mode instanceof Mode.Summed
            ? Graph.rewriting(totals::named)
            : UnaryOperator.identity();
    probes =
        Graph.variables(wanted.stream().map(summed).toList()).stream()
            .filter(
                variable -> variable.level().compareTo(Level.RUN) > 0 && variable != symbols.time())
            .toList();
    space = new Workspace(plan, probes, totals.sums);
    ode = equations ? new OdeScheme(space) : null;
    grid =
        equations
            ? null
            : new GridScheme(
                space,
                mode instanceof Mode.Whole whole
                    ? OptionalDouble.of(whole.dispersion())
                    : OptionalDouble.empty());
    watch = new Watch(space);
    days = Axis.of("day", Axis.Rank.TIME, model.days() + 1);
    Map<Node, Node> daily = new HashMap<>(Map.of(symbols.time(), Node.index(days)));
    for (Node probe : probes) {
      courses.add(Node.variable(probe.toString(), probe.shape().with(days), Level.STEP));
      daily.put(probe, courses.get(courses.size() - 1));
    }
    overDays = Graph.substitution(daily);
  }

  public Solver solver() {
    return new Solver(this);
  }

  public boolean isMemoryless() {
    return ode != null;
  }

  /** Whether runs can go side by side, as {@link Solver#lanes} has them. */
  public synchronized boolean allowsLanes() {
    if (allowsLanes == null) {
      allowsLanes =
          ode != null && ode.allowsStrides() && LaneRunner.isForeseeable(this) && ode.fitsLanes();
    }
    return allowsLanes;
  }

  /** One of the wanted expressions on each day, in terms of the courses and the free parameters. */
  public synchronized Node overDays(Node expression) {
    return overDays
        .apply(plan.filled(summed.apply(expression)))
        .expand(expression.shape().with(days));
  }

  /** Evaluates what {@link #overDays} gives, on one run. */
  public Interpreter reader(Solution solution, double[] parameters) {
    Map<Node, double[]> values = new HashMap<>();
    for (int i = 0; i < courses.size(); i++) {
      values.put(courses.get(i), solution.values[i]);
    }
    int offset = 0;
    for (Node symbol : plan.free) {
      values.put(symbol, Arrays.copyOfRange(parameters, offset, offset + symbol.shape().size()));
      offset += symbol.shape().size();
    }
    return Interpreter.of(values);
  }

  /** The values that the model's file gives the free parameters. */
  public double[] writtenValues() {
    UnaryOperator<Node> written = plan.model.asWritten();
    return plan.free.stream()
        .flatMapToDouble(symbol -> Arrays.stream(Interpreter.evaluate(written.apply(symbol))))
        .toArray();
  }

  Node variableOf(Node symbol) {
    return space.tallies.getOrDefault(symbol, symbol);
  }

  /** Whether the state is known between the ends of steps, so that a trigger can be found there. */
  boolean interpolates() {
    return !(mode instanceof Mode.Whole);
  }

  /**
   * For long steps: a glance at each event that waits for the state and allows one, by its place.
   */
  synchronized Map<Integer, Glance> glances() {
    if (glances == null) {
      glances = new HashMap<>();
      List<Event> events = plan.model.events();
      for (int i = 0; i < events.size(); i++) {
        Glance glance =
            events.get(i).waitsForState()
                ? Glance.of(events.get(i), requireNonNull(ode).overStride(), space.program)
                    .orElse(null)
                : null;
        if (glance != null) {
          glances.put(i, glance);
        }
      }
    }
    return glances;
  }

  /** How many days each axis of time since entry needs with the file's own values. */
  synchronized Map<Axis, Double> reach() {
    if (reach == null) {
      reach = Grids.survey(this);
    }
    return reach;
  }
}
