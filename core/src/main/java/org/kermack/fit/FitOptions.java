package org.kermack.fit;

import java.util.function.Consumer;
import java.util.function.Function;
import org.kermack.InputException;
import org.kermack.Tasks;

/** How to fit. Each method gives a copy with one thing changed. */
public final class FitOptions {
  Method method = Method.BAYES;
  double level = 0.95;
  long seed = 1;
  int threads = Runtime.getRuntime().availableProcessors();
  int draws;
  boolean screen;
  Function<String, Tasks.Progress> progress = unit -> (done, all) -> {};

  private FitOptions() {}

  public static FitOptions defaults() {
    return new FitOptions();
  }

  public FitOptions method(Method value) {
    return changed(copy -> copy.method = value);
  }

  /** The share that intervals cover. */
  public FitOptions level(double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException("The level is a share between 0 and 1, not " + value + ".");
    }
    return changed(copy -> copy.level = value);
  }

  public FitOptions seed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** They never change a result. */
  public FitOptions threads(int value) {
    return changed(copy -> copy.threads = value);
  }

  /** A fixed number of draws for each of the four chains, in place of as many as are needed. */
  public FitOptions draws(int value) {
    if (value < 20 || value > 100_000) {
      throw new InputException(
          "The draws of a chain must be from 20 to 100000, not " + value + ".");
    }
    return changed(copy -> copy.draws = value);
  }

  /** Whether to join batches of counts and leave out backlogs, as the default Rt does. */
  public FitOptions screen(boolean value) {
    return changed(copy -> copy.screen = value);
  }

  /** Hears of each stage's progress, from any thread. It may throw to cancel the fit. */
  public FitOptions progress(Tasks.Progress value) {
    return progressByStage(unit -> value);
  }

  /**
   * The same, with a listener for each stage. It is asked for as the stage begins, by what the
   * stage counts: "searches", "draws", "ends of intervals" or "refits".
   */
  public FitOptions progressByStage(Function<String, Tasks.Progress> value) {
    return changed(copy -> copy.progress = value);
  }

  private FitOptions changed(Consumer<FitOptions> change) {
    FitOptions copy = new FitOptions();
    copy.method = method;
    copy.level = level;
    copy.seed = seed;
    copy.threads = threads;
    copy.draws = draws;
    copy.screen = screen;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
