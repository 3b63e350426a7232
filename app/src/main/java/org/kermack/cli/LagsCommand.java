package org.kermack.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.report.surveillance.LagsReport;
import org.kermack.series.Places;
import org.kermack.series.Series;
import org.kermack.surveillance.RegionalLags;
import org.kermack.text.Phrases;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kermack lags}. */
final class LagsCommand extends TableCommand {
  @Parameters(paramLabel = "DATA", description = DataOptions.DATA)
  private String source = "";

  @Option(
      names = "--population",
      paramLabel = "FILE",
      required = true,
      description = PlaceOptions.POPULATION)
  private String population = "";

  @Mixin private PlaceOptions placeOptions = new PlaceOptions();

  @Option(
      names = "--method",
      paramLabel = "shift|paper",
      description =
          "What fills lag_days: the shift that aligns the curves (the default), or the mean times"
              + " of Scala et al. The table has both.")
  private LagsReport.Method method = LagsReport.Method.SHIFT;

  @Option(
      names = "--reference",
      paramLabel = "GROUP",
      description = "The group to measure from. Default: the one that is furthest ahead.")
  private @Nullable String reference;

  @Mixin private DataOptions dataOptions = new DataOptions();

  @Override
  Result compute(Run run) {
    Data data = dataOptions.readWithHistory(source, run);
    List<Series> all = data.dataset().series();
    if (all.size() < 2) {
      throw new InputException(
          data.name() + " gives one series, and lags compare several. Name a column with --by.");
    }
    List<String> groups = all.stream().map(Series::group).toList();
    run.noteGroups(all, Series::group, Series::notes);
    Places places = placeOptions.places(run, source, dataOptions.options().build(), data);
    Map<String, Double> people = PlaceOptions.populations(population, groups, places, run);
    RegionalLags regions =
        new RegionalLags(
            data.dataset(),
            people,
            Optional.ofNullable(reference).map(name -> group(name, groups)),
            dataOptions.from());
    run.note(LagsReport.ASSUMPTION);
    List<RegionalLags.Lag> lags =
        run.map("groups", all, series -> regions.of(series, run.level(), run.seed()));
    run.noteGroups(lags, RegionalLags.Lag::group, RegionalLags.Lag::notes);
    LagsReport report =
        new LagsReport(data.subject().describe(all), regions.leader(), lags, method, run.level());
    return new Result(report.table(), report::report)
        .with(report.curves())
        .onTerminal(report.overview());
  }

  private static String group(String name, List<String> groups) {
    String found = Places.standard().match(List.of(name), groups).found().get(name);
    if (found == null) {
      throw new InputException(
          "--reference \""
              + name
              + "\" is not among the groups: "
              + Phrases.list(groups, 25)
              + ".");
    }
    return found;
  }
}
