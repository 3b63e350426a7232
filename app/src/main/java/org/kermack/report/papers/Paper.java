package org.kermack.report.papers;

import java.util.Locale;

/** The papers whose methods Kermack implements. */
public enum Paper {
  DONOFRIO(
      "d'Onofrio et al.",
      "d'Onofrio, Manfredi and Iannelli (2021), Dynamics of partially mitigated multi-phasic"
          + " epidemics at low susceptible depletion."),
  CARBONE(
      "Carbone and De Vincenzo",
      "Carbone and De Vincenzo (2022), A general theory for infectious disease dynamics."),
  SCALA(
      "Scala et al.",
      "Scala, Flori, Spelta, Brugnoli, Cinelli, Quattrociocchi and Pammolli (2020), Key"
          + " Interactions and Exit Mechanisms for Covid-19."),
  CAPUANO(
      "Capuano",
      "Capuano (2020), Modeling Growth, Containment and Decay of the COVID-19 Epidemic in Italy."),
  VANNI(
      "Vanni et al.",
      "Vanni, Lambert and Palatella (2020), Epidemic response to physical distancing policies and"
          + " their impact on the outbreak risk.");

  final String authors;
  final String citation;

  Paper(String authors, String citation) {
    this.authors = authors;
    this.citation = citation;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Outline outline() {
    Outline outline = new Outline();
    switch (this) {
      case DONOFRIO -> {
        DOnofrioTheory.describe(outline);
        DOnofrioKernels.describe(outline);
        DOnofrioItaly.describe(outline);
      }
      case CARBONE -> Carbone.describe(outline);
      case SCALA -> {
        ScalaNation.describe(outline);
        ScalaContacts.describe(outline);
        ScalaRegions.describe(outline);
      }
      case CAPUANO -> Capuano.describe(outline);
      case VANNI -> {
        Vanni.describe(outline);
        VanniAppendices.describe(outline);
      }
    }
    return outline;
  }
}
