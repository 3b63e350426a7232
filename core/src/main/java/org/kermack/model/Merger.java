package org.kermack.model;

import java.util.ArrayList;
import java.util.List;
import org.kermack.model.syntax.Limits;
import org.kermack.model.syntax.Yaml;

/** Takes a table from its own groups, such as 16 ages, to a model's coarser levels. */
final class Merger {
  static final List<String> KEYS = List.of("groups", "people");

  private final int size;
  private final List<String> groups = new ArrayList<>();
  private final List<Integer> levelOf = new ArrayList<>();

  /** Each group's share of its level's people. */
  private final double[] shares;

  Merger(Scope scope, Yaml spec, List<String> levels, int days) {
    spec.allow(KEYS);
    size = levels.size();
    Yaml lists = required(spec, "groups");
    lists.allow(levels);
    for (Yaml.Entry level : lists.entries()) {
      for (Yaml group : level.value().items()) {
        if (group.isEmpty() || groups.contains(group.text())) {
          throw group.error("Name each of the file's groups once.");
        }
        if (groups.size() == Limits.LEVELS) {
          throw group.error("At most " + Limits.LEVELS + " groups can be merged.");
        }
        groups.add(group.text());
        levelOf.add(levels.indexOf(level.name()));
      }
    }
    Yaml source = required(spec, "people");
    shares = people(scope, source, days);
    double[] totals = new double[size];
    for (int i = 0; i < shares.length; i++) {
      if (!(shares[i] >= 0 && Double.isFinite(shares[i]))) {
        throw source.error("The people of " + groups.get(i) + " must be a number, 0 or more.");
      }
      totals[levelOf.get(i)] += shares[i];
    }
    for (int level = 0; level < size; level++) {
      if (totals[level] == 0) {
        throw lists.error("The level \"" + levels.get(level) + "\" needs a group with people.");
      }
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= totals[levelOf.get(i)];
    }
  }

  private static Yaml required(Yaml spec, String key) {
    return spec.find(key)
        .orElseThrow(
            () ->
                spec.error(
                    "merge needs groups, which lists the file's groups for each level, and people,"
                        + " which gives their sizes."));
  }

  private double[] people(Scope scope, Yaml source, int days) {
    if (source.find("file").isPresent()) {
      source.allow(ParameterFile.KEYS.stream().filter(key -> !key.equals("merge")).toList());
      return new ParameterFile(scope, source, days).values(List.of(groups), false);
    }
    if (source.items().size() != groups.size() || source.isMapping()) {
      throw source.error(
          "people takes a number for each of the " + groups.size() + " groups, or {file: NAME}.");
    }
    return source.items().stream().mapToDouble(Merger::number).toArray();
  }

  private static double number(Yaml item) {
    try {
      return Double.parseDouble(item.text());
    } catch (NumberFormatException e) {
      throw item.error("A plain number of people is needed here.");
    }
  }

  /** In the order written, which is that of a file without labels. */
  List<String> groups() {
    return groups;
  }

  /** The mean over each level's people. */
  double[] means(double[] values) {
    double[] merged = new double[size];
    for (int i = 0; i < values.length; i++) {
      merged[levelOf.get(i)] += shares[i] * values[i];
    }
    return merged;
  }

  /**
   * The mean over the people who are exposed, of the sum over the groups that they meet. That keeps
   * the number of contacts between any two levels, and so keeps a matrix reciprocal.
   *
   * @param values row by row; the exposed are the rows unless it is transposed
   */
  double[] contacts(double[] values, boolean transposed) {
    double[] merged = new double[size * size];
    for (int i = 0; i < values.length; i++) {
      int row = i / shares.length;
      int column = i % shares.length;
      merged[levelOf.get(row) * size + levelOf.get(column)] +=
          shares[transposed ? column : row] * values[i];
    }
    return merged;
  }
}
