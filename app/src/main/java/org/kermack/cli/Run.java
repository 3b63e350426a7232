package org.kermack.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.report.Provenance;
import org.kermack.series.Dataset;
import org.kermack.stage.Workers;
import org.kermack.text.Phrases;
import org.kermack.web.Desk;

/**
 * One run of a command: its common options, what it read and what it has to say. For one thread.
 */
final class Run {
  private static final int MOST_NAMED_GROUPS = 5;

  private final List<String> arguments;
  private final Console console;
  private final long seed;
  private final int threads;
  private final double level;
  private final @Nullable Desk desk;
  private final Inputs inputs;
  private final List<Note> generalNotes = new ArrayList<>();
  private final Set<Note> allNotes = new LinkedHashSet<>();
  private @Nullable Workers workers;
  private boolean local = true;
  private boolean replaying;

  Run(List<String> arguments, Console console, long seed, int threads, double level) {
    this(arguments, console, null, seed, threads, level);
  }

  /** With a desk, the run is for the workbench, and can read only what lies on it. */
  Run(
      List<String> arguments,
      Console console,
      @Nullable Desk desk,
      long seed,
      int threads,
      double level) {
    this.desk = desk;
    this.arguments = arguments;
    this.console = console;
    this.seed = seed;
    this.threads = threads;
    this.level = level;
    this.inputs = new Inputs(console.in(), desk == null ? null : desk::open);
  }

  long seed() {
    return seed;
  }

  int threads() {
    return threads;
  }

  double level() {
    return level;
  }

  /** Open every file through this, so that it is recorded and never overwritten. */
  Inputs inputs() {
    return inputs;
  }

  /** Says something at once on standard error, and later in the report and in run.json. */
  void note(Note note) {
    if (tell(note)) {
      generalNotes.add(note);
    }
  }

  /**
   * Says each note once, with the groups for which it holds. Where there are several groups, it is
   * for the command to put these in their sections of the report.
   */
  <G> void noteGroups(List<G> groups, Function<G, String> name, Function<G, List<Note>> notes) {
    if (groups.size() == 1) {
      notes.apply(groups.get(0)).forEach(this::note);
      return;
    }
    Map<Note, List<String>> holders = new LinkedHashMap<>();
    for (G group : groups) {
      for (Note note : notes.apply(group)) {
        holders.computeIfAbsent(note, key -> new ArrayList<>()).add(name.apply(group));
      }
    }
    holders.forEach(
        (note, names) ->
            tell(
                new Note(
                    note.kind(), Phrases.list(names, MOST_NAMED_GROUPS) + ": " + note.text())));
  }

  /**
   * Says on standard error a finding that the main table lacks; a terminal gets the summary
   * instead.
   */
  void tell(String finding) {
    if (!console.outIsTerminal()) {
      console.tell(finding);
    }
  }

  private boolean tell(Note note) {
    boolean isNew = allNotes.add(note);
    if (isNew) {
      console.tell((note.kind() == Note.Kind.WARNING ? "warning: " : "note: ") + note.text());
    }
    return isNew;
  }

  /** Shows how far some work has come, counted in a unit such as "groups". */
  ProgressLine progress(String unit) {
    return new ProgressLine(
        console, () -> replaying, unit, desk == null ? (done, all) -> {} : desk.progress(unit));
  }

  /** Lets the workbench show how DATA was understood, even if the run then fails. */
  void understood(Dataset dataset) {
    if (desk != null) {
      desk.understood(dataset);
    }
  }

  /** Runs a task on each input, on this run's threads and with progress. */
  <I, O> List<O> map(String unit, List<I> items, Function<I, O> task) {
    try (ProgressLine progress = progress(unit)) {
      return Tasks.map(items, task, threads, progress);
    }
  }

  /** What runs the stages that can be resumed, or sent to a cluster. */
  Workers workers() {
    return workers == null ? Workers.threads(threads) : workers;
  }

  /** Whether the stages run on this machine's threads. */
  boolean isLocal() {
    return local;
  }

  void use(Workers others, boolean onThisMachine) {
    workers = others;
    local = onThisMachine;
  }

  /** Whether the pace of the results that come now says anything of the time that is left. */
  void setSteady(boolean steady) {
    replaying = !steady;
  }

  List<Note> generalNotes() {
    return List.copyOf(generalNotes);
  }

  List<Note> allNotes() {
    return List.copyOf(allNotes);
  }

  Provenance provenance() {
    return new Provenance(
        Version.current(),
        arguments.stream().map(inputs::withoutSecrets).toList(),
        seed,
        level,
        inputs.checksums());
  }
}
