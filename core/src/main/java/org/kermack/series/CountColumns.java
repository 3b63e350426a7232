package org.kermack.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/**
 * Where a table keeps its counts.
 *
 * @param count the column of counts; -1 in a wide table, and where no column can hold them
 * @param deaths the column of deaths, or -1
 */
record CountColumns(int count, int deaths) {

  /** Chooses among the columns that are not {@code taken} for dates, groups or conditions. */
  static CountColumns of(
      Table table, Layout layout, TimeColumns time, List<Integer> taken, ReadOptions options) {
    String givenCount = options.count();
    String givenDeaths = options.deaths();
    if (time.shape() == TimeColumns.Shape.WIDE && (givenCount != null || givenDeaths != null)) {
      throw table.error(
          "this table has a column per date, so --count and --deaths name nothing. Choose rows with"
              + " --where COLUMN=VALUE.");
    }
    if (time.shape() == TimeColumns.Shape.WIDE && options.lineList()) {
      throw table.error(
          "this table has a column per date, so it is not a list of cases. Leave out --line-list.");
    }
    if (time.shape() == TimeColumns.Shape.WIDE || options.lineList()) {
      return new CountColumns(-1, -1);
    }
    int deaths =
        givenDeaths != null
            ? table.find(givenDeaths, "--deaths")
            : layout.column(Layout.Role.DEATHS, table);
    List<Integer> free = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      if (!taken.contains(column) && table.kind(column) != CellKind.DATE) {
        free.add(column);
      }
    }
    int count =
        givenCount != null ? table.find(givenCount, "--count") : usualCount(table, layout, options);
    if (count < 0) {
      count = cases(table, free, deaths, options);
    }
    if (count >= 0 && time.used().contains(count)) {
      throw table.error(
          Phrases.quoted(table.names().get(count))
              + " holds the dates, so it cannot hold the counts too. Give another --count or"
              + " --date or, if each row is one case, give --line-list.");
    }
    if (deaths < 0 && count >= 0 && !table.header(count).namesDeaths()) {
      free.removeIf(
          column ->
              !table.header(column).namesDeaths()
                  || table.header(column).isDerived()
                  || table.kind(column) == CellKind.TEXT);
      preferPlain(table, free, table.header(count).saysRunningTotal() || options.cumulative());
      deaths = free.size() == 1 ? free.get(0) : -1;
    }
    return new CountColumns(count, deaths == count && givenDeaths == null ? -1 : deaths);
  }

  /** With --cumulative and no --count, the caller cannot mean the publisher's new counts. */
  private static int usualCount(Table table, Layout layout, ReadOptions options) {
    int running = layout.column(Layout.Role.RUNNING, table);
    return options.cumulative() && running >= 0
        ? running
        : options.cumulative() ? -1 : layout.column(Layout.Role.COUNT, table);
  }

  private static int cases(Table table, List<Integer> free, int deaths, ReadOptions options) {
    List<Integer> candidates = new ArrayList<>();
    boolean persons = false;
    for (int column : free) {
      Header header = table.header(column);
      boolean numbered =
          isRowNumber(table, column)
              && (Names.key(header.name()).equals("case") || header.name().equals("column 1"));
      persons |= header.namesPerson() || (numbered && header.namesCases());
      if (!numbered
          && !header.isLabel()
          && (table.kind(column) == CellKind.NUMBER
              || (header.namesCases() && holdsDigits(table, column)))) {
        candidates.add(column);
      }
    }
    if (candidates.isEmpty()
        || (persons
            && candidates.stream().noneMatch(column -> table.header(column).namesCases()))) {
      return -1;
    }
    TimeColumns.narrow(candidates, column -> column != deaths);
    TimeColumns.narrow(
        candidates,
        column -> table.kind(column) == CellKind.NUMBER || table.header(column).length() == 1);
    List<Integer> all = List.copyOf(candidates);
    TimeColumns.narrow(candidates, column -> !table.header(column).isDerived());
    TimeColumns.narrow(
        candidates,
        column ->
            table.header(column).namesCases()
                || (table.header(column).saysNew() && table.header(column).length() == 1));
    if (candidates.stream()
            .allMatch(column -> table.header(column).namesCases() || table.header(column).saysNew())
        || candidates.stream().allMatch(column -> table.header(column).namesDeaths())) {
      preferPlain(table, candidates, options.cumulative());
    }
    if (candidates.stream().noneMatch(column -> table.header(column).namesCases())) {
      TimeColumns.narrow(candidates, column -> table.header(column).isPlainValue());
    }
    if (candidates.size() > 1) {
      throw table.error(
          "the counts could be those of "
              + Phrases.quotedList(table.names(all), 12)
              + ". Choose one with --count or, if each row is one case, give --line-list.");
    }
    return candidates.get(0);
  }

  /** Prefers new counts to totals, or the reverse, and "cases" to "cases_male". */
  private static void preferPlain(Table table, List<Integer> columns, boolean running) {
    TimeColumns.narrow(columns, column -> table.header(column).saysNew() != running);
    TimeColumns.narrow(columns, column -> table.header(column).saysRunningTotal() == running);
    // "Total" beside one other column runs over time; beside several it may be their sum.
    if (columns.size() == 2) {
      TimeColumns.narrow(columns, column -> table.header(column).saysTotal() == running);
    }
    TimeColumns.narrow(
        columns,
        column -> table.header(column).length() == (table.header(column).saysNew() ? 2 : 1));
  }

  private static boolean holdsDigits(Table table, int column) {
    List<String> sample = table.sample(column);
    return (sample.isEmpty() && table.header(column).length() <= 2)
        || sample.stream().anyMatch(cell -> Character.isDigit(cell.charAt(0)));
  }

  /** Whether a column numbers the rows, as those that R and pandas write do. */
  static boolean isRowNumber(Table table, int column) {
    List<String> sample = table.sample(column);
    int first = !sample.isEmpty() && sample.get(0).equals("0") ? 0 : 1;
    return sample.size() > 1
        && IntStream.range(0, sample.size())
            .allMatch(i -> sample.get(i).equals(Integer.toString(first + i)));
  }
}
