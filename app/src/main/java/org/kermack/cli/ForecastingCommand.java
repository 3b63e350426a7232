package org.kermack.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.forecast.Forecaster;
import org.kermack.forecast.Member;
import org.kermack.forecast.Mobility;
import org.kermack.forecast.ModelMember;
import org.kermack.report.Table;
import org.kermack.report.forecast.ForecastView;
import org.kermack.report.forecast.HubTables;
import org.kermack.report.forecast.Targets;
import org.kermack.surveillance.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code forecast} and {@code backtest} share, so that the one is an origin of the other. */
abstract class ForecastingCommand extends TableCommand {
  static final String OUTCOME =
      "A column of a later outcome, such as admissions, in place of deaths.";

  /** The tables in hubverse format. */
  enum Form {
    WEEKLY,
    DAILY,
    SAMPLES
  }

  @Parameters(paramLabel = "DATA", description = DataOptions.DATA)
  private String source = "";

  @Option(
      names = "--weeks",
      paramLabel = "N",
      description = "The weeks ahead, from 1 to 12. Default: ${DEFAULT-VALUE}.")
  private int weeks = 4;

  @Option(names = "--outcome", paramLabel = "COL", description = OUTCOME)
  private @Nullable String outcome;

  @Option(
      names = "--table",
      paramLabel = "weekly|daily|samples",
      description = "Print weekly quantiles (the default), daily quantiles or daily sample paths.")
  Form form = Form.WEEKLY;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description =
          "The sample paths to write, up to 1000. Default: 1000, or 100 for over 10 forecasts.")
  private @Nullable Integer samples;

  @Option(
      names = "--mobility",
      paramLabel = "FILE",
      description = "Add a member whose Rt follows mobility. The file is given as for drivers.")
  private @Nullable String mobility;

  @Option(
      names = "--place",
      paramLabel = "NAME",
      description = "What the mobility file calls the place of a single series.")
  private @Nullable String place;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Add a model file as a member. It is fitted afresh at each origin.")
  private @Nullable String model;

  @Mixin private PlaceOptions placeOptions = new PlaceOptions();
  @Mixin private DataOptions dataOptions = new DataOptions();
  @Mixin private DiseaseOptions diseaseOptions = new DiseaseOptions();

  final Forecasting start(Run run) {
    if (samples != null && (samples < 1 || samples > HubTables.MOST_SAMPLES)) {
      throw new InputException(
          "--samples must be from 1 to " + HubTables.MOST_SAMPLES + ", not " + samples + ".");
    }
    Data data = dataOptions.readWithOutcome(source, outcome, run);
    Settings settings = diseaseOptions.settings(data, run).build();
    run.note(ForecastView.ASSUMPTION);
    if (settings.generationTime().isEmpty()) {
      run.note(
          Note.assumption(
              "Without --disease or --generation-time, the renewal member follows the growth rate"
                  + " alone."));
    }
    Forecaster.Options options =
        new Forecaster.Options(weeks, true, members(data, settings, run), run.seed());
    Targets targets = Targets.of(data.dataset(), Optional.ofNullable(outcome));
    return new Forecasting(data, targets, new Forecaster(data.releases(), settings, options), run);
  }

  /** The members that options add to the built-in ones. */
  private List<Member> members(Data data, Settings settings, Run run) {
    List<Member> members = new ArrayList<>(mobilityMember(data, settings, run));
    if (model != null) {
      LocalDate first =
          Collections.min(
              data.dataset().series().stream()
                  .map(series -> series.counts().get(0).date())
                  .toList());
      members.add(new ModelMember(ModelOptions.open(model, run), first, settings.asReported()));
      run.note(
          Note.assumption(
              "One member is the model "
                  + model
                  + ", fitted afresh to the counts known at each origin. Its weight follows its"
                  + " record."));
    }
    return members;
  }

  private List<Member> mobilityMember(Data data, Settings settings, Run run) {
    if (mobility == null) {
      if (place != null) {
        throw new InputException(
            "--place names a place in --mobility. To choose rows of DATA, give --where.");
      }
      return List.of();
    }
    PlaceTracks where = placeOptions.tracks(place, source, dataOptions, data, run);
    DriverFiles.Reading file = DriverFiles.reading("mobility", mobility, false, 7, where, run);
    run.note(
        Note.assumption(
            "One member takes Rt as proportional to mobility, which reaches the counts after the"
                + " delay. Each day's mobility is taken as known on that day."));
    return List.of(new Mobility(file.tracks(), file.indicator(), settings));
  }

  final Table table(Form which, String weeklyName, HubTables tables) {
    return switch (which) {
      case WEEKLY -> tables.weekly(weeklyName);
      case DAILY -> tables.daily();
      case SAMPLES -> samples == null ? tables.samples() : tables.samples(samples);
    };
  }
}
