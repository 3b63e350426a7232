package org.kermack.surveillance;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.distribution.Distribution;
import org.kermack.inference.Normal;
import org.kermack.surveillance.trend.Kernels;

/** What an analysis assumes. Immutable, and safe to share between threads. */
public final class Settings {
  /** The longest mean, in days, of a generation time or a delay. */
  private static final int LONGEST_MEAN = 60;

  private static final int LONGEST_REACH = 180;

  /** How R passes from one phase to the next. */
  public enum Transition {
    /** Gradually where that fits clearly better, else abruptly. */
    AUTO,
    ABRUPT,
    GRADUAL
  }

  private final @Nullable Distribution generationTime;
  private final Distribution delay;
  private final double level;
  final Kernels kernels;
  final int window;
  final boolean asReported;
  final @Nullable List<LocalDate> changes;
  final Transition transition;
  final int shortestPhase;
  final @Nullable LocalDate timeOrigin;

  private Settings(Builder builder) {
    generationTime = builder.generationTime;
    delay = builder.delay;
    level = builder.level;
    window = builder.window;
    asReported = builder.asReported;
    changes = builder.changes;
    transition = builder.transition;
    shortestPhase = builder.shortestPhase;
    timeOrigin = builder.timeOrigin;
    kernels =
        generationTime == null ? Kernels.growthOnly(delay) : Kernels.of(generationTime, delay);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<Distribution> generationTime() {
    return Optional.ofNullable(generationTime);
  }

  /** From infection to the counted event. */
  public Distribution delay() {
    return delay;
  }

  /** The share that an interval covers. */
  public double level() {
    return level;
  }

  /** Whether zeros and spikes are taken at their word. */
  public boolean asReported() {
    return asReported;
  }

  /** The days that Cori's and the cohort Rt pool. */
  public int window() {
    return window;
  }

  /** The days on which new phases were said to begin; empty if they are to be found. */
  public List<LocalDate> changes() {
    return changes == null ? List.of() : changes;
  }

  /** Throws {@link InputException} with {@link #whatRtNeeds} if there is no generation time. */
  public void requireGenerationTime() {
    if (generationTime == null) {
      throw new InputException(whatRtNeeds());
    }
  }

  /** What to tell a user who gave no generation time. */
  public static String whatRtNeeds() {
    return "Rt needs a generation time. Name the disease with --disease ("
        + Disease.names()
        + "), or give one, as in --generation-time \"gamma(mean=5, sd=2)\".";
  }

  /** The half-width of a normal interval, in standard deviations. */
  double margin() {
    return Normal.margin(level);
  }

  /** Each method throws {@link InputException} for a value that makes no sense. */
  public static final class Builder {
    private @Nullable Distribution generationTime;
    private Distribution delay = Distribution.parse("fixed(0)");
    private double level = 0.95;
    private int window = 7;
    private boolean asReported;
    private @Nullable List<LocalDate> changes;
    private Transition transition = Transition.AUTO;
    private int shortestPhase = 7;
    private @Nullable LocalDate timeOrigin;

    private Builder() {}

    /** Without it there is no Rt or R, but all the rest. */
    public Builder generationTime(Distribution value) {
      require(
          value.mean() >= 1 && value.dailyWeights().on(0) <= 0.4,
          "The generation time "
              + value
              + " is too short for daily counts: its mean must be at"
              + " least 1 day, with at most 40% of its weight on day 0.");
      generationTime = withinReach("generation time", value);
      return this;
    }

    /** From infection to the counted event; zero by default. */
    public Builder delay(Distribution value) {
      delay = withinReach("delay", value);
      return this;
    }

    /** The share that intervals cover; 0.95 by default. */
    public Builder level(double value) {
      require(
          value >= 0.01 && value <= 0.9999,
          "The level of an interval is a share from 0.01 to 0.9999, such as 0.9; not "
              + value
              + ".");
      level = value;
      return this;
    }

    /** The days that Cori's and the cohort Rt pool; 7 by default. */
    public Builder window(int days) {
      require(days >= 1, "The window must be at least 1 day, not " + days + ".");
      window = days;
      return this;
    }

    /** Takes zeros and spikes at their word, and not as batches and backlogs. */
    public Builder asReported(boolean value) {
      asReported = value;
      return this;
    }

    /** The days on which new phases begin, such as those of measures; found by default. */
    public Builder changes(List<LocalDate> dates) {
      changes = dates.stream().sorted().distinct().toList();
      return this;
    }

    public Builder transition(Transition value) {
      transition = value;
      return this;
    }

    /** The fewest days in a phase that is found; 7 by default. */
    public Builder shortestPhase(int days) {
      require(days >= 3, "The shortest phase must be at least 3 days, not " + days + ".");
      shortestPhase = days;
      return this;
    }

    /** Day zero of the first power law; by default the day before the first case. */
    public Builder timeOrigin(LocalDate date) {
      timeOrigin = date;
      return this;
    }

    public Settings build() {
      return new Settings(this);
    }

    private static Distribution withinReach(String name, Distribution value) {
      require(
          value.mean() <= LONGEST_MEAN && value.dailyWeights().quantile(0.98) <= LONGEST_REACH,
          "The "
              + name
              + " "
              + value
              + " is past the limit: a mean of "
              + LONGEST_MEAN
              + " days, with 98% of it within "
              + LONGEST_REACH
              + ". Is it given in days?");
      return value;
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new InputException(message);
      }
    }
  }
}
