package org.kermack.fit.problem;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.calculus.Call;
import org.kermack.calculus.Frame;
import org.kermack.calculus.Node;
import org.kermack.calculus.Program;
import org.kermack.engine.run.Solution;
import org.kermack.engine.run.Solver;
import org.kermack.inference.Bounds;
import org.kermack.inference.Density;

/** A problem's goal as a function of its coordinates, for one thread. */
public final class Objective implements Density {
  /** For each row of each column in turn: its mean, its noise's spread and its log likelihood. */
  public static final class Prediction {
    public final double[] means;
    public final double[] spreads;
    public final double[] logLikelihoods;

    private Prediction(int rows) {
      means = new double[rows];
      spreads = new double[rows];
      logLikelihoods = new double[rows];
    }
  }

  private final Problem problem;
  private final Solver solver;
  private final Frame frame;
  private final Call scoring;
  private final Program.Slot score;
  private final Program.Slot scoreBack;
  private final Program.Slot[] unknowns;
  private final Program.Slot[] unknownsBack;
  private final Program.Slot[] courses;
  private final Program.Slot[] coursesBack;
  private final double[][] byCourses;
  private final double[] byParameters;
  private final double[] byValues;
  private final boolean smooth;
  private @Nullable Call predicting;
  private int level;
  private double scale = 1;

  public Objective(Problem problem, int level) {
    this.problem = problem;
    this.level = level;
    solver = problem.engine.solver();
    frame = new Frame(problem.program, Map.of());
    scoring = frame.call(problem.scoring);
    score = frame.slot(problem.score);
    scoreBack = frame.adjoint(problem.score);
    unknowns =
        problem.unknowns.stream()
            .map(unknown -> frame.slot(unknown.symbol()))
            .toArray(Program.Slot[]::new);
    unknownsBack =
        problem.unknowns.stream()
            .map(unknown -> frame.adjoint(unknown.symbol()))
            .toArray(Program.Slot[]::new);
    courses = problem.engine.courses.stream().map(frame::slot).toArray(Program.Slot[]::new);
    coursesBack = problem.engine.courses.stream().map(frame::adjoint).toArray(Program.Slot[]::new);
    byCourses =
        Arrays.stream(courses)
            .map(course -> new double[frame.size(course)])
            .toArray(double[][]::new);
    byParameters =
        new double
            [problem.engine.plan.free.stream().mapToInt(symbol -> symbol.shape().size()).sum()];
    byValues = new double[problem.dimension()];
    smooth = !problem.engine.plan.hasStateTriggers();
    aimAt(
        problem.columns.stream()
            .flatMap(column -> column.rows.stream())
            .mapToDouble(Row::value)
            .toArray());
  }

  /** Sets the solver's level of accuracy. */
  public Objective atLevel(int newLevel) {
    level = newLevel;
    return this;
  }

  /**
   * Multiplies the goal, so that a sum of squares can be climbed in the units of a log likelihood.
   */
  public Objective scaled(double factor) {
    scale = factor;
    return this;
  }

  /** Gives least squares other values to fit, a number for each row. */
  public void aimAt(double[] observed) {
    int offset = 0;
    for (Node target : problem.targets) {
      frame.write(frame.slot(target), observed, offset);
      offset += target.shape().size();
    }
  }

  @Override
  public int dimension() {
    return byValues.length;
  }

  @Override
  public boolean isSmooth() {
    return smooth;
  }

  @Override
  public double at(double[] point) {
    try {
      return value(point, false);
    } catch (InputException | NoResultException e) {
      return Double.NEGATIVE_INFINITY; // these values make no model; predict() says why
    }
  }

  @Override
  public double at(double[] point, double[] gradient) {
    double value;
    try {
      value = value(point, true);
    } catch (InputException | NoResultException e) {
      return Double.NEGATIVE_INFINITY;
    }
    if (value == Double.NEGATIVE_INFINITY) {
      return value;
    }
    requireNonNull(frame.tape()).add(() -> frame.set(scoreBack, 0, scale));
    frame.reverse();
    for (int i = 0; i < courses.length; i++) {
      frame.read(coursesBack[i], byCourses[i], 0);
    }
    solver.gradient(byCourses, byParameters);
    for (int i = 0, offset = 0; i < unknowns.length; offset += frame.size(unknowns[i++])) {
      frame.read(unknownsBack[i], byValues, offset);
    }
    double check = 0;
    for (int i = 0; i < gradient.length; i++) {
      Bounds bounds = problem.bounds.get(i);
      gradient[i] =
          (byValues[i] + (i < byParameters.length ? byParameters[i] : 0)) * bounds.slope(point[i])
              + (problem.goal == Problem.Goal.POSTERIOR ? bounds.logSlopeChange(point[i]) : 0);
      check += gradient[i];
    }
    return Double.isFinite(check) ? value : Double.NEGATIVE_INFINITY;
  }

  private double value(double[] point, boolean recording) {
    load(problem.values(point), recording);
    scoring.run();
    double value = scale * frame.get(score, 0);
    for (int i = 0; problem.goal == Problem.Goal.POSTERIOR && i < point.length; i++) {
      value += problem.bounds.get(i).logSlope(point[i]);
    }
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private void load(double[] values, boolean recording) {
    Solution solution = recording ? solver.record(values, level) : solver.solve(values, level);
    frame.record(recording);
    for (int i = 0, offset = 0; i < unknowns.length; offset += frame.size(unknowns[i++])) {
      frame.write(unknowns[i], values, offset);
    }
    for (int i = 0; i < courses.length; i++) {
      frame.write(courses[i], solution.values[i], 0);
    }
  }

  /**
   * What the model expects at some values, which are not coordinates.
   *
   * @throws InputException if they make no model
   */
  public Prediction predict(double[] values) {
    load(values, false);
    if (predicting == null) {
      predicting = frame.call(problem.predicting);
    }
    predicting.run();
    Prediction prediction = new Prediction(problem.rows());
    int offset = 0;
    for (List<Node> variables : problem.predictions) {
      frame.read(frame.slot(variables.get(0)), prediction.means, offset);
      frame.read(frame.slot(variables.get(1)), prediction.spreads, offset);
      frame.read(frame.slot(variables.get(2)), prediction.logLikelihoods, offset);
      offset += variables.get(0).shape().size();
    }
    return prediction;
  }
}
