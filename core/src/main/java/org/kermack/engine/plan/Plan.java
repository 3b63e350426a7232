package org.kermack.engine.plan;

import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.constant;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Shape;
import org.kermack.model.definition.Compartment;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Event;
import org.kermack.model.definition.Parameter;
import org.kermack.model.definition.Requirement;

/** A model made ready to run, with some parameters left free and the others filled in. */
public final class Plan {
  /** The size of the outbreak from which steady growth is found. */
  private static final Node PULSE = constant(1e6);

  public final Definition model;
  public final List<Node> free;
  public final Switches switches;
  public final Layout layout;
  public final List<Requirement> requirements = new ArrayList<>();

  /** The first value of each variable that events set. */
  public final Map<Node, Node> settable = new LinkedHashMap<>();

  /** Present if the infected are spread as in steady growth. */
  public final @Nullable Seeding seeding;

  private final UnaryOperator<Node> filled;

  /**
   * How to find steady growth: run with {@code live} at 0, then scale to the total.
   *
   * @param infections the symbols of the flows of new infections meanwhile
   */
  public record Seeding(Node live, Set<Node> infected, Node total, List<Node> infections) {}

  /** Takes the symbols of the parameters that each run gives values to. */
  public Plan(Definition written, List<Node> free) {
    this.free = List.copyOf(free);
    Map<Node, Node> given = new HashMap<>();
    free.forEach(symbol -> given.put(symbol, symbol));
    Map<Node, Node> values = written.startingValues(given);
    filled = Graph.substitution(values);
    written.parameters().stream()
        .filter(Parameter::isSetByEvents)
        .forEach(parameter -> settable.put(parameter.current(), filled.apply(parameter.symbol())));

    Definition ready = FlowNames.inlined(written);
    List<Compartment> compartments = ready.compartments();
    if (written.stable()) {
      Infection infection = new Infection(ready);
      if (infection.infected().isEmpty()) {
        throw infection
            .infections()
            .get(0)
            .place()
            .error(
                "Stable seeding needs infections that depend on people who were infected, and these"
                    + " do not.");
      }
      Node live = Node.variable("live", Shape.SCALAR, Level.REGIME);
      List<Node> infections = new ArrayList<>();
      Node total =
          Node.sumOf(
              compartments.stream()
                  .filter(compartment -> infection.infected().contains(compartment.symbol()))
                  .map(Compartment::size)
                  .toList());
      ready =
          EarlyGrowth.of(
              ready,
              infection,
              infection.frozen(infection.background(false), constant(EarlyGrowth.JUST_AFTER)),
              live,
              true,
              infections::add);
      compartments =
          compartments.stream().map(compartment -> pulsed(compartment, infection)).toList();
      seeding = new Seeding(live, infection.infected(), filled.apply(total), infections);
    } else {
      seeding = null;
    }

    switches = new Switches(written.symbols());
    UnaryOperator<Node> integrated = expression -> switches.integrated(filled.apply(expression));
    UnaryOperator<Node> watched = expression -> switches.watched(filled.apply(expression));
    model =
        ready.with(
            ready.parameters(),
            compartments.stream()
                .map(compartment -> compartment.sized(filled.apply(compartment.size())))
                .toList(),
            ready.flows().stream().map(flow -> flow.map(symbol -> symbol, integrated)).toList(),
            ready.weightings().stream().map(sum -> sum.map(integrated)).toList(),
            ready.events().stream().map(event -> withOwnPeaks(event).map(watched)).toList(),
            ready.stable());
    model.events().forEach(event -> switches.stopWithin(event.condition(), event.peaks().keySet()));
    layout = new Layout(model);
    UnaryOperator<Node> instant = FlowNames.of(written);
    written
        .requirements()
        .forEach(
            requirement ->
                require(requirement.map(expression -> watched.apply(instant.apply(expression)))));
    layout.requirements.forEach(this::require);
  }

  private static Compartment pulsed(Compartment compartment, Infection infection) {
    if (!infection.infected().contains(compartment.symbol())) {
      return compartment;
    }
    boolean first =
        infection.infections().stream()
            .anyMatch(flow -> flow.to().containsKey(compartment.symbol()));
    return compartment.sized(first ? PULSE : ZERO);
  }

  /** Each stratum in which an event waits has a peak of its own. */
  private static Event withOwnPeaks(Event event) {
    Map<Node, Node> renamed = new HashMap<>();
    Map<Node, Node> peaks = new LinkedHashMap<>();
    event
        .peaks()
        .forEach(
            (symbol, value) -> {
              Node own = Node.variable("peak", symbol.shape().union(event.shape()), Level.STEP);
              renamed.put(symbol, own);
              peaks.put(own, value);
            });
    Event mapped = event.map(Graph.substitution(renamed));
    return new Event(
        event.name(),
        event.shape(),
        mapped.condition(),
        event.follows(),
        event.repeats(),
        mapped.settings(),
        peaks,
        event.place());
  }

  private void require(Requirement requirement) {
    Set<Node> variables = Graph.variables(List.of(requirement.holds()));
    if (variables.isEmpty()) {
      Optional<InputException> failure =
          requirement.failure(Interpreter.of(Map.of()), model.strata(), "");
      if (failure.isPresent()) {
        throw failure.get();
      }
    } else if (!variables.contains(model.symbols().elapsed())) {
      Node holds =
          seeding == null || requirement.holds().level() != Level.STEP
              ? requirement.holds()
              : requirement.holds().max(seeding.live.complement());
      requirements.add(
          new Requirement(
              holds, requirement.value(), requirement.complaint(), requirement.place()));
    }
  }

  /** An expression with the parameters that are not free filled in. */
  public Node filled(Node expression) {
    return filled.apply(expression);
  }

  public List<Note> notes() {
    return layout.notes;
  }

  /** Whether some event waits for something that depends on how the run goes. */
  public boolean hasStateTriggers() {
    return model.events().stream().anyMatch(Event::waitsForState);
  }

  /** The symbols that a run must follow in order to give these. */
  public Set<Node> watchedWith(Collection<Node> wanted) {
    List<Node> roots = new ArrayList<>(wanted);
    model.events().forEach(event -> roots.addAll(event.expressions()));
    roots.addAll(switches.modes().keySet());
    if (seeding != null) {
      roots.addAll(seeding.infected);
    }
    return Graph.variables(roots);
  }
}
