package org.kermack.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/**
 * The dated cells of a table, whatever its shape, ordered by group, date, part and release. An
 * entry is a row of a long table or a cell of a wide one; parts are the rows that are added into
 * one group.
 */
final class Entries {
  private final Table table;
  private final Timeline timeline;
  private final Selection selection;
  private final int[] rows;
  private final int[] wideDates;
  private final int width;
  private final int by;
  private final List<String> groups = new ArrayList<>();
  private final List<String> respelled = new ArrayList<>();
  private final int[] parts;
  private final int[] groupStarts;
  private final int[] order;

  /**
   * Orders the entries up to the day {@code to}.
   *
   * @param rows dated rows, at least one
   * @param by the column of groups, or -1
   */
  Entries(Table table, Timeline timeline, Selection selection, int[] rows, int by, int to) {
    this.table = table;
    this.timeline = timeline;
    this.selection = selection;
    this.rows = rows;
    this.by = by;
    wideDates =
        timeline.isWide()
            ? IntStream.range(0, timeline.columns().columns().size())
                .filter(i -> timeline.day(i) <= to)
                .toArray()
            : new int[0];
    width = timeline.isWide() ? wideDates.length : 1;
    if (rows.length == 0 || width == 0) {
      throw nothingUpTo(table, to);
    }
    if ((long) rows.length * width > Limits.PERIODS) {
      throw Limits.exceeded(table.name(), Limits.PERIODS, "dated values");
    }
    parts = numberParts();
    int[] sorted = new int[rows.length * width];
    Arrays.setAll(sorted, entry -> entry);
    checkSpan(sorted.length);
    IntUnaryOperator groupOf = numberGroups();
    if (timeline.hasReleases() || parts.length > 0 || !isInOrder(sorted.length, groupOf)) {
      sorted = timeline.hasReleases() ? sortedBy(sorted, this::releaseOf) : sorted;
      sorted = parts.length == 0 ? sorted : sortedBy(sorted, this::partOf);
      sorted = sortedBy(sortedBy(sorted, this::dayOf), groupOf);
    }
    order = sorted;
    groupStarts = new int[groups.size() + 1];
    for (int position = 0; position < order.length; position++) {
      groupStarts[groupOf.applyAsInt(order[position]) + 1] = position + 1;
    }
  }

  static InputException nothingUpTo(Table table, int to) {
    return table.error("no period ends on or before " + Phrases.date(to) + ". Give a later --to.");
  }

  Table table() {
    return table;
  }

  Timeline timeline() {
    return timeline;
  }

  Selection selection() {
    return selection;
  }

  /** The column of groups, or -1. */
  int by() {
    return by;
  }

  /** The groups' names in alphabetical order, so that the order of rows changes nothing. */
  List<String> groups() {
    return groups;
  }

  /** Phrases that name the spellings which were joined to a group's usual one. */
  List<String> respelled() {
    return respelled;
  }

  /** The position of a group's first entry; that of the next group is past its last. */
  int start(int group) {
    return groupStarts[group];
  }

  int day(int position) {
    return dayOf(order[position]);
  }

  int part(int position) {
    return partOf(order[position]);
  }

  int release(int position) {
    return releaseOf(order[position]);
  }

  int row(int position) {
    return rowOf(order[position]);
  }

  /** Which of the columns of {@link #numbers} holds an entry's value. */
  int cell(int position) {
    return order[position] % width;
  }

  /** Parses a column of a long table, or the dated columns of a wide one. */
  Numbers numbers(int column, ReadOptions options, boolean counts, List<Note> notes) {
    List<Integer> columns =
        timeline.isWide()
            ? Arrays.stream(wideDates).mapToObj(timeline.columns().columns()::get).toList()
            : List.of(column);
    return new Numbers(table, columns, rows, options.decimal(), counts, notes);
  }

  private int rowOf(int entry) {
    return rows[entry / width];
  }

  private int dayOf(int entry) {
    return timeline.day(wideDates.length > 0 ? wideDates[entry % width] : rows[entry]);
  }

  private int partOf(int entry) {
    return parts.length == 0 ? 0 : parts[entry / width];
  }

