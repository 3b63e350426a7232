package org.kermack.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.kermack.InputException;
import org.kermack.series.DataSource;
import org.kermack.series.DateOrder;
import org.kermack.series.DecimalMark;
import org.kermack.series.ReadOptions;
import org.kermack.text.Phrases;

/** A file besides DATA, with what is known of it: {@code FILE,column=NAME,where=COL=VALUE}. */
record FileArgument(String option, String file, List<String> settings) {
  private static final List<String> READING =
      List.of("column", "by", "where", "sum", "date", "sheet", "date-order", "decimal");

  /** Every file takes the keys of reading; {@code further} are this option's own. */
  static FileArgument parse(String option, String text, String... further) {
    List<String> parts = List.of(text.split(",(?=[a-z-]+=)", -1));
    List<String> keys = new ArrayList<>(READING);
    keys.addAll(List.of(further));
    List<String> settings = parts.subList(1, parts.size());
    for (String setting : settings) {
      String key = setting.substring(0, setting.indexOf('='));
      if (!keys.contains(key)) {
        throw new InputException(
            option
                + " has no setting \""
                + key
                + "\". There are "
                + Phrases.list(keys, keys.size())
                + ".");
      }
    }
    return new FileArgument(option, parts.get(0), settings);
  }

  List<String> all(String key) {
    return settings.stream()
        .filter(setting -> setting.startsWith(key + "="))
        .map(setting -> setting.substring(key.length() + 1))
        .toList();
  }

  Optional<String> one(String key) {
    if (all(key).size() > 1) {
      throw new InputException(option + " has " + key + "= more than once. Give one.");
    }
    return all(key).stream().findFirst();
  }

  <E extends Enum<E>> Optional<E> choice(String key, E[] choices) {
    List<String> names = Arrays.stream(choices).map(Arguments::spelled).toList();
    return one(key)
        .map(
            name -> {
              if (!names.contains(name)) {
                throw new InputException(
                    option
                        + ": "
                        + key
                        + "= takes "
                        + String.join(", ", names)
                        + "; not \""
                        + name
                        + "\".");
              }
              return choices[names.indexOf(name)];
            });
  }

  /** All the settings of reading but the column. */
  ReadOptions.Builder options() {
    ReadOptions.Builder options = ReadOptions.builder();
    one("by").ifPresent(options::by);
    all("sum").forEach(options::sum);
    one("date").ifPresent(options::date);
    one("sheet").ifPresent(options::sheet);
    choice("date-order", DateOrder.values()).ifPresent(options::dateOrder);
    choice("decimal", DecimalMark.values()).ifPresent(options::decimal);
    for (String condition : all("where")) {
      int equals = condition.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            option + ": write where=COL=VALUE; not \"where=" + condition + "\".");
      }
      options.where(condition.substring(0, equals), condition.substring(equals + 1));
    }
    return options;
  }

  /**
   * Reads the file. The reader's advice names DATA's options, so it is put in this file's terms.
   */
  <T> T read(Run run, Function<DataSource, T> reader) {
    try {
      return reader.apply(run.inputs().open(file));
    } catch (InputException e) {
      throw new InputException(option + ": " + reworded(String.valueOf(e.getMessage())), e);
    }
  }

  /** A reader's message, with "--by state" as "FILE,by=state". */
  static String reworded(String message) {
    return message
        .replace(" If each row is one case, give --line-list.", "")
        .replace("the list of columns", "column=")
        .replace("--count", "--column")
        .replaceAll("--(column|by|where|sum|date-order|date|sheet|decimal)\\b ?", "FILE,$1=");
  }
}
