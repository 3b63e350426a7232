package org.kermack.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.kermack.Note;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.series.DateOrder;
import org.kermack.series.DecimalMark;
import org.kermack.series.ReadOptions;
import org.kermack.series.SeriesReader;
import org.kermack.series.TextTable;
import org.kermack.text.Phrases;

/** The keys beside a parameter's file that say how its table is written. */
final class TableKeys {
  private TableKeys() {}

  /** The reader's advice names options of the command line, which in a model are keys. */
  static String reworded(String advice) {
    return advice
        .replace("--date-order", "date_order:")
        .replaceAll("(?<= )--(date|where|sheet|decimal|separator)(?![\\w-])", "$1:");
  }

  static Note reworded(Note note) {
    return new Note(note.kind(), reworded(note.text()));
  }

  /** A header of numbers, such as years, is known by a column's being named after one of them. */
  static TextTable open(DataSource source, Yaml spec) {
    TextTable found = SeriesReader.table(source, options(spec).build(), TextTable.HeaderRow.DETECT);
    int width = found.columns().size();
    boolean headed =
        !found.hasHeader()
            && spec.find("column")
                .map(Yaml::text)
                .filter(name -> !name.matches("\\d{1,9}") || Integer.parseInt(name) > width)
                .filter(
                    name -> IntStream.range(0, width).anyMatch(i -> found.text(0, i).equals(name)))
                .isPresent();
    return headed
        ? SeriesReader.table(source, options(spec).build(), TextTable.HeaderRow.FIRST)
        : found;
  }

  static ReadOptions.Builder options(Yaml spec) {
    ReadOptions.Builder options = ReadOptions.builder();
    spec.find("sheet").ifPresent(sheet -> options.sheet(sheet.text()));
    spec.find("decimal").ifPresent(mark -> options.decimal(choice(mark, DecimalMark.values())));
    spec.find("date_order")
        .ifPresent(order -> options.dateOrder(choice(order, DateOrder.values())));
    spec.find("separator").ifPresent(mark -> options.separator(separator(mark)));
    return options;
  }

  private static <E extends Enum<E>> E choice(Yaml value, E[] choices) {
    List<String> names = Arrays.stream(choices).map(Phrases::spelled).toList();
    int place = names.indexOf(value.text().toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw value.error("Write one of " + String.join(", ", names) + " here.");
    }
    return choices[place];
  }

  private static char separator(Yaml value) {
    String mark = Map.of("tab", "\t", "space", " ").getOrDefault(value.text(), value.text());
    if (mark.length() != 1) {
      throw value.error("Write one character in quotes here, or tab or space.");
    }
    return mark.charAt(0);
  }
}
