package org.kermack.fit.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.engine.run.Columns;
import org.kermack.fit.problem.Column;
import org.kermack.fit.problem.Objective;
import org.kermack.fit.problem.Problem;
import org.kermack.model.definition.Requirement;

/** A problem with the threads that work on it, and the accuracy at which its model is solved. */
public final class Bench {
  /** The solver's error is allowed to move the fit by this many standard deviations. */
  static final double NEGLIGIBLE = 0.1;

  private static final int HIGHEST_LEVEL = 5;

  public final Problem problem;
  final long seed;
  final int threads;

  /** Begins a stage, named by what it counts. */
  final Function<String, Tasks.Progress> stages;

  final Consumer<Note> notes;
  int level;

  /** What turns a sum of squares into half a chi-square. */
  double scale = 1;

  private final Deque<Objective> idle = new ArrayDeque<>();

  public Bench(
      Problem problem,
      long seed,
      int threads,
      Function<String, Tasks.Progress> stages,
      Consumer<Note> notes) {
    this.problem = problem;
    this.seed = seed;
    this.threads = threads;
    this.stages = stages;
    this.notes = notes;
  }

  /** An objective for the caller to keep. */
  synchronized Objective take() {
    return (idle.isEmpty() ? new Objective(problem, level) : idle.pop())
        .atLevel(level)
        .scaled(scale);
  }

  synchronized void giveBack(Objective objective) {
    idle.push(objective);
  }

  <T> T with(Function<Objective, T> work) {
    Objective objective = take();
    T result = work.apply(objective);
    giveBack(objective);
    return result;
  }

  /** Numbered tasks, side by side. */
  <T> List<T> each(int count, BiFunction<Objective, Integer, T> task) {
    return each(count, (done, all) -> {}, task);
  }

  <T> List<T> each(int count, Tasks.Progress progress, BiFunction<Objective, Integer, T> task) {
    return Tasks.map(
        IntStream.range(0, count).boxed().toList(),
        i -> with(objective -> task.apply(objective, i)),
        threads,
        progress);
  }

  UniformRandomProvider random(String task) {
    return RandomSource.XO_RO_SHI_RO_128_PP.create(Tasks.seed(seed, task));
  }

  /** What the model expects at each of some values; those that make no model are passed over. */
  public List<Objective.Prediction> predict(List<double[]> values) {
    int size = 25;
    return each(
            (values.size() + size - 1) / size,
            (objective, batch) -> {
              List<Objective.Prediction> predictions = new ArrayList<>();
              for (double[] one :
                  values.subList(batch * size, Math.min(values.size(), (batch + 1) * size))) {
                tryToPredict(objective, one).ifPresent(predictions::add);
              }
              return predictions;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  static Optional<Objective.Prediction> tryToPredict(Objective objective, double[] values) {
    try {
      return Optional.of(objective.predict(values));
    } catch (InputException | NoResultException e) {
      return Optional.empty();
    }
  }

  /** The standard deviation of each row about a prediction. */
  double[] deviations(Objective.Prediction prediction) {
    double[] deviations = new double[problem.rows()];
    int i = 0;
    for (Column column : problem.columns) {
      for (int row = 0; row < column.rows.size(); row++, i++) {
        double sd =
            problem.goal == Problem.Goal.SQUARES
                ? 1 / Math.sqrt(2 * scale * problem.weight(column))
                : column.scatter.sd(prediction.means[i], prediction.spreads[i]);
        deviations[i] =
            Math.max(
                sd,
                column.scatter.isOfCounts() && problem.goal != Problem.Goal.SQUARES ? 0.1 : 1e-300);
      }
    }
    return deviations;
  }

  /**
   * The most, in standard deviations, by which the solver's error at this level can move the fit.
   */
  double solverBias(double[] values) {
    return with(
        objective -> {
          Objective.Prediction rough = objective.predict(values);
          double[] fine =
              objective
                  .atLevel(level + (problem.engine.isMemoryless() ? 2 : 1))
                  .predict(values)
                  .means;
          double[] deviations = deviations(rough);
          return Math.sqrt(
              IntStream.range(0, fine.length)
                  .mapToDouble(i -> Math.pow((rough.means[i] - fine[i]) / deviations[i], 2))
                  .sum());
        });
  }

  /** Raises the level until the solver's error is negligible at some values; says if it did. */
  boolean refine(double[] values, double allowed) {
    int before = level;
    while (level < HIGHEST_LEVEL && !(solverBias(values) <= allowed)) {
      level++;
    }
    return level > before;
  }

  void checkSolver(List<double[]> values) {
    double bias = values.stream().mapToDouble(this::solverBias).max().orElse(0);
    if (bias > 5 * NEGLIGIBLE) {
      notes.accept(
          Note.warning(
              "The data are so precise that the solver's own error could move the estimates by up"
                  + " to "
                  + Requirement.number(Columns.rounded(bias))
                  + " of their standard deviations."));
    }
  }
}
