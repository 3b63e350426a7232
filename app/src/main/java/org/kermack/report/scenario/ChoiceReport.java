package org.kermack.report.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.scenario.Choice;
import org.kermack.scenario.Factor;
import org.kermack.scenario.Optimisation;
import org.kermack.text.Phrases;

/** The tables and the report of an optimisation. */
public final class ChoiceReport {
  private static final int MOST_DOTS = 1500;
  private static final int MOST_FACTORS = 8;

  private final String model;
  private final Optimisation found;
  private final List<Factor> factors;
  private final List<String> objectives;
  private final double level;
  private final boolean uncertain;

  public ChoiceReport(String model, Optimisation found, double level) {
    this.model = model;
    this.found = found;
    this.level = level;
    factors = found.factors();
    objectives = found.objectives();
    uncertain = found.uncertainty().replicates() > 1;
  }

  /** The best choice, or those along the front. */
  public Table best() {
    return table("optimum", found.best()).build();
  }

  public Table tried() {
    return table("trials", found.tried())
        .text("meets_limits", choice -> String.valueOf(choice.meetsLimits()))
        .build();
  }

  private Table.Builder<Choice> table(String name, List<Choice> choices) {
    Table.Builder<Choice> table = Table.of(name, choices);
    List<String> taken = new ArrayList<>(objectives);
    for (int i = 0; i < factors.size(); i++) {
      table.number(factors.get(i).name(), value(i));
      taken.add(factors.get(i).name());
    }
    for (int i = 0; i < objectives.size(); i++) {
      int objective = i;
      if (uncertain) {
        Runs.estimate(table, objectives.get(i), choice -> choice.objectives().get(objective));
      } else {
        table.number(objectives.get(i), objective(i));
      }
    }
    for (int i = 0; i < found.limited().size(); i++) {
      int limit = i;
      String measure = found.limited().get(i);
      String column = taken.contains(measure) ? measure + "_limit_" + (i + 1) : measure;
      taken.add(column);
      table.number(column, choice -> choice.limits().get(limit).value());
      if (uncertain) {
        table.number(column + "_share_met", choice -> choice.limits().get(limit).share());
      }
    }
    return table;
  }

  private static ToDoubleFunction<Choice> value(int factor) {
    return choice -> choice.values().get(factor);
  }

  private static ToDoubleFunction<Choice> objective(int index) {
    return choice -> choice.objectives().get(index).mean();
  }

  /** Whether an objective is one of the varied parameters, under its column's name. */
  private boolean isObjective(int factor, int objective) {
    return objectives.get(objective).equals(factors.get(factor).name() + "_objective");
  }

  private String objectiveName(int objective) {
    return IntStream.range(0, factors.size())
        .filter(factor -> isObjective(factor, objective))
        .mapToObj(factor -> factors.get(factor).name())
        .findFirst()
        .orElse(objectives.get(objective));
  }

  public Report report() {
    boolean front = objectives.size() == 2;
    List<Block> blocks = new ArrayList<>();
    if (front) {
      blocks.add(
          figure(
              "The trade-off",
              Axis.linear(objectiveName(0)),
              objective(0),
              Axis.linear(objectiveName(1)),
              objective(1)));
    }
    blocks.add(
        new Block.Tabular(
            best(),
            front
                ? "No choice that was tried beats one of these in both measures."
                : "The best choice."));
    List<Block> search = new ArrayList<>();
    if (factors.size() > 1) {
      search.add(
          figure(
              "The choices",
              Runs.axis(factors.get(0)),
              value(0),
              Runs.axis(factors.get(1)),
              value(1)));
    }
    for (int i = 0; i < Math.min(MOST_FACTORS, factors.size()); i++) {
      // An objective against itself says nothing; there the limit is what decides.
      boolean byLimit = isObjective(i, 0) && !found.limited().isEmpty();
      String measure = byLimit ? found.limited().get(0) : objectiveName(0);
      search.add(
          figure(
              measure + " by " + factors.get(i).name(),
              Runs.axis(factors.get(i)),
              value(i),
              Axis.linear(measure),
              byLimit ? choice -> choice.limits().get(0).value() : objective(0)));
    }
    return new Report(
        front ? "Trade-off" : "Best choice",
        model,
        summary(),
        List.of(
            new Report.Section("best", front ? "The front" : "The choice", blocks),
            new Report.Section("search", "What was tried", search)));
  }

