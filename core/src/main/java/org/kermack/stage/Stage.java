package org.kermack.stage;

import java.util.function.IntFunction;

/**
 * Independent tasks, numbered from 0. How many there are and what each gives may depend on the
 * inputs and the seed, but never on the threads, the machine or the other tasks.
 *
 * @param name different for each stage of a run
 * @param type of a result; one that {@link Codec} can store
 * @param feedsNext whether the tasks of the next stage need these results. A process that works on
 *     any other stage passes over this one, and gets none of them.
 */
public record Stage<T>(
    String name, int tasks, Class<T> type, IntFunction<T> task, boolean feedsNext) {

  /** A stage whose results no other task needs. */
  public Stage(String name, int tasks, Class<T> type, IntFunction<T> task) {
    this(name, tasks, type, task, false);
  }
}
