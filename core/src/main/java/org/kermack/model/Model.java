package org.kermack.model;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Internal;
import org.kermack.Note;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Measure;
import org.kermack.model.syntax.Limits;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.text.Names;

/**
 * A model in the language of docs/model-language.md. It is immutable, and is checked when first
 * used: that throws an {@link InputException} which shows the line at fault.
 */
public final class Model {
  /** The scenario that is the model as written. */
  public static final String BASE = "base";

  private static final Pattern SETTING = Pattern.compile("([^\\[]*?)\\s*(?:\\[(.*)])?");

  private final Yaml root;
  private final Function<String, DataSource> files;
  private final List<Note> readingNotes;
  private @Nullable Sections sections;
  private List<Note> notes = List.of();

  private Model(Yaml root, Function<String, DataSource> files, List<Note> readingNotes) {
    this.root = root;
    this.files = files;
    this.readingNotes = readingNotes;
  }

  /** Reads a file. The tables that it names are looked for beside it. */
  public static Model read(Path file) {
    return read(DataSource.of(file), name -> DataSource.of(beside(file, name)));
  }

  /** Reads a file, with {@code files} to open the tables that it names. */
  public static Model read(DataSource file, Function<String, DataSource> files) {
    List<Note> notes = new ArrayList<>();
    String text = ModelText.decode(file.name(), file.head(Limits.FILE_BYTES + 1), notes::add);
    return new Model(parse(file.name(), text, files).root, remembering(files), notes);
  }

  /** Reads text that may name no file. */
  public static Model parse(String name, String text) {
    return parse(
        name,
        text,
        file -> {
          throw new InputException("This model cannot read files. Write the values into it.");
        });
  }

  public static Model parse(String name, String text, Function<String, DataSource> files) {
    return new Model(Yaml.parse(name, ModelText.tidy(name, text)), remembering(files), List.of());
  }

  /** Where a table that a model file names is. */
  public static Path beside(Path model, String table) {
    try {
      return model.resolveSibling(table);
    } catch (InvalidPathException e) {
      throw new InputException("This is not a file's name.", e);
    }
  }

  private static Function<String, DataSource> remembering(Function<String, DataSource> files) {
    Map<String, DataSource> opened = new ConcurrentHashMap<>();
    return name -> opened.computeIfAbsent(name, files);
  }

  public String name() {
    return definition().name();
  }

  public int days() {
    return definition().days();
  }

  /** The date of day 0, if the model has one. */
  public Optional<LocalDate> start() {
    return root.find("start").flatMap(Scope::date);
  }

  /** The names of the scenarios, {@link #BASE} first. */
  public List<String> scenarios() {
    return Stream.concat(Stream.of(BASE), root.section("scenarios").stream().map(Yaml.Entry::name))
        .distinct()
        .toList();
  }

  /** What reading the model assumed or found doubtful. */
  public synchronized List<Note> notes() {
    sections();
    return notes;
  }

  /** The model with a scenario's values. */
  public Model scenario(String name) {
    if (!scenarios().contains(name)) {
      throw new InputException(
          "\""
              + name
              + "\" is not a scenario of "
              + root.place().name()
              + ". "
              + Names.suggestion(name, scenarios(), "scenarios"));
    }
    if (name.equals(BASE)) {
      return this;
    }
    Yaml changed = root;
    for (Yaml.Entry entry : root.find("scenarios").orElseThrow().section(name)) {
      changed = Overrides.apply(changed, entry);
    }
    return changed(changed.without(List.of("scenarios")));
  }

  /**
   * The model with another value for a parameter.
   *
   * @param parameter its name, or one level of it as in {@code contact[old]}
   * @param value written as in a model file: a number, a date, an expression or a list
   */
  public Model with(String parameter, String value) {
    Matcher parts = SETTING.matcher(parameter.strip());
    boolean oneLevel = parts.matches() && parts.group(2) != null;
    Yaml key = Yaml.ofText("the name to set", oneLevel ? parts.group(1) : parameter);
    Yaml written =
        value.strip().matches("(?s)[\\[{].*")
            ? Yaml.parse("the value of " + parameter, value)
            : Yaml.ofText("the value of " + parameter, value);
    return changed(
        oneLevel
            ? Overrides.applyToLevel(root, key, parts.group(2).strip(), written)
            : Overrides.apply(root, new Yaml.Entry(key, written)));
  }

  public Model with(String parameter, double value) {
    return with(parameter, Double.toString(value));
  }

  public Model withDays(int days) {
    return changed(root.with("days", Yaml.ofText("the number of days", Integer.toString(days))));
  }

  public Model withStart(LocalDate start) {
    return changed(root.with("start", Yaml.ofText("the start", start.toString())));
  }

  /** The model as a file would hold it, without comments. */
  @Override
  public String toString() {
    return root.toString();
  }

  /**
   * For Kermack's own packages; the result's type is not exported, and may change.
   *
   * @hidden
   */
  @Internal
  public Definition definition() {
    return sections().definition;
  }

  /**
   * For Kermack's own packages: the file's text as a tree.
   *
   * @hidden
   */
  @Internal
  public Yaml source() {
    return root;
  }

  /**
   * For Kermack's own packages: the model that another tree describes, with the same tables.
   *
   * @hidden
   */
  @Internal
  public Model changed(Yaml other) {
    return new Model(other, files, readingNotes);
  }

  /**
   * For Kermack's own packages: reads a measure, which errors say came from {@code origin}.
   *
   * @hidden
   */
  @Internal
  public synchronized Measure measure(String origin, String text) {
    return Measures.read(sections().scope, origin, text);
  }

  private synchronized Sections sections() {
    if (sections == null) {
      Sections read = Sections.read(root, files);
      Inspection inspection = new Inspection(read.definition);
      inspection.requireAll();
      List<Note> found = new ArrayList<>(readingNotes);
      found.addAll(read.definition.notes());
      found.addAll(inspection.staleParameters());
      read.scope.matrices.forEach(
          (matrix, written) -> inspection.contacts(matrix, written).ifPresent(found::add));
      for (Yaml.Entry scenario : root.section("scenarios")) {
        if (scenario.name().equals(BASE) && !scenario.value().entries().isEmpty()) {
          throw scenario
              .key()
              .error("The scenario \"base\" is the model as written. Choose another name.");
        }
        scenario.value().entries().forEach(entry -> Overrides.apply(root, entry));
      }
      found.addAll(Slips.ratesOfAll(read.definition));
      found.addAll(Slips.idleSettings(root, read.definition));
      notes = List.copyOf(found);
      sections = read;
    }
    return sections;
  }
}
