package org.kermack.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/** The counts of a file, parsed and ordered, from which a dataset up to any day is assembled. */
final class CountTable {
  /** One column of counts; with no numbers, each entry is a case. */
  private record Measure(
      String name,
      @Nullable Numbers numbers,
      Accumulation accumulation,
      NegativePolicy negatives) {}

  private final DatedTable file;
  private final ReadOptions options;
  private final Entries entries;
  private final List<Integer> releases;
  private final Measure cases;
  private final @Nullable Measure deaths;
  private final boolean starts;

  CountTable(DatedTable file) {
    this.file = file;
    options = file.options();
    Table table = file.table();
    CountColumns columns =
        CountColumns.of(table, file.layout(), file.time(), file.taken(), options);
    List<Integer> values =
        Stream.of(columns.count(), columns.deaths()).filter(column -> column >= 0).toList();
    Timeline timeline = file.load(values);
    int[] rows = file.selection().rows();
    entries = file.entries(timeline, rows, file.selection().by(rows, timeline), values);
    releases = DatedTable.releases(entries);
    boolean listsCases = columns.count() < 0 && !timeline.isWide();
    starts =
        !listsCases
            && timeline.unit() == Dates.Unit.DAY
            && !timeline.hasLengths()
            && (options.periodStart() || new Header(timeline.name()).namesStart());
    if (listsCases) {
      checkLineList(file, entries);
      cases = new Measure("cases", null, Accumulation.NEW, options.negatives());
    } else {
      Duplicates.refuse(entries, values);
      cases = cases(file, entries, columns.count());
    }
    deaths =
        columns.deaths() < 0 ? null : deaths(file, entries, columns.deaths(), cases.accumulation);
    sayColumns();
  }

  private static void checkLineList(DatedTable file, Entries entries) {
    Table table = file.table();
    if (file.options().lineList()) {
      return;
    }
    boolean likely = false;
    for (int column = 0; column < table.names().size(); column++) {
      likely |=
          table.header(column).namesPerson() || Names.key(table.names().get(column)).equals("id");
    }
    for (int at = 1; !likely && at < entries.start(entries.groups().size()); at++) {
      likely = Duplicates.isRepeat(entries, at);
    }
    if (file.options().cumulative() || entries.timeline().hasReleases() || !likely) {
      throw table.error(
          "no column of counts was found among "
              + Phrases.quotedList(table.names(), 12)
              + ". Name it with --count or, if each row is one case, give --line-list.");
    }
    file.notes()
        .add(
            Note.warning(
                "No column holds counts, so each row was counted as one case, and a day with no row"
                    + " as zero. If that is right, --line-list says so; if not, give --count."));
  }

  private static Measure cases(DatedTable file, Entries entries, int column) {
    ReadOptions options = file.options();
    String name = column >= 0 ? file.table().names().get(column) : wideName(file, entries);
    Numbers numbers = entries.numbers(column, options, true, file.notes());
    Duplicates.refuseTotals(entries, numbers);
    Accumulation accumulation =
        options.cumulative()
            ? Accumulation.RUNNING
            : options.newCounts() ? Accumulation.NEW : Accumulation.of(name, file.layout());
    if (accumulation == Accumulation.RUNNING && !options.cumulative()) {
      file.notes()
          .add(
              Note.assumption(
                  Phrases.quoted(name)
                      + " holds running totals, and new counts are their differences. If it does"
                      + " not, give --new-counts."));
    }
    return new Measure(name, numbers, accumulation, options.negatives());
  }

  /** A wide table has no header for its counts, but its only row or the file may have a name. */
  private static String wideName(DatedTable file, Entries entries) {
    Table table = file.table();
    if (file.layout() != Layout.NONE) {
      Header name =
          new Header(
              table
                  .name()
                  .substring(
                      Math.max(table.name().lastIndexOf('/'), table.name().lastIndexOf('\\')) + 1));
      return name.namesDeaths()
          ? "deaths"
          : name.namesOtherEvents() && name.name().contains("recovered") ? "recovered" : "cases";
    }
    String label =
        entries.by() < 0 && file.time().columns().get(0) == 1 && file.selection().sum().isEmpty()
            ? table.column(0).text(entries.row(0))
            : "";
    return new Header(label).namesCases() || new Header(label).namesDeaths() ? label : "count";
  }

