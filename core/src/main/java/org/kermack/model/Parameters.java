package org.kermack.model;

import static java.util.Objects.requireNonNull;
import static org.kermack.calculus.Node.ONE;
import static org.kermack.calculus.Node.ZERO;
import static org.kermack.calculus.Node.constant;
import static org.kermack.calculus.Node.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.calculus.Shape;
import org.kermack.distribution.law.Law;
import org.kermack.model.definition.Parameter;
import org.kermack.model.syntax.Limits;
import org.kermack.model.syntax.Place;
import org.kermack.model.syntax.Syntax;
import org.kermack.model.syntax.Yaml;

/** Reads the entries under {@code parameters}. */
final class Parameters {
  private static final List<String> OWN_KEYS =
      List.of("value", "by", "prior", "range", "walk", "transpose", "commuters_of");
  static final List<String> KEYS =
      Stream.concat(OWN_KEYS.stream(), ParameterFile.KEYS.stream()).toList();

  static final List<String> WALK_KEYS = List.of("every", "sd", "steps");

  private final Scope scope;
  private final int days;
  private final Map<String, Shape> setByEvents;
  private final List<Parameter> resolved = new ArrayList<>();
  private final Map<String, List<Axis>> axes = new HashMap<>();

  /** Takes, for each parameter that events set, the strata in which they do so. */
  Parameters(Scope scope, int days, Map<String, Shape> setByEvents) {
    this.scope = scope;
    this.days = days;
    this.setByEvents = setByEvents;
  }

  List<Parameter> all() {
    return resolved;
  }

  void declare(Yaml.Entry entry) {
    scope.declare(entry.key(), () -> resolve(entry));
  }

  /** A new value for a parameter: an expression, a date, or one for each level. */
  Node valueFor(String name, Yaml source, Function<Yaml, Node> element) {
    List<Axis> own = axes.getOrDefault(name, List.of());
    boolean onlyAxis = own.isEmpty() && scope.strata.axes().size() == 1;
    return grid(source, onlyAxis ? scope.strata.axes() : own, element, null);
  }

  private Node resolve(Yaml.Entry entry) {
    String name = entry.name();
    Yaml spec =
        entry.value().isMapping()
            ? entry.value()
            : entry.value().without(List.of()).with("value", entry.value());
    spec.allow(KEYS);
    List<Axis> by = by(spec);
    axes.put(name, by);
    Shape shape = Shape.of(by.toArray(new Axis[0]));
    Parameter.Freedom freedom = freedom(spec);
    Node value = value(entry, spec, by, freedom);
    if (Graph.uses(value, scope.symbols.time())) {
      if (freedom != null || setByEvents.containsKey(name)) {
        throw entry
            .key()
            .error(
                "A dated series cannot be fitted or set by an event. Multiply it by a parameter"
                    + " that is.");
      }
      return value;
    }
    if (by.isEmpty()) {
      axes.put(name, value.shape().axes());
    } else if (!shape.covers(value.shape())) {
      throw spec.error("The value varies along an axis that \"by\" does not name.");
    }
    Node symbol = Node.variable(name, shape.union(value.shape()), Level.RUN);
    Shape wider = setByEvents.get(name);
    Node current =
        wider == null ? symbol : Node.variable(name, symbol.shape().union(wider), Level.REGIME);
    if (wider != null) {
      scope.starting.put(current, symbol);
    }
    Place place = spec.find("value").orElse(entry.key()).place();
    scope.require(
        symbol.abs().below(constant(Double.POSITIVE_INFINITY)),
        symbol,
        name + " must be a number",
        () -> place);
    resolved.add(new Parameter(name, symbol, current, value, freedom, place));
    return spec.find("walk")
        .map(walk -> current.times(walk(name, symbol.shape(), walk)))
        .orElse(current);
  }

