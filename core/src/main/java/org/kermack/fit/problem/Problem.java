package org.kermack.fit.problem;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Routine;
import org.kermack.calculus.Shape;
import org.kermack.engine.run.Engine;
import org.kermack.inference.Bounds;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Observation;
import org.kermack.model.definition.Parameter;
import org.kermack.model.definition.Requirement;
import org.kermack.text.Phrases;

/** A model, its data and its fitted values, compiled once for all threads. */
public final class Problem {
  /** What is climbed or sampled. */
  public enum Goal {
    /** The posterior, over the coordinates. */
    POSTERIOR,
    /** The likelihood. A random walk's steps keep their prior, without which they mean nothing. */
    LIKELIHOOD,
    /** Minus the weighted sum of squared errors. */
    SQUARES
  }

  public final Definition model;
  public final Engine engine;
  public final Goal goal;
  public final List<Column> columns;
  public final List<Unknown> unknowns = new ArrayList<>();

  /** For each coordinate. The first are the engine's free parameters, in its order. */
  public final List<String> labels = new ArrayList<>();

  public final List<Bounds> bounds = new ArrayList<>();
  public final List<Unknown.Role> roles = new ArrayList<>();
  public final List<Note> notes = new ArrayList<>();

  /** The coordinates that set the spread of others' priors, at which a top would be a false one. */
  public final BitSet hyperparameters = new BitSet();

  final Program program = new Program();
  final Node score = Node.variable("score", Shape.SCALAR, Level.STEP);
  final List<Node> targets = new ArrayList<>();
  final Routine scoring;
  final Routine predicting;

  /** For each column, the variables for its rows' means, spreads and log likelihoods. */
  final List<List<Node>> predictions = new ArrayList<>();

  public Problem(Definition model, List<Observed> data, Goal goal) {
    this.model = model;
    this.goal = goal;
    List<Node> wanted = new ArrayList<>();
    data.forEach(
        observed ->
            Stream.of(observed.entry().mean(), observed.entry().spread())
                .filter(Objects::nonNull)
                .forEach(wanted::add));
    List<Parameter> fitted = fitted(data);
    int lastDay =
        data.stream()
            .flatMap(observed -> observed.rows().stream())
            .mapToInt(Row::last)
            .max()
            .orElse(1);
    engine =
        new Engine(
            model.withDays(Math.max(1, lastDay)),
            fitted.stream().map(Parameter::symbol).toList(),
            wanted,
            new Engine.Mode.Exact());
    columns = data.stream().map(observed -> new Column(engine, observed)).toList();
    fitted.forEach(parameter -> unknowns.add(Unknown.of(model, parameter, engine.plan::filled)));
    columns.forEach(
        column ->
            column.unknowns.stream()
                .filter(unknown -> goal != Goal.SQUARES || unknown.role() != Unknown.Role.NOISE)
                .forEach(unknowns::add));
    if (unknowns.isEmpty()) {
      throw new InputException(
          "The model has nothing to fit. Give a parameter a prior or a range, as in \"beta: {value:"
              + " 0.3, range: [0, 2]}\".");
    }
    for (Unknown unknown : unknowns) {
      boolean inPriors =
          unknowns.stream()
              .anyMatch(
                  other ->
                      other.symbol() != unknown.symbol()
                          && isCounted(other)
                          && Graph.uses(other.logPrior(), unknown.symbol()));
      hyperparameters.set(labels.size(), labels.size() + unknown.labels().size(), inPriors);
      labels.addAll(unknown.labels());
      bounds.addAll(unknown.bounds());
      roles.addAll(Collections.nCopies(unknown.labels().size(), unknown.role()));
    }
    Node total =
        Node.sumOf(unknowns.stream().filter(this::isCounted).map(Unknown::logPrior).toList());
    Map<Node, Node> predicted = new LinkedHashMap<>();
    for (Column column : columns) {
      requireAllowed(column);
      total =
          total.plus(
              goal == Goal.SQUARES ? squares(column).negate() : column.logLikelihood().sum());
      List<Node> variables = new ArrayList<>();
      for (Node value :
          goal == Goal.SQUARES
              ? List.of(column.mean, ONE, ZERO)
              : List.of(column.mean, column.spread, column.logLikelihood())) {
        variables.add(Node.variable("predicted", column.shape(), Level.STEP));
        predicted.put(variables.get(variables.size() - 1), value);
      }
      predictions.add(variables);
    }
    scoring = program.routine(Map.of(score, total));
    predicting = program.routine(predicted);
  }

  private boolean isCounted(Unknown unknown) {
    return goal == Goal.POSTERIOR || unknown.role() == Unknown.Role.WALK;
  }

