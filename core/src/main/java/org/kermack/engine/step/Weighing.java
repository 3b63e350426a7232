package org.kermack.engine.step;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Node;
import org.kermack.engine.plan.Layout;
import org.kermack.engine.plan.Part;
import org.kermack.model.definition.Weighting;

/** One {@code weighted} sum over a compartment's cohorts, at the two ends of a step. */
final class Weighing {
  /** The sum at the step's last instant, on both sides of the jumps that fall on it. */
  record Ending(Node beforeJumps, Node afterJumps) {}

  final Node symbol;

  private final Node weight;
  private final Part part;
  private final Ages ages;
  private final Stores stores;
  private final Node step;

  /** If the weight is steady, the variable for the sum over the spread people. */
  private final @Nullable Node spreadSum;

  Weighing(Weighting sum, Layout layout, Stores stores, Node step) {
    List<Part> parts = layout.partsOf(sum.compartment());
    this.symbol = sum.symbol();
    this.weight = sum.weight();
    this.part = parts.get(0);
    this.ages = requireNonNull(stores.ages.get(part));
    this.stores = stores;
    this.step = step;
    this.spreadSum =
        parts.stream().allMatch(each -> stores.spread.get(each) instanceof Store.Convolved)
            ? stores.state.variable("spread " + symbol, symbol.shape(), sum.compartment())
            : null;
  }

  /** By load, each person counts by how infectious they are. */
  Node atStart(UnaryOperator<Node> values, boolean byLoad) {
    Node weights = meanWeights(values);
    List<Crowd> crowds =
        stores.present(part).stream()
            .map(crowd -> byLoad ? crowd : Stores.expected(crowd))
            .toList();
    Node spread = spreadSum != null ? spreadSum : crowds.get(0).weigh(weights);
    return crowds.size() == 1 ? spread : spread.plus(crowds.get(1).weigh(weights));
  }

  /**
   * A cohort at a point crosses one row in a step, so that row's mean weight holds at both ends.
   */
  Node atEnd(Passage passage, UnaryOperator<Node> values) {
    List<Crowd> stayed = outcome(passage).stayed;
    Node spread = spreadAtEnd(passage, values);
    return stayed.size() == 1 ? spread : spread.plus(stayed.get(1).weigh(meanWeights(values)));
  }

  /** Also puts what the next step needs among the variables' next values. */
  Ending finish(Passage flowed, Passage jumped, UnaryOperator<Node> values, Map<Node, Node> next) {
    Node spread = spreadAtEnd(flowed, values);
    if (spreadSum != null) {
      next.put(spreadSum, spread);
    }
    List<Crowd> before = outcome(flowed).stayed;
    if (before.size() == 1) {
      return new Ending(spread, spread);
    }
    Node weights = ages.at(values.apply(weight));
    Passage.Outcome after = outcome(jumped);
    return new Ending(
        spread.plus(before.get(1).weigh(ages.next(weights))),
        spread
            .plus(after.stayed.get(0).weigh(ages.next(weights)))
            .plus(after.newest.weigh(ages.first(weights))));
  }

  private Node spreadAtEnd(Passage passage, UnaryOperator<Node> values) {
    Passage.Outcome outcome = outcome(passage);
    Node weights = meanWeights(values);
    return outcome
        .stayed
        .get(0)
        .weigh(ages.next(weights))
        .plus(outcome.newest.weigh(ages.first(weights)));
  }

  private Node meanWeights(UnaryOperator<Node> values) {
    return ages.integral(values.apply(weight)).over(step);
  }

  private Passage.Outcome outcome(Passage passage) {
    return requireNonNull(passage.outcomes.get(part));
  }
}
