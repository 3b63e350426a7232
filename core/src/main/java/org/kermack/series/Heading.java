package org.kermack.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Where a table begins among titles and comments, judged from the first rows of a grid.
 *
 * @param cells the header's cells; all empty if the table has no header
 * @param firstLine the first line that can hold data
 * @param sample the first rows of data
 */
record Heading(List<String> cells, int firstLine, List<List<String>> sample) {
  private static final int SAMPLE_ROWS = 120;
  private static final int SAMPLE_CELLS = 100_000;
  private static final int JUDGED_COLUMNS = 60;

  private record Line(int number, boolean comment, List<String> cells, List<CellKind> kinds) {
    int placeIn(List<Line> lines) {
      int place = 0;
      while (lines.get(place).number != number) {
        place++;
      }
      return place;
    }

    int count(CellKind kind) {
      return Collections.frequency(kinds, kind);
    }

    int filled() {
      return kinds.size() - count(CellKind.MISSING);
    }
  }

  static Heading of(Grid grid) {
    List<Line> all = firstLines(grid);
    List<Line> lines = new ArrayList<>(all);
    lines.removeIf(Line::comment);
    if (lines.isEmpty()) {
      return new Heading(List.of(), Integer.MAX_VALUE, List.of());
    }
    int header = headerOfDates(lines);
    if (header >= 0) {
      return below(lines.get(header), lines);
    }
    int data = firstDataLine(lines);
    if (data < 0) {
      // In a table of words alone, the rows are as wordy as the header, which is the first of them.
      List<Line> top = new ArrayList<>(lines.subList(0, Math.min(5, lines.size())));
      Collections.reverse(top);
      return below(bestHeader(top), lines);
    }
    Line first = lines.get(data);
    if (data > 0 && 2 * bestHeader(lines.subList(0, data)).filled() >= first.filled()) {
      Line best = bestHeader(lines.subList(0, data));
      // Rows of units or of translations may follow. A row with a number is kept, to be judged.
      int start = best.placeIn(lines) + 1;
      while (start < data
          && lines.get(start).count(CellKind.NUMBER) + lines.get(start).count(CellKind.DATE) == 0) {
        start++;
      }
      return from(best.cells, lines.get(start).number, lines);
    }
    int before = first.placeIn(all) - 1;
    if (before >= 0
        && all.get(before).comment
        && all.get(before).cells.size() == first.cells.size()) {
      List<String> cells = new ArrayList<>(all.get(before).cells);
      cells.set(0, cells.get(0).substring(1).strip());
      return from(cells, first.number, lines);
    }
    return from(Collections.nCopies(first.cells.size(), ""), first.number, lines);
  }

  /** The heading of a grid whose first row is known to be a header, or known not to be. */
  static Heading atTop(Grid grid, boolean header) {
    List<Line> lines = firstLines(grid);
    lines.removeIf(Line::comment);
    if (header && !lines.isEmpty()) {
      return below(lines.get(0), lines);
    }
    int width = lines.stream().mapToInt(line -> line.cells.size()).max().orElse(0);
    return from(Collections.nCopies(width, ""), lines.isEmpty() ? 0 : lines.get(0).number, lines);
  }

  private static Heading below(Line header, List<Line> lines) {
    return from(header.cells, header.number + 1, lines);
  }

  private static Heading from(List<String> cells, int firstLine, List<Line> lines) {
    List<List<String>> sample = new ArrayList<>();
    for (Line line : lines) {
      if (line.number >= firstLine && !line.cells.equals(cells)) {
        sample.add(line.cells);
      }
    }
    return new Heading(cells, firstLine, sample);
  }

  private static List<Line> firstLines(Grid grid) {
    List<Line> lines = new ArrayList<>();
    int[] cellsSeen = new int[1];
    grid.scan(
        row -> {
          if (row.isBlank() || row.text(0).toLowerCase(Locale.ROOT).startsWith("sep=")) {
            return true;
          }
          if (row.isComment() && !lines.isEmpty() && lines.get(lines.size() - 1).comment) {
            lines.remove(lines.size() - 1);
          }
          List<String> cells = row.texts();
          List<CellKind> kinds = new ArrayList<>();
          for (String cell : cells.subList(0, Math.min(cells.size(), JUDGED_COLUMNS))) {
            // X is a marker of missing values, but also a column's name.
            kinds.add(
                cell.equalsIgnoreCase("x") && lines.isEmpty() ? CellKind.TEXT : CellKind.of(cell));
          }
          lines.add(new Line(row.line(), row.isComment(), cells, kinds));
          cellsSeen[0] += row.isComment() ? 0 : cells.size();
          return lines.size() < SAMPLE_ROWS && cellsSeen[0] < SAMPLE_CELLS;
        });
    return lines;
  }

