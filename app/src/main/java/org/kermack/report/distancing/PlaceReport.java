package org.kermack.report.distancing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.kermack.distancing.Agreement;
import org.kermack.distancing.Calibration;
import org.kermack.distancing.Calibration.Parameter;
import org.kermack.distancing.Decay;
import org.kermack.distancing.Factor;
import org.kermack.distancing.Holdout;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.report.distancing.DriversTables.Part;
import org.kermack.report.distancing.DriversTables.Scored;
import org.kermack.report.surveillance.Wording;
import org.kermack.surveillance.Estimate;
import org.kermack.text.Phrases;

/** What a report says of one place. */
final class PlaceReport {
  private final Study study;
  private final Plan plan;
  private final Calibration model;
  private final String intervals;

  PlaceReport(Study study, Plan plan) {
    this.study = study;
    this.plan = plan;
    model = study.calibration();
    intervals = Numerals.percent(plan.resampling().level()) + " intervals";
  }

  List<String> summary() {
    List<String> summary = new ArrayList<>(List.of(fitSentence(), predictionSentence()));
    List<String> parts =
        DriversTables.parts(study).stream()
            .map(part -> part.factor().key() + " " + signed(part.fromNormal().value()))
            .toList();
    summary.add(
        "On "
            + Words.date(study.lastDay())
            + " the factors give an Rt of "
            + Wording.ratio(study.answers.get(0).rt())
            + ", against "
            + Wording.ratio(model.normal())
            + " in normal times: "
            + String.join(", ", parts)
            + ". With mobility back to normal and all else the same, it would be "
            + Wording.ratio(study.answers.get(1).rt())
            + ".");
    for (Study.Answer answer : study.answers) {
      if (plan.scenarios().contains(answer.scenario())) {
        summary.add(
            "With "
                + answer.scenario().name()
                + ", Rt would be "
                + Wording.ratio(answer.rt())
                + ".");
      }
    }
    return summary;
  }

  private String fitSentence() {
    Agreement fit = model.agreement();
    if (Double.isNaN(fit.rSquared())) {
      return "Fit: Rt is constant from " + model.calibrated() + ", so there is nothing to explain.";
    }
    return "Fit: from "
        + Words.date(model.calibrated().from())
        + " to "
        + Words.date(model.calibrated().to())
        + ", Rt against "
        + Phrases.list(model.factors().stream().map(Factor::key).toList(), Factor.values().length)
        + " has an R² of "
        + Wording.ratio(fit.rSquared())
        + (model.factors().size() == 1
            ? "."
            : "; against mobility alone, "
                + Wording.ratio(model.agreementAlone(Factor.MOBILITY).rSquared())
                + ".");
  }

  private String predictionSentence() {
    Holdout holdout = study.holdout;
    if (holdout.days().isEmpty()) {
      return "Prediction is untested: that needs four weeks to calibrate to, and "
          + Words.count(plan.holdoutDays(), "day")
          + " after them.";
    }
    double error = holdout.meanError(Holdout.Day::predicted);
    double unchanged = holdout.meanError(Holdout.Day::unchanged);
    return "Prediction: on "
        + Words.count(holdout.days().size(), "later day")
        + " that it had not seen, the model's mean error is "
        + Numerals.fixed(error, 3)
        + (error < unchanged ? ", better than the " : ", no better than the ")
        + Numerals.fixed(unchanged, 3)
        + " of “Rt stays as it is”. Anchored to the last Rt, it is "
        + Numerals.fixed(holdout.meanError(Holdout.Day::anchored), 3)
        + ".";
  }

  /** Everything, as the sections of a report on this place alone. */
  List<Report.Section> sections() {
    List<Report.Section> sections =
        List.of(
            new Report.Section("fit", "Fit to the days that were seen", fit()),
            new Report.Section("prediction", "Prediction of days that were not", prediction()),
            new Report.Section("split", "What each factor did", split()),
            new Report.Section("what-if", "What if", List.of(whatIfBlock())),
            new Report.Section("growth", "One generation ahead", growth()),
            new Report.Section("prevalence", "Prevalence and decay", prevalence()),
            new Report.Section(
                "generation", "The generation time", GenerationSearch.blocks(study.windows)));
    return sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
  }

