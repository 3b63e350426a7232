package org.kermack.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.kermack.report.Table;

/**
 * One pass over items that are too many to keep, from which several tables get their rows. A table
 * that asks for the items first has the next one opened, so all are open when the pass begins.
 */
final class SharedPass<T> {
  private final Consumer<Consumer<T>> source;
  private final List<Consumer<T>> listeners = new ArrayList<>();
  private final List<Table> sharers = new ArrayList<>();
  private final Deque<Runnable> unopened = new ArrayDeque<>();

  SharedPass(Consumer<Consumer<T>> source) {
    this.source = source;
  }

  /** Adds a table besides the main one, whose rows come from {@link #forEach}. */
  void alsoFor(Table table) {
    sharers.add(table);
  }

  /** Has those tables written during the main one. Without this they are left out. */
  void writeWith(Consumer<Table> writer) {
    sharers.forEach(table -> unopened.add(() -> writer.accept(table)));
  }

  /** To be called once by each table. It returns when the pass is over. */
  void forEach(Consumer<T> listener) {
    listeners.add(listener);
    if (unopened.isEmpty()) {
      source.accept(item -> listeners.forEach(each -> each.accept(item)));
    } else {
      unopened.remove().run();
    }
  }
}
