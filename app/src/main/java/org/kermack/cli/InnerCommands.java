package org.kermack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kermack.Note;
import org.kermack.report.Csv;
import org.kermack.report.Table;
import org.kermack.report.papers.Runner;
import org.kermack.series.DataSource;

/** Runs commands inside another, with its seed, level and threads. They print and write nothing. */
final class InnerCommands implements Runner {
  private final Run outer;

  InnerCommands(Run outer) {
    this.outer = outer;
  }

  @Override
  public Output run(List<String> words, List<Path> files, Map<String, Table> written) {
    List<String> arguments = new ArrayList<>(words);
    if (outer.seed() != TableCommand.USUAL_SEED) {
      arguments.add("--seed=" + outer.seed());
    }
    if (outer.level() != TableCommand.USUAL_LEVEL) {
      arguments.add("--level=" + outer.level());
    }
    Commands.Entry entry = Commands.named(arguments.get(0));
    TableCommand command = (TableCommand) entry.create().get();
    Parsers.of(entry, command).parseArgs(arguments.stream().skip(1).toArray(String[]::new));

    Run run = new Run(arguments, Console.silent(), outer.seed(), outer.threads(), outer.level());
    Map<String, DataSource> sources = new HashMap<>();
    files.forEach(file -> sources.put(file.toString(), outer.inputs().open(file)));
    written.forEach(
        (name, table) ->
            sources.put(
                name,
                DataSource.of(name, text(writer -> Csv.write(table, writer)).getBytes(UTF_8))));
    run.inputs().adopt(sources);

    Result result = command.compute(run);
    List<Table> tables = new ArrayList<>(List.of(result.main));
    tables.addAll(result.others);
    Map<String, String> drawings = new HashMap<>();
    for (Result.Attachment file : result.attachments) {
      if (file.name().endsWith(".svg")) {
        drawings.put(file.name(), text(file.content()));
      }
    }
    List<Note> warnings =
        run.generalNotes().stream().filter(note -> note.kind() == Note.Kind.WARNING).toList();
    return new Output(arguments, tables, drawings, warnings);
  }

  private static String text(Console.Content content) {
    StringWriter text = new StringWriter();
    try {
      content.writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
