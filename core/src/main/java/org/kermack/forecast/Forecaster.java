package org.kermack.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Internal;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.series.Count;
import org.kermack.series.Dataset;
import org.kermack.series.Releases;
import org.kermack.series.Series;
import org.kermack.stage.Workers;
import org.kermack.surveillance.Settings;

/**
 * Forecasts the series of a file from any origin, using only what was known then. The round of an
 * origin depends on the file, the options and the seed, and never on what else was forecast. It may
 * be used from several threads.
 *
 * <pre>{@code
 * Forecaster forecaster = new Forecaster(releases, settings, Forecaster.Options.standard());
 * Forecast first = forecaster.at(forecaster.latestOrigin()).forecasts().get(0);
 * double median = first.quantile(1, 0.5);
 * }</pre>
 */
public final class Forecaster {
  private static final int MOST_WEEKS = 12;
  private static final int MOST_PAST_ORIGINS = 52;
  private static final int FEWEST_PAST_ORIGINS = 8;

  /** Many groups teach as much in fewer weeks: about so many past forecasts are enough. */
  private static final int ENOUGH_PAST_FORECASTS = 1000;

  /**
   * A batch has about so many forecasts, unless that leaves too few origins to run side by side.
   */
  private static final int BATCH_FORECASTS = 30_000;

  private static final int FEWEST_BATCH_ORIGINS = 32;

  /** With fewer past weeks than this to learn from, a forecast says that it has no record. */
  private static final int FEWEST_TRIALS = 4;

  /**
   * What to forecast.
   *
   * @param weeks from 1 to 12
   * @param outcomes whether the later outcome, such as deaths, is forecast where the file has one
   * @param members models that join the built-in ones, each with its own name
   */
  public record Options(int weeks, boolean outcomes, List<Member> members, long seed) {
    public Options {
      if (weeks < 1 || weeks > MOST_WEEKS) {
        throw new InputException(
            "A forecast is for 1 to " + MOST_WEEKS + " weeks, not " + weeks + ".");
      }
      members = List.copyOf(members);
      if (members.stream().map(Member::name).distinct().count() < members.size()) {
        throw new InputException("Two members of the forecast have the same name.");
      }
    }

    /** Four weeks of every series, from the built-in members. */
    public static Options standard() {
      return new Options(4, true, List.of(), 1);
    }
  }

  private final Releases releases;
  private final Options options;
  private final Archive archive;
  private final int weeks;

  /** Of the settings, the generation time and whether to take counts as reported apply. */
  public Forecaster(Releases releases, Settings settings, Options options) {
    this.releases = releases;
    this.options = options;
    this.weeks = Math.max(Calibration.WEEKS, options.weeks);
    this.archive = new Archive(releases, settings, options.outcomes, weeks, options.seed);
  }

  /**
   * The first day on which all of the file was known. For weekly counts it is the next end of a
   * week, so that the weeks ahead are those of the data.
   */
  public LocalDate latestOrigin() {
    Dataset latest = releases.latest();
    Count last =
        latest.series().stream()
            .map(series -> series.counts().get(series.counts().size() - 1))
            .max(Comparator.comparing(Count::date))
            .orElseThrow();
    List<LocalDate> dates = releases.dates();
    LocalDate origin = last.date();
    for (LocalDate release : dates) {
      if (release.isAfter(origin)
          && (origin.isBefore(dates.get(0)) || !sameCounts(releases.upTo(origin), latest))) {
        origin = release;
      }
    }
    long late = origin.toEpochDay() - last.date().toEpochDay();
    return last.days() == 7 ? origin.plusDays(Math.floorMod(-late, 7)) : origin;
  }

  /** Up to so many weekly origins before one, oldest first, on which something was known. */
  public List<LocalDate> originsBefore(LocalDate origin, int most) {
    LocalDate counted =
        releases.knownOn(origin).series().stream()
            .map(series -> series.counts().get(0).date())
            .min(Comparator.naturalOrder())
            .orElseThrow();
    LocalDate released = releases.dates().isEmpty() ? counted : releases.dates().get(0);
    return IntStream.range(0, most)
        .mapToObj(i -> origin.minusWeeks((long) most - i))
        .filter(day -> !day.isBefore(counted.plusWeeks(1)) && !day.isBefore(released))
        .toList();
  }

