package org.kermack.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.kermack.Tasks;
import org.kermack.stage.Stage;
import org.kermack.stage.Workers;

/**
 * The work for many origins, as stages. A batch of origins has two: the members' views on each day
 * that it looks back to, and then its rounds. Only one batch's views are held at a time.
 */
final class Batches {
  /** Plugged-in members are asked on only some of the days. */
  private record Batch(List<LocalDate> origins, List<LocalDate> days, Set<LocalDate> asked) {}

  private final Archive archive;
  private final List<Member> members;
  private final List<Batch> batches = new ArrayList<>();

  /** Takes the origins in a batch, and how many weeks an origin looks back. */
  Batches(
      List<LocalDate> origins,
      int size,
      Archive archive,
      List<Member> members,
      ToIntFunction<LocalDate> pastOrigins) {
    this.archive = archive;
    this.members = members;
    int reach = members.stream().mapToInt(Member::pastOrigins).min().orElse(-1);
    for (int from = 0; from < origins.size(); from += size) {
      List<LocalDate> own = origins.subList(from, Math.min(origins.size(), from + size));
      // The earliest origin knows the fewest groups, and so looks back the furthest.
      int past = pastOrigins.applyAsInt(Collections.min(own));
      batches.add(
          new Batch(own, List.copyOf(weeksBack(own, past)), weeksBack(own, Math.min(past, reach))));
    }
  }

  private static Set<LocalDate> weeksBack(List<LocalDate> origins, int weeks) {
    Set<LocalDate> days = new TreeSet<>();
    for (LocalDate origin : origins) {
      IntStream.rangeClosed(0, weeks).forEach(back -> days.add(origin.minusWeeks(back)));
    }
    return days;
  }

  void run(
      Function<LocalDate, Round> roundAt,
      Workers workers,
      Tasks.Progress progress,
      Consumer<Round> sink) {
    int all = batches.stream().mapToInt(batch -> batch.days.size() + batch.origins.size()).sum();
    AtomicInteger done = new AtomicInteger();
    for (int number = 1; number <= batches.size(); number++) {
      Batch batch = batches.get(number - 1);
      String part = batches.size() == 1 ? "" : " " + number + "/" + batches.size();
      if (number > 1) {
        archive.forgetBefore(batch.days.get(0));
      }
      workers.run(
          new Stage<>(
              "views" + part, batch.days.size(), Archive.Views.class, i -> views(batch, i), true),
          views -> {
            archive.keep(views);
            progress.done(done.incrementAndGet(), all);
          });
      workers.run(
          new Stage<>(
              "rounds" + part,
              batch.origins.size(),
              Round.class,
              i -> roundAt.apply(batch.origins.get(i))),
          round -> {
            sink.accept(round);
            progress.done(done.incrementAndGet(), all);
          });
    }
  }

  private Archive.Views views(Batch batch, int index) {
    LocalDate day = batch.days.get(index);
    return archive.views(day, batch.asked.contains(day) ? members : List.of());
  }
}
