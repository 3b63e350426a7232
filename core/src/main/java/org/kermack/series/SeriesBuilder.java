package org.kermack.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.text.Phrases;

/**
 * Turns one group's dated numbers into new counts over adjoining periods, and says what it found.
 */
final class SeriesBuilder {
  private static final int NAMED = 5;

  /**
   * A longer run of empty periods at either end is a column begun late or a form not yet filled.
   */
  private static final int LONGEST_EMPTY_END = 14;

  /**
   * What holds for all groups of a column.
   *
   * @param missing none if the caller did not say
   * @param daily whether each date is one day, however the dates are spaced
   * @param takesBack whether a negative count lowers earlier ones, or only hides its own period
   * @param span for a list of cases, the first and last day of all groups
   */
  record Rules(
      String column,
      boolean running,
      boolean starts,
      boolean daily,
      @Nullable MissingPolicy missing,
      NegativePolicy negatives,
      boolean takesBack,
      int from,
      int to,
      @Nullable Span span) {}

  record Span(int first, int last) {}

  private final Entries entries;
  private final Points points;
  private final Rules rules;
  private final List<Note> notes = new ArrayList<>();
  private final List<String> negatives = new ArrayList<>();
  private final Spans zeroed = new Spans();
  private final Spans joined = new Spans();
  private final int[] lengths;
  private final int[] ends;

  private SeriesBuilder(Entries entries, Points points, Rules rules) {
    this.entries = entries;
    this.points = points;
    this.rules = rules;
    lengths = lengths(entries.timeline(), points, rules);
    ends = new int[lengths.length];
    Arrays.setAll(ends, i -> points.day(i) + (rules.starts ? lengths[i] - 1 : 0));
  }

  /** The series; none if no known count lies between the first and last day wanted. */
  static Optional<Series> build(Entries entries, int group, Points points, Rules rules) {
    return points.size() == 0
        ? Optional.empty()
        : new SeriesBuilder(entries, points, rules).build(entries.groups().get(group));
  }

  private static int[] lengths(Timeline timeline, Points points, Rules rules) {
    int[] lengths = new int[points.size()];
    if (timeline.hasLengths() && rules.span == null) {
      Arrays.setAll(lengths, i -> timeline.length(points.row(i)));
    } else if (timeline.unit() == Dates.Unit.MONTH) {
      Arrays.setAll(lengths, i -> LocalDate.ofEpochDay(points.day(i)).lengthOfMonth());
    } else if (timeline.unit() == Dates.Unit.WEEK || rules.daily) {
      Arrays.fill(lengths, timeline.unit() == Dates.Unit.WEEK ? 7 : 1);
    } else {
      int[] days = new int[lengths.length];
      double[] values = new double[lengths.length];
      Arrays.setAll(days, points::day);
      Arrays.setAll(values, i -> rules.running ? Double.NaN : points.value(i));
      return Schedule.lengths(days, values, rules.starts, rules.missing != null);
    }
    return lengths;
  }

  private Optional<Series> build(String group) {
    Periods periods = periods();
    double owed = rules.takesBack ? periods.takeBackNegatives() : periods.hideNegatives();
    int from = 0;
    while (from < periods.size() && periods.end(from) < rules.from) {
      from++;
    }
    int first = from;
    int last = periods.size();
    while (first < last && periods.quality(first) == Count.Quality.UNKNOWN) {
      first++;
    }
    while (first < last && periods.quality(last - 1) == Count.Quality.UNKNOWN) {
      last--;
    }
    if (first == last) {
      return Optional.empty();
    }
    first = first - from > LONGEST_EMPTY_END ? first : from;
    last = periods.size() - last > LONGEST_EMPTY_END ? last : periods.size();
    if (first > from || last < periods.size()) {
      notes.add(
          Note.assumption(
              "The series runs from "
                  + Phrases.date(periods.firstDay(first))
                  + " to "
                  + Phrases.date(periods.end(last - 1))
                  + ", because the rows beyond have no number in "
                  + Phrases.quoted(rules.column)
                  + "."));
    }
    describeSpacing();
    describe(periods, first, last, owed);
    return Optional.of(new Series(group, periods.counts(first, last), notes));
  }

