package org.kermack.cli;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Sets picocli up in the same way for every command. */
final class Parsers {
  private Parsers() {}

  static CommandLine of(Commands.Entry entry, Command command) {
    // Otherwise picocli loads java.sql and all of java.time on every start.
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
    System.setProperty("picocli.disable.closures", "true");
    CommandSpec spec =
        CommandSpec.forAnnotatedObjectLenient(command).name("kermack " + entry.name());
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage()
        .description(entry.summary(), "")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(26);
    return new CommandLine(spec)
        .setSeparator("=")
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(int.class, Parsers::count)
        .registerConverter(Integer.class, Parsers::count)
        .registerConverter(long.class, Parsers::whole)
        .registerConverter(double.class, Parsers::number)
        .registerConverter(Double.class, Parsers::number)
        .registerConverter(Path.class, Parsers::path)
        .registerConverter(LocalDate.class, Parsers::date)
        .registerConverter(Charset.class, Parsers::charset);
  }

  static String explain(ParameterException failure) {
    List<String> near =
        failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
            ? unmatched.getSuggestions()
            : List.of();
    return String.valueOf(failure.getMessage())
            .replaceFirst("positional parameter at index \\S+ \\((.+?)\\)", "$1")
        + (near.isEmpty() ? "." : ". Did you mean " + String.join(" or ", near) + "?")
        + " See "
        + failure.getCommandLine().getCommandName()
        + " --help.";
  }

  private static int count(String text) {
    long value = whole(text);
    if (value != (int) value) {
      throw new TypeConversionException("'" + text + "' is too large a number");
    }
    return (int) value;
  }

  private static long whole(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'"
              + text
              + (text.matches("[+-]?\\d+")
                  ? "' is too large a number"
                  : "' is not a whole number in plain digits, such as 1000"));
    }
  }

  private static double number(String text) {
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (Double.isNaN(value)) {
      throw new TypeConversionException("'" + text + "' is not a number such as 0.25 or 1e6");
    }
    return value;
  }

  /** To Java an empty name is the current folder; in a script it is a variable that was not set. */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the name is empty. For the current folder, write '.'");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException("'" + text + "' is not a path: " + e.getReason());
    }
  }

  private static LocalDate date(String text) {
    return Arguments.date(text)
        .orElseThrow(
            () -> new TypeConversionException("'" + text + "' is not a date such as 2020-03-09"));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "'" + name + "' is not an encoding such as UTF-8 or windows-1252");
    }
  }
}