  /** One section among those of other places. */
  Report.Section section(String id, boolean inFull) {
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(String.join(" ", summary())));
    if (inFull) {
      for (Report.Section section : sections()) {
        blocks.add(new Block.Heading(section.title()));
        blocks.addAll(section.blocks());
      }
    } else {
      blocks.add(fitFigure());
    }
    if (!study.notes().isEmpty()) {
      blocks.add(new Block.Notes(study.notes()));
    }
    return new Report.Section(id, study.group(), blocks);
  }

  Table whatIf() {
    Table.Builder<Study.Answer> table =
        Table.of("what-if", study.answers).text("What if", answer -> answer.scenario().name());
    return table.number("Rt", a -> a.rt().value(), a -> Wording.ratio(a.rt())).build();
  }

  private Block fitFigure() {
    return new Block.Figure(
        DriversCharts.fit(study),
        "The bands are "
            + intervals
            + " from a bootstrap whose errors persist as the residuals do. The inner one is the"
            + " doubt of the calibration; the outer adds what the factors leave unexplained.");
  }

  private List<Block> fit() {
    Table parameters =
        Table.of("parameters", model.parameters())
            .text("Parameter", Parameter::name)
            .number("Value", parameter -> parameter.estimate().value(), PlaceReport::worded)
            .build();
    return List.of(
        fitFigure(),
        new Block.Tabular(
            parameters,
            "With " + intervals + ". r_normal is Rt with every factor normal; the lag is in days."),
        new Block.Figure(
            DriversCharts.trends(study),
            "LOWESS over four weeks. The band resamples Rt's residuals in blocks of two weeks."));
  }

  private static String worded(Parameter parameter) {
    if (!parameter.fitted()) {
      return Wording.ratio(parameter.estimate().value()) + ", assumed";
    }
    return parameter.estimate().isKnown() ? Wording.ratio(parameter.estimate()) : "cannot be told";
  }

  private List<Block> prediction() {
    return study.holdout.days().isEmpty()
        ? List.of()
        : List.of(
            new Block.Figure(
                DriversCharts.holdout(study.holdout),
                "Each block of "
                    + Words.count(plan.holdoutDays(), "day")
                    + " is predicted from a calibration to earlier days alone, and from the factors"
                    + " as they turned out. Anchored is that prediction scaled to meet the last Rt"
                    + " seen. That Rt is today's estimate, which later counts have improved, so"
                    + " “anchored” and “Rt stays” look better than they would have then."));
  }

  private List<Block> split() {
    Table.Builder<Part> table =
        Table.of("split", DriversTables.parts(study)).text("Factor", part -> part.factor().key());
    table.number(
        "Level",
        part -> model.level(part.factor(), study.lastDay()),
        part -> Numerals.fixed(100 * model.level(part.factor(), study.lastDay()), 1) + "%");
    change(table, "Change in Rt from normal", Part::fromNormal);
    change(table, "Since " + Words.date(study.days.get(0).date()), Part::fromFirst);
    return List.of(
        new Block.Figure(
            DriversCharts.alone(study),
            "Each curve keeps the other factors normal. Depletion is that of the epidemic as it"
                + " happened: with a higher Rt there would have been more."),
        new Block.Tabular(
            table.build(),
            "On "
                + Words.date(study.lastDay())
                + ", with "
                + intervals
                + ", which take assumed parameters as known. The parts of a change sum to it."));
  }

  private static void change(
      Table.Builder<Part> table, String name, Function<Part, Estimate> part) {
    table.number(
        name,
        row -> part.apply(row).value(),
        row -> Wording.withInterval(part.apply(row), PlaceReport::signed));
  }

  private Block whatIfBlock() {
    return new Block.Tabular(
        whatIf(),
        "With "
            + intervals
            + ". Factors that are not named stay as on "
            + Words.date(study.lastDay())
            + "."
            + (model.factors().contains(Factor.MASKS)
                ? ""
                : " Masks were not measured, so these come on top of any that were worn."));
  }

  private List<Block> growth() {
    Table scores =
        Table.of("scores", DriversTables.scores(study))
            .text("Forecast", Scored::forecast)
            .number("Mean error", scored -> scored.score().meanError())
            .number("After time warping", scored -> scored.score().warped())
            .build();
    return study
        .growth
        .map(
            growth ->
                List.<Block>of(
                    new Block.Figure(
                        DriversCharts.growth(growth),
                        "A week's cases over those of the week that ended a generation before."
                            + " Each forecast is made at that earlier day, with nothing fitted."),
                    new Block.Tabular(
                        scores, "Dynamic time warping forgives being up to two weeks off.")))
        .orElse(List.of());
  }

  private List<Block> prevalence() {
    List<Block> blocks = new ArrayList<>();
    if (!study.prevalence.isEmpty()) {
      blocks.add(
          new Block.Figure(
              DriversCharts.prevalence(study.prevalence),
              "Counts over the detected fraction. Incidence over prevalence, times the mean"
                  + " infectious period, is Rt."));
    }
    study.decay.ifPresent(decay -> blocks.add(new Block.Paragraph(worded(decay))));
    return blocks;
  }

  private static String worded(Decay decay) {
    return decay
        .stretch()
        .map(
            days ->
                "From "
                    + Words.date(days.from())
                    + " to "
                    + Words.date(days.to())
                    + " the counts decayed at a rate of "
                    + Wording.withInterval(decay.rate(), rate -> Numerals.fixed(rate, 3))
                    + " a day, which means an R of "
                    + Wording.ratio(decay.r())
                    + ".")
        .orElse(
            "A decay of "
                + Numerals.rounded(decay.rate().value())
                + " a day means an R of "
                + Wording.ratio(decay.r().value())
                + ".");
  }

  private static String signed(double change) {
    return (change >= 0.005 ? "+" : "") + Wording.ratio(change);
  }
}
