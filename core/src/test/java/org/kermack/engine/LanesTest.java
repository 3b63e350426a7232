package org.kermack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.engine.run.Columns;
import org.kermack.engine.run.Engine;
import org.kermack.engine.run.LaneRunner;
import org.kermack.engine.run.Solution;
import org.kermack.engine.run.Solver;
import org.kermack.model.BuiltInModels;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;

/** Runs side by side must give what each gives alone, and about as exactly. */
class LanesTest {
  private static final int RUNS = 24;
  private static final int LEVEL = 6;

  private static Engine engine(Model model, String... free) {
    Definition definition = model.definition();
    List<Node> wanted = new ArrayList<>();
    definition.compartments().forEach(compartment -> wanted.add(compartment.symbol()));
    definition.flows().forEach(flow -> wanted.add(flow.symbol()));
    definition.parameters().forEach(parameter -> wanted.add(parameter.current()));
    List<Node> symbols =
        Arrays.stream(free)
            .map(
                name ->
                    definition.parameters().stream()
                        .filter(one -> one.name().equals(name))
                        .findFirst()
                        .orElseThrow()
                        .symbol())
            .toList();
    return new Engine(definition, symbols, wanted, new Engine.Mode.Exact());
  }

  /** Gives the number of runs that the lanes left to be made alone. */
  private static int assertSame(Engine engine, double[] sets) {
    int size = sets.length / RUNS;
    Solver solver = engine.solver().inStrides();
    LaneRunner lanes = solver.lanes(LEVEL, RUNS);
    lanes.run(sets, size, 0, RUNS);
    // The second call finds the lanes used, by other runs, and leaves one idle.
    lanes.run(sets, size, 1, RUNS - 1);
    int left = 0;
    double worst = 0;
    double worstAlone = 0;
    for (int run = 1; run < RUNS; run++) {
      Solution together = lanes.solution(run - 1);
      if (together == null) {
        left++;
        continue;
      }
      double[] set = Arrays.copyOfRange(sets, run * size, (run + 1) * size);
      Solution alone = solver.solve(set, LEVEL);
      Solution exact = engine.solver().solveWithin(set, 1e-9);
      worst = Math.max(worst, Columns.difference(engine, together, exact));
      worstAlone = Math.max(worstAlone, Columns.difference(engine, alone, exact));
      assertThat(together.firings).isEqualTo(alone.firings);
      for (int probe = 0; probe < engine.probes.size(); probe++) {
        if (engine.probes.get(probe).level() == Level.REGIME) {
          assertThat(together.values[probe]).containsExactly(alone.values[probe]);
        }
      }
    }
    assertThat(worst).isLessThanOrEqualTo(2 * worstAlone).isLessThan(1e-5);
    return left;
  }

  private static double[] around(Engine engine) {
    double[] written = engine.writtenValues();
    Random random = new Random(1);
    return IntStream.range(0, RUNS * written.length)
        .mapToDouble(i -> written[i % written.length] * (0.5 + random.nextDouble()))
        .toArray();
  }

  private static Model sir(String contact, String recovery, String events) {
    return Model.parse(
        "test",
        """
        days: 60
        strata: {age: [young, old]}
        parameters:
          c: 1
          x: 20
          y: {by: age, value: [0.1, 0.2]}
          C: {by: [age, age], value: [[1, 0.5], [0, 0.7]]}
        compartments: {S: 1e6, I: 10 * x, R: 0}
        flows:
          infection: {from: S, to: I, rate: "%s * mix(C, I) / 1e6"}
          recovery: {from: I, to: R, %s}
        events: %s
        """
            .formatted(contact, recovery, events));
  }

  @Test
  void onABuiltInModel() {
    Engine engine =
        engine(Model.parse("seiqr", BuiltInModels.text("seiqr")), "beta", "mu0", "t_star");
    assertThat(assertSame(engine, around(engine))).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'if(t < x or t > x + 0.5, 0.3, 0)' | 'rate: y'                           | '{}'
          'steps(0.4, 10, 0.1, 11, 0.3)'     | 'after: "gamma(shape=3, mean=1/y)"' | '{last: {at: 60, set: {c: 2}}}'
          '0.4 * c'                          | 'rate: y'                           | '{lock: {at: x, set: {c: 5 / x}, lasts: 2 * x}}'
          '0.4 / (1 + exp(30 * (30 - t)))'   | 'rate: y'                           | '{}'
          '0.4 * c * (1 + sin(t))'           | 'rate: y'                           | '{first: {at: 0, set: {c: 0.9}}}'
          """)
  void onStrataSwitchesAndDatedEvents(String contact, String recovery, String events) {
    Engine engine = engine(sir(contact, recovery, events), "x", "y");
    assertThat(assertSame(engine, around(engine))).isZero();
  }

  @Test
  void leavesStiffAndFaultyRunsToBeMadeAlone() {
    Engine engine = engine(sir("0.3 * (x - t / 10) / 20", "rate: y", "{}"), "x", "y");
    double[] sets = around(engine);
    sets[3 * 5] = 4; // the rate turns negative on day 40
    sets[3 * 7 + 1] = 5000;
    sets[3 * 9 + 2] = -1;
    assertThat(assertSame(engine, sets)).isEqualTo(3);
  }

  @Test
  void aTriggerOnTheStateRulesLanesOut() {
    Engine engine =
        engine(sir("0.3 * c", "rate: y", "{lock: {when: total(I) > 1000, set: {c: 0.5}}}"), "x");
    assertThat(engine.solver().inStrides().lanes(LEVEL, RUNS)).isNull();
  }

  @Test
  void leavesRunsThatSwitchTooOftenBetweenThem() {
    Engine engine =
        engine(
            sir(
                "steps(0.4, x / 2, 0.1, x / 1.9, 0.3, x / 1.8, 0.2, x, 0.3, x + 1, 0.2, x + 2,"
                    + " 0.1)",
                "rate: y",
                "{}"),
            "x");
    assertThat(assertSame(engine, around(engine))).isEqualTo(RUNS - 1);
  }
}
