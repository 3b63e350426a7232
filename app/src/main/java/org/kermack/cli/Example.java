package org.kermack.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.series.DataSource;
import org.kermack.surveillance.Disease;
import org.kermack.text.Phrases;

/** The built-in data: real daily counts by onset, published without calendar dates. */
enum Example {
  FLU_1918(
      "flu-1918",
      Disease.INFLUENZA,
      "influenza in Baltimore in 1918, from Frost and Sydenstricker 1919, Public Health Reports"
          + " 34:491-504"),
  SARS_2003(
      "sars-2003",
      Disease.SARS,
      "SARS in Hong Kong in 2003, from Cori et al. 2009, PLoS Computational Biology 5(8):e1000471");

  static final String PREFIX = "example:";

  final Disease disease;
  private final String key;
  private final String credit;

  Example(String key, Disease disease, String credit) {
    this.key = key;
    this.disease = disease;
    this.credit = credit;
  }

  /** The example with a name such as "example:flu-1918". */
  static Example named(String name) {
    for (Example example : values()) {
      if (name.equals(PREFIX + example.key)) {
        return example;
      }
    }
    throw new InputException(
        "There is no "
            + name
            + ". There are "
            + Phrases.list(
                Arrays.stream(values()).map(example -> PREFIX + example.key).toList(),
                values().length)
            + ".");
  }

  DataSource source() {
    try (InputStream in = Example.class.getResourceAsStream("examples/" + key + ".csv")) {
      return DataSource.of(PREFIX + key, Objects.requireNonNull(in, key));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  Note note() {
    return Note.assumption(
        "These are real counts by day of onset of "
            + credit
            + ", as given in the R package EpiEstim. It numbers the days and gives no dates, so the"
            + " dates here are nominal.");
  }
}
