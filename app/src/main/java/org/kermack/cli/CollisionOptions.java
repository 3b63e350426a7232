package org.kermack.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.distancing.Assumptions;
import org.kermack.distancing.Assumptions.Fitted;
import org.kermack.distancing.Factor;
import org.kermack.report.Numerals;
import org.kermack.report.distancing.Scenario;
import org.kermack.text.Phrases;
import picocli.CommandLine.Option;

/** The options that set the collision model, and ask questions of it. */
final class CollisionOptions {
  @Option(
      names = "--lag",
      paramLabel = "DAYS",
      description =
          "The days by which Rt follows its factors. Default: 0 if Rt is dated by infection, else"
              + " the delay, or without one a generation.")
  private @Nullable Double lag;

  @Option(
      names = "--protection",
      paramLabel = "SHARE",
      description = "The share of transmission that goes if all wear masks. Default: 0.8.")
  private double protection = 0.8;

  @Option(
      names = "--exponent",
      paramLabel = "FACTOR=N",
      description = "A factor's exponent, as in mobility=2. Repeatable.")
  private List<String> exponents = new ArrayList<>();

  @Option(
      names = "--fit",
      paramLabel = "lag|protection|exponents|all",
      split = ",",
      hideParamSyntax = true,
      description = "What to fit besides the scale, as in --fit lag,protection.")
  private List<String> fitted = new ArrayList<>();

  @Option(
      names = "--what-if",
      paramLabel = "NAME=VALUE,...",
      description =
          "Rt with factors at other levels, as in mobility=1,masks=0.6,protection=0.5, where 1 is"
              + " normal. Repeatable.")
  private List<String> scenarios = new ArrayList<>();

  /** The lag that holds unless one is given, and why. */
  record UsualLag(double days, String reason) {}

  Assumptions assumptions(UsualLag usual, boolean hasMasks, Run run) {
    Set<Fitted> free = EnumSet.noneOf(Fitted.class);
    for (String name : fitted) {
      List<Fitted> named =
          Arrays.stream(Fitted.values())
              .filter(what -> name.equals("all") || name.equals(Arguments.spelled(what)))
              .toList();
      if (named.isEmpty()) {
        throw new InputException(
            "--fit takes lag, protection, exponents or all; not \"" + name + "\".");
      }
      free.addAll(named);
    }
    if (fitted.contains("protection") && !hasMasks) {
      throw new InputException("--fit protection needs the share wearing masks. Give --masks.");
    }
    Map<Factor, Double> powers = new EnumMap<>(Factor.class);
    for (String text : exponents) {
      Factor factor = factor("--exponent", name("--exponent", text));
      if (factor == Factor.MASKS) {
        throw new InputException("Masks have no exponent. Set their effect with --protection.");
      }
      powers.put(factor, value("--exponent", text));
    }
    Assumptions assumptions =
        new Assumptions(lag == null ? usual.days : lag, protection, powers, free);
    if (!free.contains(Fitted.LAG)) {
      run.note(
          Note.assumption(
              "Rt follows its factors by "
                  + Numerals.rounded(assumptions.lag())
                  + " days, "
                  + (lag == null
                      ? usual.reason + ". Change that with --lag or --fit lag."
                      : "as given.")));
    }
    if (!free.contains(Fitted.PROTECTION) || !hasMasks) {
      run.note(
          Note.assumption(
              "Masks on everyone would remove "
                  + Numerals.percent(protection)
                  + " of transmission (--protection). They stand for all the care that goes with"
                  + " them, and the doubt about this figure is not in the intervals."));
    }
    return assumptions;
  }

  List<Scenario> scenarios() {
    List<Scenario> all = new ArrayList<>();
    for (String text : scenarios) {
      Map<Factor, Double> levels = new EnumMap<>(Factor.class);
      OptionalDouble other = OptionalDouble.empty();
      for (String part : text.split(",", -1)) {
        if (name("--what-if", part).equals("protection")) {
          other = OptionalDouble.of(value("--what-if", part));
        } else {
          levels.put(factor("--what-if", name("--what-if", part)), value("--what-if", part));
        }
      }
      all.add(new Scenario(text, levels, other));
    }
    return all;
  }

  private static String name(String option, String pair) {
    if (pair.indexOf('=') < 1) {
      throw new InputException(
          option + " takes NAME=VALUE, as in mobility=1; not \"" + pair + "\".");
    }
    return pair.substring(0, pair.indexOf('=')).strip();
  }

  private static double value(String option, String pair) {
    return Arguments.number(option, pair.substring(pair.indexOf('=') + 1));
  }

  private static Factor factor(String option, String name) {
    List<String> keys = Arrays.stream(Factor.values()).map(Factor::key).toList();
    if (!keys.contains(name)) {
      throw new InputException(
          option + ": \"" + name + "\" is not a factor. There are " + Phrases.list(keys, 9) + ".");
    }
    return Factor.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
