package org.kermack.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.series.Releases;
import org.kermack.series.Series;
import org.kermack.surveillance.Settings;

/**
 * What was known on each day, and what the members made of it. Each entry depends on the file and
 * its day alone, so it is kept for every origin that looks back to it, whichever thread made it.
 */
final class Archive {
  private final Releases releases;
  private final boolean asReported;
  private final boolean outcomes;
  private final Members members;
  private final int weeks;
  private final long seed;
  private final Map<LocalDate, Completion.Snapshot> snapshots = new ConcurrentHashMap<>();
  private final Map<LocalDate, Map<Key, Outlook>> outlooks = new ConcurrentHashMap<>();
  private final Map<Asked, Extras> extras = new ConcurrentHashMap<>();

  private record Asked(String member, LocalDate day) {}

  /** What the members said on one day: the built-in ones, and the others by name. */
  record Views(LocalDate day, Map<Key, Outlook> outlooks, Map<String, Extras> extras) {}

  Archive(Releases releases, Settings settings, boolean outcomes, int weeks, long seed) {
    this.releases = releases;
    this.asReported = settings.asReported();
    this.outcomes = outcomes;
    this.members = new Members(settings, weeks);
    this.weeks = weeks;
    this.seed = seed;
  }

  /** Every series up to a day, with its last counts completed; none before the first count. */
  Map<Key, Series> known(LocalDate day, BiConsumer<Key, Note> tell) {
    Map<Key, Series> known = read(day);
    List<LocalDate> dates = releases.dates();
    List<Completion.Snapshot> earlier = new ArrayList<>();
    for (int back = 0; back <= Completion.STEPS && !dates.isEmpty(); back++) {
      LocalDate then = day.minusWeeks(back);
      if (!then.isBefore(dates.get(0))) {
        earlier.add(
            kept(
                snapshots,
                then,
                () -> Completion.Snapshot.of(then.equals(day) ? known : read(then), then)));
      }
    }
    Completion completion = new Completion(day, earlier);
    known.replaceAll((key, series) -> completion.apply(key, series, tell));
    return known;
  }

  private Map<Key, Series> known(LocalDate day) {
    return known(day, (key, note) -> {});
  }

  private Map<Key, Series> read(LocalDate day) {
    try {
      Map<Key, Series> known = Key.of(releases.withoutTakingBack(day));
      known.keySet().removeIf(key -> key.outcome() && !outcomes);
      return known;
    } catch (InputException e) {
      return new LinkedHashMap<>(); // an origin's own day is read by knownOn first, which throws
    }
  }

  /** The series that can be forecast from a day. The others go to the failures. */
  Map<Key, History> histories(Map<Key, Series> known, LocalDate day, List<Round.Failure> failures) {
    Map<Key, History> histories = new LinkedHashMap<>();
    known.forEach(
        (key, series) -> {
          try {
            histories.put(key, new History(series, day, asReported));
          } catch (NoResultException e) {
            failures.add(
                new Round.Failure(key.group(), key.outcome(), String.valueOf(e.getMessage())));
          }
        });
    return histories;
  }

  Map<Key, Outlook> outlooks(LocalDate day) {
    return kept(outlooks, day, () -> members.at(histories(known(day), day, new ArrayList<>())));
  }

  Extras extras(Member member, LocalDate day) {
    return kept(
        extras,
        new Asked(member.name(), day),
        () -> Extras.of(member, known(day), day, weeks, seed));
  }

  Views views(LocalDate day, List<Member> asked) {
    Map<String, Extras> said = new LinkedHashMap<>();
    asked.forEach(member -> said.put(member.name(), extras(member, day)));
    return new Views(day, outlooks(day), said);
  }

  /** Takes in views that may have been made by another process. */
  void keep(Views views) {
    outlooks.put(views.day, views.outlooks);
    views.extras.forEach((member, said) -> extras.put(new Asked(member, views.day), said));
  }

  /** Frees what only earlier days need. It would be made again if it were asked for. */
  void forgetBefore(LocalDate first) {
    outlooks.keySet().removeIf(day -> day.isBefore(first));
    extras.keySet().removeIf(asked -> asked.day.isBefore(first));
    snapshots.keySet().removeIf(day -> day.isBefore(first.minusWeeks(Completion.STEPS)));
  }

  /** Unlike computeIfAbsent this holds no lock while it works; at worst the work is done twice. */
  private static <K, V> V kept(Map<K, V> store, K key, Supplier<V> make) {
    V value = store.get(key);
    if (value == null) {
      value = make.get();
      store.put(key, value);
    }
    return value;
  }
}
