package org.kermack.fit;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.fit.method.Bench;
import org.kermack.fit.method.Outcome;
import org.kermack.fit.problem.Column;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Observed;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Row;
import org.kermack.inference.LeaveOneOut;
import org.kermack.inference.Quantiles;
import org.kermack.model.definition.Definition;

/** Sets a fit beside its data: bands for each row, a score, and what is amiss. */
final class Predictions {
  private static final int MOST_DRAWS = 1000;

  final List<Predicted> rows = new ArrayList<>();
  final List<Note> faults = new ArrayList<>();
  final @Nullable Score score;
  private final Definition model;

  Predictions(Bench bench, Outcome outcome, FitOptions options) {
    Problem problem = bench.problem;
    model = problem.model;
    int count =
        (int)
            Math.max(
                200, Math.min(MOST_DRAWS, Math.min(1e7 / problem.rows(), 1e7 / problem.cost(1))));
    List<Objective.Prediction> draws = bench.predict(outcome.thinned(count));
    Objective.Prediction best = bench.predict(List.of(outcome.best)).get(0);
    UniformRandomProvider random =
        RandomSource.XO_RO_SHI_RO_128_PP.create(Tasks.seed(options.seed, "predictions"));
    boolean noisy = options.method != Method.LS;
    int index = 0;
    for (Column column : problem.columns) {
      int first = index;
      double squares =
          IntStream.range(0, column.rows.size())
              .mapToDouble(i -> Math.pow(column.rows.get(i).value() - best.means[first + i], 2))
              .average()
              .orElse(0);
      for (Row row : column.rows) {
        int i = index++;
        double[] values =
            Quantiles.sorted(
                draws.stream()
                    .mapToDouble(
                        draw ->
                            noisy
                                ? column.scatter.sample(random, draw.means[i], draw.spreads[i])
                                : draw.means[i])
                    .toArray());
        double expected =
            options.method == Method.BAYES
                ? draws.stream().mapToDouble(draw -> draw.means[i]).average().orElse(Double.NaN)
                : best.means[i];
        double sd = noisy ? column.scatter.sd(expected, best.spreads[i]) : Math.sqrt(squares);
        rows.add(
            new Predicted(
                column.entry.name(),
                problem.model.strata().label(column.entry.mean().shape(), row.cell()),
                requireNonNull(problem.model.start()).plusDays(row.last()),
                row.last() - row.first() + 1,
                row.value(),
                expected,
                Quantiles.of(values, (1 - options.level) / 2),
                Quantiles.of(values, (1 + options.level) / 2),
                sd > 0 ? (row.value() - expected) / sd : 0));
      }
      judge(column, rows.subList(first, index), noisy ? options.level : Double.NaN);
    }
    score = noisy ? score(outcome, options, draws, best) : null;
  }

  private void judge(Column column, List<Predicted> own, double level) {
    String name = column.entry.name();
    int n = own.size();
    double covered =
        own.stream()
                .filter(row -> row.observed() >= row.lower() && row.observed() <= row.upper())
                .count()
            / (double) n;
    if (covered < level - 0.05 - 3 * Math.sqrt(level * (1 - level) / n)) {
      faults.add(
          Note.warning(
              "The fit to "
                  + name
                  + " is poor: only "
                  + Math.round(100 * covered)
                  + "% of its values lie in the "
                  + Math.round(100 * level)
                  + "% band, so the intervals are too narrow. Allow more noise, as with negbin, or"
                  + " change the model."));
    }
    double products =
        IntStream.range(1, n)
            .filter(i -> own.get(i).stratum().equals(own.get(i - 1).stratum()))
            .mapToDouble(i -> own.get(i).residual() * own.get(i - 1).residual())
            .sum();
    double streak =
        products / own.stream().mapToDouble(row -> row.residual() * row.residual()).sum();
    double miss =
        own.stream().mapToDouble(row -> Math.abs(row.observed() - row.expected())).sum()
            / own.stream().mapToDouble(row -> Math.abs(row.observed())).sum();
    boolean running =
        n > 5
            && !Observed.isOverPeriods(model, column.entry)
            && !column.entry.differenced()
            && IntStream.range(1, n)
                    .filter(
                        i ->
                            own.get(i).observed() < own.get(i - 1).observed()
                                && own.get(i).stratum().equals(own.get(i - 1).stratum()))
                    .count()
                <= n / 50;
    boolean streaky = streak > Math.max(0.5, 3 / Math.sqrt(n));
    if (own.stream().allMatch(row -> row.observed() == 0)) {
      if (model.observations().size() == 1) {
        faults.add(
            Note.warning(
                "All values of "
                    + name
                    + " are 0, so the data can only rule values out. Go by the intervals, and not"
                    + " by the estimates."));
      }
    } else if (streaky && running && !Double.isNaN(level)) {
      faults.add(
          Note.warning(
              name
                  + " looks like a running total, whose errors carry over from row to row. The fit"
                  + " takes them as independent, so the intervals are too narrow. Add \"cumulative:"
                  + " true\" to the observation, to fit its increases."));
    } else if (streaky && (!Double.isNaN(level) || miss > 0.15)) {
      faults.add(
          Note.warning(
              "The model misses the shape of "
                  + name
                  + ": it stays above or below the data for long stretches (neighbouring errors"
                  + " correlate at "
                  + Math.round(100 * streak) / 100.0
                  + "), by "
                  + Math.round(100 * miss)
                  + "% on average. The intervals are too narrow. Let a rate change, as with a"
                  + " switch or a walk."));
    } else if (miss > 0.5
        && own.stream().mapToDouble(Predicted::observed).average().orElse(0) > 10) {
      faults.add(
          Note.warning(
              "The fit to "
                  + name
                  + " is poor: it misses the values by "
                  + Math.round(100 * miss)
                  + "% on average, and only wide noise covers them."));
    }
  }

  private Score score(
      Outcome outcome,
      FitOptions options,
      List<Objective.Prediction> draws,
      Objective.Prediction best) {
    if (options.method == Method.ML) {
      return new Score(
          Score.Kind.AIC,
          Arrays.stream(best.logLikelihoods).boxed().toList(),
          outcome.determined,
          0,
          checksum());
    }
    List<LeaveOneOut> left =
        Tasks.map(
            IntStream.range(0, rows.size()).boxed().toList(),
            i ->
                LeaveOneOut.of(
                    draws.stream().mapToDouble(draw -> draw.logLikelihoods[i]).toArray()),
            options.threads,
            (done, all) -> {});
    return new Score(
        Score.Kind.LOO,
        left.stream().map(LeaveOneOut::logDensity).toList(),
        0,
        (int) left.stream().filter(one -> one.shape() > 0.7).count(),
        checksum());
  }

  private String checksum() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      rows.forEach(
          row ->
              digest.update(
                  (row.date()
                          + " "
                          + row.days()
                          + " "
                          + Double.doubleToLongBits(row.observed())
                          + "\n")
                      .getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
