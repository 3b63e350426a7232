package org.kermack.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.series.DatedValues;
import org.kermack.series.DatedValues.Track;
import org.kermack.series.Places;
import org.kermack.series.SeriesReader;
import org.kermack.series.TextTable;
import org.kermack.text.Phrases;

/**
 * Finds each of DATA's groups in a file of dated values.
 *
 * @param groups the names of DATA's series; one empty name if it has no groups
 * @param aliases what a lone series may be called: its --place, or the values of --where
 * @param placeGiven whether --place gave the alias, which must then be found
 */
record PlaceTracks(List<String> groups, List<String> aliases, boolean placeGiven, Places places) {
  private static final int MOST_NAMED = 12;
  private static final int MOST_PLACES = 20_000;

  /**
   * The columns of each group that the file has.
   *
   * @param usual picks the columns to read where the file has several and the user named none
   */
  Map<String, List<Track>> read(
      FileArgument file, Function<List<String>, List<String>> usual, Run run) {
    try {
      return asGiven(file, usual, run);
    } catch (InputException e) {
      return asGiven(regrouped(file, run).orElseThrow(() -> e), usual, run);
    }
  }

  /**
   * The file by the column that names most of the groups, if the user chose none. Google's files
   * are otherwise read by region, and have each country's own rows among those.
   */
  private Optional<FileArgument> regrouped(FileArgument file, Run run) {
    if (!file.all("by").isEmpty() || names().isEmpty()) {
      return Optional.empty();
    }
    TextTable table =
        file.read(
            run,
            source ->
                SeriesReader.table(source, file.options().build(), TextTable.HeaderRow.DETECT));
    boolean google = table.findColumn("sub_region_1").isPresent();
    // The CA of a --where is more likely California than Canada.
    if (google && isLone() && !placeGiven && aliases.stream().allMatch(name -> name.length() < 3)) {
      return Optional.empty();
    }
    String best = "";
    int most = groups.size() / 2;
    for (int column = 0; column < table.columns().size(); column++) {
      Set<String> cells = new HashSet<>();
      for (int row = 0; row < table.rows() && cells.size() < MOST_PLACES; row++) {
        cells.add(table.text(row, column));
      }
      String header = table.columns().get(column);
      boolean countsAsNames = !table.isNumber(0, column) || names().get(0).matches("\\d+");
      int found = countsAsNames ? places.match(names(), List.copyOf(cells)).found().size() : 0;
      if (found > most) {
        most = found;
        best = header;
      }
    }
    List<String> settings = new ArrayList<>(file.settings());
    settings.add("by=" + best);
    if (google && best.startsWith("country_region")) {
      settings.add("where=sub_region_1=");
    }
    return best.isEmpty()
        ? Optional.empty()
        : Optional.of(new FileArgument(file.option(), file.file(), settings));
  }

  private Map<String, List<Track>> asGiven(
      FileArgument file, Function<List<String>, List<String>> usual, Run run) {
    DatedValues values =
        file.read(
            run, source -> SeriesReader.values(source, file.options().build(), file.all("column")));
    String name = run.inputs().open(file.file()).name();
    values
        .notes()
        .forEach(n -> run.note(new Note(n.kind(), name + ": " + FileArgument.reworded(n.text()))));
    List<Track> tracks = values.tracks();
    List<String> columns = distinct(tracks, Track::column);
    boolean grouped = tracks.stream().anyMatch(track -> !track.group().isEmpty());
    if (file.all("column").isEmpty() && columns.size() > 1) {
      if (!grouped && !places.match(names(), columns).found().isEmpty()) {
        return matched(file, name, tracks, Track::column, run);
      }
      List<String> chosen = usual.apply(columns);
      if (chosen.isEmpty()) {
        throw new InputException(
            file.option()
                + ": "
                + name
                + " has the columns "
                + Phrases.list(columns, MOST_NAMED)
                + ". Name one, as in "
                + file.option()
                + " FILE,column="
                + columns.get(0)
                + (grouped || groups.size() > 1 ? "." : ", or name the place with --place."));
      }
      tracks = tracks.stream().filter(track -> chosen.contains(track.column())).toList();
    }
    if (grouped) {
      return matched(file, name, tracks, Track::group, run);
    }
    if (groups.size() > 1) {
      run.note(Note.assumption(name + " gives one series, which is taken for every group."));
    }
    Map<String, List<Track>> shared = new LinkedHashMap<>();
    for (String group : groups) {
      shared.put(group, tracks);
    }
    return shared;
  }

  /** The names under which to look for the groups in other files. */
  List<String> names() {
    return isLone() ? aliases : groups;
  }

  boolean isLone() {
    return groups.size() == 1;
  }

  private Map<String, List<Track>> matched(
      FileArgument file, String name, List<Track> tracks, Function<Track, String> place, Run run) {
    Map<String, List<Track>> offered = new LinkedHashMap<>();
    tracks.forEach(
        track -> offered.computeIfAbsent(place.apply(track), any -> new ArrayList<>()).add(track));
    List<String> others = List.copyOf(offered.keySet());
    Places.Matching matching = places.match(names(), others);
    Map<String, List<Track>> found = new LinkedHashMap<>();
    matching
        .found()
        .forEach(
            (own, other) ->
                found.putIfAbsent(
                    isLone() ? groups.get(0) : own, offered.getOrDefault(other, List.of())));
    List<Track> whole = offered.get("");
    if (found.isEmpty() && isLone() && !placeGiven && whole != null) {
      run.note(
          new Note(
              aliases.isEmpty() ? Note.Kind.ASSUMPTION : Note.Kind.WARNING,
              name
                  + ": the rows without a place were taken, which stand for the whole country. For"
                  + " a part of it, give --place."));
      return Map.of(groups.get(0), whole);
    }
    if (found.isEmpty() && names().isEmpty() && offered.size() == 1) {
      run.note(Note.assumption(name + " has only " + others.get(0) + ", which was taken."));
      return Map.of(groups.get(0), tracks);
    }
    if (found.isEmpty()) {
      throw new InputException(
          file.option()
              + ": "
              + name
              + " has "
              + Phrases.list(others.stream().filter(other -> !other.isEmpty()).toList(), MOST_NAMED)
              + (names().isEmpty()
                  ? ". Say which of them the counts are of with --place."
                  : ", and no single match for "
                      + Phrases.list(names(), MOST_NAMED)
                      + ". Give its name there with "
                      + (isLone() ? "--place." : "a file of pairs, --places.")));
    }
    (isLone() ? new Places.Matching(matching.found(), List.of()) : matching)
        .notes(name)
        .forEach(run::note);
    return found;
  }

  static List<String> distinct(List<Track> tracks, Function<Track, String> name) {
    return tracks.stream().map(name).distinct().toList();
  }
}
