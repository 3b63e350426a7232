package org.kermack.report.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
import org.kermack.scenario.Factor;
import org.kermack.scenario.Sensitivity;
import org.kermack.scenario.Sweep;
import org.kermack.text.Phrases;

/** The report on a sweep: for each measure its curves, heat maps and any sensitivity indices. */
public final class SweepReport {
  private static final int MOST_CLASSES = 10;
  private static final int MOST_CURVES = 12;

  private final String model;
  private final Sweep sweep;
  private final Surfaces surfaces;
  private final List<Factor> factors;

  public SweepReport(String model, Sweep sweep, Surfaces surfaces) {
    this.model = model;
    this.sweep = sweep;
    this.surfaces = surfaces;
    factors = sweep.design().factors();
  }

  /** To be asked for after the runs. */
  public Report of(List<Sensitivity.Index> indices, double level) {
    List<String> summary = new ArrayList<>();
    long failed = sweep.incidents().failed();
    summary.add(
        Words.count(sweep.size(), "run")
            + " vary "
            + Phrases.list(factors.stream().map(Factor::name).toList(), 8)
            + (sweep.uncertainty().replicates() > 1
                ? ", with the same " + Runs.replicates(sweep.uncertainty()) + " at every point"
                : "")
            + (failed > 0 ? "; " + Numerals.fixed((double) failed, 0) + " failed." : "."));
    List<Report.Section> sections = new ArrayList<>();
    for (int measure = 0; measure < surfaces.measures; measure++) {
      String name = sweep.columns().get(measure).name();
      List<Sensitivity.Index> own =
          indices.stream()
              .filter(index -> index.measure().equals(name) && !Double.isNaN(index.total().mean()))
              .sorted(Comparator.comparingDouble(index -> -index.total().mean()))
              .toList();
      summary.add(sentence(name, measure, own));
      if (surfaces.all.counts[measure] > 0) {
        sections.add(
            new Report.Section("measure-" + measure, name, blocks(name, measure, own, level)));
      }
    }
    if (surfaces.measures < sweep.columns().size()) {
      summary.add(
          "The report shows the first " + surfaces.measures + " measures; the table has all.");
    }
    return new Report(indices.isEmpty() ? "Sweep" : "Sensitivity", model, summary, sections);
  }

  private String sentence(String name, int measure, List<Sensitivity.Index> indices) {
    Surfaces.Tally all = surfaces.all;
    if (all.counts[measure] == 0) {
      return name + " has no value in any run.";
    } else if (all.least[measure] == all.greatest[measure]) {
      return name + " is always " + Numerals.rounded(all.least[measure]) + ".";
    } else if (!indices.isEmpty()) {
      return name
          + " depends most on "
          + indices.get(0).factor()
          + ", which has a part in "
          + Runs.words(indices.get(0).total(), share -> Numerals.fixed(100 * share, 0) + "%")
          + " of its variance.";
    }
    return name
        + " runs from "
        + Numerals.rounded(all.least[measure])
        + place(surfaces.whereLeast[measure])
        + " to "
        + Numerals.rounded(all.greatest[measure])
        + place(surfaces.whereGreatest[measure])
        + ".";
  }

  private String place(double[] values) {
    List<String> parts =
        IntStream.range(0, values.length)
            .mapToObj(i -> factors.get(i).name() + " = " + Numerals.rounded(values[i]))
            .toList();
    return " (" + Phrases.list(parts, 4) + ")";
  }

