package org.kermack.report.distancing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kermack.Note;
import org.kermack.distancing.Factor;
import org.kermack.distancing.Holdout;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.report.surveillance.Subject;
import org.kermack.report.surveillance.Wording;
import org.kermack.series.Series;
import org.kermack.text.Phrases;

/** The report of {@code drivers}: one place in full, or an overview and then each place. */
public final class DriversReport {
  public static final Note ASSUMPTION =
      Note.assumption(
          "Rt is taken as the product of its factors, as in Vanni et al. 2020. A good fit does not"
              + " show that they caused it: whatever else changed at the same time is credited to"
              + " them.");

  private static final int MOST_IN_FULL = 6;

  private final String subject;
  private final Plan plan;
  private final List<Study> studies;
  private final AcrossRegions across;
  private final List<String> leftOut;

  /** The studies are those that succeeded, of all the series that were read. */
  public DriversReport(
      Subject subject, List<Series> all, Plan plan, List<Study> studies, AcrossRegions across) {
    this.subject = subject.describe(studies.stream().map(s -> s.evidence.counts()).toList());
    this.plan = plan;
    this.studies = List.copyOf(studies);
    this.across = across;
    List<String> done = studies.stream().map(Study::group).toList();
    leftOut = all.stream().map(Series::group).filter(group -> !done.contains(group)).toList();
  }

  /** What a terminal shows. */
  public Table brief() {
    return studies.size() == 1 ? new PlaceReport(studies.get(0), plan).whatIf() : overview();
  }

  public Report report() {
    List<Report.Section> sections = new ArrayList<>();
    List<String> summary = new ArrayList<>();
    if (studies.size() == 1) {
      PlaceReport place = new PlaceReport(studies.get(0), plan);
      summary.addAll(place.summary());
      sections.addAll(place.sections());
    } else {
      summary.addAll(summary());
      Block overview =
          new Block.Tabular(
              overview(),
              "R² is the fit to the days that were seen. The errors are mean errors in Rt on later"
                  + " days that were not, up to "
                  + Words.count(plan.holdoutDays(), "day")
                  + " ahead.");
      sections.add(new Report.Section("overview", "Fit and prediction", List.of(overview)));
      across.section().ifPresent(sections::add);
      for (Study study : studies) {
        PlaceReport place = new PlaceReport(study, plan);
        sections.add(place.section(id(study), studies.size() <= MOST_IN_FULL));
      }
    }
    if (!leftOut.isEmpty()) {
      summary.add("There is no result for " + Phrases.list(leftOut, 12) + "; see the warnings.");
    }
    return new Report("What drives Rt", subject, summary, sections);
  }

  private List<String> summary() {
    List<String> summary = new ArrayList<>();
    summary.add(
        "Fit: over "
            + Words.count(studies.size(), "group")
            + " the median R² is "
            + Wording.ratio(median(study -> study.calibration().agreement().rSquared()))
            + ", and from mobility alone "
            + Wording.ratio(median(DriversReport::mobilityAlone))
            + ".");
    List<Holdout> tested =
        studies.stream().map(study -> study.holdout).filter(h -> !h.days().isEmpty()).toList();
    if (!tested.isEmpty()) {
      summary.add(
          "Prediction: on days that it had not seen, the model beat “Rt stays as it is” in "
              + wins(tested, Holdout.Day::predicted)
              + " of "
              + tested.size()
              + ", and anchored to the last Rt in "
              + wins(tested, Holdout.Day::anchored)
              + ".");
    }
    return summary;
  }

  private static long wins(List<Holdout> tested, ToDoubleFunction<Holdout.Day> prediction) {
    return tested.stream()
        .filter(
            holdout -> holdout.meanError(prediction) < holdout.meanError(Holdout.Day::unchanged))
        .count();
  }

  private Table overview() {
    Table.Builder<Study> table =
        Table.of("overview", studies).link("Group", Study::group, this::id);
    ratio(table, "R²", study -> study.calibration().agreement().rSquared());
    ratio(table, "R², mobility alone", DriversReport::mobilityAlone);
    ratio(table, "Correlation", study -> study.calibration().agreement().correlation());
    ratio(table, "Unseen error", study -> study.holdout.meanError(Holdout.Day::predicted));
    ratio(table, "Anchored", study -> study.holdout.meanError(Holdout.Day::anchored));
    ratio(table, "Rt stays", study -> study.holdout.meanError(Holdout.Day::unchanged));
    return table
        .number(
            "Rt at normal mobility",
            study -> study.answers.get(1).rt().value(),
            study -> Wording.ratio(study.answers.get(1).rt()))
        .build();
  }

  private static void ratio(
      Table.Builder<Study> table, String column, ToDoubleFunction<Study> value) {
    table.number(column, value, study -> Numerals.fixed(value.applyAsDouble(study), 2));
  }

  private static double mobilityAlone(Study study) {
    return study.calibration().agreementAlone(Factor.MOBILITY).rSquared();
  }

  private double median(ToDoubleFunction<Study> value) {
    double[] sorted =
        studies.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  private String id(Study study) {
    return "group-" + (studies.indexOf(study) + 1);
  }
}
