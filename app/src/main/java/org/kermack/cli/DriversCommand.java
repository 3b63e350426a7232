package org.kermack.cli;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.Note;
import org.kermack.cli.CollisionOptions.UsualLag;
import org.kermack.distancing.Resampling;
import org.kermack.distancing.Stretch;
import org.kermack.report.distancing.AcrossRegions;
import org.kermack.report.distancing.DriversReport;
import org.kermack.report.distancing.DriversTables;
import org.kermack.report.distancing.Evidence;
import org.kermack.report.distancing.Plan;
import org.kermack.report.distancing.Study;
import org.kermack.report.surveillance.RtMethod;
import org.kermack.series.Series;
import org.kermack.surveillance.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kermack drivers}. */
final class DriversCommand extends TableCommand {
  @Parameters(paramLabel = "DATA", description = DataOptions.DATA)
  private String source = "";

  @Mixin private DriverFiles files = new DriverFiles();

  @Option(
      names = "--place",
      paramLabel = "NAME",
      description = "What the other files call the place of a single series.")
  private @Nullable String place;

  @Mixin private PlaceOptions placeOptions = new PlaceOptions();
  @Mixin private CollisionOptions collisionOptions = new CollisionOptions();

  @Option(
      names = "--method",
      paramLabel = "renewal|cori",
      description =
          "How to estimate Rt. Default: renewal. cori is the paper's ratio of centred weekly"
              + " means.")
  private RtMethod method = RtMethod.RENEWAL;

  @Option(
      names = "--calibrate",
      paramLabel = "FROM:TO",
      description = "Calibrate to these days alone, and predict the others.")
  private @Nullable String calibrate;

  @Option(
      names = "--holdout",
      paramLabel = "DAYS",
      description = "How far each test of prediction looks ahead. Default: ${DEFAULT-VALUE}.")
  private int holdout = 14;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Bootstrap draws. Default: ${DEFAULT-VALUE}.")
  private int draws = 400;

  @Option(
      names = "--decay",
      paramLabel = "FROM:TO|RATE",
      description = "The days of a steady decay, or its rate per day. Default: the deepest fall.")
  private @Nullable String decay;

  @Option(
      names = "--growth-ages",
      paramLabel = "FIRST:LAST",
      description =
          "The ages of infection that infect, for the growth factor; the paper has 5:14. Default:"
              + " the ends of a window, or the generation time's median and 95th percentile.")
  private @Nullable String growthAges;

  @Option(
      names = "--detected-over",
      paramLabel = "FROM:TO",
      description =
          "The days that set Rt against cases per head across groups. Default: four weeks, from 20"
              + " days after mobility fell.")
  private @Nullable String detectedOver;

  @Option(
      names = "--search-generation",
      description = "Find the window of infectiousness under which Rt best follows the factors.")
  private boolean searchGeneration;

  @Mixin private DataOptions dataOptions = new DataOptions();
  @Mixin private DiseaseOptions diseaseOptions = new DiseaseOptions();

  @Override
  Result compute(Run run) {
    if (method == RtMethod.COHORT) {
      throw new InputException("--method takes renewal or cori: a cohort's Rt has no one day.");
    }
    Optional<Stretch> over = stretch("--detected-over", detectedOver);
    Data data = dataOptions.readWithHistory(source, run);
    Plan plan = plan(diseaseOptions.settings(data, run).build(), run);
    List<Series> series = data.dataset().series();
    List<Evidence> evidence =
        files.read(series, placeOptions.tracks(place, source, dataOptions, data, run), run);
    List<Study> studies = run.map("groups", evidence, one -> new Study(one, plan));
    List<Study> done = studies.stream().filter(Study::succeeded).toList();
    run.noteGroups(studies, Study::group, Study::notes);
    if (done.isEmpty()) {
      throw new NoResultException(
          (studies.size() > 1 ? "No group has a result. " + studies.get(0).group() + ": " : "")
              + studies.get(0).failure());
    }
    run.note(DriversReport.ASSUMPTION);
    AcrossRegions across = new AcrossRegions(done, over, plan.resampling());
    across.notes().forEach(run::note);
    DriversReport report = new DriversReport(data.subject(), series, plan, done, across);
    Result result = new Result(DriversTables.main(done), report::report);
    DriversTables.others(done).forEach(result::with);
    if (searchGeneration) {
      result.with(DriversTables.generation(done));
    }
    across.tables().forEach(result::with);
    return result.onTerminal(report.brief());
  }

  private Plan plan(Settings settings, Run run) {
    if (!files.hasRt()) {
      settings.requireGenerationTime();
      run.note(
          method == RtMethod.RENEWAL
              ? method.assumption(settings)
              : Note.assumption(
                  "Rt is a week's cases over their infection pressure, dated by its middle day."));
    }
    OptionalDouble rate = decay == null ? OptionalDouble.empty() : Arguments.number(decay);
    return new Plan(
        settings,
        !files.hasRt() && method == RtMethod.CORI,
        collisionOptions.assumptions(usualLag(settings), files.hasMasks(), run),
        new Stretch(
            dataOptions.from().orElse(LocalDate.MIN), dataOptions.to().orElse(LocalDate.MAX)),
        stretch("--calibrate", calibrate).orElse(Stretch.ALWAYS),
        new Resampling(draws, run.level(), run.seed()),
        holdout,
        collisionOptions.scenarios(),
        rate,
        rate.isPresent() ? Optional.empty() : stretch("--decay", decay),
        Optional.ofNullable(growthAges).map(DriversCommand::ages),
        searchGeneration);
  }

  /** The paper's generation stands for the time to detection, which a known delay replaces. */
  private UsualLag usualLag(Settings settings) {
    double delay = settings.delay().mean();
    if (files.hasRt() || (method == RtMethod.RENEWAL && delay > 0)) {
      return new UsualLag(
          0, "since Rt is " + (files.hasRt() ? "taken as " : "") + "dated by infection");
    }
    return delay > 0
        ? new UsualLag(Math.rint(delay), "the mean delay to the count")
        : new UsualLag(
            Plan.Ages.of(settings.generationTime().orElseThrow()).first(),
            "one generation, which stands for the unknown delay to the count");
  }

  private static Optional<Stretch> stretch(String option, @Nullable String text) {
    return Optional.ofNullable(text).map(days -> Arguments.stretch(option, days));
  }

  private static Plan.Ages ages(String text) {
    if (!text.matches("\\d{1,3}:\\d{1,3}")) {
      throw new InputException("--growth-ages takes whole days, as in 5:14; not \"" + text + "\".");
    }
    int colon = text.indexOf(':');
    return new Plan.Ages(
        Integer.parseInt(text.substring(0, colon)), Integer.parseInt(text.substring(colon + 1)));
  }
}