  private List<String> summary() {
    List<String> summary = new ArrayList<>();
    Choice first = found.best().get(0);
    String extreme = found.goal().maximise() ? "The greatest " : "The least ";
    summary.add(extreme + sentence(first, 0));
    if (objectives.size() == 2) {
      summary.add("The least " + sentence(found.best().get(found.best().size() - 1), 1));
    }
    for (int i = 0; objectives.size() == 1 && i < first.limits().size(); i++) {
      Choice.Standing standing = first.limits().get(i);
      summary.add(
          found.goal().limits().get(i)
              + (uncertain
                  ? " holds in " + Numerals.percent(standing.share()) + " of runs."
                  : " holds, at " + Numerals.rounded(standing.value()) + "."));
    }
    if (uncertain) {
      summary.add(
          "Every choice met the same "
              + Runs.replicates(found.uncertainty())
              + "; figures are their mean, and the range of "
              + Numerals.percent(level)
              + " of them.");
    }
    summary.add(
        "Measures end with the model's last day, so a choice can look good by putting the epidemic"
            + " off; --days tests that.");
    String tried = Words.count(found.tried().size(), "choice");
    summary.add(
        found.isExhaustive()
            ? "All " + tried + " were tried."
            : "The search tried "
                + tried
                + ". It cannot prove that none is better; another --seed or more --trials tests"
                + " that.");
    return summary;
  }

  private String sentence(Choice choice, int objective) {
    int other = objectives.size() - 1 - objective;
    if (other == objective && factors.size() == 1 && isObjective(0, objective)) {
      return objectiveName(objective)
          + " is "
          + Numerals.significant(choice.values().get(0), 4)
          + ".";
    }
    return objectiveName(objective)
        + " is "
        + Runs.words(choice.objectives().get(objective), Numerals::rounded)
        + ", with "
        + Phrases.list(
            IntStream.range(0, factors.size())
                .mapToObj(
                    i ->
                        factors.get(i).name()
                            + " = "
                            + Numerals.significant(choice.values().get(i), 4))
                .toList(),
            MOST_FACTORS)
        + (other == objective
            ? "."
            : "; "
                + objectiveName(other)
                + " is then "
                + Runs.words(choice.objectives().get(other), Numerals::rounded)
                + ".");
  }

  private Block figure(
      String title, Axis across, ToDoubleFunction<Choice> x, Axis up, ToDoubleFunction<Choice> y) {
    List<Choice> tried = found.tried();
    List<Choice> shown = tried.subList(0, Math.min(MOST_DOTS, tried.size()));
    boolean limited = !found.limited().isEmpty();
    List<Mark> marks =
        List.of(
            new Mark.Dots(
                limited ? "breaks a limit" : "no result",
                Colour.GREY,
                Mark.points(shown.stream().filter(choice -> !choice.meetsLimits()).toList(), x, y)),
            new Mark.Dots(
                limited ? "meets the limits" : "tried",
                Colour.SKY,
                Mark.points(shown.stream().filter(Choice::meetsLimits).toList(), x, y)),
            new Mark.Dots(
                objectives.size() == 2 ? "on the front" : "best",
                Colour.VERMILION,
                Mark.points(found.best(), x, y)));
    return new Block.Figure(
        new Chart(title, across, up, marks),
        shown.size() < tried.size()
            ? "Each dot is one of the first "
                + Words.count(shown.size(), "choice")
                + ", or a best one."
            : "Each dot is a choice that was tried.");
  }
}