  private List<Block> blocks(
      String name, int measure, List<Sensitivity.Index> indices, double level) {
    List<Block> blocks = new ArrayList<>();
    if (!indices.isEmpty()) {
      Table.Builder<Sensitivity.Index> table =
          Table.of("indices", indices).text("Parameter", Sensitivity.Index::factor);
      Runs.worded(table, "By itself", Sensitivity.Index::firstOrder, one -> Numerals.fixed(one, 3));
      Runs.worded(
          table, "With the others", Sensitivity.Index::total, one -> Numerals.fixed(one, 3));
      blocks.add(
          new Block.Tabular(
              table.build(),
              "Shares of the variance: Sobol's first-order and total indices, with "
                  + Numerals.percent(level)
                  + " intervals for the error of sampling. They hold for these ranges only."));
    }
    surfaces.maps.forEach(map -> blocks.add(heat(name, map, map.tallies().get(measure))));
    surfaces.curves.stream()
        .filter(curve -> curve.bins().count() > 1)
        .limit(MOST_CURVES)
        .forEach(curve -> blocks.add(curve(name, curve.bins(), curve.tallies().get(measure))));
    return blocks;
  }

  private static Block curve(String name, Surfaces.Bins bins, Surfaces.Tally tally) {
    List<Integer> all = IntStream.range(0, bins.count()).boxed().toList();
    boolean spread = all.stream().anyMatch(bin -> tally.least[bin] < tally.greatest[bin]);
    List<Mark> marks = new ArrayList<>();
    if (spread) {
      marks.add(
          new Mark.Band(
              "least to greatest",
              Colour.BLUE,
              Mark.ranges(all, bins::centre, bin -> tally.least[bin], bin -> tally.greatest[bin])));
    }
    marks.add(
        new Mark.Line(
            spread ? "mean" : "", Colour.BLUE, Mark.points(all, bins::centre, tally::mean), false));
    return new Block.Figure(
        new Chart(
            name + " by " + bins.factor().name(),
            Runs.axis(bins.factor()),
            Axis.linear(name),
            marks),
        spread ? "Over all the runs with about that value." : "One run at each value.");
  }

  private static Block heat(String name, Surfaces.Heat map, Surfaces.Tally tally) {
    int rows = map.up().count();
    List<Integer> filled =
        IntStream.range(0, tally.counts.length)
            .filter(bin -> tally.counts[bin] > 0)
            .boxed()
            .toList();
    DoubleSummaryStatistics range = filled.stream().mapToDouble(tally::mean).summaryStatistics();
    double step = step(range.getMax() - range.getMin(), range.getMax());
    double first = Math.floor(range.getMin() / step);
    int classes = Math.max(1, (int) (Math.ceil(range.getMax() / step) - first));
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < classes; i++) {
      int own = i;
      List<Mark.Tile> tiles =
          filled.stream()
              .filter(bin -> Math.min(classes - 1, (int) (tally.mean(bin) / step - first)) == own)
              .map(
                  bin ->
                      new Mark.Tile(
                          new Mark.Point(map.across().edge(bin / rows), map.up().edge(bin % rows)),
                          new Mark.Point(
                              map.across().edge(bin / rows + 1), map.up().edge(bin % rows + 1))))
              .toList();
      marks.add(
          new Mark.Tiles(
              bound((first + i) * step) + " to " + bound((first + i + 1) * step),
              Colour.BLUE,
              i / Math.max(1.0, classes - 1),
              tiles));
    }
    return new Block.Figure(
        new Chart(name, ends(map.across()), ends(map.up()), marks),
        filled.stream().anyMatch(bin -> tally.counts[bin] > 1)
            ? "The mean of the runs in each cell; a blank cell has no value."
            : "One run in each cell; a blank cell has no value.");
  }

  private static String bound(double value) {
    return Math.abs(value) >= 1000 && value == Math.rint(value)
        ? Numerals.fixed(value, 0)
        : Numerals.exact(value);
  }

  /** A round width for the classes of a range. */
  private static double step(double range, double size) {
    double least = Math.max(range / MOST_CLASSES, Math.max(1e-300, 1e-6 * Math.abs(size)));
    double unit = range == 0 && size == 0 ? 1 : Math.pow(10, Math.floor(Math.log10(least)));
    return unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
  }

  private static Axis ends(Surfaces.Bins bins) {
    double start = bins.edge(0);
    double end = bins.edge(bins.count());
    return Runs.axis(bins.factor()).from(Math.min(start, end)).to(Math.max(start, end));
  }
}
