package org.kermack.engine.step;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.constant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Node;
import org.kermack.engine.plan.Infection;
import org.kermack.engine.plan.Layout;
import org.kermack.engine.plan.Part;
import org.kermack.model.definition.Compartment;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Flow;
import org.kermack.model.definition.Requirement;
import org.kermack.model.definition.Weighting;

/**
 * One step on an even grid, as expressions. Rates are taken at the middle of the step, which is
 * found by repeating the passage.
 */
final class GridStep {
  private static final int PASSAGES = 3;

  /** The value of each variable after the step. */
  final Map<Node, Node> next = new LinkedHashMap<>();

  /** For each symbol that can be shown, the variable that holds it between steps. */
  final Map<Node, Node> shown = new LinkedHashMap<>();

  /** Each symbol's value just before those who leave at the step's last instant have left. */
  final Map<Node, Node> beforeJumps = new HashMap<>();

  /** For each flow, the variable for the people who have passed in this period. */
  final Map<Node, Node> tallies = new LinkedHashMap<>();

  final List<Requirement> requirements = new ArrayList<>();
  final Stores stores;

  private final Workspace space;
  private final Definition model;
  private final Layout layout;
  private final Node step;
  private final boolean random;
  private final Set<Node> spreaders;
  private final Node middle;
  private final List<Weighing> weighings = new ArrayList<>();

  /** For each symbol, the variable for its last change; for a flow, its last value. */
  private final Map<Node, Node> trends = new HashMap<>();

  GridStep(Workspace space, Node step, OptionalDouble dispersion) {
    this.space = space;
    this.model = space.plan.model;
    this.layout = space.plan.layout;
    this.step = step;
    this.random = dispersion.isPresent();
    this.stores = new Stores(space.plan, step, dispersion);
    this.spreaders =
        Double.isFinite(dispersion.orElse(Double.NaN)) ? new Infection(model).infected() : Set.of();
    this.middle = space.from.plus(space.time()).times(0.5);
    declare();

    Map<Node, Node> guess = firstGuess();
    Passage passage = null;
    for (int i = 1; i <= PASSAGES; i++) {
      passage = flow(guess, passage, i == PASSAGES);
      if (i < PASSAGES) {
        guess = betterGuess(guess, passage);
      }
    }
    UnaryOperator<Node> atMiddle = Graph.substitution(guess);
    space.plan.requirements.forEach(requirement -> requirements.add(requirement.map(atMiddle)));
    requireRatesByAge(atMiddle);
    Passage flowed = requireNonNull(passage);
    Passage jumped = passage(guess, true);
    flowed.outcomes.forEach(
        (part, outcome) -> jumped.jump(part, outcome.stayed.subList(1, outcome.stayed.size())));
    finish(flowed, jumped, atMiddle, next, beforeJumps);
  }

  private void declare() {
    Map<Node, Node> owners = new LinkedHashMap<>();
    model
        .compartments()
        .forEach(compartment -> owners.put(compartment.symbol(), compartment.symbol()));
    for (Weighting sum : model.weightings()) {
      owners.put(sum.symbol(), sum.compartment());
      weighings.add(new Weighing(sum, layout, stores, step));
    }
    for (Flow flow : model.flows()) {
      owners.put(flow.symbol(), flow.from() == null ? ZERO : flow.from());
      tallies.put(
          flow.symbol(),
          stores.state.variable(flow.name() + " so far", flow.symbol().shape(), ZERO));
    }
    owners.forEach(
        (symbol, owner) -> {
          shown.put(symbol, stores.state.variable("last " + symbol, symbol.shape(), owner));
          trends.put(symbol, stores.state.variable("trend of " + symbol, symbol.shape(), owner));
        });
  }

