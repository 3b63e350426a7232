package org.kermack.fit.method;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.kermack.NoResultException;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Observed;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Row;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Observation;
import org.kermack.observation.Observations;

/** The days after a series, as a model expects them at its best fit to that series. */
public final class Projection {
  private static final int STARTS = 4;

  private Projection() {}

  /**
   * The expected count of each day from {@code first} on.
   *
   * @param model with a start, and long enough
   * @param entry an observation of new counts, without strata
   */
  public static double[] expected(
      Definition model,
      Observation entry,
      Observations counts,
      LocalDate first,
      int days,
      long seed) {
    LocalDate start = requireNonNull(model.start());
    ToIntFunction<LocalDate> day = date -> (int) ChronoUnit.DAYS.between(start, date);

    List<Row> past =
        IntStream.range(0, counts.size())
            .mapToObj(
                i ->
                    new Row(
                        0,
                        day.applyAsInt(counts.date(counts.start(i))),
                        day.applyAsInt(counts.date(counts.end(i))),
                        counts.value(i)))
            .filter(row -> row.first() > 0)
            .toList();
    if (past.isEmpty()) {
      throw new NoResultException("The model starts after the last count.");
    }
    Bench bench =
        new Bench(
            new Problem(model, List.of(new Observed(entry, past)), Problem.Goal.POSTERIOR),
            seed,
            1,
            unit -> (done, all) -> {},
            note -> {});
    double[] best = bench.problem.values(new Tops(bench, STARTS, 1).points.get(0));
    List<Row> coming =
        IntStream.range(0, days)
            .map(i -> day.applyAsInt(first) + i)
            .mapToObj(at -> new Row(0, at, at, 1))
            .toList();
    return new Objective(
            new Problem(model, List.of(new Observed(entry, coming)), Problem.Goal.POSTERIOR),
            bench.level)
        .predict(best)
        .means;
  }
}
