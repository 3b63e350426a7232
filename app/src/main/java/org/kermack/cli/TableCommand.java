package org.kermack.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.report.Cell;
import org.kermack.report.Csv;
import org.kermack.report.Excerpt;
import org.kermack.report.Html;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.series.DataSource;
import org.kermack.stage.Workers;
import org.kermack.web.Desk;
import picocli.CommandLine.Option;

/** A command that computes tables and a report. It has the options and outputs that all share. */
abstract class TableCommand implements Command {
  static final long USUAL_SEED = 1;
  static final double USUAL_LEVEL = 0.95;
  private static final int MOST_THREADS = 1024;

  /** How long a finished task's result may wait before it goes to the checkpoint. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 100,
      description = "Also write every table as CSV, report.html and run.json to this folder.")
  private @Nullable Path out;

  @Option(
      names = "--level",
      paramLabel = "SHARE",
      order = 101,
      description = "The share that intervals cover. Default: ${DEFAULT-VALUE}.")
  private double level = USUAL_LEVEL;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 102,
      description = "The seed of all random numbers. Default: ${DEFAULT-VALUE}.")
  private long seed = USUAL_SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 103,
      description = "Threads to use; they never change a result. Default: all cores.")
  private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

  private @Nullable Cluster cluster;
  private boolean hosted;

  abstract Result compute(Run run);

  /** The folder that is written without --out; null for none. */
  @Nullable Path defaultFolder() {
    return null;
  }

  /** Whether the report is written, and not just its summary shown. */
  final boolean writesFiles() {
    return hosted || out != null || defaultFolder() != null;
  }

  /** Runs for the workbench: all input comes from the desk, and all output goes to it. */
  final void executeAt(Desk desk, List<String> arguments) {
    checkOptions();
    if (out != null) {
      throw new InputException("--out has no place here: the server keeps a job's files.");
    }
    hosted = true;
    int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
    Run run = new Run(arguments, Console.silent(), desk, seed, cores, level);
    Result result = compute(run);
    result.writeTables(desk::write, desk::write);
    result.attachments.forEach(file -> desk.write(file.name(), file.content()::writeTo));
    Report report = result.report.get();
    desk.finish(report, run.generalNotes(), run.allNotes(), run.provenance());
  }

  private void checkOptions() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
    }
    if (!(level >= 0.01 && level <= 0.9999)) {
      throw new InputException(
          "--level is a share from 0.01 to 0.9999, such as 0.9; not " + level + ".");
    }
  }

  @Override
  public final void execute(List<String> arguments, Console console) {
    checkOptions();
    Path folder = out == null ? defaultFolder() : out;
    if (folder != null) {
      OutputFolder.check(folder);
    }
    Run run = new Run(arguments, console, seed, threads, level);
    try (Checkpoint checkpoint =
        folder == null
            ? null
            : new Checkpoint(folder, () -> Recipe.of(run.provenance()), console, PATIENCE)) {
      run.use(new Dispatch(arguments, run, checkpoint, cluster), cluster == null);
      deliver(compute(run), run, console, checkpoint);
    }
  }

  /** Sends the command's stages to other machines. */
  final void runOn(Cluster others) {
    cluster = others;
  }

  /** Goes through the command with the inputs of a run elsewhere, and writes nothing. */
  final void follow(
      List<String> arguments, Console console, Map<String, DataSource> inputs, Workers workers) {
    Run run = new Run(arguments, console, seed, 1, level);
    run.inputs().adopt(inputs);
    run.use(workers, false);
    compute(run).main.forEachRow(row -> {});
  }

  private static void deliver(
      Result result, Run run, Console console, @Nullable Checkpoint checkpoint) {
    Excerpt excerpt = new Excerpt(result.main.columns());
    Consumer<List<Cell>> listener = result.brief.isEmpty() ? excerpt : row -> {};
    if (checkpoint != null) {
      Path folder = checkpoint.folder();
      Report report = save(checkpoint, run, result, listener);
      if (console.outIsTerminal()) {
        show(report, result, excerpt, console);
      } else {
        console.write(writer -> OutputFolder.copy(folder.resolve(fileName(result.main)), writer));
      }
      console.tell("The report is " + folder.resolve("report.html"));
    } else if (console.outIsTerminal()) {
      result.main.forEachRow(listener);
      show(result.report.get(), result, excerpt, console);
    } else {
      console.write(writer -> Csv.write(result.main, writer));
    }
  }

  private static Report save(
      Checkpoint checkpoint, Run run, Result result, Consumer<List<Cell>> listener) {
    try (OutputFolder files = new OutputFolder(checkpoint.folder(), run.inputs().files())) {
      result.writeTables(
          table -> files.stage(fileName(table), writer -> Csv.write(table, writer, listener)),
          table -> files.stage(fileName(table), writer -> Csv.write(table, writer)));
      result.attachments.forEach(file -> files.stage(file.name(), file.content()));
      Report report = result.report.get();
      var provenance = run.provenance();
      files.stage(
          "report.html", writer -> Html.write(report, run.generalNotes(), provenance, writer));
      List<String> names = files.names();
      files.stage("run.json", writer -> provenance.writeJson(run.allNotes(), names, writer));
      files.commit();
      checkpoint.finish();
      if (checkpoint.resumed()) {
        files.removeLeftovers();
      }
      return report;
    }
  }

  private static void show(Report report, Result result, Excerpt ofMain, Console console) {
    Excerpt excerpt = ofMain;
    if (result.brief.isPresent()) {
      Table brief = result.brief.get().get();
      excerpt = new Excerpt(brief.columns());
      brief.forEachRow(excerpt);
    }
    console.print(
        Words.printable("\n" + String.join("\n", report.summary()) + "\n\n") + excerpt.text());
  }

  private static String fileName(Table table) {
    return table.name() + ".csv";
  }
}
