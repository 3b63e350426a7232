package org.kermack.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.engine.Simulation;

class ErrorsTest {
  private static final String MODEL =
      """
      format: 1
      start: 2020-02-24
      days: 10
      strata: {age: [young, old]}
      parameters:
        N: {by: age, value: [1000, 4000]}
        C: {by: [age, age], value: [[2, 4], [1, 3]]}
        beta: 0.3
      let:
        force: beta * mix(C, Infected / N)
      compartments:
        S: N
        Infected: 10
        R: 0
      flows:
        infection:
          from: S
          to: Infected
          rate: force
          infects: true
        recovery:
          from: Infected
          to: R
          after: gamma(mean=5, sd=2)
      events:
        lock:
          at: 5
          set: {beta: 0.1}
      scenarios:
        mild: {beta: 0.2}
      """;

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Infected: 10 | Infectd: 10 | 10 | The nearest is "Infectd"
          Infected: 10 | Infected: -10 | 13 | must be from 0 to 1e15, not -10
          Infected: 10 | Infected: S / 100 | 13 | cannot depend on S
          Infected: 10 | Infected: 1,000 | 13 | no separators
          to: R | to: {R: 0.5, S: 0.4} | 23 | must sum to 1, not 0.9
          to: R | to: {R: 1.5, S: -0.5} | 23 | must be 0 or more
          to: R | to: Rec | 23 | The nearest is "R"
          rate: force | rate: force * (t < 2020-03-09) | 19 | Make it a parameter
          rate: force | rate: forse | 19 | The nearest is "force"
          rate: force | rat: force | 19 | The nearest is "rate"
          rate: force | rate: force ** 2 | 19 | power with ^
          rate: force | rate: epx(force) | 19 | The nearest is "exp"
          rate: force | rate: exp(force | 19 | not closed
          rate: force | rate: if(t < 3, 1) | 19 | has 2 arguments
          rate: force | rate: steps(1, 5, 2, 3, 4) | 19 | at or after the one before
          rate: force | rate: C | 19 | This is a matrix
          rate: force | rate: peak(S) | 19 | only in an event
          rate: force | rate: -1 | 19 | must be 0 or more
          rate: force | rate: total(S, agee) | 19 | The nearest is "age"
          rate: force | rate: S[olde] | 19 | The nearest is "old"
          rate: force | rate: infection / 100 | 19 | depends on infection itself
          rate: force | count: elapsed | 19 | elapsed has a meaning only
          rate: force | rate: System.exit(1) | 19 | An operator
          rate: force | rate: !!java.lang.Thread [] | 19 | no YAML tags
          infects: true | count: 3 | 16 | exactly one of
          infects: true | infects: maybe | 20 | true or false
          gamma(mean=5, sd=2) | gama(mean=5, sd=2) | 24 | The nearest is "gamma"
          gamma(mean=5, sd=2) | gamma(5, 2) | 24 | mean= and sd=
          gamma(mean=5, sd=2) | gamma(mean=5, sd=0) | 24 | above 0
          gamma(mean=5, sd=2) | normal(mean=5, sd=2) | 24 | for priors
          gamma(mean=5, sd=2) | empirical("absent.csv") | 24 | cannot read files
          gamma(mean=5, sd=2) | 5 | 24 | A distribution is needed
          beta * mix | force * mix | 10 | in a circle
          beta: 0.3 | R: 0.3 | 14 | also the name on line 8
          beta: 0.3 | N: 0.3 | 8 | given twice
          beta: 0.3 | beta: 0 / (0 * 1) | 8 | divides by 0
          beta: 0.3 | beta: log(-1) | 8 | must be a number
          beta: 0.3 | beta: 2020-02-30 | 8 | no such date
          beta: 0.3 | beta: {value: 1, range: [2, 1]} | 8 | a lower and a higher
          [1000, 4000] | [1000] | 6 | has 2 levels
          {age: [young, old]} | {day: [young, old]} | 4 | already has a column
          [young, old] | [old, old] | 4 | a name of its own
          at: 5 | when: S == 500 | 27 | Use >= or <=
          at: 5 | follows: lock | 26 | either "at"
          beta: 0.3 | beta: {value: if(1 < 2, 0, 1) * 2} | 8 | a comma in quotes
          {beta: 0.1} | {force: 0.1} | 28 | is not one
          {beta: 0.2} | {betta: 0.2} | 30 | The nearest is "beta"
          format: 1 | format: 2 | 1 | newer version
          days: 10 | days: 10.5 | 3 | whole number
          days: 10 | days: 40000 | 3 | 36525
          days: 10 | dasy: 10 | 3 | The nearest is "days"
          start: 2020-02-24 | start: 24/02/2020 | 2 | year-month-day
          """)
  void namesTheLineAndTheCause(String right, String wrong, int line, String phrase) {
    assertThat(MODEL).contains(right);
    assertRefused(MODEL.replace(right, wrong), "model.yaml, line " + line + ",", phrase, "^");
  }

  @Test
  void theCaretStandsUnderTheName() {
    assertRefused(
        MODEL.replace("mix(C, Infected", "mix(C, Infectd"),
        "line 10, column 24",
        "\n      force: beta * mix(C, Infectd / N)\n" + " ".repeat(27) + "^");
  }

  @Test
  void aTotalThatEndsBeforeItsPartIsRefused() {
    assertRefused(
        """
        days: 10
        compartments: {E: 1, I: 0}
        flows:
          a: {from: E, to: I, after: "gamma(mean=5, sd=4)"}
          b: {from: I, after: "gamma(mean=7, sd=1)", since: E}
        """,
        "line 5",
        "cannot end before");
  }

  @Test
  void anEventThatCanChangeNothingIsPointedOut() {
    String text =
        MODEL
            .replace("  beta: 0.3", "  R0: 1.5\n  beta: R0 / 5")
            .replace("{beta: 0.1}", "{R0: 0.5}");
    assertThat(Model.parse("model.yaml", text).notes())
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains("lock sets R0", "beta", "under let");
    assertThat(Model.parse("model.yaml", MODEL).notes()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rate: force | rate: force * S | line 19: the rate of infection has the factor S
          force: beta * | force: S / N * beta * | line 19: the rate of infection has the factor S
          after: gamma(mean=5, sd=2) | rate: 0.2 * Infected | goes with Infected squared
          force: beta * | force: 0.3 * | line 28: beta is set here, but nothing in the model uses it
          """)
  void aLikelySlipGetsAWarning(String right, String wrong, String phrase) {
    assertThat(Model.parse("model.yaml", MODEL.replace(right, wrong)).notes())
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains(phrase);
  }