  private int releaseOf(int entry) {
    return timeline.release(rowOf(entry));
  }

  private int[] numberParts() {
    int[] numbered = new int[selection.sum().isEmpty() ? 0 : rows.length];
    boolean first = true;
    for (int index : selection.sum()) {
      Column column = table.column(index);
      Map<Long, Integer> pairs = new HashMap<>();
      for (int i = 0; i < rows.length; i++) {
        int code = column.code(rows[i]);
        numbered[i] =
            first
                ? code
                : pairs.computeIfAbsent(
                    (long) numbered[i] * column.distinct() + code, pair -> pairs.size());
        if (numbered[i] >= Limits.PARTS) {
          throw Limits.exceeded(table.name(), Limits.PARTS, "kinds of row to add up");
        }
      }
      first = false;
    }
    return numbered;
  }

  private IntUnaryOperator numberGroups() {
    if (by < 0) {
      groups.add("");
      return entry -> 0;
    }
    Column column = table.column(by);
    BitSet used = new BitSet();
    int[] uses = new int[column.distinct()];
    for (int row : rows) {
      int code = column.code(row);
      if (uses[code]++ == 0) {
        used.set(code);
      }
    }
    if (used.cardinality() > Limits.GROUPS) {
      throw Limits.exceeded(
          table.name() + ", column " + Phrases.quoted(column.name()), Limits.GROUPS, "groups");
    }
    Map<String, List<Integer>> codesByName = new TreeMap<>();
    used.stream()
        .forEach(
            code ->
                codesByName
                    .computeIfAbsent(
                        Names.sortKey(column.textOfCode(code)), name -> new ArrayList<>())
                    .add(code));
    int[] groupOfCode = new int[column.distinct()];
    for (List<Integer> codes : codesByName.values()) {
      codes.forEach(code -> groupOfCode[code] = groups.size());
      codes.sort(
          Comparator.<Integer>comparingInt(code -> -uses[code]).thenComparing(column::textOfCode));
      groups.add(column.textOfCode(codes.get(0)));
      if (codes.size() > 1) {
        respelled.add(
            Phrases.quoted(column.textOfCode(codes.get(1)))
                + " as "
                + Phrases.quoted(column.textOfCode(codes.get(0))));
      }
    }
    return entry -> groupOfCode[column.code(rowOf(entry))];
  }

  private void checkSpan(int size) {
    int first = 0;
    int last = 0;
    int firstDay = dayOf(0);
    int lastDay = firstDay;
    for (int entry = 0; entry < size; entry++) {
      int day = dayOf(entry);
      if (day < firstDay) {
        first = entry;
        firstDay = day;
      } else if (day > lastDay) {
        last = entry;
        lastDay = day;
      }
    }
    if (lastDay - firstDay > Limits.SPAN_DAYS) {
      throw table.error(
          "the dates run from "
              + Phrases.date(firstDay)
              + " (line "
              + table.line(rowOf(first))
              + ") to "
              + Phrases.date(lastDay)
              + " (line "
              + table.line(rowOf(last))
              + "), more than the limit of "
              + Limits.SPAN_YEARS
              + " years. Look for a mistyped year.");
    }
  }

  /** Whether the table already has each group in turn, oldest first. */
  private boolean isInOrder(int size, IntUnaryOperator groupOf) {
    long last = Long.MIN_VALUE;
    for (int entry = 0; entry < size; entry++) {
      long place = ((long) groupOf.applyAsInt(entry) << Integer.SIZE) + dayOf(entry);
      if (place < last) {
        return false;
      }
      last = place;
    }
    return true;
  }

  /** A stable counting sort, which is linear because days, parts and groups have small ranges. */
  private static int[] sortedBy(int[] entries, IntUnaryOperator key) {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    boolean inOrder = true;
    for (int entry : entries) {
      int value = key.applyAsInt(entry);
      inOrder &= value >= most;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if (inOrder) {
      return entries;
    }
    int[] next = new int[most - least + 2];
    for (int entry : entries) {
      next[key.applyAsInt(entry) - least + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] sorted = new int[entries.length];
    for (int entry : entries) {
      sorted[next[key.applyAsInt(entry) - least]++] = entry;
    }
    return sorted;
  }
}