  /** The header of a table with a column per date: the only row that is mostly dates. */
  private static int headerOfDates(List<Line> lines) {
    for (int i = 0; i + 1 < lines.size(); i++) {
      Line line = lines.get(i);
      Line next = lines.get(i + 1);
      int overNumbers = 0;
      for (int cell = 0; cell < Math.min(line.kinds.size(), next.kinds.size()); cell++) {
        overNumbers +=
            line.kinds.get(cell) == CellKind.DATE && next.kinds.get(cell) == CellKind.NUMBER
                ? 1
                : 0;
      }
      if (overNumbers >= 2
          || (line.count(CellKind.TEXT) > 0 && TimeColumns.serialHeaders(line.cells).size() >= 3)) {
        return i;
      }
      if (line.count(CellKind.NUMBER) > 1) {
        break;
      }
    }
    return -1;
  }

  /** The first line whose cells mostly agree with the columns of dates and numbers below it. */
  private static int firstDataLine(List<Line> lines) {
    List<CellKind> usual = usualKinds(lines);
    for (int i = 0; i < lines.size(); i++) {
      List<CellKind> kinds = lines.get(i).kinds;
      int agreement = 0;
      for (int cell = 0; cell < kinds.size(); cell++) {
        if (usual.get(cell) != CellKind.TEXT && kinds.get(cell) != CellKind.MISSING) {
          agreement +=
              kinds.get(cell) != usual.get(cell) ? -1 : usual.get(cell) == CellKind.DATE ? 2 : 1;
        }
      }
      boolean labelled = i + 1 < lines.size() && lines.get(i).cells.get(0).endsWith(":");
      boolean lone =
          lines.get(i).filled() == 1
              && i + 1 < lines.size()
              && lines.get(i + 1).count(CellKind.TEXT) > 1
              && lines.get(i + 1).count(CellKind.TEXT) == lines.get(i + 1).filled();
      if (agreement > 0 && !labelled && !lone) {
        return i;
      }
    }
    return -1;
  }

  private static List<CellKind> usualKinds(List<Line> lines) {
    List<CellKind> usual = new ArrayList<>();
    for (int cell = 0; cell < JUDGED_COLUMNS; cell++) {
      int dates = 0;
      int numbers = 0;
      int texts = 0;
      for (Line line : lines) {
        CellKind kind = cell < line.kinds.size() ? line.kinds.get(cell) : CellKind.MISSING;
        dates += kind == CellKind.DATE ? 1 : 0;
        numbers += kind == CellKind.NUMBER ? 1 : 0;
        texts += kind == CellKind.TEXT && line.filled() > 1 ? 1 : 0;
      }
      boolean values = dates + numbers > 0 && 2 * (dates + numbers) >= texts;
      usual.add(!values ? CellKind.TEXT : dates > numbers ? CellKind.DATE : CellKind.NUMBER);
    }
    return usual;
  }

  /** The line with the most words; among equals the one that names a date, then the last. */
  private static Line bestHeader(List<Line> lines) {
    Line best = lines.get(0);
    int bestScore = Integer.MIN_VALUE;
    for (Line line : lines) {
      int score = 4 * line.count(CellKind.TEXT);
      boolean time = false;
      boolean count = false;
      for (String cell : line.cells.subList(0, line.kinds.size())) {
        Header header = new Header(cell);
        boolean label = cell.endsWith(":") || cell.startsWith("(") || cell.startsWith("[");
        time |= !label && header.namesTime();
        count |= !label && header.namesCases();
      }
      score += (time ? 2 : 0) + (count ? 1 : 0);
      if (score >= bestScore) {
        best = line;
        bestScore = score;
      }
    }
    return best;
  }
}
