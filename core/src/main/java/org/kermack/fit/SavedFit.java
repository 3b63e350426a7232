package org.kermack.fit;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Internal;
import org.kermack.Note;
import org.kermack.calculus.Node;
import org.kermack.fit.problem.Unknown;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Parameter;
import org.kermack.series.DataSource;
import org.kermack.text.Names;
import org.kermack.text.Phrases;

/**
 * The draws and the score of a fit, as the files {@code draws.csv} and {@code fit.yaml} hold them.
 */
public final class SavedFit {
  public static final String DRAWS_FILE = "draws.csv";
  public static final String SUMMARY_FILE = "fit.yaml";

  private final Method method;
  private final String modelName;
  private final boolean sound;
  private final List<String> names;
  private final List<List<double[]>> chains;
  private final List<List<Double>> logDensities;
  private final List<double[]> draws;
  private final @Nullable Score score;
  final Premises premises;

  SavedFit(
      Method method,
      String modelName,
      boolean sound,
      List<String> names,
      List<List<double[]>> chains,
      List<List<Double>> logDensities,
      @Nullable Score score,
      Premises premises) {
    this.method = method;
    this.modelName = modelName;
    this.sound = sound;
    this.names = List.copyOf(names);
    this.chains = chains;
    this.logDensities = logDensities;
    this.draws = chains.stream().flatMap(List::stream).toList();
    this.score = score;
    this.premises = premises;
  }

  /**
   * Reads the folder that {@code fit --out} wrote.
   *
   * @throws InputException if it holds no fit, a damaged one, or one from a newer version
   */
  public static SavedFit read(Path folder) {
    return read(folder, DataSource::of);
  }

  /** The same, with the folder's files opened by a function. */
  public static SavedFit read(Path folder, Function<Path, DataSource> files) {
    return FitFiles.read(folder, files);
  }

  /** Writes {@link #DRAWS_FILE}, in the layout of a draws_df of R's posterior package. */
  public void writeDraws(Writer out) throws IOException {
    FitFiles.writeDraws(names, chains, logDensities, out);
  }

  /** Writes {@link #SUMMARY_FILE}. */
  public void writeSummary(Writer out) throws IOException {
    FitFiles.writeSummary(this, out);
  }

  public Method method() {
    return method;
  }

  public String modelName() {
    return modelName;
  }

  /** The date of day 0, whether the model or the data gave it. Some saved fits lack it. */
  public Optional<LocalDate> start() {
    return Optional.ofNullable(premises.start());
  }

  /**
   * For Kermack's own packages: warnings where a model's start or fixed values are not those of the
   * fit, except for parameters that the user has chosen to change.
   *
   * @hidden
   */
  @Internal
  public List<Note> departures(Definition model, Set<String> chosen) {
    return premises.departures(model, chosen);
  }

  /** Whether the fit converged and described its data. */
  public boolean isSound() {
    return sound;
  }

  /** Absent for least squares. */
  public Optional<Score> score() {
    return Optional.ofNullable(score);
  }

  /** The names of the values in a draw. */
  public List<String> names() {
    return names;
  }

  /** The number of draws. */
  public int size() {
    return draws.size();
  }

  /** One value's draws, a row for each chain. */
  public double[][] draws(String name) {
    int place = names.indexOf(name);
    if (place < 0) {
      throw new InputException(
          Phrases.quoted(name)
              + " was not fitted. "
              + Names.suggestion(name, names, "fitted values"));
    }
    return chains.stream()
        .map(chain -> chain.stream().mapToDouble(draw -> draw[place]).toArray())
        .toArray(double[][]::new);
  }

  /**
   * For Kermack's own packages: the symbols of a model's parameters that this fit has draws of.
   *
   * @throws InputException if it has none, or only some of a parameter's elements
   * @hidden
   */
  @Internal
  public List<Node> symbolsIn(Definition model) {
    List<Node> symbols = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      List<String> labels = Unknown.labels(model.strata(), parameter.symbol());
      boolean walks = parameter.freedom() != null && parameter.freedom().walk() != null;
      if (names.contains(labels.get(0)) && (walks || new HashSet<>(names).containsAll(labels))) {
        symbols.add(parameter.symbol());
      } else if (names.stream()
          .anyMatch(
              name -> name.equals(parameter.name()) || name.startsWith(parameter.name() + "["))) {
        throw parameter
            .place()
            .error(
                parameter.name()
                    + " has other strata here than in the fit. Use the model that was fitted.");
      }
    }
    if (symbols.isEmpty()) {
      throw new InputException(
          "The fit is of "
              + Phrases.quotedList(names, 6)
              + ", and the model has none of these parameters. Use the model that was fitted.");
    }
    return symbols;
  }

  /**
   * For Kermack's own packages: the elements of {@link #symbolsIn} in one draw. A random walk that
   * runs past the fitted days stays at its last value.
   *
   * @hidden
   */
  @Internal
  public double[] values(Definition model, int draw) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> places.put(names.get(i), i));
    DoubleStream.Builder values = DoubleStream.builder();
    for (Node symbol : symbolsIn(model)) {
      List<String> labels = Unknown.labels(model.strata(), symbol);
      double[] own = new double[labels.size()];
      for (int i = 0; i < own.length; i++) {
        Integer place = places.get(labels.get(i));
        own[i] =
            place == null
                ? own[i - own.length / symbol.shape().axes().get(0).length()]
                : draws.get(draw)[place];
        values.add(own[i]);
      }
    }
    return values.build().toArray();
  }
}
