package org.kermack.report.papers;

import static org.kermack.report.papers.Plots.DATES;
import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.dashed;
import static org.kermack.report.papers.Plots.dots;
import static org.kermack.report.papers.Plots.line;

import java.util.ArrayList;
import java.util.List;
import org.kermack.distancing.Decay;
import org.kermack.distribution.Distribution;
import org.kermack.report.chart.Axis;
import org.kermack.report.chart.Chart;
import org.kermack.report.chart.Colour;
import org.kermack.report.chart.Mark;

/** Vanni et al.: Rt from mobility and proximity, telework and seating. */
final class Vanni {
  static final String WINDOW = "window(4, 14)";
  static final String GOOGLE = "DIR/italy/google-mobility.csv";
  static final Call NATION =
      Call.of("drivers", "DIR/italy/iss-onsets.csv", "--mobility", GOOGLE, "--place", "Italy")
          .plus("--masks", "DIR/world/yougov-masks.csv,zero=2020-02-21")
          .plus("--generation-time", WINDOW, "--method", "cori")
          .plus("--from", "2020-03-05", "--to", "2020-07-15", "--decay", "2020-03-13:2020-05-05");
  private static final Call REGIONS =
      Call.of("drivers", "DIR/italy/regions.csv", "--by", "denominazione_regione")
          .plus("--mobility", GOOGLE, "--population", "DIR/italy/population-by-region.csv")
          .plus("--generation-time", WINDOW, "--method", "cori")
          .plus("--from", "2020-03-05", "--to", "2020-06-30", "--draws", "100");
  private static final Call STATES =
      Call.of("drivers", "DIR/us/covid-tracking.csv", "--mobility", "DIR/us/google-mobility.csv")
          .plus("--encounters", "DIR/us/encounters-dex.csv", "--rt", "DIR/us/rtlive.csv")
          .plus("--population", "DIR/us/population.csv", "--exponent", "susceptibles=0")
          .plus("--from", "2020-03-05", "--to", "2020-06-30", "--draws", "100");
  private static final Call TELEWORK =
      Call.of("workplace", "--r0", "3", "--telework", "0.3", "--protection", "0.8");
  private static final Call ROOM = Call.of("workplace", "--room", "40x40", "--distance", "2");
  private static final List<String> SHOWN = List.of("NY", "FL", "CA", "NV");

  private Vanni() {}

  static void describe(Outline paper) {
    italy(paper);
    for (String state : SHOWN) {
      paper.quantity(
          "Correlation of rt.live's Rt with mobility and encounters, " + state,
          Printed.NONE,
          lab -> lab.table(STATES, "fit").row("group", state).number("correlation"),
          "The paper shows curves alone. Its camera counts are not public; a device exposure index"
              + " stands in. This is a fit to the same days.");
    }
    paper.quantity(
        "Infections detected in the US, % (equation 13)",
        Printed.within("4.7", "0.94"),
        lab -> detected(lab, STATES),
        "The paper uses some key states and its own Rt; ours uses all, and rt.live's.");
    paper.quantity(
        "Infections detected in Italy, % (equation 13)",
        Printed.within("4.7", "0.94"),
        lab -> detected(lab, REGIONS),
        "The paper picks some key regions, and does not list them. Over all of them, Rt does not"
            + " fall with cases per head as its line does.");
    paper.quantity(
        "Rt with 30% telework (section 4)",
        Printed.as("0.5"), lab -> lab.table(TELEWORK).row("case", "given").number("rt"));
    paper.quantity(
        "Share of telework with the least Rt",
        Printed.byEquation(0.2 / (2 * 0.3)),
        lab -> lab.table(TELEWORK).row("case", "best").number("telework"));
    paper.quantity(
        "Seats 2 apart in a square of side 40 (Figure 17)",
        Printed.as("442"),
        lab -> lab.table(ROOM).all().size(),
        "A search finds the plan, and another seed may find a better one.");
    paper.quantity(
        "Seats in regular rows, 2 apart in a square of side 40",
        Printed.as("442"),
        lab -> lab.table(ROOM.plus("--effort", "0")).all().size(),
        "The paper calls its plan hexagonal, but regular rows do not hold that many.");
    figures(paper);
  }

  private static void italy(Outline paper) {
    paper.quantity(
        "Days in which Italy's onsets fall by a factor e, 13 March to 5 May",
        Printed.as("22.14"),
        lab -> 1 / lab.table(NATION, "decay").first().number("rate"),
        "The file is a later release than the paper's, and ours is a line through"
            + " the logarithms of weekly means.");
    paper.quantity(
        "R at the paper's decay, infectious from day 4 to 14 (equation 23)",
        Printed.as("0.66"),
        lab -> atDecay(lab, WINDOW));
    paper.quantity(
        "R at the paper's decay, infectious to day 15 as in the text",
        Printed.as("0.66"),
        lab -> atDecay(lab, "window(4, 15)"),
        "The text sets 15 days, but the value is that of the 14 in the caption of Figure 15.");
    paper.quantity(
        "R at the paper's decay, with a gamma generation time (equation 24)",
        Printed.as("0.72"),
        lab -> atDecay(lab, "gamma(shape=1.87, rate=0.28)"));
    paper.quantity(
        "R² of Italy's Rt on mobility alone",
        Printed.NONE,
        lab -> lab.table(NATION, "fit").first().number("r_squared_mobility_alone"),
        "The paper says that mobility alone is not enough.");
    paper.quantity(
        "R² of Italy's Rt on mobility and masks",
        Printed.NONE,
        lab -> lab.table(NATION, "fit").first().number("r_squared"),
        "The paper calls the curves compatible. Its count of masks handed out is not public; a"
            + " survey of mask wearing stands in.");
    paper.quantity(
        "Error of Italy's Rt on unseen days, over that of \"Rt stays as it is\"",
        Printed.NONE,
        lab ->
            lab.table(NATION, "fit").first().number("unseen_error")
                / lab.table(NATION, "fit").first().number("unchanged_error"),
        "The paper tests no prediction of Rt. Above 1, the model predicts worse than no model.");
    paper.quantity(
        "Gain from mobility in the growth forecast after time warping, % (appendix D)",
        Printed.as("10"),
        Vanni::gain,
        "The paper does not say how far it lets time warp, or on which days. Warping forgives the"
            + " late turn that mobility corrects.");
  }

