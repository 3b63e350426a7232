package org.kermack.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.distancing.Daily;
import org.kermack.distancing.Factor;
import org.kermack.distancing.Indicator;
import org.kermack.distancing.Indicator.Unit;
import org.kermack.report.Numerals;
import org.kermack.report.distancing.Evidence;
import org.kermack.series.DatedValues.Track;
import org.kermack.series.Series;
import org.kermack.text.Phrases;
import picocli.CommandLine.Option;

/** The files that {@code drivers} sets beside the counts. */
final class DriverFiles {
  private static final List<String> RT_COLUMNS = List.of("rt", "r_t", "r", "mean", "ml", "median");

  @Option(
      names = "--mobility",
      paramLabel = "FILE",
      required = true,
      description = {
        "Google's or Apple's file, or any dated column. Settings may follow this and every FILE"
            + " below, as in FILE,column=walking,by=region:",
        "  column=COL, by=COL, where=COL=VALUE, date=COL, sheet=NAME",
        "  unit=change|percent|fraction|level, baseline=FROM:TO"
      })
  private String mobility = "";

  @Option(
      names = "--encounters",
      paramLabel = "FILE",
      description = "How many people one meets. Rt goes as its square root.")
  private @Nullable String encounters;

  @Option(
      names = "--density",
      paramLabel = "FILE",
      description = "How crowded places are. Rt goes as its square root.")
  private @Nullable String density;

  @Option(
      names = "--masks",
      paramLabel = "FILE",
      description = "The share wearing masks. FILE,zero=DATE says that nobody did until then.")
  private @Nullable String masks;

  @Option(
      names = "--transmissibility",
      paramLabel = "FILE",
      description = "The chance that a contact infects, as by season or variant.")
  private @Nullable String transmissibility;

  @Option(
      names = "--rt",
      paramLabel = "FILE",
      description = "Read Rt from here, and do not estimate it from the counts.")
  private @Nullable String rt;

  @Option(
      names = "--population",
      paramLabel = "FILE|N",
      description = "For the depletion of susceptibles. " + PlaceOptions.POPULATION)
  private @Nullable String population;

  @Option(
      names = "--detected",
      paramLabel = "SHARE|FILE",
      description = "The fraction of infections that is counted, fixed or by date. Default: 1.")
  private @Nullable String detected;

  @Option(
      names = "--smooth",
      paramLabel = "DAYS",
      description = "The centred mean of the factors; 1 for none. Default: ${DEFAULT-VALUE}.")
  private int smoothing = 7;

  boolean hasRt() {
    return rt != null;
  }

  boolean hasMasks() {
    return masks != null;
  }

  /** The evidence of each group that every file has. Those left out are named in the notes. */
  List<Evidence> read(List<Series> groups, PlaceTracks where, Run run) {
    Map<Factor, Map<String, Indicator.Levels>> factors = new EnumMap<>(Factor.class);
    for (Factor factor : Factor.values()) {
      String text = file(factor);
      if (text != null) {
        factors.put(factor, levels(factor.key(), text, factor == Factor.MASKS, where, run));
      }
    }
    Map<String, Daily> given = rt == null ? Map.of() : rt(rt, where, run);
    Map<String, Double> people = people(where, run);
    OptionalDouble fixed = detected == null ? OptionalDouble.of(1) : Arguments.number(detected);
    Map<String, Indicator.Levels> fractions =
        fixed.isEmpty() && detected != null
            ? levels("detected", detected, true, where, run)
            : Map.of();
    if (detected == null) {
      run.note(
          Note.assumption(
              "All infections are taken as detected, which gives the least prevalence and"
                  + " depletion. Give the fraction with --detected."));
    } else if (fixed.isPresent()) {
      run.note(
          Note.assumption(
              "Detected: " + Numerals.percent(fixed.getAsDouble()) + " of infections."));
    }
    List<Evidence> all = new ArrayList<>();
    for (Series series : groups) {
      String group = series.group();
      Map<Factor, Daily> measured = new EnumMap<>(Factor.class);
      List<Note> notes = new ArrayList<>();
      factors.forEach(
          (factor, byGroup) -> {
            Indicator.Levels levels = byGroup.get(group);
            if (levels != null) {
              measured.put(factor, levels.daily());
              notes.addAll(levels.notes());
            }
          });
      Indicator.Levels fraction = fractions.get(group);
      if (measured.size() == factors.size()
          && (rt == null || given.containsKey(group))
          && (fixed.isPresent() || fraction != null)) {
        all.add(
            new Evidence(
                series,
                measured,
                Optional.ofNullable(given.get(group)),
                Optional.ofNullable(people.get(group)),
                fraction == null
                    ? Daily.of(series.firstDay(), fixed.orElseThrow())
                    : fraction.daily(),
                notes));
      }
    }
    if (all.isEmpty()) {
      throw new NoResultException("No group is in all of the files; see the warnings above.");
    }
    return all;
  }