  /** Deaths that nobody asked for must not stop the cases from being read. */
  private static @Nullable Measure deaths(
      DatedTable file, Entries entries, int column, Accumulation ofCases) {
    ReadOptions options = file.options();
    String name = file.table().names().get(column);
    Accumulation own = Accumulation.of(name, file.layout());
    boolean open = own == Accumulation.UNSTATED || own == Accumulation.TOTAL;
    Accumulation accumulation =
        open && (options.cumulative() || options.newCounts())
            ? ofCases
            : own == Accumulation.UNSTATED && ofCases != Accumulation.NEW && ofCases != own
                ? Accumulation.TOTAL
                : own;
    boolean asked = options.deaths() != null;
    try {
      return new Measure(
          name,
          entries.numbers(column, options, true, file.notes()),
          accumulation,
          asked ? options.negatives() : NegativePolicy.TAKE_BACK);
    } catch (InputException e) {
      if (asked) {
        throw e;
      }
      file.notes().add(Note.warning("Deaths were left out. " + e.getMessage()));
      return null;
    }
  }

  private void sayColumns() {
    Table table = file.table();
    List<String> found = new ArrayList<>();
    if (options.date() == null) {
      found.add(
          "dates from "
              + (entries.timeline().isWide()
                  ? "the header"
                  : Phrases.quotedList(table.names(file.time().columns()), 3)));
    }
    if (options.count() == null && cases.numbers != null && !entries.timeline().isWide()) {
      found.add("counts from " + Phrases.quoted(cases.name));
    }
    if (options.deaths() == null && deaths != null) {
      found.add("deaths from " + Phrases.quoted(deaths.name));
    }
    if (options.by() == null && entries.by() >= 0) {
      found.add("a series for each " + Phrases.quoted(table.names().get(entries.by())));
    }
    List<Note> notes = file.notes();
    if (!found.isEmpty()) {
      notes.add(Note.assumption("Reading took " + Phrases.list(found, 4) + "."));
    }
    if (!file.selection().isSumGiven() && !file.selection().sum().isEmpty()) {
      notes.add(
          Note.assumption(
              "Rows that differ in "
                  + Phrases.quoted(table.names().get(file.selection().sum().get(0)))
                  + " were added up."));
    }
    if (entries.groups().size() > 1 && entries.groups().get(0).isEmpty()) {
      notes.add(
          Note.warning(
              "Rows with nothing in "
                  + Phrases.quoted(table.names().get(entries.by()))
                  + ", such as line "
                  + table.line(entries.row(0))
                  + ", form a series with no name. They may be a total."));
    }
    if (file.layout().isEmptyZero() && options.missing() == null) {
      notes.add(
          Note.assumption(
              "Empty counts were read as zero, as this publisher means them. To have them unknown,"
                  + " give --missing unknown."));
    }
    if (isOccupancy()) {
      notes.add(
          Note.warning(
              Phrases.quoted(cases.name)
                  + " seems to be occupancy: the people in a state on each day, not new events. Rt"
                  + " and growth from it lag and mislead; fit a model to it instead."));
    } else if (new Header(cases.name).isDerived()) {
      notes.add(
          Note.warning(
              Phrases.quoted(cases.name)
                  + " seems to be a rate or an average, not a count, so intervals that rest on it"
                  + " will be wrong. If the file has counts, name them with --count."));
    }
  }

  private boolean isOccupancy() {
    return new Header(cases.name).namesOccupancy()
        || file.layout().gives(Layout.Role.OCCUPANCY, cases.name);
  }

  private CountedEvent event() {
    Header count = new Header(cases.name);
    Header date = new Header(entries.timeline().name());
    if (count.namesDeaths()
        || date.namesDeaths()
        || (cases.numbers != null && !date.namesOnset() && file.selection().choosesDeaths())) {
      return CountedEvent.DEATH;
    }
    if (isOccupancy()
        || (count.namesOtherEvents() && !count.namesPositiveTests())
        || (cases.numbers == null
            && date.namesOtherEvents()
            && !Names.key(date.name()).contains("test"))) {
      return CountedEvent.OTHER;
    }
    return date.namesOnset() || count.namesOnset() || file.layout().isByOnset()
        ? CountedEvent.ONSET
        : CountedEvent.REPORT;
  }

  String name() {
    return file.table().name();
  }

  List<Integer> releases() {
    return releases;
  }