  /** The parameters with a prior or a range, less any that the goal cannot speak to. */
  private List<Parameter> fitted(List<Observed> data) {
    List<Parameter> free =
        model.parameters().stream().filter(parameter -> parameter.freedom() != null).toList();
    if (goal == Goal.POSTERIOR) {
      return free;
    }
    List<Node> used = new ArrayList<>();
    model.compartments().forEach(compartment -> used.add(compartment.size()));
    model.flows().forEach(flow -> used.addAll(flow.expressions()));
    model.weightings().forEach(sum -> used.add(sum.weight()));
    model.events().forEach(event -> used.addAll(event.expressions()));
    for (Observed observed : data) {
      Observation entry = observed.entry();
      used.add(entry.mean());
      used.addAll(entry.delay() == null ? List.of() : entry.delay().parameters());
      used.add(entry.spread() == null || goal == Goal.SQUARES ? ZERO : entry.spread());
    }
    Set<Node> felt = Graph.variables(used);
    for (int i = model.parameters().size() - 1; i >= 0; i--) {
      Parameter parameter = model.parameters().get(i);
      if (parameter.freedom() == null
          && (felt.contains(parameter.symbol()) || felt.contains(parameter.current()))) {
        felt.addAll(Graph.variables(List.of(parameter.value())));
      }
    }
    List<Parameter> kept = new ArrayList<>();
    for (Parameter parameter : free) {
      if (goal == Goal.SQUARES && requireNonNull(parameter.freedom()).walk() != null) {
        throw parameter
            .place()
            .error(
                "Least squares cannot weigh a random walk against the data. Use --method bayes or"
                    + " ml.");
      }
      if (felt.contains(parameter.symbol()) || felt.contains(parameter.current())) {
        kept.add(parameter);
      } else {
        notes.add(
            Note.assumption(
                parameter.name()
                    + " has no part in "
                    + (goal == Goal.SQUARES ? "least squares" : "the likelihood")
                    + ", and keeps the value in the model."));
      }
    }
    return kept;
  }

  private Node squares(Column column) {
    Node target = Node.variable("observed", column.shape(), Level.STEP);
    targets.add(target);
    return target.minus(column.mean).squared().sum().times(weight(column));
  }

  /** What least squares multiplies a column's squared errors by. */
  public double weight(Column column) {
    double sum = column.rows.stream().mapToDouble(row -> row.value() * row.value()).sum();
    if (sum == 0) {
      throw column
          .entry
          .place()
          .error(
              "All values of "
                  + column.entry.column()
                  + " are 0, so least squares has nothing to scale its errors by. Use --method"
                  + " bayes or ml.");
    }
    return column.entry.weight() / sum;
  }

  private void requireAllowed(Column column) {
    for (Row row : column.rows) {
      if (goal != Goal.SQUARES && !column.scatter.allows(row.value())) {
        throw column
            .entry
            .place()
            .error(
                describe(column, row)
                    + " is "
                    + Requirement.number(row.value())
                    + ", which "
                    + Phrases.spelled(column.scatter)
                    + " noise cannot give. Use "
                    + (row.value() < 0 ? "normal" : "negbin or normal")
                    + " noise.");
      }
    }
    if (goal != Goal.SQUARES
        && column.scatter.isOfCounts()
        && column.rows.stream().allMatch(row -> row.value() < 1)
        && column.rows.stream().anyMatch(row -> row.value() > 0)) {
      notes.add(
          Note.warning(
              column.entry.column()
                  + " holds fractions, and its noise is one for counts of people. Give it \"noise:"
                  + " normal\" or \"noise: lognormal\"."));
    }
  }

  /** Such as "cases on 2020-03-01 for north". */
  public String describe(Column column, Row row) {
    String stratum = model.strata().label(column.entry.mean().shape(), row.cell());
    return column.entry.column()
        + " on "
        + requireNonNull(model.start()).plusDays(row.last())
        + (stratum.isEmpty() ? "" : " for " + stratum);
  }

  public int dimension() {
    return labels.size();
  }

  public int rows() {
    return columns.stream().mapToInt(column -> column.rows.size()).sum();
  }

  /** The coordinates of the values in the model's file. */
  public double[] start() {
    double[] values =
        unknowns.stream()
            .flatMap(unknown -> unknown.start().stream())
            .mapToDouble(value -> value)
            .toArray();
    Arrays.setAll(values, i -> bounds.get(i).coordinate(values[i]));
    return values;
  }

  public double[] values(double[] coordinates) {
    double[] values = new double[coordinates.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = bounds.get(i).value(coordinates[i]);
    }
    return values;
  }

  /** Evaluates expressions in the fitted values. */
  public Interpreter at(double[] values) {
    Map<Node, double[]> given = new HashMap<>();
    int offset = 0;
    for (Unknown unknown : unknowns) {
      given.put(
          unknown.symbol(), Arrays.copyOfRange(values, offset, offset + unknown.labels().size()));
      offset += unknown.labels().size();
    }
    return Interpreter.of(given);
  }

  /** A column's factor for each weekday, Monday first. */
  public double[] weekdays(Column column, double[] values) {
    return at(values).values(column.weekdays);
  }

  /** A rough count of the microseconds that one gradient takes, the same on every machine. */
  public double cost(int level) {
    double steps =
        engine.days.length() * (engine.isMemoryless() ? 1 + 0.25 * level : 5.0 * (1 << level));
    return 3
        + 0.2 * rows()
        + steps * (0.2 + 0.04 * engine.plan.layout.links().size() * model.strata().cells());
  }
}