  private @Nullable String file(Factor factor) {
    return switch (factor) {
      case MOBILITY -> mobility;
      case ENCOUNTERS -> encounters;
      case DENSITY -> density;
      case MASKS -> masks;
      case TRANSMISSIBILITY -> transmissibility;
      case SUSCEPTIBLES, DETECTION -> null;
    };
  }

  /** A file's columns for each group, how they turn into a level, and that level. */
  record Reading(
      Map<String, List<Track>> tracks, Indicator indicator, Map<String, Indicator.Levels> levels) {}

  private Map<String, Indicator.Levels> levels(
      String name, String text, boolean share, PlaceTracks where, Run run) {
    return reading(name, text, share, smoothing, where, run).levels();
  }

  static Reading reading(
      String name, String text, boolean share, int smoothing, PlaceTracks where, Run run) {
    String option = "--" + name;
    FileArgument file =
        share
            ? FileArgument.parse(option, text, "unit", "zero")
            : FileArgument.parse(option, text, "unit", "baseline");
    Map<String, List<Track>> tracks = where.read(file, columns -> usual(name, columns), run);
    List<Track> all = tracks.values().stream().flatMap(List::stream).toList();
    Unit[] units = share ? new Unit[] {Unit.PERCENT, Unit.FRACTION} : Unit.values();
    Indicator indicator =
        new Indicator(
            file.choice("unit", units).orElse(share ? Unit.ofShare(all) : Unit.ofActivity(all)),
            file.one("baseline").map(days -> Arguments.stretch(option, days)),
            file.one("zero").map(day -> Arguments.date(option, day)),
            smoothing);
    run.note(described(name, PlaceTracks.distinct(all, Track::column), indicator, share));
    Map<String, Indicator.Levels> levels = new HashMap<>();
    tracks.forEach(
        (group, columns) -> {
          try {
            levels.put(group, indicator.levels(name, columns, share));
          } catch (NoResultException e) {
            run.note(Note.warning((group.isEmpty() ? "" : group + ": ") + e.getMessage()));
          } catch (InputException e) {
            throw new InputException(option + ": " + file.file() + ": " + e.getMessage(), e);
          }
        });
    return new Reading(tracks, indicator, levels);
  }

  /**
   * All of Google's or Apple's columns for mobility, the adjusted exposure index, or a namesake.
   */
  private static List<String> usual(String name, List<String> columns) {
    List<String> published =
        switch (name) {
          case "mobility" ->
              named(
                  columns,
                  c -> c.matches(".*_percent_change_from_baseline|driving|walking|transit"));
          case "encounters" -> named(columns, "dex_a"::equals);
          default -> List.of();
        };
    return published.isEmpty() ? named(columns, name::equals) : published;
  }