  /** The dataset of the periods that end by a day, and by the day that the options give. */
  Dataset upTo(int day, boolean takesBack) {
    int to = Math.min(day, file.to());
    List<Note> notes = new ArrayList<>(file.notes());
    int released = DatedTable.lastRelease(releases, to, notes);
    boolean running = isRunning(cases, to, released, notes);
    List<String> empty = new ArrayList<>();
    List<Series> series = assemble(cases, running, to, released, takesBack, empty);
    if (series.isEmpty()) {
      throw file.nothingLeft(cases.name, to);
    }
    if (!empty.isEmpty()) {
      notes.add(
          Note.warning(
              "There are no counts in these dates for "
                  + Phrases.quotedList(empty, 8)
                  + ", which "
                  + (empty.size() == 1 ? "was" : "were")
                  + " left out."));
    }
    List<Series> died =
        deaths == null ? List.of() : assembleDeaths(deaths, to, released, takesBack);
    return new Dataset(
        series,
        died,
        List.copyOf(new LinkedHashSet<>(notes)),
        cases.name,
        file.layout().disease(),
        event(),
        columns(running));
  }

  /** What was assumed of deaths stands with their series, since most results do not use them. */
  private List<Series> assembleDeaths(Measure measure, int to, int released, boolean takesBack) {
    List<Note> assumed = new ArrayList<>();
    boolean running = isRunning(measure, to, released, assumed);
    if (running && assumed.isEmpty()) {
      assumed.add(Note.assumption(Phrases.quoted(measure.name) + " was read as running totals."));
    }
    List<Series> died = assemble(measure, running, to, released, takesBack, new ArrayList<>());
    died.replaceAll(
        series ->
            new Series(
                series.group(),
                series.counts(),
                Stream.concat(assumed.stream(), series.notes().stream()).toList()));
    return died;
  }

  private Columns columns(boolean running) {
    Table table = file.table();
    boolean wide = entries.timeline().isWide();
    List<Integer> dates = file.time().columns();
    return new Columns(
        table.names(),
        wide ? Optional.empty() : nameOf(dates.get(dates.size() - 1)),
        wide || cases.numbers == null ? Optional.empty() : Optional.of(cases.name),
        Optional.ofNullable(deaths).map(Measure::name),
        nameOf(entries.by()),
        nameOf(file.time().release()),
        running);
  }

  private Optional<String> nameOf(int column) {
    return column < 0 ? Optional.empty() : Optional.of(file.table().names().get(column));
  }

  private boolean isRunning(Measure measure, int to, int released, List<Note> notes) {
    Points.Rules rules = new Points.Rules(measure.numbers, false, false, to, released);
    return measure.accumulation.isRunning(
        measure.name,
        () ->
            IntStream.range(0, entries.groups().size())
                .mapToObj(group -> new Points(entries, group, rules))
                .iterator(),
        notes);
  }

  private List<Series> assemble(
      Measure measure,
      boolean running,
      int to,
      int released,
      boolean takesBack,
      List<String> empty) {
    MissingPolicy missing = options.missing();
    boolean emptyIsZero =
        missing == null ? file.layout().isEmptyZero() : missing == MissingPolicy.ZERO;
    Points.Rules pointRules = new Points.Rules(measure.numbers, running, emptyIsZero, to, released);
    SeriesBuilder.Span span =
        measure.numbers == null && missing != MissingPolicy.UNKNOWN ? span(to) : null;
    SeriesBuilder.Rules rules =
        new SeriesBuilder.Rules(
            measure.name,
            running,
            starts,
            measure.numbers == null || file.layout().isDaily(),
            missing,
            measure.negatives,
            takesBack,
            file.from(),
            to,
            span);
    List<Series> series = new ArrayList<>();
    long periods = 0;
    for (int group = 0; group < entries.groups().size(); group++) {
      Points points = new Points(entries, group, pointRules);
      Optional<Series> built = SeriesBuilder.build(entries, group, points, rules);
      if (built.isPresent()) {
        series.add(built.get());
        periods += built.get().counts().size();
      } else if (points.size() > 0) {
        empty.add(entries.groups().get(group));
      }
      if (periods > Limits.PERIODS) {
        throw Limits.exceeded(name(), Limits.PERIODS, "periods in all series together");
      }
    }
    return series;
  }

  /** The days that a list of cases covers: a group with no case on one of them had none. */
  private SeriesBuilder.Span span(int to) {
    int first = Integer.MAX_VALUE;
    int last = Integer.MIN_VALUE;
    for (int at = 0; at < entries.start(entries.groups().size()); at++) {
      first = Math.min(first, entries.day(at));
      last = entries.day(at) <= to ? Math.max(last, entries.day(at)) : last;
    }
    Dates.Unit unit = entries.timeline().unit();
    return new SeriesBuilder.Span(
        first
            + 1
            - (unit == Dates.Unit.DAY
                ? 1
                : unit == Dates.Unit.WEEK ? 7 : LocalDate.ofEpochDay(first).lengthOfMonth()),
        last);
  }
}
