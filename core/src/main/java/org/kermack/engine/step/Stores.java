package org.kermack.engine.step;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.engine.plan.Layout;
import org.kermack.engine.plan.Part;
import org.kermack.engine.plan.Plan;
import org.kermack.model.definition.Flow;

/** Chooses how each part's people are kept. */
final class Stores {
  final State state = new State();
  final Map<Part, Ages> ages = new LinkedHashMap<>();
  final Map<Part, Store> spread = new HashMap<>();

  /** Only for the parts that remember, and that people enter at an instant. */
  final Map<Part, Store> points = new HashMap<>();

  private final Layout layout;
  private final Node elapsed;
  private final Node step;
  private final OptionalDouble dispersion;

  /** With a dispersion, even an infinite one, people are whole. */
  Stores(Plan plan, Node step, OptionalDouble dispersion) {
    this.layout = plan.layout;
    this.elapsed = plan.model.symbols().elapsed();
    this.step = step;
    this.dispersion = dispersion;
    Set<Part> pointed = enteredAtInstants();
    for (Part part : layout.parts) {
      if (part.remembers(elapsed)) {
        ages.put(
            part,
            part.since() == null
                ? new Ages(part.toString(), step, plan.model.symbols())
                : requireNonNull(ages.get(part.root())));
      }
      spread.put(part, store(part, Ages.Stage.SPREAD, spread));
      if (pointed.contains(part) && ages.containsKey(part)) {
        points.put(part, store(part, Ages.Stage.POINT, points));
      }
    }
  }

  /**
   * Those in a part at the start of a step: the spread people, then any who entered at instants.
   */
  List<Crowd> present(Part part) {
    return Stream.of(spread.get(part), points.get(part))
        .filter(Objects::nonNull)
        .map(Store::crowd)
        .toList();
  }

  private Set<Part> enteredAtInstants() {
    Set<Part> found = new HashSet<>();
    layout.parts.stream().filter(part -> !part.size().isZero()).forEach(found::add);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Part part : List.copyOf(found)) {
        for (Part.Link link : part.links(Flow.Kind.AFTER)) {
          for (Part target : link.to().keySet()) {
            grew |=
                (requireNonNull(link.stay()).isDiscrete() || target.since() != null)
                    && found.add(target);
          }
        }
      }
    }
    return found;
  }

  private Store store(Part part, Ages.Stage stage, Map<Part, Store> earlier) {
    Ages tables = ages.get(part);
    Axis axis = tables == null ? null : tables.axis;
    if (dispersion.isPresent()) {
      return Store.Whole.of(state, part, axis, dispersion.getAsDouble());
    }
    if (tables == null || !isSteady(part.root())) {
      return Store.Counted.of(state, part, axis);
    }
    Node size = state.variable(part.toString(), part.shape(), part.compartment);
    Node entries =
        part.since() == null
            ? state.variable("into " + part, part.shape(), part.compartment)
            : ((Store.Convolved) requireNonNull(earlier.get(part.root()))).entries();
    return new Store.Convolved(
        state, part, tables.axis, size, entries, remaining(part, tables, stage));
  }

  /**
   * Whether the same share of every cohort remains after the same time, in all parts on a clock.
   */
  private boolean isSteady(Part root) {
    List<Part> chain = layout.parts.stream().filter(part -> part.root() == root).toList();
    List<Node> rules = new ArrayList<>();
    for (Part part : chain) {
      if (!part.links(Flow.Kind.COUNT).isEmpty() || (chain.size() > 1 && part.links.size() > 1)) {
        return false;
      }
      part.weightings.forEach(sum -> rules.add(sum.weight()));
      for (Part.Link link : part.links) {
        rules.addAll(link.stay() == null ? List.of(link.amount()) : link.stay().parameters());
      }
      Part.Since since = part.since();
      rules.add(since == null ? ZERO : since.share());
    }
    return Graph.variables(rules).stream()
        .allMatch(
            variable ->
                variable.level().compareTo(Level.RUN) <= 0
                    || requireNonNull(ages.get(root)).isAge(variable));
  }

  /** Of one person who entered, how much remains at each row. It agrees with {@link Passage}. */
  private Node remaining(Part part, Ages tables, Ages.Stage stage) {
    Node remaining = ONE;
    for (Part.Link link : part.links(Flow.Kind.AFTER)) {
      remaining = remaining.times(tables.lasting(requireNonNull(link.stay()), stage).before());
    }
    Part.Since since = part.since();
    if (since != null) {
      remaining = remaining.minus(tables.lasting(since.arrival(), stage).before()).max(ZERO);
      for (Part.Since link = since; link != null; link = link.previous().since()) {
        remaining = remaining.times(link.share());
      }
      return remaining;
    }
    List<Part.Link> byAge = Exits.byAge(part, elapsed);
    Node rows =
        Node.sumOf(byAge.stream().map(link -> Exits.hazard(link, tables, value -> value)).toList());
    Node steady =
        Node.sumOf(
                part.links(Flow.Kind.RATE).stream()
                    .filter(link -> !byAge.contains(link))
                    .map(Part.Link::amount)
                    .toList())
            .times(step);
    Node logStay =
        Decay.of(Exits.overStep(rows, tables, stage))
            .stay()
            .log()
            .plus(Decay.of(steady.times(0.5)).stay().log().times(2));
    remaining = remaining.times(logStay.sumBefore(tables.axis).exp());
    return stage == Ages.Stage.POINT
        ? remaining
        : remaining.times(Decay.of(tables.first(rows)).stayNew()).times(Decay.of(steady).stayNew());
  }

  /** People who are there for certain. */
  Crowd certain(Node size) {
    return dispersion.isPresent()
        ? Drawn.of(size.plus(0.5).apply(Op.FLOOR), dispersion.getAsDouble())
        : Expected.of(size);
  }

  /** People who come from outside, in an expected number. */
  Crowd arriving(Node mean) {
    return dispersion.isPresent()
        ? Drawn.of(Node.draw(Op.POISSON, mean, ZERO), dispersion.getAsDouble())
        : Expected.of(mean);
  }

  /** A crowd in expected numbers from here on. */
  static Crowd expected(Crowd crowd) {
    if (!(crowd instanceof Drawn drawn)) {
      return crowd;
    }
    Node cohorts = drawn.counts();
    return drawn.ages().isScalar()
        ? Expected.of(cohorts)
        : new Expected(
            cohorts.sum(drawn.ages()),
            cohorts,
            ONE,
            (table, factor) -> table.sum(drawn.ages()).times(factor));
  }
}