  @Test
  void theOwnCompartmentInADenominatorIsNoSlip() {
    String text = MODEL.replace("Infected / N)", "Infected / (S + Infected + R))");
    assertThat(Model.parse("model.yaml", text).notes()).isEmpty();
  }

  static Stream<Arguments> excesses() {
    String aliases =
        "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + lines(
                9,
                i -> "a" + (i + 1) + ": &a" + (i + 1) + " [" + ("*a" + i + ", ").repeat(9) + "x]");
    String levels = IntStream.range(0, 400).boxed().toList().toString();
    return Stream.of(
        Arguments.of("1 MB", MODEL + "#".repeat(1 << 20)),
        Arguments.of("nested over 20", "a: " + "[".repeat(200_000)),
        Arguments.of("nested over 20", "- ".repeat(200_000)),
        Arguments.of("aliases written out", aliases),
        Arguments.of("100 aliases", "a: &a 1\n" + lines(101, i -> "b" + i + ": *a")),
        Arguments.of("No value before", "a: &a [*a]"),
        Arguments.of(
            "nested over 20",
            "a0: &a0 x\n"
                + lines(
                    90,
                    i ->
                        "a"
                            + (i + 1)
                            + ": &a"
                            + (i + 1)
                            + " "
                            + "[".repeat(19)
                            + "*a"
                            + i
                            + "]".repeat(19))),
        Arguments.of("nested over 60", rate("(".repeat(100_000) + "1")),
        Arguments.of("nested over 60", rate("1 * " + "-".repeat(1900) + "1")),
        Arguments.of("nested over 60", rate("2^".repeat(900) + "1")),
        Arguments.of("2000 parts", rate("t + ".repeat(100_000) + "1")),
        Arguments.of("not a name", rate("x".repeat(500_000))),
        Arguments.of("too large", rate("9".repeat(500_000))),
        Arguments.of("500 operations", rate("S" + "[old]".repeat(1900))),
        Arguments.of(
            "at most 8",
            MODEL.replace("gamma(mean=5, sd=2)", "fixed(1) + ".repeat(400) + "fixed(1)")),
        Arguments.of(
            "1000 names", MODEL.replace("let:\n", "let:\n" + lines(1001, i -> "  x" + i + ": 1"))),
        Arguments.of(
            "each wait for a later",
            MODEL.replace("let:\n", "let:\n" + lines(900, i -> "  x" + i + ": x" + (i + 1)))),
        Arguments.of(
            "500 operations",
            MODEL.replace(
                "let:\n",
                "let:\n"
                    + lines(
                        59,
                        i ->
                            "  x"
                                + i
                                + ": "
                                + "exp(".repeat(58)
                                + "x"
                                + (i + 1)
                                + ")".repeat(58)))),
        Arguments.of(
            "1000 events",
            MODEL.replace("events:\n", "events:\n" + lines(1001, i -> "  e" + i + ": {at: 1}"))),
        Arguments.of(
            "100000",
            MODEL.replace("strata: {", "strata: {a: " + levels + ", b: " + levels + ", ")),
        Arguments.of(
            "Run fewer days",
            MODEL
                .replace("days: 10", "days: 30000")
                .replace("strata: {", "strata: {a: " + levels + ", ")),
        Arguments.of(
            "up to 4 axes",
            MODEL.replace("strata: {", "strata: {a: [x], b: [x], c: [x], d: [x], ")),
        Arguments.of("not a model", ""),
        Arguments.of("control character", MODEL + "\0"),
        Arguments.of("is a tab", MODEL.replace("  R: 0", "\tR: 0")),
        Arguments.of("second document", MODEL + "---\n" + MODEL));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("excesses")
  void whatPassesALimitIsRefusedBriefly(String phrase, String text) {
    assertRefused(text, phrase);
  }

  static Stream<Arguments> longExpressions() {
    return Stream.of(
        Arguments.of("beta + ".repeat(990) + "0", 990 * 0.3),
        Arguments.of("beta and ".repeat(490) + "1", 1),
        Arguments.of("0 < ".repeat(490) + "1", 0),
        Arguments.of(
            "steps(0"
                + IntStream.range(1, 900)
                    .mapToObj(i -> ", " + i / 100.0 + ", " + i)
                    .collect(Collectors.joining())
                + ")",
            400));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("longExpressions")
  void whatIsLongAndWithinTheLimitsRuns(String expression, double value) {
    Model model =
        Model.parse("model.yaml", MODEL.replace("let:\n", "let:\n  x: " + expression + "\n"));
    assertThat(Simulation.of(model).run().value("x", 0, 4)).isCloseTo(value, within(1e-9));
  }

  private static String rate(String expression) {
    return MODEL.replace("rate: force", "rate: " + expression);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertRefused(String text, String... phrases) {
    assertThatThrownBy(() -> Simulation.of(Model.parse("model.yaml", text)).run())
        .isInstanceOf(InputException.class)
        .message()
        .hasSizeLessThan(1000)
        .contains(phrases);
  }
}