  /** The values of the variables when the given parts get their first people. */
  Map<Node, Node> opening(Predicate<Part> chosen) {
    Map<Node, Node> sizes = new HashMap<>();
    model.flows().forEach(flow -> sizes.put(flow.symbol(), ZERO));
    model.weightings().forEach(sum -> sizes.put(sum.symbol(), ZERO));
    model
        .compartments()
        .forEach(
            compartment ->
                sizes.put(
                    compartment.symbol(), compartment.size().expand(compartment.symbol().shape())));
    Passage flowed = passage(sizes, true);
    Passage jumped = passage(sizes, true);
    for (Part part : layout.parts) {
      Crowd people = stores.certain(chosen.test(part) ? part.size().expand(part.shape()) : ZERO);
      jumped.bring(part, spreaders.contains(part.compartment) ? people.infected() : people);
      Passage.Outcome nobody = new Passage.Outcome(stores.certain(ZERO));
      stores
          .present(part)
          .forEach(crowd -> nobody.stayed.add(crowd.split(List.of(ONE), ZERO).get(1)));
      flowed.outcomes.put(part, nobody);
    }
    flowed.outcomes.forEach(
        (part, outcome) -> jumped.jump(part, outcome.stayed.subList(1, outcome.stayed.size())));
    Map<Node, Node> values = new LinkedHashMap<>();
    finish(flowed, jumped, Graph.substitution(sizes), values, new HashMap<>());
    trends.values().forEach(trend -> values.put(trend, ZERO));
    tallies.values().forEach(tally -> values.put(tally, ZERO));
    model.flows().forEach(flow -> values.put(shown.get(flow.symbol()), ZERO));
    return values;
  }

  private Node atStart(Node compartment, Function<Crowd, Node> measure) {
    return Node.sumOf(
            layout.partsOf(compartment).stream()
                .flatMap(part -> stores.present(part).stream())
                .map(measure)
                .toList())
        .expand(compartment.shape());
  }

  /** Carries on the last step's change, which in a random run would be mostly noise. */
  private Map<Node, Node> firstGuess() {
    Map<Node, Node> guess = new HashMap<>(Map.of(space.time(), middle));
    BinaryOperator<Node> ahead =
        (symbol, start) ->
            random ? start : start.plus(requireNonNull(trends.get(symbol)).times(0.5));
    model.flows().forEach(flow -> guess.put(flow.symbol(), trends.get(flow.symbol())));
    model
        .compartments()
        .forEach(
            compartment ->
                guess.put(
                    compartment.symbol(),
                    ahead
                        .apply(compartment.symbol(), atStart(compartment.symbol(), Crowd::size))
                        .max(ZERO)));
    UnaryOperator<Node> values = Graph.substitution(new HashMap<>(guess));
    weighings.forEach(
        sum -> guess.put(sum.symbol, ahead.apply(sum.symbol, sum.atStart(values, false))));
    return guess;
  }

  private Map<Node, Node> betterGuess(Map<Node, Node> last, Passage passage) {
    Map<Node, Node> guess = new HashMap<>(Map.of(space.time(), middle));
    model.flows().forEach(flow -> guess.put(flow.symbol(), passed(passage, flow).over(step)));
    for (Compartment compartment : model.compartments()) {
      guess.put(
          compartment.symbol(),
          atStart(compartment.symbol(), Crowd::size)
              .plus(size(passage, compartment.symbol()))
              .times(0.5)
              .max(ZERO));
    }
    UnaryOperator<Node> values = Graph.substitution(last);
    for (Weighing sum : weighings) {
      Node start = sum.atStart(values, false);
      Node mean = start.plus(sum.atEnd(passage, values)).times(0.5);
      // The passages before the last follow people, so what sets them apart is added on.
      guess.put(
          sum.symbol,
          spreaders.isEmpty() ? mean : mean.plus(sum.atStart(values, true)).minus(start).max(ZERO));
    }
    return guess;
  }

  private Passage passage(Map<Node, Node> guess, boolean last) {
    Map<Node, Node> infectious = new HashMap<>(guess);
    for (Node compartment : spreaders) {
      Node spare = atStart(compartment, Crowd::load).minus(atStart(compartment, Crowd::size));
      infectious.computeIfPresent(compartment, (symbol, size) -> size.plus(spare).max(ZERO));
    }
    UnaryOperator<Node> plain = Graph.substitution(guess);
    UnaryOperator<Node> infecting = spreaders.isEmpty() ? plain : Graph.substitution(infectious);
    return new Passage(
        stores,
        step,
        model.symbols().elapsed(),
        flow -> flow.infects() ? infecting : plain,
        last ? stores.certain(ZERO) : Expected.of(ZERO));
  }

