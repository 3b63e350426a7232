package org.kermack.report.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kermack.calculus.Node;
import org.kermack.engine.Trajectory;
import org.kermack.engine.plan.FlowNames;
import org.kermack.engine.plan.Infection;
import org.kermack.model.Model;
import org.kermack.model.definition.Compartment;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Flow;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;
import org.kermack.text.Phrases;

/** The report of {@code simulate}, on one run in expected numbers or on many random ones. */
public final class SimulationReport {
  private static final int MOST_CHARTS = 12;
  private static final int MOST_EVENTS = 200;
  private static final int MOST_LISTED = 20_000;
  private static final String PEOPLE = "People";
  private static final String DAILY = "People a day";

  private final Model model;
  private final Trajectory run;
  private final String subject;
  private final List<String> compartments;
  private final List<String> flows;
  private final List<String> infections;
  private final List<String> infected;

  /** Takes the run, or the first of the random ones. */
  public SimulationReport(Model model, Trajectory run, String subject) {
    this.model = model;
    this.run = run;
    this.subject = subject;
    Definition definition = model.definition();
    compartments = definition.compartments().stream().map(Compartment::name).toList();
    flows = definition.flows().stream().map(Flow::name).toList();
    infections = definition.flows().stream().filter(Flow::infects).map(Flow::name).toList();
    infected =
        new Infection(FlowNames.inlined(definition))
            .infected().stream().map(Node::toString).toList();
  }

  /** Whether any flow is marked as an infection that depends on the infected. */
  public boolean hasInfected() {
    return !infected.isEmpty();
  }

  /** On a run in expected numbers. */
  public Report of(boolean memoryless, InfectionAges ages) {
    RunCharts charts = new RunCharts(run, run.events());
    List<String> summary = new ArrayList<>();
    if (hasInfected()) {
      double[] daily = sum(infections);
      double[] present = sum(infected);
      summary.add(
          "In "
              + Words.count(run.days(), "day")
              + " there are "
              + Numerals.rounded(passed(daily))
              + " new infections, at most "
              + Numerals.rounded(daily[peakDay(daily)])
              + " a day, on "
              + when(peakDay(daily))
              + ". The infected ("
              + Phrases.list(infected, 6)
              + ") peak at "
              + Numerals.rounded(present[peakDay(present)])
              + " on "
              + when(peakDay(present))
              + ".");
    }
    run.events().stream()
        .map(Trajectory.Event::name)
        .distinct()
        .limit(6)
        .forEach(name -> summary.add(fired(name)));
    summary.add(
        "These are expected numbers at the given parameters, whose own uncertainty is not shown."
            + " They were found "
            + (memoryless ? "as differential equations" : "by cohorts")
            + ", with an estimated numerical error of "
            + Numerals.significant(run.error(), 1)
            + " of each column's largest value.");

    String caption = run.axes().isEmpty() ? "" : " Summed over the strata.";
    List<Report.Section> sections = new ArrayList<>();
    List<Block> sizes =
        charts.bySize(PEOPLE, totals(compartments), "The people in each compartment." + caption);
    sizes.add(new Block.Tabular(peaks(), "Peaks on whole days, and the last day's sizes."));
    add(sections, "compartments", "Compartments", sizes);
    add(
        sections,
        "flows",
        "Flows",
        charts.bySize(
            DAILY, totals(flows), "The people who passed in the day that ends then." + caption));
    add(sections, "strata", "Strata", strata(charts, run::values, "Summed over any other axis."));
    add(sections, "lets", "Named expressions", lets(charts));
    add(sections, "events", "Events", run.events().isEmpty() ? List.of() : List.of(events()));
    add(sections, "ages", "Age of infection", ages.blocks(charts));
    return finish(summary, sections);
  }

