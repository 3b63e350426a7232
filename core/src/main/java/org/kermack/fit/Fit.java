package org.kermack.fit;

import static org.kermack.calculus.Node.constant;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.distribution.law.Law;
import org.kermack.fit.method.Bayes;
import org.kermack.fit.method.Bench;
import org.kermack.fit.method.LeastSquares;
import org.kermack.fit.method.MaximumLikelihood;
import org.kermack.fit.method.Outcome;
import org.kermack.fit.problem.Column;
import org.kermack.fit.problem.DataColumns;
import org.kermack.fit.problem.Observed;
import org.kermack.fit.problem.Problem;
import org.kermack.fit.problem.Unknown;
import org.kermack.inference.Bounds;
import org.kermack.inference.Convergence;
import org.kermack.inference.Quantiles;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.series.ReadOptions;
import org.kermack.series.SeriesReader;
import org.kermack.text.Names;

/**
 * A model fitted to data.
 *
 * <pre>{@code
 * Fit fit = Fit.of(model, DataSource.of(path), ReadOptions::builder, FitOptions.defaults());
 * fit.values().forEach(System.out::println);
 * }</pre>
 */
public final class Fit {
  private static final List<String> WEEKDAYS =
      List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

  private final Model model;
  private final FitOptions options;
  private final Bench bench;
  private final Outcome outcome;
  private final Predictions predictions;
  private final Set<Note> notes;

  private Fit(Model model, List<Observed> data, FitOptions options, Set<Note> notes) {
    this.model = model;
    this.options = options;
    this.notes = notes;
    Problem.Goal goal =
        switch (options.method) {
          case BAYES -> Problem.Goal.POSTERIOR;
          case ML -> Problem.Goal.LIKELIHOOD;
          case LS -> Problem.Goal.SQUARES;
        };
    Problem problem = new Problem(model.definition(), data, goal);
    notes.addAll(problem.engine.plan.notes());
    notes.addAll(problem.notes);
    bench = new Bench(problem, options.seed, options.threads, options.progress, notes::add);
    outcome =
        switch (options.method) {
          case BAYES -> Bayes.fit(bench, options.level, options.draws);
          case ML -> MaximumLikelihood.fit(bench, options.level);
          case LS -> LeastSquares.fit(bench, options.level);
        };
    predictions = new Predictions(bench, outcome, options);
    notes.addAll(predictions.faults);
  }

  /**
   * Fits the parameters that have a prior or a range to the columns under {@code observe}.
   *
   * @param reading gives fresh options for reading the data, once for each column
   * @throws InputException if the model or the data are wrong
   * @throws org.kermack.NoResultException if no values of the parameters can give the data
   */
  public static Fit of(
      Model model, DataSource data, Supplier<ReadOptions.Builder> reading, FitOptions options) {
    if (model.source().section("observe").isEmpty()) {
      model.definition();
      throw new InputException(
          "The model does not say what was observed. Add an entry that ties a column to it, such"
              + " as:\n"
              + "    observe:\n"
              + "      cases:\n"
              + "        mean: infection");
    }
    Set<Note> notes = new LinkedHashSet<>();
    Model dated = model;
    if (model.start().isEmpty()) {
      LocalDate first = firstDate(model, data, reading);
      notes.add(
          Note.assumption(
              "The model has no start, so day 0 is the first date of the data, " + first + "."));
      dated = model.withStart(first);
    }
    Definition definition = dated.definition();
    notes.addAll(dated.notes());
    DataColumns columns = new DataColumns(data, reading, options.screen, notes::add);
    return new Fit(
        dated,
        definition.observations().stream().map(entry -> columns.read(definition, entry)).toList(),
        options,
        notes);
  }

  /** Dates in a model need its start, so the columns are looked at without the model's help. */
  private static LocalDate firstDate(
      Model model, DataSource data, Supplier<ReadOptions.Builder> reading) {
    List<LocalDate> firsts = new ArrayList<>();
    for (Yaml.Entry entry : model.source().section("observe")) {
      String column = entry.value().find("column").map(Yaml::text).orElse(entry.name());
      ReadOptions.Builder builder = reading.get();
      List<String> headers = SeriesReader.columns(data, builder.build());
      List<String> axes =
          model.source().section("strata").stream()
              .map(Yaml.Entry::name)
              .filter(axis -> !Names.matches(axis, headers).isEmpty())
              .toList();
      axes.stream().skip(1).forEach(builder::sum);
      entry
          .value()
          .find("by")
          .map(Yaml::text)
          .or(() -> axes.stream().findFirst())
          .ifPresent(builder::by);
      ReadOptions narrowed = builder.build();
      DataColumns.unnamed(data, builder, column)
          .filter(DataColumns::listsCases)
          .ifPresentOrElse(
              cases -> firsts.add(cases.series().get(0).counts().get(0).date()),
              () ->
                  SeriesReader.values(data, narrowed, List.of(column))
                      .tracks()
                      .forEach(track -> firsts.add(track.values().get(0).date())));
    }
    return firsts.stream()
        .min(Comparator.naturalOrder())
        .orElseThrow(
            () -> new InputException(data.name() + " has no values in the observed columns."));
  }

  public Method method() {
    return options.method;
  }

