package org.kermack.report.papers;

import static org.kermack.report.papers.Plots.DAYS;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.line;
import static org.kermack.report.papers.Plots.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.kermack.NoResultException;
import org.kermack.model.BuiltInModels;
import org.kermack.model.Model;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.theory.Dynamics;
import org.kermack.theory.Explanation;

/** Section 4 of d'Onofrio et al.: the passage from an outbreak to a lockdown. It needs no data. */
final class DOnofrioTheory {
  private static final String MODEL = "multiphase-lockdown";
  private static final Call RUN = Call.of("simulate", MODEL);
  private static final List<String> LOCKDOWNS = List.of("0.6", "0.8", "0.95");
  private static final double LOCKDOWN_DAY = 30;
  private static final double ROOT_PRECISION = 0.005;

  private DOnofrioTheory() {}

  static void describe(Outline paper) {
    paper.quantity(
        "Latency at which the two lesser real roots merge, days (Figure 4)",
        Printed.as("0.94"),
        DOnofrioTheory::merging,
        "Equation 35 does not have a double root there, with the values of the figure's caption.");
    paper.quantity(
        "Halving time at R = 0.7 with no latency, days (section 4.3)",
        Printed.byEquation(Math.log(2) / (0.3 * (1 - Math.sqrt(0.7)))),
        lab -> -lockdownPhase(lab).number("doubling_days"));
    paper.quantity(
        "R below which removal sets the decline (equation 34)",
        Printed.byEquation(Math.pow(0.2 / 0.3, 2)),
        lab -> lockdownPhase(lab).number("removal_threshold"));
    paper.quantity(
        "Infected from before the lockdown, 10 days into it (equation 33)",
        Printed.byEquation(100 * Math.exp(30 * 0.3 * (Math.sqrt(2) - 1) - 10 * 0.1)),
        lab -> part(lab, true).get(10).y());
    // With no latency the lesser term starts at (1 - q) / (1 + q) of the leading one.
    double q = Math.sqrt(0.7 / 2);
    paper.quantity(
        "Days until infections are within 1% of the lockdown's exponential (equation A.4)",
        Printed.byEquation(Math.log((1 - q) / (1 + q) / 0.01) / (2 * 0.3 * Math.sqrt(0.7))),
        lab -> lockdownPhase(lab).number("settling_days"),
        "Ours is measured on whole days' infections, and so needs no estimate from one root.");

    paper.gallery(
        "Figures 2 and 3: inertia after a lockdown",
        "Infections drop at once on day 30, but the number infected does not. The milder the"
            + " lockdown, the longer it lingers, and the older the infections become.",
        DOnofrioTheory::inertia);
    paper.gallery(
        "Figures 4 and 5: latency, roots and the halving time",
        "Latency slows both growth and decline. The halving time gains little below R = 0.7. The"
            + " paper does not list the pairs of τ and γ of its Figure 5.",
        lab -> List.of(latencies(lab), roots(lab), halving(lab)));
  }

  private static Rows.Row lockdownPhase(Lab lab) {
    return lab.table(Call.of("explain", MODEL, "--phases", "--set", "tau=0")).last();
  }

  private static List<Mark.Point> infected(Rows run) {
    return run.points("day", row -> row.number("E") + row.number("I"));
  }

  /** By day of the lockdown: those who were infected before it began, or else since. */
  private static List<Mark.Point> part(Lab lab, boolean before) {
    Map<Double, Double> people = new TreeMap<>();
    for (Rows.Row row : lab.table(RUN.plus("--set", "tau=0"), "ages").all()) {
      double day = row.number("day");
      boolean since = row.number("age") < day - LOCKDOWN_DAY;
      if (day >= LOCKDOWN_DAY) {
        people.merge(day, since == before ? 0 : row.number("infected"), Double::sum);
      }
    }
    return Mark.points(List.copyOf(people.entrySet()), Map.Entry::getKey, Map.Entry::getValue);
  }

