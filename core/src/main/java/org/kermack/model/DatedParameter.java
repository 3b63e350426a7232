package org.kermack.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Node;
import org.kermack.calculus.Op;
import org.kermack.calculus.Shape;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.series.DatedValues;
import org.kermack.series.ReadOptions;
import org.kermack.series.SeriesReader;
import org.kermack.series.TextTable;

/** A parameter that a file gives by date. A date's value holds during the day that ends on it. */
final class DatedParameter {
  private final Scope scope;
  private final Yaml spec;
  private final Yaml file;
  private final int days;

  DatedParameter(Scope scope, Yaml spec, int days) {
    this.scope = scope;
    this.spec = spec;
    this.file = spec.find("file").orElseThrow();
    this.days = days;
  }

  /** The values of which each column must have one, from {@code where}. */
  static Map<String, List<String>> conditions(Yaml spec) {
    Map<String, List<String>> conditions = new LinkedHashMap<>();
    BiConsumer<String, String> allow =
        (column, value) -> conditions.computeIfAbsent(column, key -> new ArrayList<>()).add(value);
    for (Yaml condition : spec.find("where").map(Yaml::items).orElse(List.of())) {
      if (condition.isMapping()) {
        condition.entries().forEach(entry -> allow.accept(entry.name(), entry.value().text()));
        continue;
      }
      int sign = condition.text().indexOf('=');
      if (sign < 1) {
        throw condition.error("Write a condition as COLUMN=VALUE.");
      }
      allow.accept(
          condition.text().substring(0, sign).strip(),
          condition.text().substring(sign + 1).strip());
    }
    return conditions;
  }

  Node read(DataSource source, ReadOptions.Builder options, TextTable table, List<Axis> by) {
    conditions(spec).forEach((name, allowed) -> allowed.forEach(one -> options.where(name, one)));
    spec.find("date").ifPresent(column -> options.date(column.text()));
    List<String> columns =
        spec.find("column").map(column -> List.of(column.text())).orElse(List.of());
    Optional<String> group =
        by.isEmpty()
            ? Optional.empty()
            : spec.find("labels")
                .map(Yaml::text)
                .or(
                    () ->
                        Stream.of(by.get(0).name(), "group")
                            .filter(name -> table.findColumn(name).isPresent())
                            .findFirst());
    group.ifPresent(options::by);
    DatedValues values;
    try {
      values = SeriesReader.values(source, options.build(), columns);
    } catch (InputException e) {
      throw file.error(
          (by.isEmpty() ? "Without \"by:\", a file is read as a dated series. " : "")
              + e.getMessage());
    }
    values.notes().stream().map(TableKeys::reworded).forEach(scope.notes::add);
    List<DatedValues.Track> tracks = values.tracks();
    int[] places = new int[tracks.size()];
    boolean grouped =
        tracks.stream().map(DatedValues.Track::group).distinct().count() > 1 || group.isPresent();
    if (!by.isEmpty()) {
      Labels labels = new Labels(scope, scope.strata.levelsOf(by.get(0)), spec);
      places =
          labels.match(
              tracks.stream().map(track -> grouped ? track.group() : track.column()).toList(),
              file,
              scope.notes::add);
      labels.requireAll(places, file);
    }
    Axis axis = Axis.of("date", Axis.Rank.TABLE, days + 1);
    Shape shape = Shape.of(by.toArray(new Axis[0])).with(axis);
    double[] numbers = new double[shape.size()];
    BitSet seen = new BitSet();
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= 0) {
        if (seen.get(places[i])
            && !(spec.find("sum").map(Yaml::flag).orElse(false) && !by.isEmpty())) {
          throw file.error(
              file.text()
                  + " has more than one series for one value, such as \""
                  + (tracks.get(i).group() + " " + tracks.get(i).column()).strip()
                  + "\". Choose with \"column:\" or \"where: COLUMN=VALUE\".");
        }
        seen.set(places[i]);
        add(tracks.get(i), numbers, places[i], numbers.length / (days + 1));
      }
    }
    return Node.table(shape, numbers)
        .pick(axis, scope.symbols.time().negate().apply(Op.FLOOR).negate());
  }

  private void add(DatedValues.Track track, double[] numbers, int place, int stride) {
    List<DatedValues.Value> values = track.values();
    long[] given = values.stream().mapToLong(value -> scope.day(value.date(), file)).toArray();
    int last = given.length - 1;
    if (given[last] < 0 || given[0] > days) {
      throw file.error(
          file.text()
              + " runs from "
              + values.get(0).date()
              + " to "
              + values.get(last).date()
              + ", wholly outside the model's days.");
    }
    for (int day = 0, next = 0; day <= days; day++) {
      while (next < last && given[next] < day) {
        next++;
      }
      double value = values.get(next).value();
      if (next > 0 && given[next] > day) {
        value +=
            (values.get(next - 1).value() - value)
                * (given[next] - day)
                / (given[next] - given[next - 1]);
        scope.notes.add(
            Note.assumption(
                file.text()
                    + " skips some dates. Their values are taken from a straight line between their"
                    + " neighbours."));
      }
      numbers[day * stride + place] += value;
    }
    if (given[0] > 1) {
      scope.notes.add(
          Note.warning(
              file.text()
                  + " begins on "
                  + values.get(0).date()
                  + ". Its first value is used for the days before."));
    }
    if (given[last] < days) {
      scope.notes.add(
          Note.warning(
              file.text()
                  + " ends on "
                  + values.get(last).date()
                  + ". Its last value is used for the days after."));
    }
  }
}