  private List<Axis> by(Yaml spec) {
    List<Axis> by = new ArrayList<>();
    for (Yaml name : spec.find("by").map(Yaml::items).orElse(List.of())) {
      Axis axis = scope.axis(name.text(), name::error);
      if (by.contains(axis.twin())) {
        throw name.error("An axis may be named twice, for a matrix, but not three times.");
      }
      by.add(by.contains(axis) ? axis.twin() : axis);
      if (by.stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b)
          > Limits.LEVELS * Limits.LEVELS) {
        throw name.error(
            "A parameter may have at most " + Limits.LEVELS * Limits.LEVELS + " values.");
      }
    }
    return by;
  }

  private Node value(
      Yaml.Entry entry, Yaml spec, List<Axis> by, Parameter.@Nullable Freedom freedom) {
    boolean transposed = spec.find("transpose").map(Yaml::flag).orElse(false);
    List<Axis> order = new ArrayList<>(by);
    if (transposed) {
      Collections.reverse(order);
    }
    Optional<Yaml> written = spec.find("value");
    Node value = null;
    if (spec.find("file").isPresent()) {
      if (written.isPresent() && !written.get().isMapping()) {
        throw written.get().error("A parameter has a value or a file, not both.");
      }
      value = ParameterFile.read(scope, spec, days, order);
    } else {
      spec.allow(OWN_KEYS);
    }
    if (written.isPresent()) {
      value =
          grid(
              written.get(),
              order,
              item -> scope.atStart(item, scope.dateOrExpression(item), "A parameter"),
              value == null && freedom != null ? centre(freedom) : value);
    } else if (value == null && freedom != null) {
      value = centre(freedom);
    }
    if (value == null) {
      throw entry.key().error(entry.name() + " needs a value or a file.");
    }
    Optional<Yaml> population = spec.find("commuters_of");
    return population.isPresent() ? commutingShares(value, by, population.get()) : value;
  }

  private static Node centre(Parameter.Freedom freedom) {
    Node middle = constant((freedom.lower() + freedom.upper()) / 2);
    Law prior = freedom.prior();
    Node mean = prior == null ? middle : prior.mean();
    return select(
        constant(freedom.lower()).below(mean).min(mean.below(constant(freedom.upper()))),
        mean,
        middle);
  }

  /** Lists and mappings by level, nested as the axes are. A mapping may leave levels to a base. */
  private Node grid(
      Yaml source, List<Axis> along, Function<Yaml, Node> element, @Nullable Node base) {
    if (source.isText()) {
      return element.apply(source);
    }
    if (along.isEmpty()) {
      throw source.error(
          "Several values need an axis to run along. Give the parameter \"by:\", with an axis under"
              + " strata.");
    }
    Axis axis = along.get(0);
    List<String> levels = scope.strata.levelsOf(axis);
    if (source.isList() && source.items().size() != levels.size()) {
      throw source.error(
          axis
              + " has "
              + levels.size()
              + " levels, and this list has "
              + source.items().size()
              + " values.");
    }
    if (source.isMapping()) {
      source.allow(levels);
    }
    List<Node> rows = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      Yaml row = source.isList() ? source.items().get(i) : source.find(levels.get(i)).orElse(null);
      Node kept = base == null ? null : base.pick(axis, constant(i));
      if (row == null && kept == null) {
        throw source.error("There is no value for the level \"" + levels.get(i) + "\".");
      }
      rows.add(
          row == null
              ? requireNonNull(kept)
              : grid(row, along.subList(1, along.size()), element, kept));
    }
    return stack(axis, rows);
  }

  /** Rows of plain numbers become one table; each other row is chosen by its place. */
  private static Node stack(Axis axis, List<Node> rows) {
    Shape shape = rows.stream().map(Node::shape).reduce(Shape.of(axis), Shape::union);
    double[] numbers = new double[shape.size()];
    Shape rowShape = shape.without(axis);
    int[] places = shape.offsetsIn(rowShape, Axis::length);
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).level() != Level.FIXED || rows.get(i).shape().has(axis)) {
        others.add(i);
        continue;
      }
      double[] row = Interpreter.evaluate(rows.get(i).expand(rowShape));
      for (int j = 0; j < row.length; j++) {
        numbers[places[j] + i * shape.stride(axis, Axis::length)] = row[j];
      }
    }
    Node all = Node.table(shape, numbers);
    for (int i : others) {
      all = select(Node.index(axis).apply(Op.EQUAL, constant(i)), rows.get(i), all);
    }
    return all;
  }

  /** From numbers of commuters to the share of each place's people who spend the day in each. */
  private Node commutingShares(Node commuters, List<Axis> by, Yaml source) {
    if (by.size() != 2 || by.get(0).twin() != by.get(1)) {
      throw source.error(
          "commuters_of is for a matrix along one axis, as in \"by: [region, region]\".");
    }
    Axis home = by.get(0);
    Node people =
        scope.atStart(source, scope.expression(source), "A population").expand(Shape.of(home));
    people = people.sum(people.shape().without(home));
    Node stays = Node.index(home).apply(Op.EQUAL, Node.index(home.twin()));
    Node leaving = select(stays, ZERO, commuters).expand(stays.shape()).sum(home.twin());
    scope.require(
        ZERO.atMost(commuters),
        commuters,
        "A number of commuters must be 0 or more",
        source::place);
    scope.require(
        leaving.atMost(people),
        leaving,
        "A place can send at most as many commuters as it has people",
        source::place);
    return select(stays, leaving.shareOf(people).complement(), commuters.shareOf(people));
  }

  private Parameter.@Nullable Freedom freedom(Yaml spec) {
    Law prior =
        spec.find("prior")
            .map(
                source ->
                    new LawTranslator(scope, new Translator(scope))
                        .prior(Syntax.parse(source))
                        .map(argument -> scope.atStart(source, argument, "A prior")))
            .orElse(null);
    Optional<Yaml> range = spec.find("range");
    if (range.isEmpty()) {
      return prior == null
          ? null
          : new Parameter.Freedom(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, prior, null);
    }
    List<Yaml> ends = range.get().items();
    if (ends.size() != 2 || !(end(ends.get(0)) < end(ends.get(1)))) {
      throw range.get().error("A range is a lower and a higher number, as in [0, 1].");
    }
    return new Parameter.Freedom(end(ends.get(0)), end(ends.get(1)), prior, null);
  }

  private double end(Yaml source) {
    if (source.text().matches("[-+]?\\.?[iI]nf")) {
      return source.text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    Node value = scope.atStart(source, scope.dateOrExpression(source), "A range");
    for (int i = resolved.size() - 1; i >= 0; i--) {
      if (resolved.get(i).freedom() == null) {
        value = Graph.substitute(value, Map.of(resolved.get(i).symbol(), resolved.get(i).value()));
      }
    }
    if (!value.isConstant()) {
      throw source.error(
          "The end of a range is one number or date. It cannot be fitted or differ by stratum.");
    }
    return value.value();
  }

  /**
   * A factor that is 1 in the first period, and takes a random step in its logarithm in each later.
   */
  private Node walk(String name, Shape shape, Yaml spec) {
    spec.allow(WALK_KEYS);
    int every =
        spec.find("every").map(source -> Scope.wholeNumber(source, 1, Limits.DAYS)).orElse(7);
    Yaml sd =
        spec.find("sd")
            .orElseThrow(
                () ->
                    spec.error(
                        "A walk needs sd: the size of one step in the logarithm, as a number or a"
                            + " parameter."));
    Axis axis = Axis.of("period", Axis.Rank.TABLE, Math.max(1, (days - 1) / every));
    Node symbol = Node.variable(name + ".walk", shape.with(axis), Level.RUN);
    double[] logs = new double[symbol.shape().size()];
    List<Yaml> written = spec.find("steps").map(Yaml::items).orElse(List.of());
    int row = shape.size();
    if (written.size() % row != 0) {
      throw spec.error("steps needs " + row + " values for each period.");
    }
    for (int i = 0; i < logs.length && !written.isEmpty(); i++) {
      logs[i] = i < written.size() ? end(written.get(i)) : logs[i - row];
    }
    Node size = scope.atStart(sd, scope.expression(sd), "A walk's sd");
    scope.require(ZERO.below(size), size, "A walk's sd must be above 0", sd::place);
    Parameter.Freedom freedom =
        new Parameter.Freedom(
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            null,
            new Parameter.Walk(axis, size));
    resolved.add(
        new Parameter(
            symbol.toString(),
            symbol,
            symbol,
            Node.table(symbol.shape(), logs),
            freedom,
            spec.place()));
    Node period = scope.symbols.time().over(constant(every)).apply(Op.FLOOR);
    return select(period.below(ONE), ONE, symbol.pick(axis, period.plus(-1)).exp());
  }
}
