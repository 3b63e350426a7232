package org.kermack.cli;

import java.util.List;
import java.util.function.Supplier;
import org.kermack.InputException;
import org.kermack.text.Phrases;

/** The subcommands. Only the one that is asked for is built, which keeps start-up short. */
final class Commands {
  record Entry(String name, String summary, Supplier<Command> create) {}

  static final List<Entry> ALL =
      List.of(
          new Entry(
              "analyze", "Write a report on Rt, phases and the next weeks.", AnalyzeCommand::new),
          new Entry("read", "Show the counts of a file as they are understood.", ReadCommand::new),
          new Entry("rt", "Estimate the reproduction number day by day.", RtCommand::new),
          new Entry("phases", "Find the phases of growth and decline.", PhasesCommand::new),
          new Entry("lags", "Find how far each region runs behind the first.", LagsCommand::new),
          new Entry("drivers", "Explain Rt by mobility, proximity and masks.", DriversCommand::new),
          new Entry(
              "workplace", "Weigh telework and activities, or seat a room.", WorkplaceCommand::new),
          new Entry(
              "forecast", "Forecast the next weeks, in hubverse format.", ForecastCommand::new),
          new Entry(
              "backtest",
              "Forecast from past origins, each from what was known then.",
              BacktestCommand::new),
          new Entry("score", "Score forecasts against the counts that came.", ScoreCommand::new),
          new Entry("simulate", "Run a model.", SimulateCommand::new),
          new Entry("explain", "Derive R0, growth and phases from a model.", ExplainCommand::new),
          new Entry("fit", "Fit a model to data.", FitCommand::new),
          new Entry("compare", "Compare fits to the same data.", CompareCommand::new),
          new Entry("new", "Write a built-in model to start from, or list them.", NewCommand::new),
          new Entry("scenarios", "Compare a model's scenarios.", ScenariosCommand::new),
          new Entry("sweep", "Measure a model over ranges of its parameters.", SweepCommand::new),
          new Entry("optimize", "Choose the best measures under limits.", OptimizeCommand::new),
          new Entry("reproduce", "Run the five papers again, and compare.", ReproduceCommand::new),
          new Entry("serve", "Start the workbench, a page in the browser.", ServeCommand::new));

  private Commands() {}

  static Entry named(String name) {
    for (Entry entry : ALL) {
      if (entry.name.equals(name)) {
        return entry;
      }
    }
    List<String> names = ALL.stream().map(Entry::name).toList();
    throw new InputException(
        "\""
            + name
            + "\" is not a command. There are "
            + Phrases.list(names, names.size())
            + "; see kermack --help.");
  }

  static String overview() {
    StringBuilder list = new StringBuilder();
    for (Entry entry : ALL) {
      list.append(String.format("  %-11s%s\n", entry.name, entry.summary));
    }
    return """
    Usage: kermack COMMAND [OPTIONS]
    Understand and steer an epidemic from its surveillance counts.

    %s
    For a command's options: kermack COMMAND --help
    To try it: kermack analyze example:flu-1918
    """
        .formatted(list);
  }
}