  private static List<String> named(List<String> columns, Function<String, Boolean> fits) {
    return columns.stream().filter(column -> fits.apply(column.toLowerCase(Locale.ROOT))).toList();
  }

  private static Note described(
      String name, List<String> columns, Indicator indicator, boolean share) {
    List<String> shown =
        columns.stream()
            .map(column -> "\"" + column.replace("_percent_change_from_baseline", "") + "\"")
            .toList();
    String unit =
        switch (indicator.unit()) {
          case CHANGE -> "a percent change from normal";
          case PERCENT -> share ? "a percentage" : "a percentage of normal";
          case FRACTION -> share ? "a fraction" : "a fraction of normal";
          case LEVEL -> "an amount";
        };
    String normal =
        indicator
            .baseline()
            .map(days -> " Normal is its mean from " + days + ".")
            .orElse(
                indicator.unit() == Unit.LEVEL
                    ? " Normal is the mean of its first 14 days; to change that, add"
                        + " ,baseline=FROM:TO or ,unit=fraction to the file's name."
                    : "");
    return Note.assumption(
        "--"
            + name
            + " is "
            + (columns.size() > 1 ? "the mean of each place's columns among " : "")
            + Phrases.list(shown, 8)
            + ", read as "
            + unit
            + ", with straight lines between its dates"
            + indicator.zeroUntil().map(day -> " and from zero on " + day).orElse("")
            + (indicator.smoothing() > 1
                ? ", as a centred mean of " + indicator.smoothing() + " days."
                : ".")
            + normal);
  }

  private static Map<String, Daily> rt(String text, PlaceTracks where, Run run) {
    FileArgument file = FileArgument.parse("--rt", text);
    file.one("column");
    Map<String, List<Track>> tracks =
        where.read(
            file,
            columns ->
                RT_COLUMNS.stream()
                    .flatMap(name -> named(columns, name::equals).stream())
                    .limit(1)
                    .toList(),
            run);
    Map<String, Daily> rt = new HashMap<>();
    tracks.forEach(
        (group, columns) -> {
          Track track = columns.get(0);
          Daily daily = Daily.of(track.values());
          Optional<LocalDate> wrong =
              daily
                  .knownDates()
                  .filter(day -> daily.on(day) < 0 || daily.on(day) > 100)
                  .findFirst();
          if (wrong.isPresent()) {
            throw new InputException(
                "--rt: \""
                    + track.column()
                    + "\" is "
                    + Numerals.exact(daily.on(wrong.get()))
                    + " on "
                    + wrong.get()
                    + ", which is no Rt. Name another column with FILE,column=COL.");
          }
          rt.put(group, daily);
        });
    List<Track> all = tracks.values().stream().flatMap(List::stream).toList();
    run.note(
        Note.assumption(
            "Rt is read from \""
                + Phrases.list(PlaceTracks.distinct(all, Track::column), 5)
                + "\" in "
                + run.inputs().open(file.file()).name()
                + ", on its own dates."));
    return rt;
  }

  private Map<String, Double> people(PlaceTracks where, Run run) {
    if (population == null) {
      run.note(
          Note.assumption(
              "Without --population the share of susceptibles is taken as constant, so other"
                  + " factors get the credit for any immunity."));
      return Map.of();
    }
    OptionalDouble number = Arguments.number(population);
    if (number.isPresent()) {
      if (!where.isLone() || !(number.getAsDouble() >= 1)) {
        throw new InputException(
            "--population takes a number of people for one series, and a file for several.");
      }
      return Map.of(where.groups().get(0), number.getAsDouble());
    }
    if (where.names().isEmpty()) {
      throw new InputException(
          "The counts have no place to look up in --population. Give --place, or a number.");
    }
    Map<String, Double> people =
        PlaceOptions.populations(population, where.names(), where.places(), run);
    return where.isLone() && !people.isEmpty()
        ? Map.of(where.groups().get(0), people.values().iterator().next())
        : people;
  }
}
