package org.kermack.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Call;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.calculus.Routine;
import org.kermack.engine.run.Engine;
import org.kermack.engine.run.Solution;
import org.kermack.model.definition.Flow;
import org.kermack.model.definition.Measure;
import org.kermack.theory.ReproductionNumber;

/** A model and the quantities to read off its runs, compiled once. Threads may share it. */
final class Gauge {
  final Engine engine;

  /** The numbers that a run gives: each quantity's strata, and within a daily one day by day. */
  final int width;

  private final Outcomes outcomes;
  private final List<Quantity> quantities;
  private final List<Measure.Summary> summaries;
  private final List<Node> flows;
  private final boolean followsMeasures;
  private final List<Node> courses = new ArrayList<>();
  private final Program program = new Program();

  /** For each course, the variable that holds its daily values. */
  private final List<Node> tables = new ArrayList<>();

  private final Map<Node, Node> derived = new LinkedHashMap<>();
  private final IdentityHashMap<Quantity, Node> results = new IdentityHashMap<>();
  private final @Nullable ReproductionNumber reproduction;
  private final Routine deriving;
  private final Routine combining;

  Gauge(Inputs inputs, Outcomes outcomes, List<Quantity> quantities, Engine.Mode mode) {
    this.outcomes = outcomes;
    this.quantities = quantities;
    flows = inputs.model.flows().stream().map(Flow::symbol).toList();
    Set<Node> used = Graph.variables(quantities.stream().map(Quantity::value).toList());
    summaries = outcomes.summaries.stream().filter(one -> used.contains(one.symbol())).toList();
    followsMeasures = used.contains(outcomes.daysInForce) || !outcomes.liftings.isEmpty();
    reproduction =
        used.contains(outcomes.basic) ? ReproductionNumber.of(inputs.model, inputs.free) : null;
    summaries.forEach(summary -> want(summary.course()));
    quantities.stream().filter(Quantity::daily).forEach(quantity -> want(quantity.value()));
    outcomes.liftings.forEach(lifting -> want(lifting.course()));
    want(followsMeasures ? outcomes.inForce : null);
    List<Node> wanted = new ArrayList<>();
    if (mode instanceof Engine.Mode.Whole) {
      // What is followed decides which random numbers go where, and the measures must not.
      inputs.model.compartments().forEach(compartment -> wanted.add(compartment.symbol()));
      wanted.addAll(flows);
    }
    wanted.addAll(courses);
    engine = new Engine(inputs.model, inputs.free, wanted, mode);
    for (Node course : courses) {
      Node daily = engine.overDays(course);
      Node table = daily;
      if (!engine.courses.contains(daily)) {
        table = Node.variable("course", daily.shape(), Level.STEP);
        derived.put(table, daily);
      }
      tables.add(table);
    }
    Map<Node, Node> values = new LinkedHashMap<>();
    int size = 0;
    for (Quantity quantity : quantities) {
      size += quantity.value().shape().size() * (quantity.daily() ? engine.days.length() : 1);
      if (!quantity.daily()) {
        Node result = Node.variable(quantity.name(), quantity.value().shape(), Level.STEP);
        results.put(quantity, result);
        values.put(result, engine.plan.filled(quantity.value()));
      }
    }
    width = size;
    deriving = program.routine(derived);
    combining = program.routine(values);
  }

  private void want(@Nullable Node course) {
    if (course != null && !courses.contains(course)) {
      courses.add(course);
    }
  }

