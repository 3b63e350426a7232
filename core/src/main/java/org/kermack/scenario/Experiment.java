package org.kermack.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.engine.run.Engine;
import org.kermack.engine.run.RandomStep;
import org.kermack.engine.run.Solver;
import org.kermack.stage.Stage;
import org.kermack.text.Phrases;

/**
 * A compiled model that is run at the points of a design, each with every replicate. Run i is point
 * i / replicates with replicate i % replicates, and is made from that number alone.
 */
final class Experiment {
  private static final int MOST_CHECKED = 32;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final Uncertainty uncertainty;
  final List<Note> notes = new ArrayList<>();
  private final List<Factor> factors;
  private final Inputs inputs;
  private final Gauge gauge;
  private final boolean random;
  private final Queue<Batch> idle = new ConcurrentLinkedQueue<>();

  Experiment(
      Outcomes outcomes, List<Quantity> quantities, List<Factor> factors, Uncertainty uncertainty) {
    this.factors = factors;
    this.uncertainty = uncertainty;
    random = uncertainty.randomRuns() > 0;
    inputs = new Inputs(outcomes.definition, factors, uncertainty);
    gauge =
        new Gauge(
            inputs,
            outcomes,
            quantities,
            random ? new Engine.Mode.Whole(uncertainty.dispersion()) : new Engine.Mode.Summed());
    notes.addAll(gauge.engine.plan.notes());
  }

  int width() {
    return gauge.width;
  }

  int runs(Design design) {
    return Design.countable((double) design.size() * uncertainty.replicates());
  }

  Rows run(Design design, int first, int count, int fineness) {
    return run(design, first, count, fineness, false);
  }

  private Rows run(Design design, int first, int count, int fineness, boolean inLanes) {
    Rows rows = prepare(design, first, count);
    return withBatch(
        batch -> {
          batch.run(rows, fineness, inLanes);
          return rows;
        });
  }

  private Rows prepare(Design design, int first, int count) {
    Rows rows = new Rows(first, count, inputs.size, gauge.width);
    int replicates = uncertainty.replicates();
    for (int row = 0; row < count; row++) {
      int replicate = (first + row) % replicates;
      for (int i = 0; i < factors.size(); i++) {
        rows.sets[row * inputs.size + i] = design.value((first + row) / replicates, i);
      }
      double[] draw = uncertainty.draws().values(uncertainty.draw(replicate));
      System.arraycopy(draw, 0, rows.sets, row * inputs.size + factors.size(), draw.length);
      rows.seeds[row] = random ? Tasks.seed(uncertainty.seed(), "run " + (replicate + 1)) : 0;
    }
    return rows;
  }

  private <T> T withBatch(Function<Batch, T> work) {
    Batch found = idle.poll();
    Batch batch = found == null ? new Batch(gauge, random) : found;
    T result = work.apply(batch);
    idle.add(batch);
    return result;
  }

  /** Lets go of the working memory. */
  void release() {
    idle.clear();
  }

  /** Hands on all the runs in order, with only a few tasks in memory at a time. */
  void stream(Design design, int fineness, Effort effort, Consumer<Rows> sink) {
    effort
        .workers()
        .run(
            stage(tasks(design), fineness, index -> task(design, index, fineness)),
            rows -> {
              sink.accept(rows);
              effort.progress().done(rows.first + rows.count, runs(design));
            });
  }

  /** The fineness is in the name, so that runs which differ in it are never mixed. */
  static Stage<Rows> stage(int tasks, int fineness, IntFunction<Rows> task) {
    return new Stage<>("runs at fineness " + fineness, tasks, Rows.class, task);
  }

  /** How many tasks the runs are shared among, however many threads or machines there are. */
  int tasks(Design design) {
    return Portions.of(gauge, runs(design)).count();
  }

  Rows task(Design design, int index, int fineness) {
    Portions portions = Portions.of(gauge, runs(design));
    int first = index * portions.size();
    int count = Math.min(portions.size(), portions.runs() - first);
    if (portions.isOfSmallRuns()) {
      idle.removeIf(Batch::wasMoved);
    }
    return run(design, first, count, fineness, portions.inLanes()).finished(factors.size());
  }

  /**
   * Finds the lowest level at which runs spread over a design are all within the tolerance: the
   * first, the last, and one in a hundred up to a few dozen.
   */
  Accuracy calibrate(Design design, Effort effort) {
    if (random) {
      return new Accuracy(RandomStep.choose(inputs.model, notes::add), Double.NaN, Double.NaN, 0);
    }
    int runs = runs(design);
    List<double[]> sets =
        IntStream.range(0, Math.min(MOST_CHECKED, 4 + runs / 100))
            .map(i -> i == 1 ? runs - 1 : (int) (i * GOLDEN % 1 * runs))
            .distinct()
            .mapToObj(run -> prepare(design, run, 1).sets)
            .toList();
    double tolerance =
        effort.tolerance().orElseGet(() -> withBatch(batch -> batch.solver().defaultTolerance()));
    double aim = withBatch(batch -> batch.solver().aimFor(tolerance));
    int level = 0;
    double[] worst = sets.get(0);
    for (boolean first = true; ; first = false) {
      int least = level;
      double[] hardest = worst;
      level = attempt(solver -> solver.levelFor(hardest, aim, least), least);
      int chosen = level;
      List<Double> errors =
          Tasks.map(
              sets,
              set -> attempt(solver -> solver.errorAt(set, chosen), -1.0),
              effort.threads(),
              (done, total) -> {});
      double error = errors.stream().reduce(0.0, Math::max);
      if (error <= aim || (!first && level == least)) {
        return new Accuracy(
            level, tolerance, error, (int) errors.stream().filter(one -> one >= 0).count());
      }
      worst = sets.get(errors.indexOf(error));
    }
  }

  /** A run that fails here is named when its turn comes. */
  private <T> T attempt(Function<Solver, T> work, T otherwise) {
    return withBatch(
        batch -> {
          try {
            return work.apply(batch.solver());
          } catch (InputException | NoResultException e) {
            return otherwise;
          }
        });
  }

  /** Such as "beta = 0.3, draw 7". */
  String describe(Rows rows, int row) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      parts.add(factors.get(i).name() + " = " + Phrases.number(rows.factor(row, i)));
    }
    parts.add(uncertainty.describe((rows.first + row) % uncertainty.replicates()));
    parts.removeIf(String::isEmpty);
    return String.join(", ", parts);
  }
}
