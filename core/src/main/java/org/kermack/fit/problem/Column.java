package org.kermack.fit.problem;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.constant;
import static org.kermack.calculus.Node.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.calculus.Shape;
import org.kermack.distribution.law.DayShares;
import org.kermack.distribution.law.Law;
import org.kermack.engine.run.Engine;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Flow;
import org.kermack.model.definition.Observation;
import org.kermack.observation.Scatter;

/**
 * One observed column as expressions along its rows: what is expected, and how likely the values
 * are.
 */
public final class Column {
  private static final Axis WEEK = Axis.of("weekday", Axis.Rank.TABLE, 7);
  private static final Axis CONTRASTS = Axis.of("contrast", Axis.Rank.TABLE, 6);

  public final Observation entry;
  public final List<Row> rows;
  public final Scatter scatter;

  /** The fitted values that it brings with it. */
  final List<Unknown> unknowns = new ArrayList<>();

  final Node values;
  final Node mean;
  final Node spread;

  /** The factor of each weekday, Monday first; 1 without a weekday effect. */
  final Node weekdays;

  private final Engine engine;
  private final Axis along;
  private final Shape strata;

  Column(Engine engine, Observed observed) {
    this.engine = engine;
    this.entry = observed.entry();
    this.rows = observed.rows();
    this.scatter = entry.noise();
    this.along = Axis.of("row", Axis.Rank.TIME, rows.size());
    this.strata = entry.mean().shape();
    this.values = byRow(Row::value);
    this.weekdays = entry.weekday() ? weekdays() : ONE;
    this.mean = expected().expand(Shape.of(along));
    Node written = entry.spread();
    if (written != null && !strata.covers(written.shape())) {
      throw entry.place().error("The noise differs by stratum, and the mean does not.");
    }
    this.spread =
        written == null
            ? ownSpread()
            : atRows(
                written.level() == Level.RUN
                    ? engine.plan.filled(written)
                    : engine.overDays(written),
                byRow(Row::last));
  }

  private Node byRow(ToDoubleFunction<Row> value) {
    return Node.table(Shape.of(along), rows.stream().mapToDouble(value).toArray());
  }

  /** A course at given days, each in its row's stratum. */
  private Node atRows(Node course, Node days) {
    Node picked = course.pick(engine.days, days);
    for (Axis axis : strata.axes()) {
      picked =
          picked.pick(
              axis,
              byRow(
                  row ->
                      Math.floorDiv(row.cell(), strata.stride(axis, Axis::length))
                          % axis.length()));
    }
    return picked.unexpanded();
  }

  private Node expected() {
    Definition model = engine.plan.model;
    boolean overPeriods = Observed.isOverPeriods(model, entry);
    Node daily = engine.overDays(entry.mean());
    if (entry.differenced() && !overPeriods) {
      daily = daily.minus(daily.pick(engine.days, Node.index(engine.days).plus(-1))).max(ZERO);
    }
    Law delay = entry.delay();
    if (delay != null) {
      daily = delayed(daily, delay.map(engine.plan::filled));
    }
    long monday = requireNonNull(model.start()).getDayOfWeek().getValue() - 1L;
    daily =
        daily.times(
            weekdays.pick(
                WEEK,
                Node.table(
                    Shape.of(engine.days),
                    IntStream.rangeClosed(0, model.days())
                        .mapToDouble(day -> (day + monday) % 7)
                        .toArray())));
    int longest = rows.stream().mapToInt(row -> row.last() - row.first() + 1).max().orElse(1);
    if (longest == 1) {
      return atRows(daily, byRow(Row::last));
    }
    Axis back = Axis.of("day of period", Axis.Rank.TABLE, longest);
    Node day = byRow(Row::last).minus(Node.index(back));
    UnaryOperator<Node> overPeriod =
        course -> byRow(Row::first).atMost(day).times(course.pick(engine.days, day)).sum(back);
    if (!overPeriods || delay != null || entry.weekday()) {
      return atRows(overPeriod.apply(daily), ZERO);
    }
    // A flow's name stands for the period's total, which matters where the mean is not a plain sum.
    Set<Node> flows = model.flows().stream().map(Flow::symbol).collect(Collectors.toSet());
    Map<Node, Node> totals = new HashMap<>(Map.of(model.symbols().time(), byRow(Row::last)));
    for (Node probe : engine.probes) {
      Node course = engine.overDays(probe);
      totals.put(
          probe,
          flows.contains(probe)
              ? overPeriod.apply(course)
              : course.pick(engine.days, byRow(Row::last)));
    }
    return atRows(Graph.substitute(engine.plan.filled(entry.mean()), totals), ZERO);
  }

  /** Before day 0 a level is as on that day, and nobody flows. */
  private Node delayed(Node daily, Law delay) {
    Node reach = delay.mean().plus(delay.variance().sqrt().times(10));
    double days =
        Arrays.stream(Interpreter.evaluate(engine.plan.model.asWritten().apply(reach)))
                .max()
                .orElse(0)
            * (reach.level() == Level.FIXED ? 1 : 3);
    Axis lags = Axis.of("lag", Axis.Rank.TABLE, (int) Math.min(engine.days.length(), days + 2) + 1);
    Node shares = DayShares.along(delay, lags);
    Node withTail =
        select(
            Node.index(lags).below(constant(lags.length() - 1)),
            shares,
            shares.plus(shares.sum(lags).complement()).max(ZERO));
    return withTail
        .times(daily.pick(engine.days, Node.index(engine.days).minus(Node.index(lags))))
        .sum(lags);
  }

  /** Helmert's contrasts, so that the prior treats all days alike. The factors average 1. */
  private Node weekdays() {
    Unknown contrasts = Unknown.weekday(entry.name() + ".weekday_contrast", CONTRASTS);
    unknowns.add(contrasts);
    Node day = Node.index(WEEK);
    Node size = Node.index(CONTRASTS).plus(1);
    Node basis =
        select(day.below(size), ONE, select(day.atMost(size), size.negate(), ZERO))
            .over(size.times(size.plus(1)).sqrt());
    Node factors = basis.times(contrasts.symbol()).sum(CONTRASTS).exp();
    return factors.over(factors.sum(WEEK)).times(7);
  }

  private Node ownSpread() {
    double typical = rows.stream().mapToDouble(row -> Math.abs(row.value())).average().orElse(0);
    Unknown unknown =
        switch (scatter) {
          case POISSON -> null;
          case NEGBIN -> Unknown.noise(entry.name() + ".k", 10);
          case NORMAL -> Unknown.noise(entry.name() + ".sd", typical > 0 ? typical / 5 : 1);
          case LOGNORMAL -> Unknown.noise(entry.name() + ".sdlog", 0.3);
        };
    if (unknown == null) {
      return ONE;
    }
    unknowns.add(unknown);
    return unknown.symbol();
  }

  Shape shape() {
    return Shape.of(along);
  }

  /** For each row. A mean below 0 is impossible under any noise but the normal. */
  Node logLikelihood() {
    Node density = scatter.logDensity(values, mean, spread);
    return scatter == Scatter.NORMAL || mean.op() == Op.PICK
        ? density
        : select(mean.below(ZERO), constant(Double.NEGATIVE_INFINITY), density);
  }
}
