package org.kermack.fit.problem;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Shape;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Observation;
import org.kermack.observation.Observations;
import org.kermack.observation.Scatter;
import org.kermack.observation.Screening;
import org.kermack.series.Count;
import org.kermack.series.DataSource;
import org.kermack.series.Dataset;
import org.kermack.series.DatedValues;
import org.kermack.series.Places;
import org.kermack.series.ReadOptions;
import org.kermack.series.Series;
import org.kermack.series.SeriesReader;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/** Reads the columns that a model observes. */
public final class DataColumns {
  private record Dated(int cell, LocalDate first, LocalDate last, double value) {}

  private final DataSource source;
  private final Supplier<ReadOptions.Builder> options;
  private final boolean screen;
  private final Consumer<Note> notes;

  /** Whether the file is a list of all cases, so that a level with no row had none. */
  private boolean listsAll;

  /** With {@code screen}, batches are joined and backlogs left out, as for Rt. */
  public DataColumns(
      DataSource source,
      Supplier<ReadOptions.Builder> options,
      boolean screen,
      Consumer<Note> notes) {
    this.source = source;
    this.options = options;
    this.screen = screen;
    this.notes = notes;
  }

  public Observed read(Definition model, Observation entry) {
    LocalDate start = requireNonNull(model.start());
    boolean overPeriods = entry.differenced() || Observed.isOverPeriods(model, entry);
    List<Row> rows = new ArrayList<>();
    int early = 0;
    int late = 0;
    for (Dated value : dated(model, entry)) {
      long first = ChronoUnit.DAYS.between(start, value.first);
      long last = ChronoUnit.DAYS.between(start, value.last);
      if (last > model.days()) {
        late++;
      } else if (first < (overPeriods ? 1 : 0)) {
        early += last == 0 ? 0 : 1;
      } else {
        rows.add(new Row(value.cell, (int) first, (int) last, value.value));
      }
    }
    if (rows.isEmpty()) {
      throw entry
          .place()
          .error(
              source.name()
                  + " has no value of "
                  + entry.column()
                  + " within the model's days, "
                  + start
                  + " to "
                  + start.plusDays(model.days())
                  + ". Change start or days.");
    }
    if (early > 0) {
      notes.accept(
          Note.warning(
              Phrases.counted(early, "row")
                  + " of "
                  + entry.column()
                  + " from before the model's start, "
                  + start
                  + ", left out."));
    }
    if (late > 0) {
      notes.accept(
          Note.warning(
              Phrases.counted(late, "row")
                  + " of "
                  + entry.column()
                  + " after the model's last day, "
                  + start.plusDays(model.days())
                  + ", left out. Use --days to fit them too."));
    }
    return new Observed(entry, rows);
  }

  private List<Dated> dated(Definition model, Observation entry) {
    List<Axis> axes = entry.mean().shape().axes();
    List<Dated> all = new ArrayList<>();
    if (axes.isEmpty()) {
      Map<String, List<Dated>> groups = groups(model, entry, options);
      if (groups.size() > 1) {
        throw entry
            .place()
            .error(
                source.name()
                    + " has "
                    + groups.size()
                    + " series of "
                    + entry.column()
                    + " ("
                    + Phrases.quotedList(groups.keySet(), 3)
                    + "), and the mean is one. Keep one with --where COL=VALUE, or add them up with"
                    + " --sum COL.");
      }
      groups.values().forEach(all::addAll);
      return all;
    }
    Axis last = axes.get(axes.size() - 1);
    Shape outer = entry.mean().shape().without(last);
    List<String> headers = SeriesReader.columns(source, options.get().build());
    for (int block = 0; block < outer.size(); block++) {
      List<String> labels = model.strata().labels(outer, block);
      Supplier<ReadOptions.Builder> narrowed =
          () -> {
            ReadOptions.Builder builder = options.get();
            IntStream.range(0, labels.size())
                .forEach(i -> builder.where(outer.axes().get(i).name(), labels.get(i)));
            String by =
                entry.by() != null
                    ? entry.by()
                    : Names.matches(last.name(), headers).isEmpty() ? null : last.name();
            return by == null ? builder : builder.by(by);
          };
      addLevels(model, entry, groups(model, entry, narrowed), block * last.length(), all);
    }
    return all;
  }

  private void addLevels(
      Definition model,
      Observation entry,
      Map<String, List<Dated>> groups,
      int offset,
      List<Dated> all) {
    List<Axis> axes = entry.mean().shape().axes();
    Axis axis = axes.get(axes.size() - 1);
    List<String> levels = model.strata().levelsOf(axis);
    Map<String, String> found =
        new HashMap<>(Places.standard().match(levels, List.copyOf(groups.keySet())).found());
    levels.stream().filter(groups::containsKey).forEach(level -> found.put(level, level));
    if (found.isEmpty()) {
      throw entry
          .place()
          .error(
              "The mean differs by "
                  + axis
                  + ", and no series of "
                  + entry.column()
                  + " in "
                  + source.name()
                  + " is named after one of its levels. Name the column that holds the levels with"
                  + " \"by:\", or observe total(...).");
    }
    for (int i = 0; i < levels.size(); i++) {
      int cell = offset + i;
      groups
          .getOrDefault(found.get(levels.get(i)), List.of())
          .forEach(value -> all.add(new Dated(cell, value.first, value.last, value.value)));
    }
    List<String> lacking = levels.stream().filter(level -> !found.containsKey(level)).toList();
    List<String> spare =
        groups.keySet().stream().filter(group -> !found.containsValue(group)).toList();
    if (!lacking.isEmpty() && listsAll && spare.isEmpty()) {
      for (Dated value : groups.values().iterator().next()) {
        lacking.forEach(
            level ->
                all.add(new Dated(offset + levels.indexOf(level), value.first, value.last, 0)));
      }
      notes.accept(
          Note.warning(
              "The list has no case of "
                  + Phrases.quotedList(lacking, 8)
                  + ", which is taken as zero on each day."));
    } else if (!lacking.isEmpty()) {
      notes.accept(
          Note.warning(
              "There are no rows of "
                  + entry.column()
                  + " for "
                  + Phrases.quotedList(lacking, 8)
                  + "."));
    }
    if (!spare.isEmpty()) {
      notes.accept(
          Note.warning(
              "The rows of "
                  + entry.column()
                  + " for "
                  + Phrases.quotedList(spare, 8)
                  + " match no level of "
                  + axis
                  + ", and are left out."));
    }
  }

