package org.kermack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.engine.run.Columns;
import org.kermack.engine.run.Engine;
import org.kermack.engine.run.Solution;
import org.kermack.engine.run.Solver;
import org.kermack.model.BuiltInModels;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;

/** Long steps must give what daily steps give. */
class StridesTest {
  /** Gives the number of firings. */
  private static int assertAgrees(Model model) {
    Definition definition = model.definition();
    List<Node> wanted = new ArrayList<>();
    definition.compartments().forEach(compartment -> wanted.add(compartment.symbol()));
    definition.flows().forEach(flow -> wanted.add(flow.symbol()));
    definition.parameters().forEach(parameter -> wanted.add(parameter.current()));
    return assertAgrees(new Engine(definition, List.of(), wanted, new Engine.Mode.Exact()));
  }

  private static int assertAgrees(Engine engine) {
    double[] none = {};
    Solution exact = engine.solver().solveWithin(none, 1e-10);
    Solver solver = engine.solver().inStrides();
    int level = solver.levelFor(none, 1e-6, 0);
    solver.solve(none, level);
    Solution again = solver.solve(none, level);

    assertThat(Columns.difference(engine, again, exact)).isLessThan(1.2e-6);
    assertThat(again.firings).hasSameSizeAs(exact.firings);
    for (int i = 0; i < exact.firings.size(); i++) {
      assertThat(again.firings.get(i).day()).isCloseTo(exact.firings.get(i).day(), within(1e-3));
    }
    for (int probe = 0; probe < engine.probes.size(); probe++) {
      if (engine.probes.get(probe).level() == Level.REGIME) {
        assertThat(again.values[probe]).containsExactly(exact.values[probe], within(1e-3));
      }
    }
    return exact.firings.size();
  }

  /** Two regions that peak some weeks apart. */
  private static Model regions(String contact, String events) {
    return Model.parse(
        "test",
        """
        days: 300
        strata: {region: [north, south]}
        parameters:
          c: {by: region, value: [1, 1]}
          seed: {by: region, value: [100, 1]}
        compartments: {S: 1e6, I: seed, R: 0, Visitors: 0}
        flows:
          infection: {from: S, to: I, rate: "%s"}
          recovery: {from: I, to: R, rate: 0.1}
          waning: {from: R, to: S, rate: 0.01}
          arrival: {to: Visitors, count: "seed / (1 + exp(100 - t))"}
        events: %s
        """
            .formatted(contact, events));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.3 * I / (S + I + R)",
        "0.3 * I / 1e6 / (1 + I / 2e4)",
        "0.3 * I / 1e6 * (1 - 0.8 * exp(-(t - 40)^2 / 8))",
        "0.3 * min(I, 5e4) / 1e6",
        "0.3 * I^0.97 / 1e6",
        "0.3 * I / 1e6 * (1 + 0.5 * cos(t / 10))"
      })
  void onRatesWithAndWithoutASeries(String contact) {
    assertAgrees(regions(contact, "{}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'when: I < 0.99 * peak(I)'                                    | 2
          'when: total(I) < 0.7 * peak(total(I))'                       | 1
          'when: I > 305000'                                            | 2
          'when: I > 320000'                                            | 0
          'when: not (S > 2e5)'                                         | 2
          'when: t > 50 and I < 0.5 * peak(I)'                          | 2
          'when: I / (S + I + R) > 0.1'                                 | 2
          'when: peak(I) > 2e5'                                         | 2
          'when: I > 1000 * t'                                          | 2
          'when: I > 55000, repeat: true'                               | 4
          """)
  void onTriggersThatStepsPassOver(String when, int firings) {
    assertThat(
            assertAgrees(
                regions("0.3 * c * I / 1e6", "{e: {%s, set: {c: 0.999 * c}}}".formatted(when))))
        .isEqualTo(firings);
  }

  @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
  void onMeasuresThatComeAndGoAtAnyLevels(@ForAll long seed) {
    Random random = new Random(seed);
    String events =
        ("{lock: {when: I > %s, set: {c: %s}, repeat: true},"
                + " lift: {follows: lock, when: I < %s * peak(I), set: {c: 1}, repeat: true}}")
            .formatted(
                random.nextInt(10_000, 200_000),
                random.nextDouble(0.1, 0.6),
                random.nextDouble(0.2, 0.9));
    assertThat(assertAgrees(regions("0.3 * c * I / 1e6", events))).isGreaterThan(3);
  }

  @Test
  void onAFlowThatNoCompartmentInTheRunShows() {
    Definition model = regions("0.3 * I / 1e6", "{}").definition();
    List<Node> arrival = List.of(model.flows().get(3).symbol());
    assertAgrees(new Engine(model, List.of(), arrival, new Engine.Mode.Exact()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.3 * I / 1e6", "if(I > 1e5, 0.2, 0.3) * I / 1e6", "5000 * I / 1e6"})
  void recordedTotalsAreTheSumsOfTheStrata(String contact) {
    Definition model = regions(contact, "{e: {at: 20.5, set: {c: 2}}}").definition();
    List<Node> totals =
        List.of(model.compartments().get(1).symbol().sum(), model.flows().get(1).symbol().sum());
    Engine summed = new Engine(model, List.of(), totals, new Engine.Mode.Summed());
    Engine apart = new Engine(model, List.of(), totals, new Engine.Mode.Exact());
    double[] none = {};
    Solution solution = summed.solver().inStrides().solve(none, 8);
    Interpreter exact = apart.reader(apart.solver().solveWithin(none, 1e-9), none);

    assertThat(summed.probes).allMatch(probe -> probe.shape().isScalar());
    for (Node total : totals) {
      assertThat(summed.reader(solution, none).values(summed.overDays(total)))
          .containsExactly(exact.values(apart.overDays(total)), within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seiqr", "school-sir", "sior", "sior-age", "sior-regions", "sior-on-off"})
  void onBuiltInModels(String name) {
    assertAgrees(Model.parse(name, BuiltInModels.text(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'if(t < 20 or t > 20.5, 0.3, 0)'     | 0.1  | '{}'
          'steps(0.4, 10, 0.1, 11, 0.3)'       | 0.1  | '{last: {at: 90, set: {c: 2}}}'
          '0.3 * c'                            | 0.1  | '{brief: {when: I > 299000, set: {c: 0.5}, lasts: 3.3}}'
          '0.3 * c'                            | 5000 | '{lock: {at: 7.25, set: {c: 0.5}}}'
          """)
  void onSwitchesBriefTriggersAndStiffRates(String contact, String recovery, String events) {
    assertAgrees(
        Model.parse(
            "test",
            """
            days: 90
            parameters: {c: 1}
            compartments: {S: 1e6, I: 10, R: 0}
            flows:
              infection: {from: S, to: I, rate: "%s * I / 1e6"}
              recovery: {from: I, to: R, rate: %s}
            events: %s
            """
                .formatted(contact, recovery, events)));
  }
}
