package org.kermack.forecast.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.series.CountedEvent;
import org.kermack.series.Dataset;
import org.kermack.series.Series;

/** Tells which series of a file each target and location of some predictions stands for. */
public final class Matching implements Scoring.Subject {
  private static final Pattern RUNNING = Pattern.compile("(.*[^a-z])?cum(ulative)?([^a-z].*)?");
  private static final int MOST_NAMED = 8;

  /** For each target that is scored, whether it is the later outcome. */
  private final Map<String, Boolean> outcomes = new HashMap<>();

  private final Map<String, String> groups = new HashMap<>();
  private final List<Note> notes = new ArrayList<>();

  /**
   * @param counted the targets that are known to be the main counts; if none, they are told by name
   * @throws InputException if no target or no location is in the data
   */
  public Matching(List<Prediction> predictions, Dataset data, List<String> counted) {
    matchTargets(distinct(predictions, Prediction::target), data, counted);
    matchLocations(distinct(predictions, Prediction::location), data);
  }

  private void matchTargets(List<String> targets, Dataset data, List<String> counted) {
    for (String target : counted) {
      if (!targets.contains(target)) {
        throw new InputException(
            "--target names \""
                + target
                + "\", but the forecasts have only "
                + quoted(targets)
                + ".");
      }
      outcomes.put(target, false);
    }
    String later = data.columns().deaths().orElse("");
    boolean countsDeaths = data.countedEvent() == CountedEvent.DEATH;
    List<String> open = new ArrayList<>();
    for (String target : targets) {
      String name = plain(target);
      if (counted.contains(target) || RUNNING.matcher(name).matches()) {
        continue;
      }
      if (counted.isEmpty() && name.equals(plain(data.countName()))) {
        outcomes.put(target, false);
      } else if (!data.deaths().isEmpty() && name.equals(plain(later))) {
        outcomes.put(target, true);
      } else if (!name.contains("death")) {
        open.add(target);
      } else if (countsDeaths || !data.deaths().isEmpty()) {
        outcomes.put(target, !countsDeaths);
      }
    }
    if (counted.isEmpty() && !countsDeaths && !outcomes.containsValue(false)) {
      boolean one = open.stream().map(Matching::plain).distinct().count() == 1;
      open.stream()
          .filter(target -> one || plain(target).contains("case"))
          .forEach(target -> outcomes.put(target, false));
    }
    List<String> left = targets.stream().filter(target -> !outcomes.containsKey(target)).toList();
    String advice =
        " Name the target that \""
            + data.countName()
            + "\" holds with --target, or a second column with --deaths or --outcome. Running"
            + " totals are not scored.";
    if (outcomes.isEmpty()) {
      throw new InputException("The data has no column for " + quoted(left) + "." + advice);
    }
    for (String target : targets) {
      Boolean outcome = outcomes.get(target);
      String column = Boolean.TRUE.equals(outcome) ? later : data.countName();
      if (outcome != null && !plain(target).equals(plain(column))) {
        notes.add(
            Note.assumption("The target \"" + target + "\" is scored against \"" + column + "\"."));
      }
    }
    if (!left.isEmpty()) {
      notes.add(Note.warning("Not scored, for want of a column: " + quoted(left) + "." + advice));
    }
  }

  private void matchLocations(List<String> locations, Dataset data) {
    List<String> names = data.series().stream().map(Series::group).toList();
    if (locations.size() == 1
        && names.size() == 1
        && (names.contains("") || locations.contains(""))) {
      groups.put(locations.get(0), names.get(0));
      return;
    }
    Set<String> exact = new HashSet<>(names);
    for (String location : locations) {
      Optional<String> match =
          exact.contains(location)
              ? Optional.of(location)
              : names.stream().filter(location::equalsIgnoreCase).findFirst();
      match.ifPresent(name -> groups.put(location, name));
    }
    List<String> left = locations.stream().filter(name -> !groups.containsKey(name)).toList();
    if (groups.isEmpty()) {
      throw new InputException(
          "The forecasts are for "
              + quoted(locations)
              + ", but the data has "
              + (names.equals(List.of("")) ? "one series" : quoted(names))
              + ". Name the data's column of locations with --by, or choose one with --only"
              + " location=NAME.");
    }
    if (!left.isEmpty()) {
      notes.add(
          Note.warning("Not scored, as the data has no such location: " + quoted(left) + "."));
    }
  }

  /** Whether the data has the target and the location of a prediction. */
  public boolean covers(Prediction prediction) {
    return outcomes.containsKey(prediction.target()) && groups.containsKey(prediction.location());
  }

  @Override
  public Optional<Series> in(Dataset dataset, Prediction prediction) {
    Boolean outcome = outcomes.get(prediction.target());
    String group = groups.get(prediction.location());
    return outcome == null
        ? Optional.empty()
        : (outcome ? dataset.deaths() : dataset.series())
            .stream().filter(series -> series.group().equals(group)).findFirst();
  }

  /** What was matched by a guess, and what was not matched. */
  public List<Note> notes() {
    return List.copyOf(notes);
  }

  /** A target's name without its case and its period. */
  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("^(daily|weekly|day|wk) ", "");
  }

  private static List<String> distinct(List<Prediction> all, Function<Prediction, String> name) {
    return all.stream().map(name).distinct().toList();
  }

  private static String quoted(List<String> names) {
    int shown = Math.min(MOST_NAMED, names.size());
    return "\""
        + String.join("\", \"", names.subList(0, shown))
        + "\""
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