  /** On random runs, once all are in. */
  public Report of(Ensemble ensemble) {
    RunCharts charts = new RunCharts(run, List.of());
    String level = Numerals.percent(ensemble.level);
    List<String> summary = new ArrayList<>();
    List<Report.Section> sections = new ArrayList<>();
    if (hasInfected()) {
      summary.add(ensemble.verdict());
      List<Ensemble.Outbreak> others =
          ensemble.outbreaks.stream().filter(one -> !one.endedEarly()).toList();
      if (!others.isEmpty()) {
        summary.add(
            "The runs that do not die out early have "
                + ensemble.worded(others.stream().mapToDouble(Ensemble.Outbreak::infections))
                + " new infections: the median, and the range of "
                + level
                + " of them.");
      }
      add(
          sections,
          "outbreaks",
          "Outbreaks",
          List.of(outbreaks(ensemble), extinction(ensemble, charts)));
    }
    summary.add(
        "The runs differ by chance alone, in whole people and "
            + ensemble.model.stepsPerDay()
            + " steps a day. The uncertainty of the parameters is not shown.");
    String kept =
        (ensemble.kept() < ensemble.size() ? "the first " : "")
            + Words.count(ensemble.kept(), "run");
    int lasting = ensemble.charted().size();
    String charted =
        lasting < ensemble.kept()
            ? "the " + lasting + " of " + kept + " that did not die out early"
            : kept;
    summary.add("Sizes are the median and the range of " + level + " over " + charted + ".");
    Function<String, Block> banded =
        column -> {
          List<double[]> runs = ensemble.totals(column);
          List<Mark> marks = new ArrayList<>();
          runs.stream()
              .limit(5)
              .forEach(one -> marks.add(charts.line("single runs", Colour.GREY, one)));
          marks.addAll(
              charts.band(
                  level + " of runs",
                  day -> ensemble.spread(runs.stream().mapToDouble(one -> one[day]))));
          return charts.figure(
              column, Axis.linear(unit(column)), marks, "Day by day over " + charted + ".");
        };
    add(
        sections,
        "compartments",
        "Compartments",
        compartments.stream().limit(MOST_CHARTS).map(banded).toList());
    add(sections, "flows", "Flows", flows.stream().limit(MOST_CHARTS).map(banded).toList());
    add(
        sections,
        "strata",
        "Strata",
        strata(charts, ensemble::mean, "The mean of " + kept + ", with any that died out."));
    add(
        sections,
        "events",
        "Events",
        ensemble.firings.isEmpty() ? List.of() : List.of(events(ensemble)));
    return finish(summary, sections);
  }

  /** Each compartment's peak and last size over random runs. Its rows are made when asked for. */
  public Table peaks(Ensemble ensemble) {
    return Table.of("peaks", compartments)
        .text("Compartment", name -> name)
        .text(
            "Peak",
            name -> ensemble.worded(ensemble.totals(name).stream().mapToDouble(RunCharts::largest)))
        .text(
            "On day " + run.days(),
            name ->
                ensemble.worded(ensemble.totals(name).stream().mapToDouble(one -> one[run.days()])))
        .build();
  }

  private Table peaks() {
    return Table.of("peaks", compartments)
        .text("Compartment", name -> name)
        .number("Peak", name -> RunCharts.largest(run.total(name)))
        .number("Peak's day", name -> peakDay(run.total(name)))
        .number("On day " + run.days(), name -> run.total(name)[run.days()])
        .build();
  }

  private Report finish(List<String> summary, List<Report.Section> sections) {
    String text = model.toString();
    add(
        sections,
        "model",
        "The model as it was run",
        text.length() > MOST_LISTED ? List.of() : List.of(new Block.Listing(text)));
    return new Report(model.name(), subject, summary, sections);
  }

  private static void add(
      List<Report.Section> sections, String id, String title, List<Block> blocks) {
    if (!blocks.isEmpty()) {
      sections.add(new Report.Section(id, title, blocks));
    }
  }

  /** The infections and the infected, or in a model without them the compartments. */
  private List<Block> strata(
      RunCharts charts, BiFunction<String, Integer, double[]> values, String caption) {
    List<String> columns =
        hasInfected()
            ? Stream.concat(infections.stream(), infected.stream()).toList()
            : compartments;
    List<Block> blocks = new ArrayList<>();
    for (String column : columns) {
      for (int axis = 0; axis < run.axes().size() && blocks.size() < MOST_CHARTS; axis++) {
        blocks.add(
            charts.byLevel(
                column, unit(column), axis, stratum -> values.apply(column, stratum), caption));
      }
    }
    return blocks;
  }

  /** Those that change, and are the same in all strata. */
  private List<Block> lets(RunCharts charts) {
    int strata = run.strata().size();
    return model.definition().lets().keySet().stream()
        .filter(
            name ->
                Arrays.stream(run.values(name, 0)).filter(Double::isFinite).distinct().count() > 1)
        .filter(
            name ->
                IntStream.range(1, strata)
                    .allMatch(i -> Arrays.equals(run.values(name, i), run.values(name, 0))))
        .limit(MOST_CHARTS)
        .map(
            name ->
                charts.figure(
                    name,
                    Axis.linear(name),
                    List.of(charts.line("", Colour.BLUE, run.values(name, 0))),
                    "Its value on each day."))
        .toList();
  }

