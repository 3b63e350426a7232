package org.kermack.model;

import static org.kermack.calculus.Node.ZERO;

import java.util.List;
import java.util.Locale;
import org.kermack.calculus.Level;
import org.kermack.calculus.Node;
import org.kermack.distribution.law.Law;
import org.kermack.model.definition.Observation;
import org.kermack.model.syntax.Syntax;
import org.kermack.model.syntax.Yaml;
import org.kermack.observation.Scatter;
import org.kermack.text.Names;

/** Reads the entries under {@code observe}. */
final class ObservationEntries {
  static final List<String> KEYS =
      List.of("column", "mean", "delay", "weekday", "noise", "weight", "cumulative", "by");
  private static final List<String> NOISES = List.of("poisson", "negbin", "normal", "lognormal");

  private ObservationEntries() {}

  static Observation read(Scope scope, Yaml.Entry entry) {
    Yaml spec = entry.value();
    spec.allow(KEYS);
    Node mean =
        scope.expression(
            spec.find("mean")
                .orElseThrow(
                    () ->
                        entry
                            .key()
                            .error(
                                "An observation needs \"mean\": what the model expects in its"
                                    + " column.")));
    Translator translator = new Translator(scope);
    Law delay =
        spec.find("delay")
            .map(
                source ->
                    new LawTranslator(scope, translator)
                        .duration(Syntax.parse(source))
                        .map(argument -> scope.atStart(source, argument, "A delay")))
            .orElse(null);
    Scatter noise = Scatter.NEGBIN;
    Node spread = null;
    Yaml written = spec.find("noise").orElse(null);
    if (written != null) {
      Syntax syntax = Syntax.parse(written);
      if (!NOISES.contains(syntax.text())) {
        throw syntax.error(
            "The noise is poisson, negbin(k), normal(sd) or lognormal(sdlog). "
                + Names.suggestion(syntax.text(), NOISES, "kinds"));
      }
      noise = Scatter.valueOf(syntax.text().toUpperCase(Locale.ROOT));
      if (syntax.arguments().size() > (noise == Scatter.POISSON ? 0 : 1)) {
        throw syntax.error("poisson takes no argument, and the others take one.");
      }
      for (Syntax argument : syntax.arguments()) {
        Syntax value = argument.kind() == Syntax.Kind.NAMED ? argument.argument(0) : argument;
        spread = scope.perStratum(written, translator.number(value), false);
        if (spread.level() != Level.STEP) {
          scope.require(
              ZERO.below(spread),
              spread,
              "The argument of " + syntax.text() + " must be above 0",
              value::place);
        }
      }
    }
    return new Observation(
        entry.name(),
        spec.find("column").map(Yaml::text).orElse(entry.name()),
        mean,
        delay,
        flag(spec, "weekday"),
        noise,
        spread,
        spec.find("weight").map(source -> weight(scope, source)).orElse(1.0),
        flag(spec, "cumulative"),
        spec.find("by").map(Yaml::text).orElse(null),
        entry.key().place());
  }

  private static boolean flag(Yaml spec, String key) {
    return spec.find(key).map(Yaml::flag).orElse(false);
  }

  private static double weight(Scope scope, Yaml source) {
    Node weight = scope.expression(source);
    if (!weight.isConstant() || !(weight.value() >= 0)) {
      throw source.error("A weight is a number, 0 or more.");
    }
    return weight.value();
  }
}