  private Periods periods() {
    Span span = rules.span;
    Periods periods = new Periods(span != null ? span.first : ends[0] - lengths[0] + 1);
    boolean zero = span != null || rules.missing == MissingPolicy.ZERO;
    int previous = -1;
    for (int i = 0; i < ends.length && ends[i] <= rules.to; i++) {
      int before = ends[i] - lengths[i];
      if (i > 0 && before < ends[i - 1]) {
        throw entries
            .table()
            .error(
                points.row(i),
                entries.timeline().name(),
                "this period overlaps the one that ends on "
                    + Phrases.date(ends[i - 1])
                    + ". Correct the dates.");
      }
      if (i > 0
          && before - ends[i - 1] > 300
          && ends[i] >= rules.from
          && (i == 1 || i == ends.length - 1)) {
        int stray = i == 1 ? 0 : i;
        notes.add(
            Note.warning(
                "The date "
                    + Phrases.date(points.day(stray))
                    + " on line "
                    + entries.table().line(points.row(stray))
                    + " lies far from all the others. Look for a mistyped year."));
      }
      boolean afterTotal = rules.running && previous >= 0;
      double value = points.value(i);
      if (afterTotal && Double.isNaN(value) && !zero) {
        continue;
      }
      if (before > periods.lastDay()) {
        if (afterTotal && !zero) {
          joined.add(periods.lastDay() + 1, ends[i], rules.from);
        } else {
          if (zero && span == null) {
            zeroed.add(periods.lastDay() + 1, before, rules.from);
          }
          periods.fill(before, lengths[i], zero ? 0 : Double.NaN);
        }
      }
      double count =
          zero && Double.isNaN(value) ? 0 : afterTotal ? value - points.value(previous) : value;
      if (count < 0) {
        seeNegative(i, count);
      }
      if (rules.running && previous < 0 && value > 0 && ends[i] >= rules.from) {
        describeFirstTotal(i);
      }
      periods.add(ends[i], count, points.isBound(i) || (afterTotal && points.isBound(previous)));
      previous = Double.isNaN(value) ? previous : i;
    }
    for (int i = 0; i < ends.length && ends[i] <= rules.to; i++) {
      if (ends[i] > periods.lastDay()) {
        periods.add(ends[i], Double.NaN, false);
      }
    }
    if (span != null) {
      periods.fill(span.last, lengths[0], 0);
    }
    return periods;
  }

  private void seeNegative(int i, double count) {
    if (rules.negatives == NegativePolicy.ERROR) {
      throw entries
          .table()
          .error(
              points.row(i),
              rules.column,
              (rules.running ? "the running total changes by " : "the count is ")
                  + Phrases.number(count)
                  + " on "
                  + Phrases.date(ends[i])
                  + ". Correct it, or give --negatives take-back to take it from earlier counts.");
    }
    if (ends[i] >= rules.from) {
      negatives.add(Phrases.number(count) + " on " + Phrases.date(ends[i]));
    }
  }

  private void describeFirstTotal(int i) {
    int later = Math.min(i + 7, ends.length - 1);
    double usual = (points.value(later) - points.value(i)) / Math.max(1, later - i);
    if (points.value(i) > 30 && points.value(i) > 5 * usual) {
      notes.add(
          Note.warning(
              "The first count, "
                  + Phrases.number(points.value(i))
                  + " on "
                  + Phrases.date(ends[i])
                  + ", is the whole running total until then. To leave it out, give --from "
                  + Phrases.date(ends[i] + 1)
                  + "."));
    }
  }

