package org.kermack.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kermack.engine.Simulation;
import org.kermack.engine.Trajectory;
import org.kermack.model.syntax.Yaml;

/** What users store: model files of format 1, and the schema that editors check them by. */
class FormatTest {
  private static final Yaml SCHEMA = Yaml.parse("schema", BuiltInModels.schema());
  private static final Map<String, List<String>> KEYS =
      Map.of(
          "parameter",
          Parameters.KEYS,
          "flow",
          Flows.KEYS,
          "event",
          Events.KEYS,
          "observation",
          ObservationEntries.KEYS,
          "walk",
          Parameters.WALK_KEYS,
          "merge",
          Merger.KEYS);

  /** Keys that the frozen file is too old to have. ParameterFilesTest holds them still. */
  private static final List<String> LATER_KEYS = List.of("merge", "groups", "people");

  private static Model frozen(String name) throws URISyntaxException {
    return Model.read(Path.of(FormatTest.class.getResource("format-1/" + name).toURI()));
  }

  @Test
  void aFileOfFormatOneStillRunsAsItDid() throws URISyntaxException {
    Trajectory run = Simulation.of(frozen("model.yaml")).run();
    assertThat(run.value("D", 0, 60)).isCloseTo(73.2919, withinPercentage(0.01));
    assertThat(run.total("doses")[60]).isCloseTo(400, within(1e-6));
    assertThat(Stream.of("S", "E", "I", "R", "D").mapToDouble(name -> run.value(name, 1, 60)).sum())
        .isCloseTo(50_000, within(1e-6));
    assertThat(run.events()).extracting(Trajectory.Event::name).contains("lock", "lock ends");
    assertThat(Simulation.of(frozen("model.yaml").scenario("open")).run().events())
        .extracting(Trajectory.Event::name)
        .containsExactly("alert");
    assertThat(Simulation.of(frozen("spellings.yaml")).run().total("V")[2])
        .isCloseTo(3000, within(1e-6));
  }

  @Test
  void thoseFilesUseEveryKey() throws URISyntaxException {
    String text = frozen("model.yaml") + "\n" + frozen("spellings.yaml");
    assertThat(Stream.concat(Sections.KEYS.stream(), KEYS.values().stream().flatMap(List::stream)))
        .allMatch(key -> LATER_KEYS.contains(key) || text.matches("(?s).*\\b" + key + ":.*"));
  }

  @Test
  void aModelWrittenOutReadsBackTheSame() {
    for (String name : BuiltInModels.names()) {
      String text = BuiltInModels.named(name).toString();
      assertThat(Model.parse(name, text)).hasToString(text);
      assertThat(Model.parse(name, text).days()).isPositive();
    }
  }

  @Test
  void theSchemaHasTheParsersKeys() {
    assertThat(SCHEMA.section("properties"))
        .extracting(Yaml.Entry::name)
        .containsExactlyInAnyOrderElementsOf(Sections.KEYS);
    KEYS.forEach(
        (name, keys) ->
            assertThat(definition(name).section("properties"))
                .extracting(Yaml.Entry::name)
                .containsExactlyInAnyOrderElementsOf(keys));
  }

  @Test
  void theSchemaAcceptsTheBuiltInModelsAndRefusesSlips() throws URISyntaxException, IOException {
    for (String name : BuiltInModels.names()) {
      assertThat(violations(BuiltInModels.text(name))).as(name).isEmpty();
    }
    assertThat(
            violations(
                Files.readString(
                    Path.of(FormatTest.class.getResource("format-1/model.yaml").toURI()))))
        .isEmpty();
    String sir = BuiltInModels.text("sir");
    assertThat(violations(sir.replace("infects:", "infect:"))).isNotEmpty();
    assertThat(violations(sir.replace("infects: true", "count: 1"))).isNotEmpty();
    assertThat(violations(sir.replace("days: 200", "days: many"))).isNotEmpty();
  }

  private static List<?> violations(String model) {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(BuiltInModels.schema(), InputFormat.JSON)
        .validate(model, InputFormat.YAML);
  }

  private static Yaml definition(String name) {
    return SCHEMA.find("$defs").orElseThrow().find(name).orElseThrow();
  }
}
