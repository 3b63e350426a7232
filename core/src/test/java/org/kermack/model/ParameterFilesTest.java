package org.kermack.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.engine.Simulation;
import org.kermack.engine.Trajectory;
import org.kermack.series.DataSource;

class ParameterFilesTest {
  private static final String MODEL =
      """
      start: 2020-03-01
      days: 4
      strata: {place: [North, Centre, South]}
      parameters:
        N: {by: place, value: [100, 200, 400]}
        digit: {by: place, value: [100, 10, 1]}
        p: {file: p.csv, %s}
      let: {x: "%s"}
      compartments: {X: 0}
      flows: {doses: {to: X, count: x}}
      """;

  private static Trajectory run(String keys, String expression, String table) {
    return run(keys, expression, table, "01,North/02,Centre/03,South/04,South");
  }

  private static Trajectory run(String keys, String expression, String table, String other) {
    return Simulation.of(model(keys, expression, table, other)).run();
  }

  private static Model model(String keys, String expression, String table, String other) {
    return Model.parse(
        "model",
        MODEL.formatted(keys, expression),
        name ->
            DataSource.of(
                name, (name.equals("p.csv") ? table : other).replace('/', '\n').getBytes(UTF_8)));
  }

  private static double[] across(Trajectory run, String column, int day) {
    return IntStream.range(0, 3).mapToDouble(place -> run.value(column, place, day)).toArray();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | 1/2/3
          '' | 1,2,3
          '' | people/1/2/3
          '' | South,3/North,1/Centre,2
          '' | place;people/south;3,0/NORTH;1,0/Centre;2,0
          '' | South,North,Centre/3,1,2
          'column: 2020' | place,2019,2020/South,9,3/North,9,1/Centre,9,2
          'decimal: point' | place;n/North;1.000/Centre;2.000/South;3.000
          'separator: ":"' | North:1/Centre:2/South:3
          'where: [sex=m, sex=f], sum: true' | place,sex,n/North,m,1/Centre,m,1/Centre,f,1/South,f,3/South,all,3
          'map: {0-4: North, 5-9: Centre, 10+: South}' | age,n/10 +,3/05-09,2/0\u20134,1
          'column: b' | code,place,a,b/7,South,9,3/8,North,9,1/9,Centre,9,2
          'where: year=2020, column: n' | year,place,n/2019,North,7/2020,North,1/2020,Centre,2/2020,South,3
          'map: codes.csv, sum: true' | code,n/1,1/2,2/3,1/4,2
          'map: {Mezzogiorno: South, Total: ~}' | place,n/North,1/Centre,2/Mezzogiorno,3/Total,6
          """)
  void aVectorIsReadInEveryShape(String keys, String table) {
    assertThat(across(run("by: place, " + keys, "p", table), "x", 0)).containsExactly(1, 2, 3);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          codes.csv | a,North/b,Centre/c,South
          codes.csv | code,name/a,North/b,Centre/c,South/1,South/2,South/3,South
          {file: codes.csv, from: 2, to: 1} | North,a/Centre,b/South,c
          {file: codes.csv, from: code, to: name} | Regions/name,code/North,a/Centre,b/South,c
          """)
  void aMappingOfWordsKeepsEveryRow(String map, String pairs) {
    assertThat(across(run("by: place, map: " + map, "p", "a,1/b,2/c,3", pairs), "x", 0))
        .containsExactly(1, 2, 3);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | 1,2,0/4,5,6/0,8,9
          'transpose: true' | 1,4,0/2,5,8/0,6,9
          '' | North,Centre,South/1,2,0/4,5,6/0,8,9
          '' | ,South,North,Centre/Centre,6,4,5/North,0,1,2/South,9,0,8
          '' | place,North,Centre,South/North,1,2,0/Centre,4,5,6/South,0,8,9
          '' | from,to,n/North,North,1/North,Centre,2/Centre,North,4/Centre,Centre,5/Centre,South,6/South,Centre,8/South,South,9
          '' | North,North,1/North,Centre,2/Centre,North,4/Centre,Centre,5/Centre,South,6/South,Centre,8/South,South,9
          'labels: [home, work], map: codes.csv, sum: true' | work,home,n/1,1,1/2,1,2/1,2,4/2,2,5/3,2,6/2,4,8/3,3,4/4,3,5
          """)
  void aMatrixIsReadInEveryShape(String keys, String table) {
    assertThat(across(run("by: [place, place], " + keys, "mix(p, digit)", table), "x", 0))
        .containsExactly(120, 456, 89);
  }

  /**
   * South is c and d, as 1 to 3. Its people meet North (1 + 3 x 5) / 4 = 4 times, Centre 5 times,
   * and each other (7 + 3 x 3) / 4 = 4 times.
   */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | 1,2,3,4/0,1,2,3/1,2,3,4/5,6,1,2
          'transpose: true' | 1,0,1,5/2,1,2,6/3,2,3,1/4,3,4,2
          '' | group,d,a,b,c/d,2,5,6,1/a,4,1,2,3/b,3,0,1,2/c,4,1,2,3
          """)
  void contactsAreMergedToCoarserLevels(String keys, String table) {
    String merge = "merge: {groups: {North: a, Centre: b, South: [c, d]}, people: [9, 9, 1, 3]}, ";
    assertThat(across(run("by: [place, place], " + merge + keys, "mix(p, digit)", table), "x", 0))
        .containsExactly(127, 15, 454);
  }