  private static boolean sameCounts(Dataset one, Dataset other) {
    return Key.of(one).values().stream()
        .map(Series::counts)
        .toList()
        .equals(Key.of(other).values().stream().map(Series::counts).toList());
  }

  /** {@link #at} for each origin, with the work that they share done once and side by side. */
  public List<Round> at(List<LocalDate> origins, int threads, Tasks.Progress progress) {
    List<Round> rounds = new ArrayList<>();
    forEach(origins, Workers.threads(threads), progress, rounds::add);
    return rounds;
  }

  /**
   * The same, with each round handed on as it comes. The origins are taken in batches, so that
   * memory does not grow with their number.
   *
   * @hidden
   */
  @Internal
  public void forEach(
      List<LocalDate> origins, Workers workers, Tasks.Progress progress, Consumer<Round> sink) {
    Dataset latest = releases.latest();
    int series = latest.series().size() + latest.deaths().size();
    int size = Math.max(FEWEST_BATCH_ORIGINS, BATCH_FORECASTS / series);
    batches(origins, size).run(this::at, workers, progress, sink);
  }

  Batches batches(List<LocalDate> origins, int size) {
    return new Batches(
        origins, size, archive, options.members, origin -> pastOrigins(releases.knownOn(origin)));
  }

  /**
   * The forecasts from one origin.
   *
   * @throws InputException if nothing was known on that day
   */
  public Round at(LocalDate origin) {
    int past = pastOrigins(releases.knownOn(origin));
    Map<Key, Note> completed = new HashMap<>();
    Map<Key, Series> known = archive.known(origin, completed::put);
    List<Round.Failure> failures = new ArrayList<>();
    Map<Key, History> histories = archive.histories(known, origin, failures);
    Map<Key, Outlook> outlooks = archive.outlooks(origin);
    Map<Kind, List<Calibration.Trial>> trials = trials(known, origin, past);
    Map<Kind, Calibration> calibrations = new HashMap<>();
    List<Forecast> forecasts = new ArrayList<>();
    histories.forEach(
        (key, history) -> {
          Outlook outlook = Objects.requireNonNull(outlooks.get(key));
          Kind kind = new Kind(key.outcome(), outlook.follows);
          List<Calibration.Trial> own = trials.getOrDefault(kind, List.of());
          Calibration calibration =
              calibrations.computeIfAbsent(
                  kind, any -> new Calibration(priors(kind), kind.follows, own, weeks));
          forecasts.add(
              new Forecast(
                  key,
                  origin,
                  draws(key, origin, history, outlook, calibration),
                  parts(key, origin, outlook, calibration),
                  Stream.concat(history.series.notes().stream(), history.screened.stream())
                      .toList(),
                  adjustments(key, origin, completed.get(key), history, own)));
        });
    return new Round(origin, forecasts, failures);
  }

  /** Series of one kind are calibrated together. */
  private record Kind(boolean outcome, boolean follows) {}

  private int pastOrigins(Dataset known) {
    int enough = ENOUGH_PAST_FORECASTS / known.series().size();
    return Math.max(FEWEST_PAST_ORIGINS, Math.min(MOST_PAST_ORIGINS, enough));
  }

  /** The members' views at past origins, against the totals as they are known now. */
  private Map<Kind, List<Calibration.Trial>> trials(
      Map<Key, Series> known, LocalDate origin, int past) {
    Map<Kind, List<Calibration.Trial>> trials = new HashMap<>();
    known.forEach(
        (key, series) -> {
          Totals totals = new Totals(History.since(series, origin.minusWeeks(past)));
          for (int back = 1; back <= past; back++) {
            LocalDate then = origin.minusWeeks(back);
            Outlook outlook = archive.outlooks(then).get(key);
            for (int week = 0; outlook != null && week < Math.min(weeks, back); week++) {
              double total = totals.over(7, then.plusWeeks(week + 1L));
              if (!Double.isNaN(total)) {
                double[] views = views(key, then, back, outlook, week);
                trials
                    .computeIfAbsent(
                        new Kind(key.outcome(), outlook.follows), any -> new ArrayList<>())
                    .add(
                        new Calibration.Trial(
                            key.group(), week, back - week - 1, outlook, views, total));
              }
            }
          }
        });
    return trials;
  }

