package org.kermack.report.papers;

import static org.kermack.report.papers.Plots.chart;
import static org.kermack.report.papers.Plots.lines;

import org.kermack.report.chart.Axis;

/** Table 3 and section 8.7 of Scala et al.: contacts in three age classes. */
final class ScalaContacts {
  private static final Call TABLE_3 = Call.of("explain", "sior-age");
  private static final Call MERGED =
      TABLE_3.plus(
          "--set",
          "C={file: 'DIR/italy/contacts-16-ages.csv', merge: {groups: {young: [age0, age5, age10,"
              + " age15], middle: [age20, age25, age30, age35, age40, age45, age50, age55, age60,"
              + " age65], old: [age70, age75]}, people: {file: 'DIR/italy/population-by-age.csv',"
              + " sum: true, map: {Reference date (as of 1 July): ~, age80: age75, age85: age75,"
              + " age90: age75, age95: age75, age100: age75}}}}");
  private static final Call EFFECTIVE =
      Call.of("scenarios", "sior-age", "--watch")
          .plus("S * mix(C, I / N) * total(N) / (total(S) * total(I))");

  private ScalaContacts() {}

  static void describe(Outline paper) {
    paper.quantity(
        "Effective contacts a day in early growth (section 8.7)",
        Printed.NONE,
        lab -> ScalaNation.outcome(lab, EFFECTIVE, "base", "peak"),
        "The paper gives the formula alone. In steady growth it is the largest eigenvalue of Table"
            + " 3.");
    paper.quantity(
        "Early infections that are among the old with Table 3, %",
        Printed.NONE,
        lab -> amongTheOld(lab, TABLE_3),
        "The paper finds the young and the old the most connected classes.");
    paper.quantity(
        "Early infections that are among the old with Italy's 16 ages merged to three, %",
        Printed.NONE,
        lab -> amongTheOld(lab, MERGED),
        "The paper does not say how it merges POLYMOD's ages. Ours merges the contacts of Prem et"
            + " al. by population, which keeps their number.");
    paper.figure(
        "Section 8.7: the effective contact rate",
        "The contacts with which one class would have as many infections, before any cut by a"
            + " lockdown. They fall as the young, who meet most, are used up.",
        lab -> {
          Rows curves = lab.table(EFFECTIVE, "curves").where("curve", "watched").where("age", "");
          return chart(
              "Effective contacts",
              Plots.DATES,
              Axis.linear("Contacts a day").from(0),
              lines(
                  "",
                  curves.distinct("scenario"),
                  name -> curves.where("scenario", name).points("date", "value")));
        });
  }

  private static double amongTheOld(Lab lab, Call explain) {
    return 100 * lab.table(explain, "strata").row("stratum", "old").number("share_of_infections");
  }
}
