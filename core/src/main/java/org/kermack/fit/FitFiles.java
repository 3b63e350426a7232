package org.kermack.fit;

import static org.kermack.fit.SavedFit.DRAWS_FILE;
import static org.kermack.fit.SavedFit.SUMMARY_FILE;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kermack.InputException;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.text.Phrases;

/** The stored format of a {@link SavedFit}. */
final class FitFiles {
  private static final int FORMAT = 1;
  private static final List<String> PLACES = List.of(".chain", ".iteration", ".draw");
  private static final String LOG_DENSITY = "lp__";

  private FitFiles() {}

  static SavedFit read(Path folder, Function<Path, DataSource> files) {
    Path summaryFile = folder.resolve(SUMMARY_FILE);
    String summaryText;
    try {
      summaryText =
          new String(files.apply(summaryFile).head(Integer.MAX_VALUE), StandardCharsets.UTF_8);
    } catch (InputException e) {
      if (Files.isRegularFile(summaryFile)) {
        throw e;
      }
      throw new InputException(
          folder
              + " holds no fit: it has no "
              + SUMMARY_FILE
              + ". Make one with kermack fit MODEL DATA --out "
              + folder
              + ".",
          e);
    }
    Path drawsFile = folder.resolve(DRAWS_FILE);
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .detectBomHeader(true)
            .ofCsvRecord(
                new ByteArrayInputStream(files.apply(drawsFile).head(Integer.MAX_VALUE)))) {
      Yaml summary = Yaml.parse(summaryFile.toString(), summaryText);
      if (!field(summary, "format").text().equals(Integer.toString(FORMAT))) {
        throw field(summary, "format")
            .error(
                "This version of Kermack reads fits of format "
                    + FORMAT
                    + ". A higher number needs a newer version.");
      }
      List<CsvRecord> records = csv.stream().toList();
      SavedFit fit = read(summary, drawsFile, records);
      if (!field(summary, "draws").text().equals(Integer.toString(fit.size()))) {
        throw new InputException(
            drawsFile
                + " has "
                + fit.size()
                + " draws, and "
                + SUMMARY_FILE
                + " says "
                + field(summary, "draws").text()
                + ". One of them has been changed or cut short; fit again.");
      }
      return fit;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw new InputException(
          "The fit in " + folder + " cannot be read: " + e.getMessage() + ". Fit again.", e);
    }
  }

  private static SavedFit read(Yaml summary, Path file, List<CsvRecord> records) {
    List<String> header = records.isEmpty() ? List.of() : records.get(0).getFields();
    if (records.size() < 2
        || header.size() <= PLACES.size()
        || !header.subList(0, PLACES.size()).equals(PLACES)) {
      throw new InputException(file + " is not a table of draws. Fit again.");
    }
    int first = header.get(PLACES.size()).equals(LOG_DENSITY) ? PLACES.size() + 1 : PLACES.size();
    Map<String, List<double[]>> chains = new LinkedHashMap<>();
    Map<String, List<Double>> densities = new LinkedHashMap<>();
    for (CsvRecord row : records.subList(1, records.size())) {
      IntToDoubleFunction cell =
          i ->
              finite(
                  row.getField(i),
                  message ->
                      new InputException(
                          file
                              + ", line "
                              + row.getStartingLineNumber()
                              + ", column "
                              + header.get(i)
                              + ": "
                              + message));
      chains
          .computeIfAbsent(row.getField(0), chain -> new ArrayList<>())
          .add(IntStream.range(first, header.size()).mapToDouble(cell).toArray());
      if (first > PLACES.size()) {
        densities
            .computeIfAbsent(row.getField(0), chain -> new ArrayList<>())
            .add(cell.applyAsDouble(PLACES.size()));
      }
    }
    Score score =
        summary
            .find("score")
            .map(
                found ->
                    new Score(
                        choice(field(found, "kind"), Score.Kind.values()),
                        field(found, "pointwise").items().stream().map(FitFiles::number).toList(),
                        number(field(found, "penalty")),
                        (int) number(field(found, "unreliable")),
                        field(found, "data").text()))
            .orElse(null);
    return new SavedFit(
        choice(field(summary, "method"), Method.values()),
        field(summary, "model").text(),
        field(summary, "sound").flag(),
        header.subList(first, header.size()),
        List.copyOf(chains.values()),
        List.copyOf(densities.values()),
        score,
        Premises.read(summary));
  }

  private static Yaml field(Yaml mapping, String key) {
    return mapping
        .find(key)
        .orElseThrow(() -> mapping.error("\"" + key + "\" is missing. Fit again."));
  }

  private static <E extends Enum<E>> E choice(Yaml value, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(value.text()))
        .findFirst()
        .orElseThrow(() -> value.error("This is not a value that Kermack writes. Fit again."));
  }

  static double number(Yaml value) {
    return number(value.text(), value::error);
  }

  private static double number(String text, Function<String, InputException> error) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw error.apply(Phrases.quoted(text) + " is not a number. Fit again.");
    }
  }

  private static double finite(String text, Function<String, InputException> error) {
    double value = number(text, error);
    if (!Double.isFinite(value)) {
      throw error.apply(Phrases.quoted(text) + " is not a finite number. Fit again.");
    }
    return value;
  }

  static void writeDraws(
      List<String> names, List<List<double[]>> chains, List<List<Double>> logDensities, Writer out)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(
        Stream.of(PLACES, logDensities.isEmpty() ? List.<String>of() : List.of(LOG_DENSITY), names)
            .flatMap(List::stream)
            .toList());
    int number = 0;
    for (int chain = 0; chain < chains.size(); chain++) {
      for (int i = 0; i < chains.get(chain).size(); i++) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    Integer.toString(chain + 1),
                    Integer.toString(i + 1),
                    Integer.toString(++number)));
        if (!logDensities.isEmpty()) {
          row.add(logDensities.get(chain).get(i).toString());
        }
        Arrays.stream(chains.get(chain).get(i)).mapToObj(Double::toString).forEach(row::add);
        csv.writeRecord(row);
      }
    }
    csv.flush();
  }

  static void writeSummary(SavedFit fit, Writer out) throws IOException {
    out.write(
        "format: "
            + FORMAT
            + "\nmethod: "
            + Phrases.spelled(fit.method())
            + "\nmodel: '"
            + fit.modelName().replace("'", "''").replaceAll("\\p{Cntrl}", " ")
            + "'\nsound: "
            + fit.isSound()
            + "\ndraws: "
            + fit.size()
            + "\n");
    fit.premises.write(out);
    if (fit.score().isPresent()) {
      Score score = fit.score().get();
      out.write(
          "score:\n  kind: "
              + Phrases.spelled(score.kind())
              + "\n  penalty: "
              + score.penalty()
              + "\n  unreliable: "
              + score.unreliable()
              + "\n  data: '"
              + score.data()
              + "'\n  pointwise: "
              + score.pointwise()
              + "\n");
    }
  }
}
