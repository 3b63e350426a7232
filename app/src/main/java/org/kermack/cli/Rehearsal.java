package org.kermack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs typical commands once after a build, so that the launcher can archive the classes that they
 * load. A command that is missing here works as well, and starts more slowly.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes a scratch folder. */
  public static void main(String[] arguments) throws IOException {
    Path beds = Files.createDirectories(Path.of(arguments[0])).resolve("beds.csv");
    Files.writeString(beds, "date,in_bed\n1978-01-23,10\n1978-01-25,100\n1978-01-27,250\n");
    String out = "--out=" + arguments[0];
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            nowhere,
            new PrintStream(nowhere, false, UTF_8),
            true,
            false);
    for (List<String> command :
        List.of(
            List.of("analyze", "example:flu-1918", "--to=1918-10-31", out),
            List.of("forecast", "example:sars-2003", "--to=2003-04-15", "--samples=1", out),
            List.of("explain", "seir"),
            List.of("fit", "school-sir", beds.toString(), "--draws=20"),
            List.of("scenarios", "sior", out),
            List.of("sweep", "sir", "--vary=R0=1:3:60000", "--measure=peak(I)"),
            List.of("sweep", "sior-age", "--vary=beta=0.1:0.2:3", "--measure=peak(total(O))"),
            List.of("rt", "example:sars-2003", "--method=cori"),
            List.of("simulate", "sior-age", "--days=60", out),
            List.of("simulate", "latent-times", "--days=20"),
            List.of("simulate", "multiphase", "--days=20"),
            List.of("simulate", "school-sir", "--runs=2", "--dispersion=1"),
            List.of("read", "example:sars-2003"))) {
      Main.run(command, console);
    }
  }
}