  /** One summary of the values at a stride. Like the daily table's empty cells, NaN is no peak. */
  static double summarise(Measure.Kind kind, double[] daily, int first, int cell, int stride) {
    int start = first * stride + cell;
    switch (kind) {
      case FINAL -> {
        return daily[daily.length - stride + cell];
      }
      case PEAK, PEAK_DAY -> {
        int highest = -1;
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = start; i < daily.length; i += stride) {
          if (daily[i] > peak) {
            peak = daily[i];
            highest = i;
          }
        }
        int day = highest / stride;
        return highest < 0 ? Double.NaN : kind == Measure.Kind.PEAK ? peak : day;
      }
      case DAYS_ABOVE -> {
        int days = 0;
        for (int i = start; i < daily.length; i += stride) {
          days += daily[i] > 0 ? 1 : 0;
        }
        return days;
      }
      case SUM -> {
        double sum = 0;
        for (int i = stride + cell; i < daily.length; i += stride) {
          sum += daily[i];
        }
        return sum;
      }
      case FIRST_DAY -> {
        for (int i = start, day = first; i < daily.length; i += stride, day++) {
          if (Math.abs(daily[i]) > 0) {
            return day;
          }
        }
      }
    }
    return Double.NaN;
  }

  /** Reads runs on one thread. */
  final class Reader {
    private final Frame frame = new Frame(program, Map.of());
    private final Program.Slot[] free = slots(engine.plan.free);
    private final Program.Slot[] symbols =
        slots(summaries.stream().map(Measure.Summary::symbol).toList());
    private final Program.Slot[] outputs =
        slots(
            quantities.stream()
                .map(one -> results.getOrDefault(one, outcomes.daysInForce))
                .toList());

    /** The probes that derived courses are computed from. */
    private final int[] sources =
        Graph.variables(derived.values()).stream()
            .mapToInt(engine.courses::indexOf)
            .filter(probe -> probe >= 0)
            .toArray();

    private final Program.Slot[] sourceSlots = new Program.Slot[sources.length];
    private final Program.Slot[] tableSlots = new Program.Slot[tables.size()];
    private final int[] probes = tables.stream().mapToInt(engine.courses::indexOf).toArray();
    private final int[] summarised =
        summaries.stream().mapToInt(summary -> courses.indexOf(summary.course())).toArray();

    /** A flow has no value on day 0. */
    private final int[] firstDays =
        courses.stream().mapToInt(course -> Graph.usesAny(course, flows) ? 1 : 0).toArray();

    private final double[][] daily = new double[tables.size()][];
    private final Program.Slot basic = frame.slot(outcomes.basic);
    private final Call derive = frame.call(deriving);
    private final Call combine = frame.call(combining);
    private final @Nullable Restrictions restrictions =
        followsMeasures ? new Restrictions(outcomes, frame) : null;

    Reader() {
      for (int i = 0; i < sources.length; i++) {
        sourceSlots[i] = frame.slot(engine.courses.get(sources[i]));
      }
      for (int i = 0; i < probes.length; i++) {
        if (probes[i] < 0) {
          tableSlots[i] = frame.slot(tables.get(i));
          daily[i] = new double[tables.get(i).shape().size()];
        }
      }
    }

    private Program.Slot[] slots(List<Node> variables) {
      return variables.stream().map(frame::slot).toArray(Program.Slot[]::new);
    }

    /** Writes the run's {@link #width} numbers from a place on. */
    void read(Solution solution, double[] set, double[] out, int place) {
      for (int i = 0, offset = 0; i < free.length; offset += frame.size(free[i++])) {
        frame.write(free[i], set, offset);
      }
      tabulate(solution);
      for (int i = 0; i < symbols.length; i++) {
        int cells = frame.size(symbols[i]);
        int course = summarised[i];
        Measure.Kind kind = summaries.get(i).kind();
        for (int cell = 0; cell < cells; cell++) {
          frame.set(
              symbols[i], cell, summarise(kind, daily[course], firstDays[course], cell, cells));
        }
      }
      if (restrictions != null) {
        restrictions.read(solution.firings, course -> daily[courses.indexOf(course)]);
      }
      if (reproduction != null) {
        frame.set(basic, 0, reproduction.basic(set));
      }
      combine.run();
      int at = place;
      for (int i = 0; i < outputs.length; i++) {
        if (quantities.get(i).daily()) {
          at = copy(quantities.get(i).value(), out, at);
        } else {
          frame.read(outputs[i], out, at);
          at += frame.size(outputs[i]);
        }
      }
    }

    private void tabulate(Solution solution) {
      for (int i = 0; i < sources.length; i++) {
        frame.write(sourceSlots[i], solution.values[sources[i]], 0);
      }
      if (!derived.isEmpty()) {
        derive.run();
      }
      for (int i = 0; i < probes.length; i++) {
        if (probes[i] < 0) {
          frame.read(requireNonNull(tableSlots[i]), daily[i], 0);
        } else {
          daily[i] = solution.values[probes[i]];
        }
      }
    }

    private int copy(Node course, double[] out, int place) {
      int index = courses.indexOf(course);
      int cells = course.shape().size();
      int at = place;
      for (int cell = 0; cell < cells; cell++) {
        for (int day = 0; day < engine.days.length(); day++) {
          out[at++] = day < firstDays[index] ? Double.NaN : daily[index][day * cells + cell];
        }
      }
      return at;
    }
  }
}
