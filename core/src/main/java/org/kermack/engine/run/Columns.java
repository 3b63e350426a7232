package org.kermack.engine.run;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kermack.NoResultException;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.model.definition.Compartment;
import org.kermack.model.definition.Requirement;

/** Combines and compares the recorded values of runs. */
public final class Columns {
  private Columns() {}

  /** A solution with arrays of its own. */
  public static Solution copy(Solution solution) {
    Solution copy =
        new Solution(
            Arrays.stream(solution.values).map(double[]::clone).toArray(double[][]::new),
            solution.firings);
    copy.notes.addAll(solution.notes);
    return copy;
  }

  /** Richardson's extrapolation from a run and one with half its step. */
  static Solution extrapolated(Engine engine, Solution coarse, Solution fine) {
    boolean alike = firedAlike(coarse, fine);
    List<Firing> firings = new ArrayList<>(fine.firings);
    if (alike) {
      Map<List<Integer>, Deque<Double>> earlier = daysByEvent(coarse);
      firings.replaceAll(
          firing ->
              new Firing(
                  firing.event(),
                  firing.cell(),
                  Math.max(
                      0,
                      firing.day()
                          + (firing.day()
                                  - requireNonNull(
                                          earlier.get(List.of(firing.event(), firing.cell())))
                                      .remove())
                              / 3)));
      firings.sort(Comparator.comparingDouble(Firing::day));
    }
    Solution best = new Solution(copy(fine).values, firings);
    best.notes.addAll(fine.notes);
    for (int probe = 0; probe < best.values.length; probe++) {
      double[] values = best.values[probe];
      for (int i = 0; engine.probes.get(probe).level() == Level.STEP && i < values.length; i++) {
        values[i] += (values[i] - coarse.values[probe][i]) / 3;
      }
    }
    return repaired(engine, best);
  }

  private static Map<List<Integer>, Deque<Double>> daysByEvent(Solution solution) {
    Map<List<Integer>, Deque<Double>> days = new HashMap<>();
    solution.firings.forEach(
        firing ->
            days.computeIfAbsent(List.of(firing.event(), firing.cell()), key -> new ArrayDeque<>())
                .add(firing.day()));
    return days;
  }

  private static boolean firedAlike(Solution one, Solution other) {
    Map<List<Integer>, Deque<Double>> first = daysByEvent(one);
    return one.firings.size() == other.firings.size()
        && daysByEvent(other).entrySet().stream()
            .allMatch(
                entry ->
                    first.getOrDefault(entry.getKey(), new ArrayDeque<>()).size()
                        == entry.getValue().size());
  }

  /**
   * Makes 0 of what the method's error has left below it, and takes the difference from the
   * stratum's largest compartment. Refuses values that are not numbers.
   */
  static Solution repaired(Engine engine, Solution solution) {
    for (int probe = 0; probe < solution.values.length; probe++) {
      double[] values = solution.values[probe];
      for (int i = 0; i < values.length; i++) {
        if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
          repair(engine, solution, probe, i);
        }
      }
    }
    return solution;
  }

  private static void repair(Engine engine, Solution solution, int probe, int place) {
    Node symbol = engine.probes.get(probe);
    double value = solution.values[probe][place];
    if (symbol.level() == Level.STEP && !Double.isFinite(value)) {
      throw new NoResultException(
          symbol
              + " is "
              + Requirement.number(value)
              + " on day "
              + place / symbol.shape().size()
              + ". Something in the model grows without bound, or divides by 0.");
    }
    boolean holdsPeople = isCompartment(engine, symbol);
    if (!holdsPeople
        && !engine.space.tallies.containsKey(symbol)
        && !engine.space.totals.containsKey(symbol)) {
      return;
    }
    int donor = -1;
    double largest = -value;
    for (int other = 0; holdsPeople && other < solution.values.length; other++) {
      Node candidate = engine.probes.get(other);
      if (isCompartment(engine, candidate)
          && candidate.shape().equals(symbol.shape())
          && solution.values[other][place] > largest) {
        donor = other;
        largest = solution.values[other][place];
      }
    }
    if (donor >= 0) {
      solution.values[donor][place] += value;
    }
    solution.values[probe][place] = 0;
    solution.repairs.add(new Solution.Repair(probe, place, donor));
  }

  private static boolean isCompartment(Engine engine, Node symbol) {
    for (Compartment compartment : engine.plan.model.compartments()) {
      if (compartment.symbol() == symbol) {
        return true;
      }
    }
    return false;
  }

  /** The largest difference in any column, as a share of that column's largest value. */
  public static double difference(Engine engine, Solution one, Solution other) {
    double worst = 0;
    for (int probe = 0; probe < one.values.length; probe++) {
      double largest = 1e-9;
      double gap = 0;
      for (int i = 0;
          engine.probes.get(probe).level() == Level.STEP && i < one.values[probe].length;
          i++) {
        largest = Math.max(largest, Math.abs(other.values[probe][i]));
        gap = Math.max(gap, Math.abs(one.values[probe][i] - other.values[probe][i]));
      }
      worst = Math.max(worst, gap / largest);
    }
    return worst;
  }

  /** The most days between the same firing in two runs; 0 if they have different firings. */
  static double eventShift(Solution one, Solution other) {
    if (!firedAlike(one, other)) {
      return 0;
    }
    Map<List<Integer>, Deque<Double>> days = daysByEvent(one);
    double most = 0;
    for (Firing firing : other.firings) {
      double day = requireNonNull(days.get(List.of(firing.event(), firing.cell()))).remove();
      most = Math.max(most, Math.abs(firing.day() - day));
    }
    return most;
  }

  /** To two digits, which is more than an estimate of error deserves. */
  public static double rounded(double error) {
    return Double.isFinite(error)
        ? new BigDecimal(error).round(new MathContext(2)).doubleValue()
        : error;
  }
}