  /** The model's parameters, then each column's noise and weekday factors. */
  public List<FittedValue> values() {
    Problem problem = bench.problem;
    List<FittedValue> values = new ArrayList<>();
    for (int i = 0; i < problem.dimension(); i++) {
      Convergence mixing =
          outcome.convergence.isEmpty()
              ? new Convergence(Double.NaN, Double.NaN, Double.NaN)
              : outcome.convergence.get(i);
      double[] laplace =
          outcome.laplace.isEmpty()
              ? new double[] {Double.NaN, Double.NaN}
              : outcome.laplace.get(i);
      if (problem.roles.get(i) != Unknown.Role.WEEKDAY) {
        values.add(
            new FittedValue(
                problem.labels.get(i),
                outcome.estimates[i],
                outcome.sds[i],
                outcome.lowers[i],
                outcome.uppers[i],
                mixing.rHat(),
                mixing.bulkEss(),
                mixing.tailEss(),
                laplace[0],
                laplace[1]));
      }
    }
    problem.columns.stream()
        .filter(column -> column.entry.weekday())
        .forEach(column -> values.addAll(weekdays(column)));
    return values;
  }

  private List<FittedValue> weekdays(Column column) {
    List<List<double[]>> chains =
        outcome.chains.stream()
            .map(chain -> chain.stream().map(draw -> bench.problem.weekdays(column, draw)).toList())
            .toList();
    double[] best = bench.problem.weekdays(column, outcome.best);
    List<FittedValue> values = new ArrayList<>();
    for (int day = 0; day < WEEKDAYS.size(); day++) {
      int which = day;
      double[][] draws =
          chains.stream()
              .map(chain -> chain.stream().mapToDouble(factors -> factors[which]).toArray())
              .toArray(double[][]::new);
      double[] sorted =
          Quantiles.sorted(Arrays.stream(draws).flatMapToDouble(Arrays::stream).toArray());
      boolean sampled = options.method == Method.BAYES;
      Convergence mixing =
          sampled ? Convergence.of(draws) : new Convergence(Double.NaN, Double.NaN, Double.NaN);
      values.add(
          new FittedValue(
              column.entry.name() + ".weekday[" + WEEKDAYS.get(day) + "]",
              sampled ? Quantiles.mean(sorted) : best[day],
              Quantiles.sd(sorted),
              Quantiles.of(sorted, (1 - options.level) / 2),
              Quantiles.of(sorted, (1 + options.level) / 2),
              mixing.rHat(),
              mixing.bulkEss(),
              mixing.tailEss(),
              Double.NaN,
              Double.NaN));
    }
    return values;
  }

  /** Each row of the data beside what is expected for it. */
  public List<Predicted> predictions() {
    return List.copyOf(predictions.rows);
  }

  /** The people in each compartment over the days of the data, summed over strata. */
  public Map<String, List<Band>> compartments() {
    return new Hidden(bench, outcome, options).compartments();
  }

  /** The instantaneous Rt over the days of the data; empty if no flow infects. */
  public List<Band> rt() {
    return new Hidden(bench, outcome, options).rt();
  }

  /** R0 at the rates of day 0, over some hundreds of the draws; empty if no flow infects. */
  public Optional<FittedValue> r0() {
    return new Hidden(bench, outcome, options).r0();
  }

  /** The share that intervals cover. */
  public double level() {
    return options.level;
  }

  /** Whether the sampler or the search did its work. The notes say what went wrong if not. */
  public boolean converged() {
    return outcome.converged;
  }

  /** The ways in which the model fails to describe the data; they are among the notes too. */
  public List<Note> misfits() {
    return List.copyOf(predictions.faults);
  }

  public List<Note> notes() {
    return List.copyOf(notes);
  }

  /** The least weighted sum of squares, or the highest log likelihood or log posterior. */
  public double objective() {
    return outcome.goal;
  }

  /**
   * The model with the best values written in. Under Bayes they are the posterior's mode, since the
   * means of parameters that depend on each other need not fit together.
   */
  public Model model() {
    return FittedModel.of(model, bench.problem, outcome.best);
  }

  /** The draws and the score, as they can be stored. */
  public SavedFit saved() {
    return new SavedFit(
        options.method,
        model.name(),
        outcome.converged && predictions.faults.isEmpty(),
        bench.problem.labels,
        outcome.chains,
        outcome.logDensities,
        predictions.score,
        Premises.of(model.definition()));
  }

  /** The prior density of a fitted value at some points, if it has one that stands by itself. */
  public Optional<double[]> prior(String name, double[] points) {
    for (Unknown unknown : bench.problem.unknowns) {
      int element = unknown.labels().indexOf(name);
      Law law = unknown.prior();
      if (element >= 0 && law == null && unknown.bounds().get(element).isClosed()) {
        Bounds bounds = unknown.bounds().get(element);
        return Optional.of(
            Arrays.stream(points)
                .map(
                    x ->
                        x < bounds.lower() || x > bounds.upper()
                            ? 0
                            : 1 / (bounds.upper() - bounds.lower()))
                .toArray());
      }
      if (element >= 0
          && law != null
          && law.parameters().stream().allMatch(node -> node.level() == Level.FIXED)) {
        Bounds bounds = unknown.bounds().get(element);
        return Optional.of(
            Arrays.stream(points)
                .map(
                    x ->
                        x <= bounds.lower() || x >= bounds.upper()
                            ? 0
                            : Math.exp(
                                Interpreter.evaluate(
                                    law.logDensity(constant(x)).expand(unknown.symbol().shape()))[
                                    element]))
                .toArray());
      }
    }
    return Optional.empty();
  }
}
