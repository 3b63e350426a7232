package org.kermack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kermack.testing.Kermack;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The slips that can be made with any command, tried on each that is listed. */
class WrongOptionsTest {
  static Stream<String> commands() {
    return Commands.ALL.stream().map(Commands.Entry::name);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aWrongOptionIsNamed(String command) {
    run(command, "a", "--no-such-option").fails(2, "kermack " + command + " --help");
    for (OptionSpec option : spec(command).options()) {
      Class<?> type = option.auxiliaryTypes()[0];
      if (option.arity().min() > 0
          && (type.isEnum()
              || type.isPrimitive()
              || type == LocalDate.class
              || Number.class.isAssignableFrom(type))) {
        run(command, "a", option.longestName() + "=1,5").fails(2, option.longestName());
        run(command, "a", option.longestName() + "=NaN").fails(2, option.longestName(), "'NaN'");
      } else if (type == Path.class) {
        Kermack.run(command, option.longestName(), "").fails(2, option.longestName(), "is empty");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aWrongFileIsRefused(String command) {
    if (spec(command).positionalParameters().stream().anyMatch(file -> file.arity().min() > 0)) {
      for (String name : List.of("no such file", "", ".", "pom.xml", "a\0b", "-")) {
        run(command, name).fails(2, "error: ");
      }
    }
  }

  @Test
  void aRefusalIsInTheUsersWords() {
    run("simulate", "sir", "--runs=1e3").fails(2, "'1e3' is not a whole number");
    run("simulate", "sir", "--days=99999999999").fails(2, "too large");
    run("simulate", "").fails(2, "The name of a file is empty");
    Kermack.run("compare", "a").fails(2, "error: DIR requires at least 2");
  }

  @Test
  void aValueInsideAnOptionHasTheBoundsOfAnOptionsOwn() {
    assertThatThrownBy(() -> Arguments.number("--population", "1e999"))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> Arguments.stretch("--origins", "2020-01-01:+999999999-01-01"))
        .hasMessageContainingAll("--origins", "not a date");
    assertThat(Arguments.number("--detected", "25%")).isEqualTo(0.25);
  }

  private static Kermack run(String command, String file, String... options) {
    List<String> arguments = new ArrayList<>(List.of(command));
    spec(command)
        .positionalParameters()
        .forEach(
            parameter ->
                arguments.addAll(Collections.nCopies(Math.max(1, parameter.arity().min()), file)));
    arguments.addAll(List.of(options));
    return Kermack.run(arguments.toArray());
  }

  private static CommandSpec spec(String command) {
    Commands.Entry entry = Commands.named(command);
    return Parsers.of(entry, entry.create().get()).getCommandSpec();
  }
}
