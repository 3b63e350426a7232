package org.kermack.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kermack.Note;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/** Which rows of a table are wanted, and which columns divide them into groups and parts. */
final class Selection {
  private final Table table;
  private final Map<Integer, List<String>> conditions = new LinkedHashMap<>();
  private final List<Integer> sum = new ArrayList<>();
  private final boolean sumGiven;
  private final boolean byGiven;
  private final int by;
  private final boolean addsAll;

  Selection(Table table, Layout layout, TimeColumns time, ReadOptions options, List<Note> notes) {
    this.table = table;
    for (ReadOptions.Condition condition : options.where()) {
      conditions
          .computeIfAbsent(table.find(condition.column(), "--where"), column -> new ArrayList<>())
          .add(condition.value());
    }
    for (String name : options.sum()) {
      sum.add(table.find(name, "--sum"));
    }
    sumGiven = !sum.isEmpty();
    String given = options.by();
    byGiven = given != null;
    int usual =
        layout == Layout.NONE && time.shape() == TimeColumns.Shape.WIDE
            ? onlyLabel(table, time)
            : layout.column(Layout.Role.BY, table);
    by = given != null ? table.find(given, "--by") : sum.contains(usual) ? -1 : usual;
    if (sum.contains(by)) {
      throw table.error("--by and --sum name the same column. Give one of them.");
    }
    addsAll = sum.removeAll(time.columns());
    sum.addAll(layout.columns(Layout.Role.SUM, table));
    sum.removeIf(column -> column == by);
    for (ReadOptions.Condition condition : layout.where()) {
      int column = table.indexOf(condition.column());
      if (column >= 0 && column != by && !conditions.containsKey(column)) {
        conditions.put(column, List.of(condition.value()));
        notes.add(
            Note.assumption(
                "Only rows whose "
                    + Phrases.quoted(table.names().get(column))
                    + " is "
                    + (condition.value().isEmpty() ? "empty" : Phrases.quoted(condition.value()))
                    + " were read. For others, give --where."));
      }
    }
  }

  /** In a wide table with one column of names, each row can only be a series. */
  private static int onlyLabel(Table table, TimeColumns time) {
    List<Integer> labels = new ArrayList<>();
    for (int column = 0; column < time.columns().get(0); column++) {
      labels.add(column);
    }
    TimeColumns.narrow(labels, column -> table.kind(column) == CellKind.TEXT);
    return labels.size() == 1 ? labels.get(0) : -1;
  }

  List<Integer> used() {
    List<Integer> used = new ArrayList<>(conditions.keySet());
    used.addAll(sum);
    if (by >= 0) {
      used.add(by);
    }
    return used;
  }

  /** Whether the rows are chosen as those of deaths, in a table with a row for each quantity. */
  boolean choosesDeaths() {
    return conditions.values().stream()
        .anyMatch(values -> values.stream().map(Header::new).allMatch(Header::isPlainDeaths));
  }

  /** The columns whose rows are added up. */
  List<Integer> sum() {
    return sum;
  }

  boolean isSumGiven() {
    return sumGiven;
  }

  /** Whether rows of one date are added up even if nothing tells them apart. */
  boolean addsAll() {
    return addsAll;
  }

  /**
   * The column of groups, or -1. One that nobody asked for counts only if these rows differ in it.
   */
  int by(int[] rows, Timeline timeline) {
    if (by < 0 || byGiven) {
      return by;
    }
    Column column = table.column(by);
    BitSet seen = new BitSet();
    Set<String> names = new HashSet<>();
    for (int row : rows) {
      if (!seen.get(column.code(row))
          && (timeline.isWide() || timeline.day(row) != DateText.NONE)) {
        seen.set(column.code(row));
        if (names.add(Names.identity(column.text(row))) && names.size() > 1) {
          return by;
        }
      }
    }
    return -1;
  }

  /** The rows that meet every condition; at least one. */
  int[] rows() {
    int[] rows = new int[table.rows()];
    Arrays.setAll(rows, row -> row);
    for (Map.Entry<Integer, List<String>> condition : conditions.entrySet()) {
      rows = matching(table, rows, condition.getKey(), condition.getValue(), "--where");
    }
    if (rows.length == 0) {
      throw table.error(
          conditions.isEmpty()
              ? "there are no rows of data."
              : "no row meets all the conditions of --where together. Leave one out.");
    }
    return rows;
  }

  /** Those of the rows that have one of the values in a column. Each value must occur in it. */
  static int[] matching(Table table, int[] rows, int index, List<String> values, String option) {
    Column column = table.column(index);
    List<String> texts = column.texts();
    BitSet wanted = new BitSet();
    for (String value : values) {
      List<Integer> matches = Names.matches(value.strip(), texts);
      if (matches.isEmpty()) {
        throw table.error(
            option
                + " asks for "
                + Phrases.quoted(value)
                + " in the column "
                + Phrases.quoted(column.name())
                + ", but no row has it. "
                + Names.suggestion(value, texts, "values"));
      }
      matches.forEach(wanted::set);
      String identity = Names.identity(value.strip());
      for (int code = 0; code < texts.size(); code++) {
        if (Names.identity(texts.get(code)).equals(identity)) {
          wanted.set(code);
        }
      }
    }
    return Arrays.stream(rows).filter(row -> wanted.get(column.code(row))).toArray();
  }
}
