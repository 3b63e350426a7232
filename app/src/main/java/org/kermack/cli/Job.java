package org.kermack.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.kermack.InputException;
import org.kermack.series.DataSource;
import org.kermack.stage.Codec;
import org.kermack.stage.Stage;
import org.kermack.stage.Workers;

/**
 * All that another machine needs to run the tasks of one stage of a command: the arguments, the
 * bytes of the inputs, and the results of the stage that feeds this one.
 */
public final class Job implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most that a {@link DataSource} holds in memory. */
  private static final int MOST_INPUT_BYTES = 256 << 20;

  @SuppressWarnings("ArrayRecordComponent")
  private record Input(String key, String name, byte[] bytes) implements Serializable {}

  private final List<String> arguments;
  private final List<Input> inputs = new ArrayList<>();
  private final Map<String, List<byte[]>> earlier;
  private final String stage;
  private final int tasks;

  Job(
      List<String> arguments,
      Map<String, DataSource> opened,
      Map<String, List<byte[]>> earlier,
      Stage<?> stage) {
    this.arguments = List.copyOf(arguments);
    this.earlier = Map.copyOf(earlier);
    this.stage = stage.name();
    this.tasks = stage.tasks();
    opened.forEach(
        (key, source) -> {
          byte[] bytes = source.head(MOST_INPUT_BYTES + 1);
          if (bytes.length > MOST_INPUT_BYTES) {
            throw new InputException(
                source.name()
                    + " is over 256 MB, the most that is sent to a cluster. Compress it with"
                    + " gzip.");
          }
          inputs.add(new Input(key, source.name(), bytes));
        });
  }

  /** Such as "backtest: rounds". */
  public String name() {
    return arguments.get(0) + ": " + stage;
  }

  public int tasks() {
    return tasks;
  }

  /**
   * Follows the command up to this stage, with no file read or written, and gives its tasks. They
   * may be run from several threads.
   */
  public IntFunction<byte[]> rebuild() {
    Map<String, DataSource> sources = new LinkedHashMap<>();
    inputs.forEach(input -> sources.put(input.key, DataSource.of(input.name, input.bytes)));
    Commands.Entry entry = Commands.named(arguments.get(0));
    TableCommand command = (TableCommand) entry.create().get();
    Parsers.of(entry, command).parseArgs(arguments.stream().skip(1).toArray(String[]::new));
    try {
      command.follow(arguments, Console.silent(), sources, new Seeker());
    } catch (Found found) {
      return found.tasks;
    }
    throw new IllegalStateException(
        "This machine does not arrive at the stage \""
            + stage
            + "\" with "
            + tasks
            + " tasks. Its JDK or processor may differ from the driver's");
  }

  /** Runs nothing, and leaves the command when the stage comes. */
  private final class Seeker implements Workers {
    @Override
    public <T> void run(Stage<T> next, Consumer<T> sink) {
      Codec<T> codec = new Codec<>(next.type());
      if (next.name().equals(stage) && next.tasks() == tasks) {
        throw new Found(index -> codec.encode(next.task().apply(index)));
      }
      earlier
          .getOrDefault(next.name(), List.of())
          .forEach(bytes -> sink.accept(codec.decode(bytes)));
    }
  }

  private static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient IntFunction<byte[]> tasks;

    Found(IntFunction<byte[]> tasks) {
      this.tasks = tasks;
    }
  }
}
