package org.kermack.surveillance;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.kermack.Note;

/**
 * Rt on every day of a series.
 *
 * @param notes why days are withheld, and anything else that the method had to assume
 */
public record RtCurve(List<Day> days, List<Note> notes) {

  public RtCurve {
    days = new PackedDays(days);
    notes = List.copyOf(notes);
  }

  /** How much the data say of a day. */
  public enum Support {
    FULL,
    /** Much of what would tell of this day is not yet reported; the trend before it fills in. */
    PARTIAL,
    /** Too little to give an estimate. */
    NONE
  }

  /** One day; its Rt is unknown exactly when its support is {@link Support#NONE}. */
  public record Day(LocalDate date, Estimate rt, Support support) {
    static Day withheld(LocalDate date) {
      return new Day(date, Estimate.UNKNOWN, Support.NONE);
    }
  }

  /** The last day with an estimate. */
  public Optional<Day> latest() {
    return days.stream().filter(day -> day.support != Support.NONE).reduce((a, b) -> b);
  }

  /** The last day with full support. */
  public Optional<Day> latestSupported() {
    return days.stream().filter(day -> day.support == Support.FULL).reduce((a, b) -> b);
  }
}
