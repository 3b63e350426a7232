package org.kermack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kermack.NoResultException;
import org.kermack.testing.Kermack;
import org.kermack.testing.Regions;

/** Commands give the same files whether their tasks run here, elsewhere or in an earlier run. */
class StagesTest {
  private static final String SWEEP =
      "sweep IN/model.yaml --vary beta=-0.1:0.9:11 --priors 9 --measure peak(I)";
  private static final String BACKTEST =
      "backtest IN/cases.csv --by region --disease covid19 --origins 2021-04-01:2021-04-22";

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
    Files.writeString(in.resolve("cases.csv"), Regions.CSV);
    Files.writeString(in.resolve("people.csv"), "age,people\nyoung,600\nold,400\n");
    Files.writeString(
        in.resolve("model.yaml"),
        """
        format: 1
        name: Two ages
        days: 40
        strata: {age: [young, old]}
        parameters:
          N: {by: age, file: people.csv}
          beta: 0.4
          gamma: {value: 0.2, range: [0.1, 0.3]}
        compartments: {S: N - 5, I: 5, R: 0}
        flows:
          infection: {from: S, to: I, rate: beta * total(I) / total(N), infects: true}
          recovery: {from: I, to: R, rate: gamma}
        observe:
          cases: {column: cases, mean: total(infection)}
        scenarios:
          slower: {beta: 0.3}
        """);
  }

  /** Rebuilds each job where the inputs are not, and fails after some tasks. */
  private final class Elsewhere implements Cluster {
    final int most;
    int tasks;

    Elsewhere(int most) {
      this.most = most;
    }

    @Override
    public void run(Job job, int first, Consumer<byte[]> sink) {
      move(in, folder.resolve("away"));
      IntFunction<byte[]> task = job.rebuild();
      move(folder.resolve("away"), in);
      for (int index = first; index < job.tasks(); index++) {
        if (tasks == most) {
          throw new NoResultException("The cluster went away.");
        } else if (tasks == most - 1) {
          outlastPatience();
        }
        tasks++;
        sink.accept(task.apply(index));
      }
    }
  }

  private static void outlastPatience() {
    long end = System.nanoTime() + Duration.ofMillis(1100).toNanos();
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  private static void move(Path from, Path to) {
    try {
      Files.move(from, to);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Kermack run(String command, Cluster cluster) {
    List<String> arguments = new ArrayList<>(List.of("--threads", "2", "--out", out.toString()));
    arguments.addAll(
        0, Stream.of(command.split(" ")).map(word -> word.replace("IN/", in + "/")).toList());
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            false,
            false);
    return new Kermack(Main.run(arguments, console, cluster), "", err.toString(UTF_8));
  }

  /** Empties the folder of a run that must have succeeded. */
  private Map<String, String> files(Kermack run) throws IOException {
    run.succeeds();
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(out)) {
      for (Path file : all.toList()) {
        files.put(file.getFileName().toString(), Files.readString(file));
        Files.delete(file);
      }
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SWEEP,
        BACKTEST,
        "sweep sir --vary R0=1.20:3.0 --samples 64 --sensitivity --measure peak(I)",
        "scenarios IN/model.yaml --priors 5 --runs 70",
        "analyze IN/cases.csv --by region --disease covid19",
        "analyze IN/cases.csv --where region=Zürich"
      })
  void aClusterWithoutTheInputFilesGivesTheSameFiles(String command) throws IOException {
    Map<String, String> expected = files(run(command, null));
    Elsewhere cluster = new Elsewhere(Integer.MAX_VALUE);
    assertThat(files(run(command, cluster))).isEqualTo(expected);
    assertThat(cluster.tasks).isGreaterThan(10);
  }

  @Test
  void aBacktestInBatchesIsTheSameElsewhereAndWhenResumed() throws IOException {
    // Groups that begin after the last origin make the batches short, at no cost in forecasts.
    StringBuilder csv = new StringBuilder("date,region,cases\n");
    for (int i = 0; i < 1000; i++) {
      csv.append("2021-12-01,late " + i + ",1\n");
      csv.append(i < 270 ? LocalDate.of(2021, 1, 1).plusDays(i) + ",A," + i % 5 / 4 + "\n" : "");
    }
    Files.writeString(in.resolve("cases.csv"), csv);
    String command = "backtest IN/cases.csv --by region --origins 2021-01-20:2021-09-15";
    Map<String, String> expected = files(run(command, null));
    int tasks = (52 + 32) + 32 + (52 + 3) + 3; // each batch's views, then its rounds
    run(command, new Elsewhere(tasks - 1)).fails(3, "went away");
    Kermack resumed = run(command, new Elsewhere(Integer.MAX_VALUE));
    assertThat(resumed.err()).contains("2 of 3 tasks (rounds 2/2)");
    assertThat(files(resumed)).isEqualTo(expected);
  }

  @Test
  void aSavedFitIsSentToo() throws IOException {
    Path fit = Files.createDirectory(in.resolve("fit"));
    Files.writeString(
        fit.resolve("draws.csv"), ".chain,.iteration,.draw,gamma\n1,1,1,0.15\n1,2,2,0.25\n");
    Files.writeString(
        fit.resolve("fit.yaml"),
        "{format: 1, method: bayes, model: Two ages, sound: true, draws: 2}");
    String command = "scenarios IN/model.yaml --fit IN/fit";
    Map<String, String> expected = files(run(command, null));
    assertThat(files(run(command, new Elsewhere(Integer.MAX_VALUE)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {SWEEP, BACKTEST})
  void anInterruptedRunGoesOnWhereItStopped(String command) throws IOException {
    Elsewhere whole = new Elsewhere(Integer.MAX_VALUE);
    Map<String, String> expected = files(run(command, whole));
    run(command, new Elsewhere(whole.tasks - 2)).fails(3, "went away");
    Path checkpoint;
    try (Stream<Path> left = Files.list(out)) {
      checkpoint = left.reduce((one, other) -> out.resolve("more than one")).orElseThrow();
    }
    byte[] kept = Files.readAllBytes(checkpoint);

    Elsewhere rest = new Elsewhere(Integer.MAX_VALUE);
    assertThat(files(run(command, rest))).isEqualTo(expected);
    assertThat(rest.tasks).isEqualTo(2);

    Files.write(checkpoint, kept);
    Files.writeString(out.resolve(".report.html.0123456789abcdef"), "left by a killed run");
    Kermack onThreads = run(command, null);
    assertThat(onThreads.err()).contains("Resuming");
    assertThat(files(onThreads)).isEqualTo(expected);
  }
}