  private Block events() {
    Table.Builder<Trajectory.Event> table =
        Table.of("events", run.events().stream().limit(MOST_EVENTS).toList())
            .text("Event", Trajectory.Event::name);
    if (!run.axes().isEmpty()) {
      table.text("Stratum", event -> event.stratum().isEmpty() ? "all" : event.stratum());
    }
    table.number("Day", Trajectory.Event::day, event -> Numerals.fixed(event.day(), 2));
    if (run.start().isPresent()) {
      table.date("Date", event -> RunTables.date(run, event.day()));
    }
    return new Block.Tabular(
        table.build(),
        run.events().size() > MOST_EVENTS
            ? "The first " + MOST_EVENTS + "; events.csv has all."
            : "In the order that they fired.");
  }

  private static Block events(Ensemble ensemble) {
    Map<List<String>, Map<Integer, Double>> firstDays = new LinkedHashMap<>();
    for (Ensemble.Firing firing : ensemble.firings) {
      firstDays
          .computeIfAbsent(
              List.of(firing.event().name(), firing.event().stratum()), key -> new HashMap<>())
          .putIfAbsent(firing.run(), firing.event().day());
    }
    return new Block.Tabular(
        Table.of("events", firstDays.entrySet().stream().limit(MOST_EVENTS).toList())
            .text("Event", row -> String.join(" ", row.getKey()).strip())
            .number("Runs in which it fired", row -> row.getValue().size())
            .text(
                "First day",
                row -> ensemble.worded(row.getValue().values().stream().mapToDouble(day -> day)))
            .build(),
        "The median, and the range of " + Numerals.percent(ensemble.level) + " of those runs.");
  }

  private static Block outbreaks(Ensemble ensemble) {
    double largest =
        ensemble.outbreaks.stream().mapToDouble(Ensemble.Outbreak::infections).max().orElse(0);
    double width = Math.floor(largest / 40) + 1;
    int[] counts = new int[(int) (largest / width) + 1];
    ensemble.outbreaks.forEach(outbreak -> counts[(int) (outbreak.infections() / width)]++);
    List<Mark.Bar> bars =
        IntStream.range(0, counts.length)
            .mapToObj(i -> new Mark.Bar(i * width, (i + 1) * width, counts[i]))
            .toList();
    return new Block.Figure(
        new Chart(
            "Size of the outbreak",
            Axis.linear("New infections"),
            Axis.linear("Runs").from(0),
            List.of(new Mark.Bars("", Colour.BLUE, bars))),
        "An outbreak that can grow either dies out early or becomes large, so the mean describes"
            + " few runs.");
  }

  private Block extinction(Ensemble ensemble, RunCharts charts) {
    double[] ended = new double[run.days() + 1];
    ensemble.outbreaks.stream()
        .filter(one -> !Double.isNaN(one.end()))
        .forEach(one -> ended[(int) one.end()] += 100.0 / ensemble.size());
    Arrays.parallelPrefix(ended, Double::sum);
    return charts.figure(
        "Extinction",
        Axis.linear("% of runs").from(0).to(100),
        List.of(charts.line("", Colour.BLUE, ended)),
        "The runs in which nobody is infected from that day on.");
  }

  private String fired(String name) {
    double[] days =
        run.events().stream()
            .filter(event -> event.name().equals(name))
            .mapToDouble(Trajectory.Event::day)
            .toArray();
    return "The event \""
        + name
        + "\" fires "
        + (days.length == 1
            ? "on " + when(days[0])
            : days.length + " times, from " + when(days[0]) + " to " + when(days[days.length - 1]))
        + ".";
  }

  private String when(double day) {
    LocalDate date = RunTables.date(run, day);
    return "day "
        + Numerals.exact(Math.rint(day * 10) / 10)
        + (date == null ? "" : " (" + Words.date(date) + ")");
  }

  private String unit(String column) {
    return flows.contains(column) ? DAILY : PEOPLE;
  }

  private Map<String, double[]> totals(List<String> columns) {
    Map<String, double[]> totals = new LinkedHashMap<>();
    columns.forEach(column -> totals.put(column, run.total(column)));
    return totals;
  }

  private double[] sum(List<String> columns) {
    double[] sum = new double[run.days() + 1];
    totals(columns).values().forEach(values -> Arrays.setAll(sum, day -> sum[day] + values[day]));
    return sum;
  }

  private static double passed(double[] flow) {
    return Arrays.stream(flow).skip(1).sum();
  }

  private static int peakDay(double[] values) {
    double peak = RunCharts.largest(values);
    return IntStream.range(0, values.length)
        .filter(day -> values[day] == peak)
        .findFirst()
        .orElse(0);
  }
}
