package org.kermack.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.kermack.spark.Standalone.Started;

/** What bench/cluster runs: each command at a usual size and at ten times that. For Linux. */
public final class Benchmark {
  /** The heap starts small and grows slowly, so that full collections track what is in use. */
  private static final List<String> DRIVER =
      List.of(
          "-XX:+UseSerialGC",
          "-Xmx1g",
          "-Xms24m",
          "-Xmn16m",
          "-XX:MinHeapFreeRatio=10",
          "-Xlog:gc:file=gc.log");

  private final Standalone cluster;
  private final Path folder;

  private Benchmark(Standalone cluster, Path folder) {
    this.cluster = cluster;
    this.folder = folder;
  }

  /** Takes the spark module's folder, an empty one, and the parts to run. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[1]);
    try (Standalone cluster = new Standalone(Path.of(arguments[0]), folder.resolve("spark"))) {
      cluster.start();
      System.out.println(
          "| Work | Tasks | Slices | In tasks, s | Driver CPU, s | Driver heap, MB | Driver peak,"
              + " MB | Wall, s |");
      System.out.println("|---|---|---|---|---|---|---|---|");
      for (String part : List.of(arguments).subList(2, arguments.length)) {
        new Benchmark(cluster, folder).run(part);
      }
    }
  }

  private void run(String part) throws Exception {
    switch (part) {
      case "sweep" ->
          atBothSizes(
              500_000,
              "runs",
              runs ->
                  "sweep seiqr --measure final(Q) --measure peak(testing) --vary beta=0.5:1.5:1000"
                      + " --vary mu0=0.05:0.3:"
                      + runs / 1000);
      case "scenarios" ->
          atBothSizes(300, "runs of 3 scenarios", runs -> "scenarios sior-age --runs " + runs);
      case "backtest" ->
          atBothSizes(
              30,
              "groups",
              groups -> "backtest " + counts(groups, 200) + " --origins 2021-04-03:2021-06-19");
      case "origins" ->
          atBothSizes(
              12,
              "origins",
              origins ->
                  "backtest "
                      + counts(20, 116 + 7 * origins)
                      + " --origins 2021-04-03:"
                      + LocalDate.of(2021, 4, 3).plusWeeks(origins - 1L));
      case "analyze" -> atBothSizes(20, "groups", groups -> "analyze " + counts(groups, 200));
      case "slices" -> {
        Started driver =
            cluster.submit(folder, DRIVER, "-XX:+UseSerialGC", EmptySlices.class, List.of());
        System.out.print("\n" + Files.readString(driver.succeeds().out()));
      }
      default -> throw new IllegalArgumentException("There is no part called " + part);
    }
  }

  private String counts(int groups, int days) {
    Counts.write(folder.resolve("cases.csv"), groups, days);
    return "cases.csv --by region --count cases --disease covid19";
  }

  private void atBothSizes(int usual, String unit, IntFunction<String> command) throws Exception {
    for (int size : new int[] {usual, 10 * usual}) {
      List<String> words = List.of((command.apply(size) + " --out out").split(" "));
      measure(String.format(Locale.ROOT, "`%s`, %,d %s", words.get(0), size, unit), words);
    }
  }

  private void measure(String title, List<String> command) throws Exception {
    long start = System.nanoTime();
    Started driver = cluster.submit(folder, DRIVER, "-XX:+UseSerialGC", Driver.class, command);
    Duration cpu = Duration.ZERO;
    double peak = 0;
    for (; driver.process().isAlive(); Thread.sleep(50)) {
      cpu = driver.process().info().totalCpuDuration().orElse(cpu);
      peak = Math.max(peak, residentMegabytes(driver.process()));
    }
    String said = driver.succeeds().said();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.0f | %.1f | %.0f | %.0f | %.0f |%n",
        title,
        numbers(said, "Spark ran (\\d+)").sum(),
        numbers(said, "(\\d+) slices").sum(),
        numbers(said, "cores ([\\d.]+) s").sum(),
        cpu.toMillis() / 1e3,
        numbers(Files.readString(folder.resolve("gc.log")), "Full.*->(\\d+)M").max().orElseThrow(),
        peak,
        (System.nanoTime() - start) / 1e9);
  }

  private static double residentMegabytes(Process process) {
    try {
      String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
      return numbers(status, "VmHWM:\\s+(\\d+)").sum() / 1024;
    } catch (IOException e) {
      return 0; // It has just ended.
    }
  }

  private static DoubleStream numbers(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)));
  }
}