  /** Those who go back to an earlier part are taken to be as many as in the passage before. */
  private Passage flow(Map<Node, Node> guess, @Nullable Passage before, boolean last) {
    Passage passage = passage(guess, last);
    Map<Part, Crowd> assumed = before == null || (last && random) ? Map.of() : before.returned;
    assumed.forEach(passage::bring);
    layout.inflows.forEach(inflow -> passage.enter(inflow, last ? stores::arriving : Expected::of));
    for (Part part : layout.parts) {
      passage.flow(
          part,
          stores.present(part).stream()
              .map(crowd -> last ? crowd : Stores.expected(crowd))
              .toList());
    }
    passage.admitReturned(assumed);
    return passage;
  }

  private Node size(Passage passage, Node compartment) {
    return Node.sumOf(
            layout.partsOf(compartment).stream()
                .map(part -> requireNonNull(passage.outcomes.get(part)).size())
                .toList())
        .expand(compartment.shape());
  }

  private static Node passed(Passage passage, Flow flow) {
    return passage.passed.getOrDefault(flow.symbol(), ZERO).expand(flow.symbol().shape());
  }

  private void finish(
      Passage flowed,
      Passage jumped,
      UnaryOperator<Node> atMiddle,
      Map<Node, Node> values,
      Map<Node, Node> early) {
    jumped.admitReturned(Map.of());
    Map<Node, Node> late = new HashMap<>();
    for (Part part : layout.parts) {
      Passage.Outcome during = requireNonNull(flowed.outcomes.get(part));
      Passage.Outcome atEnd = requireNonNull(jumped.outcomes.get(part));
      Store points = stores.points.get(part);
      Crowd newest = points == null ? during.newest.plus(atEnd.newest) : during.newest;
      requireNonNull(stores.spread.get(part))
          .keep(during.stayed.get(0), newest, during.entered, values);
      if (points != null) {
        points.keep(atEnd.stayed.get(0), atEnd.newest, atEnd.entered, values);
      }
      early.merge(part.compartment, during.size().expand(part.shape()), Node::plus);
      late.merge(
          part.compartment,
          during
              .stayed
              .get(0)
              .size()
              .plus(during.newest.size())
              .plus(atEnd.size())
              .expand(part.shape()),
          Node::plus);
    }
    for (Compartment compartment : model.compartments()) {
      values.put(
          trends.get(compartment.symbol()),
          size(flowed, compartment.symbol()).minus(atStart(compartment.symbol(), Crowd::size)));
    }
    for (Flow flow : model.flows()) {
      Node tally = requireNonNull(tallies.get(flow.symbol()));
      Node pace = passed(flowed, flow).over(step);
      Node trend = requireNonNull(trends.get(flow.symbol()));
      values.put(tally, tally.plus(passed(flowed, flow)).plus(passed(jumped, flow)));
      values.put(trend, pace);
      early.put(flow.symbol(), random ? pace : pace.times(1.5).minus(trend.times(0.5)).max(ZERO));
      late.put(flow.symbol(), early.get(flow.symbol()));
    }
    Map<Node, Node> state = new HashMap<>(late);
    state.put(space.time(), space.time());
    UnaryOperator<Node> atEnd = Graph.substitution(state);
    for (Weighing sum : weighings) {
      values.put(
          trends.get(sum.symbol), sum.atEnd(flowed, atMiddle).minus(sum.atStart(atMiddle, true)));
      Weighing.Ending ending = sum.finish(flowed, jumped, atEnd, values);
      early.put(sum.symbol, ending.beforeJumps());
      late.put(sum.symbol, ending.afterJumps());
    }
    late.forEach((symbol, value) -> values.put(shown.get(symbol), value));
  }

  /** A rate by time since entry must be a number, 0 or more, wherever there are people. */
  private void requireRatesByAge(UnaryOperator<Node> values) {
    stores.ages.forEach(
        (part, ages) -> {
          for (Part.Link link : Exits.byAge(part, model.symbols().elapsed())) {
            Node wrong =
                constant(-1e-9).atMost(ages.integral(values.apply(link.amount()))).complement();
            Node people =
                Node.sumOf(stores.present(part).stream().map(crowd -> crowd.weigh(wrong)).toList());
            Node holds =
                people.atMost(atStart(part.compartment, Crowd::size).times(1e-6).plus(1e-9));
            requirements.add(
                new Requirement(
                    holds,
                    people,
                    "The rate of "
                        + link.flow().name()
                        + " is negative or undefined at some values of elapsed. The number of"
                        + " people who meet it there must be 0",
                    link.flow()::place));
          }
        });
  }
}
