package org.kermack.report.surveillance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kermack.report.Numerals;
import org.kermack.report.Words;
import org.kermack.series.Count;
import org.kermack.series.Series;
import org.kermack.surveillance.Estimate;
import org.kermack.surveillance.Phase;
import org.kermack.surveillance.RtCurve;
import org.kermack.surveillance.Settings;
import org.kermack.text.Phrases;

/** The findings of an analysis in a few plain sentences. */
record Summary(Settings settings, RtMethod method) {
  private static final int MOST_NAMED = 6;

  /** An estimate this many days older than the delay explains no longer tells of the present. */
  private static final int STALE_DAYS = 14;

  List<String> of(Analysis analysis) {
    List<String> sentences = new ArrayList<>();
    analysis.rt.ifPresent(curve -> sentences.addAll(rt(analysis, curve)));
    analysis.lastPhase().ifPresent(phase -> sentences.add(phases(analysis, phase)));
    if (departsFromLastPhase(analysis)) {
      sentences.add(
          "The latest Rt departs from that phase. A new one may have begun too recently to be told"
              + " from a passing change in reporting.");
    }
    analysis.forecast.ifPresent(view -> sentences.addAll(view.sentences(analysis.group())));
    sentences.addAll(analysis.problems());
    return sentences;
  }

  private List<String> rt(Analysis analysis, RtCurve curve) {
    if (analysis.latestRt().isEmpty()) {
      return List.of("The counts say too little for an estimate of Rt on any day.");
    }
    RtCurve.Day day = analysis.latestRt().get();
    Estimate rt = day.rt();
    String value =
        Wording.ratio(rt.value())
            + " ("
            + Numerals.percent(settings.level())
            + " interval "
            + Wording.ratio(rt.lower())
            + " to "
            + Wording.ratio(rt.upper())
            + ")";
    String when =
        (method != RtMethod.RENEWAL
                ? " for the " + Words.count(settings.window(), "day") + " of reports to "
                : " on ")
            + Words.date(day.date());
    if (!isRecent(analysis, day.date())) {
      return List.of(
          "The recent counts say too little for an estimate of Rt. The last was "
              + value
              + when
              + ".");
    }
    String verdict =
        rt.lower() > 1
            ? "The epidemic is growing: Rt was "
            : rt.upper() < 1
                ? "The epidemic is shrinking: Rt was "
                : "Rt is not clearly above or below 1: it was ";
    String headline = verdict + value + when + ".";
    RtCurve.Day last = curve.latest().orElse(day);
    return last.equals(day)
        ? List.of(headline)
        : List.of(
            headline,
            "Later days are not yet fully reported. Carried on to "
                + Words.date(last.date())
                + ", Rt is "
                + Wording.ratio(last.rt())
                + ".");
  }

  private boolean departsFromLastPhase(Analysis analysis) {
    Estimate rt = currentRt(analysis);
    double r =
        analysis
            .lastPhase()
            .filter(Wording::hasDirection)
            .map(phase -> phase.r().value())
            .orElse(Double.NaN);
    return (r < rt.lower() && r < 1 && rt.value() > 1)
        || (r > rt.upper() && r > 1 && rt.value() < 1);
  }

  private boolean isRecent(Analysis analysis, LocalDate date) {
    return !date.plusDays(STALE_DAYS + Math.round(settings.delay().mean()))
        .isBefore(analysis.series.lastDay());
  }

  private String phases(Analysis analysis, Phase last) {
    String span =
        last.end().equals(analysis.series.lastDay())
            ? "since " + Words.date(last.start())
            : "from " + Words.date(last.start()) + " to " + Words.date(last.end());
    String pace;
    if (Wording.hasDirection(last)) {
      Estimate growth = last.growth();
      double quickest = Math.log(2) / Math.max(Math.abs(growth.lower()), Math.abs(growth.upper()));
      double slowest = Math.log(2) / Math.min(Math.abs(growth.lower()), Math.abs(growth.upper()));
      pace =
          "infections "
              + (growth.value() > 0 ? "double" : "halve")
              + " every "
              + Numerals.significant(Math.abs(last.doublingDays()), 2)
              + " days ("
              + Numerals.significant(quickest, 2)
              + " to "
              + Numerals.significant(slowest, 2)
              + ")";
    } else {
      pace =
          last.growth().isKnown()
              ? "there is no clear trend"
              : "there are too few cases to tell a trend";
    }
    String fit =
        Double.isNaN(analysis.meanError())
            ? ""
            : " The fitted curve is off the 7-day mean of the counts by "
                + Numerals.fixed(100 * analysis.meanError(), 1)
                + "% on average.";
    return (last.number() == 1
            ? "The counts show one phase. In it, "
            : "The epidemic went through " + last.number() + " phases. In the last, ")
        + span
        + ", "
        + pace
        + "."
        + fit;
  }

  /** The total over the last 7 days; NaN if the counts do not give it exactly. */
  static double lastWeek(Series series) {
    double total = 0;
    int days = 0;
    for (int i = series.counts().size() - 1; i >= 0 && days < 7; i--) {
      Count count = series.counts().get(i);
      total += count.value();
      days += count.days();
    }
    return days == 7 ? total : Double.NaN;
  }

  List<String> ofGroups(List<Analysis> analyses) {
    boolean byRt = analyses.stream().anyMatch(analysis -> analysis.rt.isPresent());
    double threshold = byRt ? 1 : 0;
    Function<Analysis, Estimate> pace =
        analysis -> byRt ? currentRt(analysis) : currentGrowth(analysis);
    List<Analysis> fastestFirst =
        analyses.stream()
            .sorted(Comparator.comparingDouble(analysis -> -pace.apply(analysis).value()))
            .toList();
    List<String> growing =
        names(fastestFirst, analysis -> pace.apply(analysis).lower() > threshold);
    List<String> shrinking =
        names(fastestFirst, analysis -> pace.apply(analysis).upper() < threshold);
    List<String> unknown = names(analyses, analysis -> !pace.apply(analysis).isKnown());
    int unclear = analyses.size() - growing.size() - shrinking.size() - unknown.size();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Of "
            + analyses.size()
            + " groups, the epidemic is growing in "
            + growing.size()
            + " and shrinking in "
            + shrinking.size()
            + "; in "
            + unclear
            + " the counts cannot tell which. That is by the "
            + Numerals.percent(settings.level())
            + " interval of the latest "
            + (byRt ? "Rt." : "growth rate."));
    if (!growing.isEmpty()) {
      sentences.add("Growing, fastest first: " + Phrases.list(growing, MOST_NAMED) + ".");
    }
    if (!unknown.isEmpty()) {
      sentences.add("There is no current estimate for " + Phrases.list(unknown, MOST_NAMED) + ".");
    }
    return sentences;
  }

  private Estimate currentRt(Analysis analysis) {
    return AnalysisTables.rtOf(analysis.latestRt().filter(day -> isRecent(analysis, day.date())));
  }

  private Estimate currentGrowth(Analysis analysis) {
    Optional<Phase> phase = analysis.lastPhase().filter(last -> isRecent(analysis, last.end()));
    return phase.map(Phase::growth).orElse(Estimate.UNKNOWN);
  }

  private static List<String> names(List<Analysis> analyses, Predicate<Analysis> condition) {
    return analyses.stream().filter(condition).map(Analysis::group).toList();
  }
}