  private static List<Chart> inertia(Lab lab) {
    Rows instant = lab.table(RUN.plus("--set", "tau=0"));
    Function<String, Call> figure3 =
        command ->
            Call.of(command, MODEL, "--set", "R_outbreak=3", "--set", "gamma=0.09")
                .plus("--set", "phi=0.21");
    BiFunction<String, String, List<Mark.Point>> ages =
        (r, phase) ->
            lab.table(figure3.apply("explain").plus("--set", "R_lockdown=" + r), "age_of_infection")
                .where("phase", phase)
                .points("age", "stable_distribution");
    return List.of(
        chart(
            "With no latency",
            DAYS,
            Axis.linear("People"),
            line("Infected", Colour.BLUE, infected(instant)),
            line("Infections a day", Colour.VERMILION, instant.points("day", "infection"))),
        chart(
            "The infected, split",
            DAYS,
            Axis.linear("People"),
            line("All", Colour.BLUE, infected(instant)),
            dashed("From before the lockdown", Colour.VERMILION, part(lab, true)),
            dashed("Since", Colour.GREEN, part(lab, false))),
        chart(
            "Infected, by R under lockdown",
            DAYS,
            Axis.linear("People"),
            lines(
                "R = ",
                LOCKDOWNS,
                r ->
                    infected(
                        lab.table(figure3.apply("simulate").plus("--set", "R_lockdown=" + r))))),
        chart(
            "Stable distribution of ages",
            Axis.linear("Days since infection").from(0).to(40),
            Axis.linear("Density"),
            lines("R = ", LOCKDOWNS, r -> ages.apply(r, "2")),
            dashed("Outbreak", Colour.INK, ages.apply(LOCKDOWNS.get(0), "1"))));
  }

  private static Chart latencies(Lab lab) {
    return chart(
        "Infected, by latency",
        DAYS,
        Axis.linear("People"),
        lines(
            "τ = ",
            List.of("0", "1", "2"),
            tau -> infected(lab.table(RUN.plus("--set", "tau=" + tau)))));
  }

  private static Chart roots(Lab lab) {
    List<Mark.Point> leading = new ArrayList<>();
    List<Mark.Point> real = new ArrayList<>();
    List<Mark.Point> complex = new ArrayList<>();
    for (int quarters = 0; quarters <= 10; quarters++) {
      double tau = quarters / 4.0;
      Dynamics dynamics = dynamics(lab, model -> model.with("tau", tau));
      leading.add(new Mark.Point(tau, dynamics.growthRate()));
      for (Dynamics.Root root : dynamics.lesserRoots()) {
        if (root.imaginary() == 0) {
          real.add(new Mark.Point(tau, root.real()));
        } else if (root.equals(dynamics.lesserRoots().get(0))) {
          complex.add(new Mark.Point(tau, root.real()));
        }
      }
    }
    return chart(
        "Roots of equation 35",
        Axis.linear("Latency τ, days"),
        Axis.linear("Real part, per day"),
        line("Leading", Colour.BLUE, leading),
        new Mark.Dots("Real", Colour.VERMILION, real),
        new Mark.Dots("Complex pair", Colour.GREEN, complex));
  }

  private static Chart halving(Lab lab) {
    List<Mark> marks = new ArrayList<>();
    for (double[] pair : new double[][] {{0, 0.1}, {2, 0.1}, {2, 0.2}}) {
      UnaryOperator<Model> disease =
          model -> model.with("phi", 0.1).with("tau", pair[0]).with("gamma", pair[1]);
      List<Mark.Point> points =
          Mark.points(
              List.of(0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9),
              r -> r,
              r ->
                  -dynamics(lab, model -> disease.apply(model).with("R_outbreak", r))
                      .doublingDays());
      marks.add(line("τ = " + (int) pair[0] + ", γ = " + pair[1], Colour.of(marks.size()), points));
    }
    return chart("Halving time", Axis.linear("R"), Axis.linear("Days").from(0), marks);
  }

  /** By bisection on whether the first lesser root is real. */
  private static double merging(Lab lab) {
    DoublePredicate isReal =
        tau ->
            dynamics(lab, model -> model.with("tau", tau)).lesserRoots().stream()
                .limit(1)
                .anyMatch(root -> root.imaginary() == 0);
    double real = 0.5;
    double complex = 2.5;
    if (!isReal.test(real) || isReal.test(complex)) {
      throw new NoResultException("The roots do not merge within the latencies of the figure.");
    }
    while (complex - real > ROOT_PRECISION) {
      double middle = (real + complex) / 2;
      if (isReal.test(middle)) {
        real = middle;
      } else {
        complex = middle;
      }
    }
    return (real + complex) / 2;
  }

  /** What {@code explain} calls; a command for each of the many points would bury the others. */
  private static Dynamics dynamics(Lab lab, UnaryOperator<Model> change) {
    lab.cite("Explanation.of(BuiltInModels.named(\"" + MODEL + "\").with(name, value)).atStart()");
    return Explanation.of(change.apply(BuiltInModels.named(MODEL))).atStart();
  }
}