  private void describeSpacing() {
    int shortest = lengths[0];
    int longest = shortest;
    for (int length : lengths) {
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
    }
    Timeline timeline = entries.timeline();
    if (longest == 1 || timeline.hasLengths() || timeline.unit() != Dates.Unit.DAY) {
      return;
    }
    boolean months = shortest >= 28 && longest <= 31 && shortest < longest;
    String period =
        months
            ? "month"
            : shortest == longest ? longest + " days" : shortest + " to " + longest + " days";
    String text =
        "Each row was read as the total over the "
            + period
            + " that "
            + (rules.starts ? "begin" : "end")
            + (months ? "s" : "")
            + " on its date."
            + (rules.starts ? "" : " If dates are first days, give --period-start.")
            + (months || shortest == longest || rules.running
                ? ""
                : " If each row is one day, give --missing unknown or --missing zero.");
    boolean firsts = months && !rules.starts && LocalDate.ofEpochDay(ends[0]).getDayOfMonth() == 1;
    boolean ragged = !months && longest > 7 && shortest < longest && !rules.running;
    notes.add(firsts || ragged ? Note.warning(text) : Note.assumption(text));
  }

  private void describe(Periods periods, int from, int to, double owed) {
    Spans unknown = new Spans();
    Spans censored = new Spans();
    for (int i = from; i < to; i++) {
      if (periods.quality(i) == Count.Quality.UNKNOWN
          || periods.quality(i) == Count.Quality.CENSORED) {
        (periods.quality(i) == Count.Quality.UNKNOWN ? unknown : censored)
            .add(periods.firstDay(i), periods.end(i), rules.from);
      }
    }
    Spans incomplete = new Spans();
    points.incomplete().forEach(day -> incomplete.add(day, day, rules.from));
    unknown.say(
        notes,
        Note.Kind.WARNING,
        "There is no count for ",
        ". That is taken as unknown, not as zero; if nothing happened then, give --missing zero.");
    zeroed.say(notes, Note.Kind.ASSUMPTION, "There is no row for ", ". That is taken as zero.");
    joined.say(
        notes,
        Note.Kind.WARNING,
        "Running totals are missing, so only the sum is known over ",
        ".");
    censored.say(
        notes,
        Note.Kind.ASSUMPTION,
        "Only a bound is given for ",
        ". The middle of what it allows was taken, such as 2 for <5.");
    incomplete.say(
        notes,
        Note.Kind.WARNING,
        "Some of the rows that are added up are absent on ",
        rules.running
            ? ". Their last totals were carried forward."
            : ". The sum there is of the others alone.");
    if (!negatives.isEmpty()) {
      notes.add(
          Note.warning(
              (rules.running
                      ? "The running total of " + Phrases.quoted(rules.column) + " falls: "
                      : Phrases.quoted(rules.column) + " is negative: ")
                  + Phrases.list(negatives, NAMED)
                  + (rules.takesBack
                      ? ". Each was taken back from earlier counts, in proportion, so that the"
                          + " total holds."
                      : ". Each such period is left out, and earlier counts stand as they were"
                          + " reported.")
                  + " To refuse such a file, give --negatives error."));
    }
    if (owed > 0) {
      notes.add(
          Note.warning(
              "The counts sum to "
                  + Phrases.number(-owed)
                  + ", so all were set to zero. Check that "
                  + Phrases.quoted(rules.column)
                  + " holds counts."));
    }
  }

  /** Stretches of days to name in a note, with adjoining ones joined. */
  private static final class Spans {
    private final List<Span> spans = new ArrayList<>();
    private int days;

    void add(int first, int last, int notBefore) {
      if (last >= notBefore) {
        boolean adjoins = !spans.isEmpty() && spans.get(spans.size() - 1).last == first - 1;
        spans.add(new Span(adjoins ? spans.remove(spans.size() - 1).first : first, last));
        days += last - first + 1;
      }
    }

    void say(List<Note> notes, Note.Kind kind, String before, String after) {
      List<String> names = new ArrayList<>();
      for (Span span : spans) {
        names.add(
            names.size() >= NAMED
                ? ""
                : Phrases.date(span.first)
                    + (span.first == span.last ? "" : " to " + Phrases.date(span.last)));
      }
      if (days > 0) {
        notes.add(
            new Note(
                kind,
                before
                    + Phrases.list(names, NAMED)
                    + (days > 1 ? " (" + days + " days)" : "")
                    + after));
      }
    }
  }
}
