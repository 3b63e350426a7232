package org.kermack.engine.step;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.constant;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Shape;
import org.kermack.engine.plan.Plan;
import org.kermack.model.definition.Flow;

/** The variables that a run and its steps share. */
public final class Workspace {
  public final Program program = new Program();
  public final Plan plan;

  /** Where the step begins; it ends at the model's time. */
  public final Node from = scalar("from");

  /** For each flow that is followed, the people who have passed since the period began. */
  public final Map<Node, Node> tallies = new LinkedHashMap<>();

  /** For each symbol that stands for a total of a compartment or a flow, that sum. */
  public final Map<Node, Node> totals;

  final Collection<Node> recorded;

  /** 0 if the step ends a period, else 1. */
  final Node carry = scalar("carry");

  /** The number of a requirement that fails, counted from 1; or 0. */
  final Node fault = scalar("fault");

  private final Set<Node> wanted = new LinkedHashSet<>();

  /** Takes the symbols to record; a flow's stands for its tally. */
  public Workspace(Plan plan, Collection<Node> recorded, Map<Node, Node> totals) {
    this.plan = plan;
    this.recorded = recorded;
    this.totals = totals;
    Set<Node> summed = Graph.variables(totals.values());
    for (Flow flow : plan.model.flows()) {
      if (recorded.contains(flow.symbol())
          || summed.contains(flow.symbol())
          || (plan.seeding != null && plan.seeding.infections().contains(flow.symbol()))) {
        tallies.put(
            flow.symbol(),
            Node.variable(flow.name() + " so far", flow.symbol().shape(), Level.STEP));
      }
    }
    recorded.stream().filter(symbol -> !tallies.containsKey(symbol)).forEach(wanted::add);
  }

  static Node scalar(String name) {
    return Node.variable(name, Shape.SCALAR, Level.STEP);
  }

  public Node time() {
    return plan.model.symbols().time();
  }

  /** The symbols whose value at the end of each step is looked at. */
  Set<Node> shown() {
    return plan.watchedWith(wanted);
  }

  /** Whether a compartment gets its people at the very start, or only when seeding ends. */
  boolean opensFirst(Node compartment) {
    return plan.seeding == null || plan.seeding.infected().contains(compartment);
  }

  /** What the infected are multiplied by when seeding ends. */
  Node seedingFactor() {
    Plan.Seeding seeding = requireNonNull(plan.seeding);
    return seeding.total().over(Node.sumOf(seeding.infected()).max(constant(1e-280)));
  }
}