  private double[] priors(Kind kind) {
    double[] priors = new double[Builtin.values().length + options.members.size()];
    Arrays.fill(priors, Extras.PRIOR / Math.max(1, options.members.size() / 2.0));
    for (Builtin member : Builtin.values()) {
      priors[member.index()] = member.prior(kind.follows);
    }
    return priors;
  }

  /** A plugged-in member's view is its difference from the others, so that it may be absent. */
  private double[] views(Key key, LocalDate day, int back, Outlook outlook, int week) {
    double[] views = new double[outlook.changes.length + options.members.size()];
    int at = 0;
    for (double[] changes : outlook.changes) {
      views[at++] = changes[week];
    }
    for (Member member : options.members) {
      double[] medians =
          back > member.pastOrigins() ? null : archive.extras(member, day).medians().get(key);
      views[at++] = medians == null ? 0 : medians[week] - outlook.level - outlook.blend(week);
    }
    return views;
  }

  private Draws draws(
      Key key, LocalDate origin, History history, Outlook outlook, Calibration calibration) {
    double[] centres = new double[options.weeks];
    double[] upside = new double[options.weeks];
    Arrays.setAll(upside, outlook::upside);
    double[] scales = new double[options.weeks];
    for (int week = 0; week < options.weeks; week++) {
      centres[week] = outlook.level + calibration.change(views(key, origin, 0, outlook, week));
      scales[week] = outlook.scale(week) * calibration.spread(key.group(), week);
    }
    long seed = Tasks.seed(options.seed, origin + " " + key.outcome() + " " + key.group());
    return new Draws(
        outlook.level,
        centres,
        scales,
        upside,
        history.reportsAfterOrigin(),
        history.dispersion(),
        seed);
  }

  private List<Forecast.Part> parts(
      Key key, LocalDate origin, Outlook outlook, Calibration calibration) {
    List<Forecast.Part> parts = new ArrayList<>();
    for (Builtin member : Builtin.values()) {
      double[] changes = outlook.of(member);
      if (Arrays.stream(changes).anyMatch(change -> change != 0)) {
        parts.add(part(member.title, calibration.weight(member.index()), outlook.level, changes));
      }
    }
    for (int i = 0; i < options.members.size(); i++) {
      Member member = options.members.get(i);
      double[] medians = archive.extras(member, origin).medians().get(key);
      if (medians != null) {
        parts.add(part(member.name(), calibration.weight(Builtin.values().length + i), 0, medians));
      }
    }
    return parts;
  }

  private Forecast.Part part(String name, double weight, double level, double[] changes) {
    return new Forecast.Part(
        name,
        weight,
        Arrays.stream(changes, 0, options.weeks)
            .mapToObj(change -> Math.max(0, Math.expm1(level + change)))
            .toList());
  }

  private List<Note> adjustments(
      Key key,
      LocalDate origin,
      @Nullable Note completed,
      History history,
      List<Calibration.Trial> trials) {
    List<Note> notes = new ArrayList<>(Stream.ofNullable(completed).toList());
    notes.addAll(history.adjustments);
    if (trials.stream().filter(trial -> trial.week == options.weeks - 1).count() < FEWEST_TRIALS) {
      notes.add(
          Note.warning(
              "There is too little past to calibrate the forecast on, so its weights and spread are"
                  + " mostly the built-in ones."));
    }
    for (Member member : options.members) {
      String refusal = archive.extras(member, origin).refusals().get(key);
      if (refusal != null) {
        notes.add(Note.warning("The forecast goes without " + member.name() + ". " + refusal));
      }
    }
    return notes;
  }
}
