package org.kermack.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV in which text stays text when a spreadsheet opens it. */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A spreadsheet may split cells at semicolons or tabs too, and then ignores our quotes. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[-+=@\uFF0B\uFF0D\uFF1D\uFF20])");

  private Csv() {}

  /** Leaves the writer open and flushed. */
  public static void write(Table table, Writer out) throws IOException {
    write(table, out, row -> {});
  }

  /** Also shows each row to a listener, so that the rows are made only once. */
  public static void write(Table table, Writer out, Consumer<List<Cell>> listener)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    try {
      csv.writeRecord(table.columns().stream().map(column -> inert(column.name())).toList());
      String[] fields = new String[table.columns().size()];
      Cell[] above = new Cell[fields.length];
      Map<LocalDate, String> dates = new HashMap<>();
      table.forEachRow(
          row -> {
            for (int i = 0; i < fields.length; i++) {
              Cell cell = row.get(i);
              if (cell instanceof Cell.Day day) {
                fields[i] = dates.computeIfAbsent(day.date(), LocalDate::toString);
                above[i] = cell;
              } else if (!repeats(cell, above[i])) {
                boolean isText = cell instanceof Cell.Text || cell instanceof Cell.Link;
                fields[i] = isText ? inert(cell.exact()) : cell.exact();
                above[i] = cell;
              }
            }
            csv.writeRecord(fields);
            listener.accept(row);
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    csv.flush();
  }

  /** Long tables repeat a group or a parameter row after row, and it is spelled out only once. */
  private static boolean repeats(Cell cell, @Nullable Cell above) {
    return cell instanceof Cell.Real number
        ? above instanceof Cell.Real same && number.order() == same.order()
        : cell instanceof Cell.Text text
            && above instanceof Cell.Text other
            && text.text().equals(other.text());
  }

  /** Puts an apostrophe before what a spreadsheet would run as a formula. */
  private static String inert(String text) {
    return !FORMULA.matcher(text).find() || NUMBER.matcher(text).matches()
        ? text
        : FORMULA.matcher(text).replaceAll("$1'");
  }
}