  @Test
  void aVectorIsMergedByThePeopleOfAFile() {
    String keys =
        "by: place, column: risk, merge: {groups: {South: [c, d], North: a, Centre: b}, people:"
            + " {file: p.csv, column: n}}";
    assertThat(across(run(keys, "p", "group,n,risk/a,9,1/b,9,2/c,1,8/d,3,4"), "x", 0))
        .containsExactly(1, 2, 5);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'by: place' | North,1/Centre,2/Suoth,3 | The nearest is "South"
          'by: place' | North,1/Centre,2 | nothing for "South"
          'by: place' | North,1/Centre,2/South,3/South,4 | second value
          'by: place' | place,n/North,1/Centre,many/South,3 | line 3
          'by: place' | place,a,b/North,1,1/Centre,2,2/South,3,3 | which column
          'by: place' | place;n/North;1.000/Centre;2.000/South;3.000 | Give decimal: comma
          'by: place, decimal: dot' | 1/2/3 | one of point, comma
          'by: place' | 1/2 | 3 numbers
          'by: place' | place,n | p.csv
          'by: [place, place]' | 1,2/3,4 | 3 rows of 3
          '' | date,n/2019-01-01,1/2019-01-02,2 | wholly outside
          'merge: {}' | date,n/2020-03-01,1/2020-03-02,2 | no dates
          'by: place, merge: {people: [1]}' | 1/2/3 | merge needs groups
          'by: place, merge: {groups: {North: a, Centre: b, Suoth: c}, people: [1, 1, 1]}' | 1/2/3 | The nearest is "South"
          'by: place, merge: {groups: {North: a, Centre: b, South: a}, people: [1, 1, 1]}' | 1/2/3 | groups once
          'by: place, merge: {groups: {North: a, Centre: [b, c]}, people: [1, 1, 1]}' | 1/2/3 | "South" needs a group
          'by: place, merge: {groups: {North: a, Centre: b, South: c}, people: [1, 1]}' | 1/2/3 | each of the 3 groups
          'by: place, merge: {groups: {North: a, Centre: b, South: c}, people: [1, -1, 1]}' | 1/2/3 | people of b
          'by: place, merge: {groups: {North: a, Centre: b, South: c}, people: [1, N, 1]}' | 1/2/3 | plain number
          'by: place, merge: {groups: {North: a, Centre: b, South: c}, people: [1, 1, 1]}' | 1/2/3/4 | 3 numbers
          'by: [place, place], commuters_of: N' | from,to,n/North,Centre,60/North,South,60/Centre,North,1 | not 120 for North
          """)
  void aTableThatDoesNotFitIsRefused(String keys, String table, String phrase) {
    assertThatThrownBy(() -> run(keys, "1", table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void labelsThatMatchNothingAreNotPassedOverInSilence() {
    assertThat(model("by: place, column: n", "p", "name,n/Sud,3/Nord,1/Centro,2", "").notes())
        .anyMatch(
            note -> note.text().contains("\"Sud\", \"Nord\" and \"Centro\", match no levels"));
    assertThat(model("by: [place, place]", "1", "a,b,c/1,0,0/0,1,0/0,0,1", "").notes())
        .anyMatch(note -> note.text().contains("taken in the order \"North\""));
    assertThat(model("by: place", "p", "n/1/2/3", "").notes()).isEmpty();
  }

  @Test
  void commutersBecomeSharesAndWithoutAnyPlacesStandAlone() {
    String keys = "by: [place, place], commuters_of: N";
    assertThat(across(run(keys, "mix(p, digit)", "0,10,0/0,0,0/40,0,0"), "x", 0))
        .containsExactly(new double[] {91, 10, 10.9}, within(1e-12));
    assertThat(across(run(keys, "mix(p, digit)", "0,0,0/0,0,0/0,0,0"), "x", 0))
        .containsExactly(100, 10, 1);
  }

  @Test
  void aDatedValueHoldsInTheDayThatEndsOnItAndGapsAreNamed() {
    Trajectory run = run("", "p", "date,doses/2020-03-01,5/2020-03-02,10/2020-03-04,30");
    assertThat(run.values("x", 0)).containsExactly(5, 10, 20, 30, 30);
    assertThat(run.values("X", 0)).containsExactly(new double[] {0, 10, 30, 60, 90}, within(1e-9));
    assertThat(run.notes())
        .extracting(Note::text)
        .anyMatch(text -> text.contains("skips"))
        .anyMatch(text -> text.contains("last value"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,place,n/2020-03-02,North,1/2020-03-02,South,3/2020-03-02,Centre,2/2020-03-03,North,2/2020-03-03,South,6/2020-03-03,Centre,4",
        "date,South,North,Centre/2020-03-02,3,1,2/2020-03-03,6,2,4"
      })
  void aDatedSeriesMayDifferByStratum(String table) {
    assertThat(across(run("by: place", "p", table), "X", 2))
        .containsExactly(new double[] {3, 6, 9}, within(1e-9));
  }

  @Test
  void aRowIsTheGroupThatIsExposedAndTheTransposeIsPointedOut() {
    String text =
        """
        days: 1
        strata: {group: [a, b]}
        parameters:
          N: {by: group, value: [1000, 4000]}
          seed: {by: group, value: [0, 40]}
          C: {by: [group, group], value: %s}
        let: {force: "mix(C, I / N)"}
        compartments: {S: N - seed, I: seed}
        flows: {infection: {from: S, to: I, rate: force, infects: true}}
        """;
    Trajectory run = Simulation.of(Model.parse("right", text.formatted("[[2, 4], [1, 3]]"))).run();
    assertThat(run.value("force", 0, 0)).isCloseTo(0.04, within(1e-15));
    assertThat(run.notes()).isEmpty();
    assertThat(Model.parse("wrong", text.formatted("[[2, 1], [4, 3]]")).notes())
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains("not reciprocal", "transpose fits better");
  }
}
