package org.kermack.fit;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.calculus.Interpreter;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Parameter;
import org.kermack.model.definition.Requirement;
import org.kermack.model.syntax.Yaml;

/**
 * What a fit took as given, and its draws therefore rest on. A saved fit may lack either part.
 *
 * @param start the date of day 0
 * @param fixed the elements of each constant parameter that was not fitted, large tables aside
 */
record Premises(@Nullable LocalDate start, Map<String, List<Double>> fixed) {
  private static final int MOST_ELEMENTS = 32;

  static Premises of(Definition model) {
    Map<String, List<Double>> fixed = new LinkedHashMap<>();
    for (Parameter parameter : model.parameters()) {
      Node value = parameter.value().expand(parameter.symbol().shape());
      if (parameter.freedom() == null
          && value.level() == Level.FIXED
          && value.shape().size() <= MOST_ELEMENTS) {
        fixed.put(parameter.name(), elements(value));
      }
    }
    return new Premises(model.start(), fixed);
  }

  static Premises read(Yaml summary) {
    Map<String, List<Double>> fixed = new LinkedHashMap<>();
    for (Yaml.Entry entry : summary.section("fixed")) {
      fixed.put(entry.name(), entry.value().items().stream().map(FitFiles::number).toList());
    }
    return new Premises(summary.find("start").map(Premises::date).orElse(null), fixed);
  }

  private static LocalDate date(Yaml value) {
    try {
      return LocalDate.parse(value.text());
    } catch (DateTimeParseException e) {
      throw value.error("This is not a date. Fit again.");
    }
  }

  void write(Writer out) throws IOException {
    if (start != null) {
      out.write("start: " + start + "\n");
    }
    if (!fixed.isEmpty()) {
      out.write("fixed:\n");
    }
    for (Map.Entry<String, List<Double>> entry : fixed.entrySet()) {
      out.write("  '" + entry.getKey() + "': " + entry.getValue() + "\n");
    }
  }

  /** Warns of each way in which a model departs from these, but for the parameters chosen. */
  List<Note> departures(Definition model, Set<String> chosen) {
    List<Note> notes = new ArrayList<>();
    if (start != null && model.start() != null && !start.equals(model.start())) {
      notes.add(
          Note.warning(
              "Day 0 was "
                  + start
                  + " in the fit, and is "
                  + model.start()
                  + " here. Fitted starting sizes and dates count from day 0, so they have moved"
                  + " with it."));
    }
    UnaryOperator<Node> written = model.asWritten();
    List<String> changes = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      List<Double> then = fixed.get(parameter.name());
      if (then != null
          && !chosen.contains(parameter.name())
          && then.size() == parameter.symbol().shape().size()) {
        List<Double> now = elements(written.apply(parameter.symbol()));
        if (IntStream.range(0, now.size()).anyMatch(i -> differ(then.get(i), now.get(i)))) {
          changes.add(
              parameter.name() + " was " + shown(then) + " in the fit, and is " + shown(now));
        }
      }
    }
    if (!changes.isEmpty()) {
      notes.add(
          Note.warning(
              String.join("; ", changes)
                  + " here. The draws may hold only for the fit's values. Give those with --set, or"
                  + " use the model.yaml in the fit's folder."));
    }
    return notes;
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > 1e-9 * Math.min(Math.abs(one), Math.abs(other));
  }

  private static List<Double> elements(Node constant) {
    return Arrays.stream(Interpreter.evaluate(constant)).boxed().toList();
  }

  private static String shown(List<Double> values) {
    List<String> texts = values.stream().map(Requirement::number).toList();
    return texts.size() == 1 ? texts.get(0) : texts.toString();
  }
}
