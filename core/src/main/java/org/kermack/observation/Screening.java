package org.kermack.observation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kermack.Note;
import org.kermack.series.Count;
import org.kermack.series.Series;

/**
 * Finds counts that tell of the reporting and not of the epidemic: days reported as zero and made
 * up later, backlogs, and reporting that stopped.
 *
 * @param observations the counts that a model should see
 * @param notes everything that was joined or left out
 */
public record Screening(Observations observations, List<Note> notes) {
  private static final int LONGEST_PERIOD = 62;
  private static final int LONGEST_BATCH = 28;
  private static final int NEIGHBOUR_DAYS = 14;
  private static final double BACKLOG_RATIO = 5;
  private static final double SMALLEST_BACKLOG = 30;

  /** Joins batches and leaves out backlogs, revised periods and very long ones. */
  public static Screening of(Series series) {
    List<Note> notes = new ArrayList<>();
    List<Count> usable = usable(series, notes);
    List<Count> counts = withoutBacklogs(joinBatches(usable, notes), notes);
    return new Screening(new Observations(series.firstDay(), series.lastDay(), counts), notes);
  }

  /** Takes zeros and spikes at their word, and only names them. */
  public static Screening asReported(Series series) {
    List<Note> notes = new ArrayList<>();
    List<Count> counts = usable(series, notes);
    List<Note> unused = new ArrayList<>();
    List<Count> screened = withoutBacklogs(joinBatches(counts, unused), unused);
    if (screened.size() < counts.size()) {
      Set<Count> plausible = new HashSet<>(screened);
      warn(
          notes,
          "Some counts look like days without a report, batches or backlogs. They are taken as"
              + " reported, so estimates may jump around them",
          counts.stream().filter(count -> !plausible.contains(count)).map(Count::date).toList());
    }
    return new Screening(new Observations(series.firstDay(), series.lastDay(), counts), notes);
  }

  private static List<Count> usable(Series series, List<Note> notes) {
    List<Count> kept = new ArrayList<>();
    List<LocalDate> tooLong = new ArrayList<>();
    for (Count count : series.counts()) {
      if (count.isKnown() && count.days() > LONGEST_PERIOD) {
        tooLong.add(count.date());
      } else if (count.isKnown() && count.quality() != Count.Quality.REVISED) {
        kept.add(count);
      }
    }
    warn(notes, "Estimates leave out totals over more than " + LONGEST_PERIOD + " days", tooLong);
    return kept;
  }

  private static List<Count> joinBatches(List<Count> counts, List<Note> notes) {
    List<Count> joined = new ArrayList<>();
    List<LocalDate> batches = new ArrayList<>();
    List<LocalDate> pauses = new ArrayList<>();
    for (int from = 0; from < counts.size(); ) {
      int next = from;
      while (next < counts.size() && counts.get(next).value() == 0) {
        next++;
      }
      int past = Math.min(next + 1, counts.size());
      if (next == from || !areFalseZeros(counts, from, next)) {
        for (int i = from; i < past; i++) {
          joined.add(counts.get(i));
        }
      } else {
        Count last = counts.get(past - 1);
        int days = counts.subList(from, past).stream().mapToInt(Count::days).sum();
        boolean unbroken = counts.get(from).firstDay().plusDays(days - 1L).equals(last.date());
        if (next < counts.size() && unbroken && days <= LONGEST_BATCH) {
          joined.add(Count.of(last.date(), days, last.value()));
          batches.add(last.date());
        } else {
          pauses.add(counts.get(from).date());
        }
      }
      from = past;
    }
    warn(
        notes,
        "Zeros amid many cases look like days without a report (a weekend or a holiday), made up in"
            + " one batch. Estimates take each batch as the total since the last report. Batches",
        batches);
    warn(
        notes,
        "Reporting seems to pause or stop: counts fall to zero from a high level. Estimates take"
            + " those zeros, and the first count after them, as unknown. Pauses begin",
        pauses);
    return joined;
  }

  /** Whether the level around a run of zeros is too high for them to be chance. */
  private static boolean areFalseZeros(List<Count> counts, int from, int to) {
    if (from == 0) {
      return false;
    }
    double before = level(counts, from - 1, -1);
    int days = counts.subList(from, to).stream().mapToInt(Count::days).sum();
    if (to == counts.size() || days >= LONGEST_BATCH) {
      return Math.min(before, rate(counts.get(from - 1))) >= 10;
    }
    double around = Math.min(before, level(counts, to, 1));
    return around >= 3 && around * days >= 8;
  }

  /** The mean daily count over two weeks, going one way from an index. */
  private static double level(List<Count> counts, int from, int direction) {
    double sum = 0;
    int days = 0;
    for (int i = from; i >= 0 && i < counts.size() && days < NEIGHBOUR_DAYS; i += direction) {
      sum += counts.get(i).value();
      days += counts.get(i).days();
    }
    return sum / days;
  }

  private static List<Count> withoutBacklogs(List<Count> counts, List<Note> notes) {
    List<Count> kept = new ArrayList<>();
    List<LocalDate> backlogs = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      Count count = counts.get(i);
      if (counts.size() > 4
          && count.value() >= SMALLEST_BACKLOG
          && (i == 0 || rate(count) > BACKLOG_RATIO * rate(counts.get(i - 1)))
          && rate(count) > BACKLOG_RATIO * (usualRate(counts, i) + 1)) {
        backlogs.add(count.date());
      } else {
        kept.add(count);
      }
    }
    warn(
        notes,
        "A count of over five times those around it looks like a backlog of older cases. Estimates"
            + " take it as unknown",
        backlogs);
    return kept;
  }

  /**
   * The highest daily count that the neighbours make plausible: the adjacent ones, the second
   * highest nearby (the highest may be another backlog) and, at either end, the trend.
   */
  private static double usualRate(List<Count> counts, int index) {
    double highest = 0;
    double second = 0;
    double adjacent = 0;
    for (int i = Math.max(0, index - 14); i <= Math.min(counts.size() - 1, index + 14); i++) {
      double rate = i == index ? 0 : rate(counts.get(i));
      second = Math.max(second, Math.min(highest, rate));
      highest = Math.max(highest, rate);
      adjacent = Math.abs(i - index) == 1 ? Math.max(adjacent, rate) : adjacent;
    }
    if (index == 0 || index == counts.size() - 1) {
      double further = rate(counts.get(index == 0 ? 2 : index - 2));
      adjacent *= Math.max(1, Math.min(BACKLOG_RATIO, adjacent / (further + 1)));
    }
    return Math.max(second, adjacent);
  }

  private static double rate(Count count) {
    return count.value() / count.days();
  }

  private static void warn(List<Note> notes, String text, List<LocalDate> dates) {
    if (!dates.isEmpty()) {
      String first =
          dates.stream().limit(4).map(LocalDate::toString).collect(Collectors.joining(", "));
      String rest = dates.size() > 4 ? " and " + (dates.size() - 4) + " more" : "";
      notes.add(Note.warning(text + ": " + first + rest + "."));
    }
  }
}
