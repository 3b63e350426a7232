package org.kermack.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kermack.Note;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.ReadOptions;
import org.kermack.series.SeriesReader;
import org.kermack.series.TextTable;
import org.kermack.text.Names;

/**
 * Matches the labels in a file to the levels of an axis, through any mappings that the model gives.
 */
final class Labels {
  static final int UNKNOWN = -1;
  static final int LEFT_OUT = -2;

  private final List<String> levels;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<Map<String, String>> mappings = new ArrayList<>();

  Labels(Scope scope, List<String> levels, Yaml spec) {
    this.levels = levels;
    for (int i = 0; i < levels.size(); i++) {
      places.merge(key(levels.get(i)), i, (a, b) -> UNKNOWN);
    }
    for (Yaml mapping : spec.find("map").map(Yaml::items).orElse(List.of())) {
      mappings.add(
          mapping.isText() || mapping.find("file").isPresent()
              ? fromFile(scope, mapping)
              : written(mapping));
    }
  }

  /**
   * Codes and bands match despite leading zeros, spaces and kinds of dash, and names despite case,
   * accents and punctuation.
   */
  private static String key(String label) {
    String dashed = label.replaceAll("\\p{Pd}", "-");
    return dashed.matches("[\\d\\p{Punct} ]*")
        ? dashed.replaceAll(" ?(\\p{Punct}) ?", "$1").replaceAll("(?<=^|-)0+(?=\\d)", "")
        : Names.key(label);
  }

  private static Map<String, String> written(Yaml mapping) {
    Map<String, String> pairs = new HashMap<>();
    mapping.entries().forEach(entry -> pairs.put(key(entry.name()), entry.value().text()));
    return pairs;
  }

  private static Map<String, String> fromFile(Scope scope, Yaml spec) {
    if (spec.isMapping()) {
      spec.allow(List.of("file", "from", "to"));
    }
    Yaml file = spec.find("file").orElse(spec);
    // Where no column is named, a header is one more pair, and no row need be taken for one.
    boolean named =
        Stream.of("from", "to")
            .flatMap(key -> spec.find(key).stream())
            .anyMatch(column -> !column.text().matches("\\d{1,2}"));
    TextTable table =
        SeriesReader.table(
            scope.open(file.text(), file::error),
            ReadOptions.defaults(),
            named ? TextTable.HeaderRow.DETECT : TextTable.HeaderRow.NONE);
    if (table.columns().size() < 2) {
      throw file.error(table.name() + " needs two columns: a label, and what it stands for.");
    }
    int from = spec.find("from").map(name -> column(table, name)).orElse(0);
    int to = spec.find("to").map(name -> column(table, name)).orElse(1);
    Map<String, String> pairs = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String before = pairs.put(key(table.text(row, from)), table.text(row, to));
      if (before != null && !before.equals(table.text(row, to))) {
        throw table.error(
            row,
            from,
            "this label already stands for \""
                + before
                + "\". Say which column holds the labels with from: and to:.");
      }
    }
    return pairs;
  }

  /** A column by its header, or by its number from 1. */
  static int column(TextTable table, Yaml name) {
    if (name.text().matches("\\d+") && table.findColumn(name.text()).isEmpty()) {
      return Scope.wholeNumber(name, 1, table.columns().size()) - 1;
    }
    return table
        .findColumn(name.text())
        .orElseThrow(
            () ->
                name.error(
                    table.name()
                        + " has no column \""
                        + name.text()
                        + "\". "
                        + Names.suggestion(name.text(), table.columns(), "columns")));
  }

  List<String> levels() {
    return levels;
  }

  /**
   * The place of a label's level. Mappings apply in turn until it is one; to nothing leaves it out.
   */
  int find(String label) {
    String current = label;
    for (Map<String, String> mapping : mappings) {
      String mapped = mapping.get(key(current));
      if (mapped != null) {
        if (mapped.isEmpty()) {
          return LEFT_OUT;
        }
        current = mapped;
        if (levels.contains(current)) {
          break;
        }
      }
    }
    return levels.contains(current)
        ? levels.indexOf(current)
        : places.getOrDefault(key(current), UNKNOWN);
  }

  /** Whether most of some labels are levels. */
  boolean knows(List<String> labels) {
    Set<String> distinct = new HashSet<>(labels);
    return 2 * distinct.stream().filter(label -> find(label) >= 0).count()
        > Math.min(distinct.size(), levels.size());
  }

  /** The place of each label, refusing those that match nothing and noting those left out. */
  int[] match(List<String> labels, Yaml file, Consumer<Note> notes) {
    List<String> unknown =
        labels.stream().distinct().filter(label -> find(label) == UNKNOWN).toList();
    if (!unknown.isEmpty()) {
      throw file.error(
          "These labels in "
              + file.text()
              + " match no level: "
              + some(unknown)
              + ". "
              + Names.suggestion(unknown.get(0), levels, "levels")
              + " Add \"map: {label: level}\"; a label mapped to ~ is left out.");
    }
    List<String> dropped =
        labels.stream().distinct().filter(label -> find(label) == LEFT_OUT).toList();
    if (!dropped.isEmpty()) {
      notes.accept(
          Note.assumption(
              "As the model asks, these labels in "
                  + file.text()
                  + " are left out: "
                  + some(dropped)
                  + "."));
    }
    return labels.stream().mapToInt(this::find).toArray();
  }

  /** Refuses a file that says nothing of some level. */
  void requireAll(int[] found, Yaml file) {
    List<String> absent = new ArrayList<>(levels);
    Arrays.stream(found)
        .filter(place -> place >= 0)
        .distinct()
        .forEach(place -> absent.remove(levels.get(place)));
    if (!absent.isEmpty()) {
      throw file.error(file.text() + " has nothing for " + some(absent) + ".");
    }
  }

  private static String some(List<String> labels) {
    String first = labels.stream().limit(12).collect(Collectors.joining("\", \"", "\"", "\""));
    return labels.size() > 12 ? first + " and " + (labels.size() - 12) + " more" : first;
  }
}