  private static void figures(Outline paper) {
    paper.figure(
        "Figure 3: Italy's Rt from distancing",
        "The change in mobility alone would not have held Rt below 1.",
        lab ->
            rt(
                "Italy",
                lab.table(NATION),
                dashed(
                    "Had only mobility changed",
                    Colour.GREEN,
                    lab.table(NATION, "curves").points("date", "mobility_alone"))));
    paper.gallery(
        "Figures 4 and 5: four US states",
        "rt.live's Rt, and mobility times the square root of encounters.",
        lab ->
            SHOWN.stream()
                .map(state -> rt(state, lab.table(STATES).where("group", state)))
                .toList());
    paper.gallery(
        "Figure 7: Rt against cases per head",
        "Each dot is a region. If immunity alone made the slope, Rt would reach zero at the"
            + " detected fraction.",
        lab -> List.of(depletion(lab, "Italy", REGIONS), depletion(lab, "United States", STATES)));
    paper.gallery(
        "Figures 15 and 19: decay, and growth one generation ahead",
        "Onsets fall exponentially under the lockdown. The growth factor is forecast with nothing"
            + " fitted.",
        Vanni::onsets);
    paper.figure(
        "Equation 15: telework",
        "Rt with 80% of the risk at work removed. It rises again only because the model has each"
            + " person at home move more as more stay there.",
        lab ->
            chart(
                "Rt by the share who work from home",
                Axis.linear("Share at home"),
                Axis.linear("Rt").from(0),
                line(
                    "Rt",
                    Colour.BLUE,
                    lab.table(TELEWORK, "telework-grid")
                        .where(row -> Math.abs(row.number("protection") - 0.8) < 1e-9)
                        .points("telework", "rt"))));
    paper.picture(
        "Figure 17: seating",
        "Seats 2 apart in a square of side 40.",
        lab -> lab.drawing(ROOM, "floor-plan.svg"));
  }

  private static double atDecay(Lab lab, String generationTime) {
    lab.cite("Decay.of(1 / 22.14, Distribution.parse(\"" + generationTime + "\")).r()");
    return Decay.of(1 / 22.14, Distribution.parse(generationTime)).r().value();
  }

  private static double detected(Lab lab, Call regions) {
    return 100 * lab.table(regions, "detected").first().number("fraction");
  }

  private static double gain(Lab lab) {
    Rows scores = lab.table(NATION, "growth-scores");
    double with = scores.row("forecast", "with mobility").number("warped_error");
    return 100 * (1 - with / scores.row("forecast", "without mobility").number("warped_error"));
  }

  private static Chart rt(String title, Rows days, Mark... further) {
    return chart(
        title,
        DATES,
        Axis.linear("Rt"),
        List.of(
            new Mark.Band(
                "From distancing",
                Colour.BLUE,
                Mark.ranges(
                    days.all(),
                    row -> row.number("date"),
                    row -> row.number("lower"),
                    row -> row.number("upper"))),
            new Mark.Level("", Colour.GREY, 1),
            line("From distancing", Colour.BLUE, days.points("date", "predicted")),
            line("From cases", Colour.VERMILION, days.points("date", "rt"))),
        further);
  }

  private static Chart depletion(Lab lab, String title, Call regions) {
    List<Mark.Point> points =
        Mark.points(
            lab.table(regions, "detected-regions").all(),
            row -> 100 * row.number("counted_share"),
            row -> row.number("rt"));
    double start = lab.table(regions, "detected").first().number("r_undepleted");
    double fraction = detected(lab, regions);
    double widest = points.stream().mapToDouble(Mark.Point::x).max().orElse(0);
    List<Mark> marks = new ArrayList<>(List.of(new Mark.Dots("Regions", Colour.BLUE, points)));
    if (!Double.isNaN(fraction)) {
      marks.add(
          line(
              "Equation 13",
              Colour.VERMILION,
              Mark.points(List.of(0.0, widest), x -> x, x -> start * (1 - x / fraction))));
    }
    return chart(title, Axis.linear("Cases so far, % of people"), Axis.linear("Rt"), marks);
  }

  private static List<Chart> onsets(Lab lab) {
    Rows.Row decay = lab.table(NATION, "decay").first();
    return List.of(
        chart(
            "Onsets in Italy",
            DATES,
            Axis.log("Cases a day"),
            new Mark.Span(
                "Days of the decay", Colour.SKY, decay.number("from"), decay.number("to"), ""),
            dots("Onsets", lab.table(NATION, "prevalence").points("date", "incidence"))),
        growth("Growth factor", lab.table(NATION, "growth")));
  }

  static Chart growth(String title, Rows growth) {
    return chart(
        title,
        DATES,
        Axis.log("Factor"),
        dots("Seen", growth.points("date", "seen")),
        line("Without mobility", Colour.VERMILION, growth.points("date", "without_mobility")),
        line("With mobility", Colour.BLUE, growth.points("date", "with_mobility")));
  }
}
