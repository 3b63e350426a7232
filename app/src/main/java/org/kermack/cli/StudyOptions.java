package org.kermack.cli;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.fit.Method;
import org.kermack.fit.SavedFit;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;
import org.kermack.report.Words;
import org.kermack.scenario.Draws;
import org.kermack.scenario.Effort;
import org.kermack.scenario.Subject;
import org.kermack.scenario.Target;
import org.kermack.scenario.Uncertainty;
import org.kermack.text.Phrases;
import picocli.CommandLine.Option;

/**
 * The options of the commands that run a model many times: what is uncertain, and what is watched.
 */
final class StudyOptions {
  static final String VARY =
      "A parameter and its values: FROM:TO:COUNT, a range FROM:TO, or A,B,C. Add :log for even"
          + " ratios. NAME may be contact[old], or contact[age] for each level. Repeatable.";
  static final String MEASURE =
      "An expression in final(x), peak(x), peak_day(x), days_above(x, level), sum(x),"
          + " first_day(condition), parameters, r0, infections, attack_rate, days_under_measures,"
          + " lift_day and rebound; NAME=EXPR names it.";

  private static final int MOST_REPLICATES = 1_000_000;

  @Option(
      names = "--fit",
      paramLabel = "DIR",
      order = 30,
      description = "Run with the draws that \"kermack fit --out DIR\" saved.")
  private @Nullable Path folder;

  @Option(
      names = "--draws",
      paramLabel = "N",
      order = 31,
      description = "How many of the fit's draws to use, evenly spaced.")
  private @Nullable Integer draws;

  @Option(
      names = "--priors",
      paramLabel = "N",
      order = 32,
      description = "Run with N draws from the model's priors and ranges.")
  private @Nullable Integer priors;

  @Option(
      names = "--runs",
      paramLabel = "N",
      order = 33,
      description = "Make N random runs in whole people, which share out any draws.")
  private @Nullable Integer runs;

  @Option(
      names = "--dispersion",
      paramLabel = "K",
      order = 34,
      description = "In random runs, the gamma shape of infectiousness; small for superspreading.")
  private @Nullable Double dispersion;

  @Option(
      names = "--watch",
      paramLabel = "EXPR",
      order = 35,
      description = "The people whose peak and rebound are reported. Default: the infected.")
  private @Nullable String watch;

  @Option(
      names = "--under",
      paramLabel = "CONDITION",
      order = 36,
      description =
          "When measures count as in force. Default: while an event has a parameter away from its"
              + " first value.")
  private @Nullable String under;

  private @Nullable SavedFit savedFit;

  /** The model as written. If it has no start, it takes that of the fit. */
  Model open(String source, Run run) {
    check();
    Model model = ModelOptions.open(source, run);
    if (folder == null) {
      return model;
    }
    savedFit = SavedFit.read(folder, run.inputs()::open);
    if (model.start().isPresent() || savedFit.start().isEmpty()) {
      return model;
    }
    LocalDate start = savedFit.start().get();
    run.note(Note.assumption("The model has no start, so day 0 is the fit's, " + start + "."));
    return model.withStart(start);
  }

  Subject subject(@Nullable String capacity) {
    return new Subject(
        Optional.ofNullable(watch), Optional.ofNullable(capacity), Optional.ofNullable(under));
  }

  static Effort effort(ModelOptions options, Run run, Tasks.Progress progress) {
    return new Effort(options.tolerance(), run.threads(), progress, run.workers());
  }

  /** What --set gives values to. */
  static List<Target> set(ModelOptions options) {
    return options.settings().stream()
        .map(setting -> Target.parse(setting.substring(0, setting.indexOf('='))))
        .toList();
  }

  /**
   * The draws and random runs that the options ask for.
   *
   * @param written the model from {@link #open}, before scenarios and --set, as it was fitted
   * @param model the model after them
   * @param held what those give values to
   * @param varied what --vary does
   * @param usualDraws the most of a fit's draws to use without --draws
   */
  Uncertainty uncertainty(
      Model written, Model model, List<Target> held, List<Target> varied, int usualDraws, Run run) {
    Draws values = Draws.NONE;
    if (savedFit != null) {
      values =
          saved(savedFit, written, draws != null ? draws : runs != null ? runs : usualDraws, run);
      Set<String> chosen =
          Stream.concat(held.stream(), varied.stream()).map(Target::parameter).collect(toSet());
      savedFit.departures(written.definition(), chosen).forEach(run::note);
    } else if (priors != null) {
      values = Draws.ofPriors(model, priors, run.seed());
      run.note(
          Note.assumption(
              Phrases.list(values.parameters(), 12)
                  + ": "
                  + Words.count(priors, "draw")
                  + " from the model's priors and ranges, not from a fit to data."));
    }
    Uncertainty uncertainty =
        new Uncertainty(
            values,
            held,
            runs == null ? 0 : runs,
            dispersion == null ? Double.POSITIVE_INFINITY : dispersion,
            run.seed());
    for (Target target : uncertainty.drawnAmong(held)) {
      run.note(Note.assumption(target + " is set, which takes the place of its drawn values."));
    }
    for (Target target : uncertainty.drawnAmong(varied)) {
      run.note(Note.assumption(target + " is varied, which takes the place of its drawn values."));
    }
    return uncertainty;
  }

  private Draws saved(SavedFit fit, Model written, int most, Run run) {
    Definition definition = written.definition();
    int size = Math.min(most, fit.size());
    Draws draws =
        Draws.of(
            fit.symbolsIn(definition),
            size,
            draw -> fit.values(definition, (int) ((long) draw * fit.size() / size)));
    run.note(
        Note.assumption(
            Phrases.list(draws.parameters(), 12)
                + ": "
                + (size < fit.size() ? size + " of the " : "the ")
                + Words.count(fit.size(), "draw")
                + " of the fit in "
                + folder
                + "."));
    if (fit.size() == 1) {
      run.note(Note.warning("The fit has one set of values, so it adds no uncertainty."));
    }
    if (fit.method() == Method.ML) {
      run.note(
          Note.assumption(
              "The draws come from the likelihood's curvature at its top. Near a bound or on a"
                  + " plateau they are too narrow, which the fit's report warns of."));
    }
    if (!fit.isSound()) {
      run.note(
          Note.warning(
              "The fit did not converge, or does not describe its data. These results inherit"
                  + " that; see the fit's report."));
    }
    if (!fit.modelName().equals(written.name())) {
      run.note(
          Note.warning(
              "The fit is of another model, "
                  + Phrases.quoted(fit.modelName())
                  + ". Parameters are matched by name, and must mean the same in both."));
    }
    return draws;
  }

  private void check() {
    requireCount("--draws", draws);
    requireCount("--priors", priors);
    requireCount("--runs", runs);
    if (folder != null && priors != null) {
      throw new InputException("Draws come from --fit or from --priors, not from both.");
    }
    if (draws != null && folder == null) {
      throw new InputException(
          "--draws goes with --fit. For draws from the model's priors, use --priors N.");
    }
    if (dispersion != null && (runs == null || !(dispersion >= 0.001))) {
      throw new InputException("--dispersion goes with --runs, and must be 0.001 or more.");
    }
  }

  private static void requireCount(String option, @Nullable Integer count) {
    if (count != null && (count < 1 || count > MOST_REPLICATES)) {
      throw new InputException(
          option + " must be from 1 to " + MOST_REPLICATES + ", not " + count + ".");
    }
  }
}