  /**
   * The counts of a file that has one quantity and no column for it: a list of cases, or a table
   * with a column per date. Empty if the counts must be read by the name of their column. The
   * options are used up.
   */
  public static Optional<Dataset> unnamed(
      DataSource source, ReadOptions.Builder options, String column) {
    ReadOptions plain = options.build();
    boolean named = !Names.matches(column, SeriesReader.columns(source, plain)).isEmpty();
    if (named && !plain.lineList()) {
      return Optional.empty();
    }
    try {
      return Optional.of(SeriesReader.read(source, plain))
          .filter(dataset -> dataset.columns().count().isEmpty());
    } catch (InputException e) {
      if (failsAsAListToo(source, options, e)) {
        throw e;
      }
      return Optional.empty(); // Reading by the column's name then says what is wrong.
    }
  }

  /** Whether a fault stays if no counts are read, and so has nothing to do with their column. */
  private static boolean failsAsAListToo(
      DataSource source, ReadOptions.Builder options, InputException fault) {
    try {
      SeriesReader.read(source, options.lineList(true).build());
      return false;
    } catch (InputException e) {
      return Objects.equals(e.getMessage(), fault.getMessage());
    }
  }

  public static boolean listsCases(Dataset unnamed) {
    return unnamed.columns().date().isPresent();
  }

  private Map<String, List<Dated>> groups(
      Definition model, Observation entry, Supplier<ReadOptions.Builder> given) {
    boolean level = !entry.differenced() && !Observed.isOverPeriods(model, entry);
    Optional<Dataset> unnamed = unnamed(source, given.get(), entry.column());
    if (unnamed.isPresent() && listsCases(unnamed.get())) {
      if (level || entry.differenced() || model.observations().size() > 1) {
        throw entry
            .place()
            .error(
                source.name()
                    + " has a row for each case, which gives new cases and nothing else. Observe"
                    + " one mean that names a flow, without cumulative; or make a table with a"
                    + " column for each entry.");
      }
      unnamed.get().notes().forEach(notes);
      listsAll =
          unnamed.get().series().stream()
              .flatMap(series -> series.counts().stream())
              .allMatch(Count::isKnown);
      Map<String, List<Dated>> groups = new LinkedHashMap<>();
      unnamed.get().series().forEach(series -> groups.put(series.group(), counts(entry, series)));
      return groups;
    }
    Map<String, List<Dated>> asTheyStand = new LinkedHashMap<>();
    if (level || (entry.noise() == Scatter.NORMAL && !entry.differenced())) {
      DatedValues values =
          SeriesReader.values(source, given.get().build(), List.of(entry.column()));
      values.notes().forEach(notes);
      values
          .tracks()
          .forEach(
              track ->
                  asTheyStand.put(
                      track.group(),
                      track.values().stream()
                          .map(value -> new Dated(0, value.date(), value.date(), value.value()))
                          .toList()));
    }
    if (level) {
      return asTheyStand;
    }
    ReadOptions.Builder builder =
        model.observations().size() == 1 && unnamed.isPresent()
            ? given.get()
            : given.get().count(entry.column());
    Dataset dataset =
        SeriesReader.read(
            source, (entry.differenced() ? builder.cumulative(true) : builder).build());
    dataset.notes().forEach(notes);
    Map<String, List<Dated>> groups = new LinkedHashMap<>();
    for (Series series : dataset.series()) {
      List<Dated> plain = asTheyStand.getOrDefault(series.group(), List.of());
      groups.put(
          series.group(),
          plain.stream().anyMatch(value -> value.value < 0)
              ? withPeriods(plain, series)
              : counts(entry, series));
    }
    return groups;
  }

  /** Under normal noise a negative value is an observation like any other, and no revision. */
  private static List<Dated> withPeriods(List<Dated> values, Series series) {
    Map<LocalDate, LocalDate> firstDays = new HashMap<>();
    series.counts().forEach(count -> firstDays.put(count.date(), count.firstDay()));
    return values.stream()
        .map(
            value ->
                new Dated(
                    0, firstDays.getOrDefault(value.last, value.last), value.last, value.value))
        .toList();
  }

  private List<Dated> counts(Observation entry, Series series) {
    Screening screening = screen ? Screening.of(series) : Screening.asReported(series);
    String subject = (entry.column() + " " + series.group()).strip() + ": ";
    Stream.concat(series.notes().stream(), screening.notes().stream())
        .forEach(note -> notes.accept(new Note(note.kind(), subject + note.text())));
    Observations counts = screening.observations();
    return IntStream.range(0, counts.size())
        .mapToObj(
            i ->
                new Dated(
                    0, counts.date(counts.start(i)), counts.date(counts.end(i)), counts.value(i)))
        .toList();
  }
}
