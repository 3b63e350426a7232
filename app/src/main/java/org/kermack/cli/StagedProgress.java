package org.kermack.cli;

import org.jspecify.annotations.Nullable;
import org.kermack.Tasks;

/** Progress through stages that follow one another, each with its own unit and clock. */
final class StagedProgress implements AutoCloseable {
  private final Run run;
  private @Nullable ProgressLine line;

  StagedProgress(Run run) {
    this.run = run;
  }

  Tasks.Progress begin(String unit) {
    close();
    line = run.progress(unit);
    return line;
  }

  @Override
  public void close() {
    if (line != null) {
      line.close();
    }
  }
}
