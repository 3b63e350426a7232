package org.kermack.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.kermack.report.Report;
import org.kermack.report.Table;

/** What a command gives back. Nothing in it is rendered unless it is needed. */
final class Result {
  /** A file besides the tables, the report and run.json. */
  record Attachment(String name, Console.Content content) {}

  final Table main;
  final Supplier<Report> report;
  final List<Table> others = new ArrayList<>();
  final List<Attachment> attachments = new ArrayList<>();
  Optional<Supplier<Table>> brief = Optional.empty();
  private Optional<SharedPass<?>> pass = Optional.empty();

  /** The report is asked for after the main table's rows, so it can use what they gathered. */
  Result(Table main, Supplier<Report> report) {
    this.main = main;
    this.report = report;
  }

  /** Adds a table that only --out writes. */
  Result with(Table table) {
    others.add(table);
    return this;
  }

  /** Adds a file that only --out writes. */
  Result with(String fileName, Console.Content content) {
    attachments.add(new Attachment(fileName, content));
    return this;
  }

  /** What a terminal shows in place of the main table. */
  Result onTerminal(Table table) {
    return onTerminal(() -> table);
  }

  /** The same, for a table that is made after the main table's rows. */
  Result onTerminal(Supplier<Table> table) {
    brief = Optional.of(table);
    return this;
  }

  /** Adds the tables that share the main table's pass, and that only --out writes. */
  Result sharing(SharedPass<?> shared) {
    pass = Optional.of(shared);
    return this;
  }

  /** Hands each table to its writer, the main one first. Some may be written within that. */
  void writeTables(Consumer<Table> ofMain, Consumer<Table> ofOthers) {
    pass.ifPresent(shared -> shared.writeWith(ofOthers));
    ofMain.accept(main);
    others.forEach(ofOthers);
  }
}
