package org.kermack.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.calculus.Axis;
import org.kermack.calculus.Node;
import org.kermack.calculus.Shape;
import org.kermack.model.syntax.Yaml;
import org.kermack.series.DataSource;
import org.kermack.series.TextTable;
import org.kermack.text.Phrases;

/** Reads a parameter from a table: a vector, a matrix, an edge list or a dated series. */
final class ParameterFile {
  static final List<String> KEYS =
      List.of(
          "file",
          "column",
          "labels",
          "date",
          "where",
          "sheet",
          "map",
          "sum",
          "merge",
          "decimal",
          "date_order",
          "separator");

  private final Scope scope;
  private final Yaml spec;
  private final Yaml file;
  private final int days;
  private final DataSource source;
  private final TextTable table;
  private final List<Integer> rows;

  /** One number of the file, with its label along each axis. */
  private record Cell(int row, int column, List<String> labels) {}

  ParameterFile(Scope scope, Yaml spec, int days) {
    this.scope = scope;
    this.spec = spec;
    this.days = days;
    this.file = spec.find("file").orElseThrow();
    this.source = scope.open(file.text(), file::error);
    this.table = TableKeys.open(source, spec);
    this.rows = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
  }

  static Node read(Scope scope, Yaml spec, int days, List<Axis> by) {
    try {
      return new ParameterFile(scope, spec, days).read(by);
    } catch (InputException e) {
      throw new InputException(TableKeys.reworded(String.valueOf(e.getMessage())), e);
    }
  }

  private Node read(List<Axis> by) {
    boolean dated =
        spec.find("date").isPresent()
            || table.findColumn("date").isPresent()
            || table.text(0, 0).matches("\\d{4}-\\d\\d-\\d\\d.*");
    Optional<Yaml> merge = spec.find("merge");
    if (by.isEmpty() || (dated && by.size() == 1)) {
      if (merge.isPresent()) {
        throw merge.get().error("merge is for a vector or a matrix with \"by:\", and no dates.");
      }
      return new DatedParameter(scope, spec, days).read(source, TableKeys.options(spec), table, by);
    }
    if (by.size() > 2) {
      throw file.error("A file gives values along one axis or two.");
    }
    List<List<String>> levels = by.stream().map(scope.strata::levelsOf).toList();
    boolean square = by.size() == 2 && by.get(0).name().equals(by.get(1).name());
    double[] values;
    if (merge.isEmpty()) {
      values = values(levels, square);
    } else if (by.size() == 1 || square) {
      Merger merger = new Merger(scope, merge.get(), levels.get(0), days);
      double[] fine = values(Collections.nCopies(by.size(), merger.groups()), square);
      values =
          square
              ? merger.contacts(fine, spec.find("transpose").map(Yaml::flag).orElse(false))
              : merger.means(fine);
    } else {
      throw merge.get().error("merge is for one axis, as in \"by: age\" or \"by: [age, age]\".");
    }
    Shape shape = Shape.of(by.toArray(new Axis[0]));
    int width = values.length / levels.get(0).size();
    int down = shape.stride(by.get(0), Axis::length);
    int across = shape.stride(by.get(by.size() - 1), Axis::length);
    double[] placed = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      placed[i / width * down + i % width * across] = values[i];
    }
    return Node.table(shape, placed);
  }

  /** Row by row, for the labels along one axis or two. In a square matrix, pairs may be absent. */
  double[] values(List<List<String>> levels, boolean square) {
    DatedParameter.conditions(spec)
        .forEach(
            (name, allowed) -> {
              int column = Labels.column(table, Yaml.ofText("where", name));
              rows.removeIf(row -> !allowed.contains(table.text(row, column)));
            });
    if (rows.isEmpty()) {
      throw file.error("No row of " + file.text() + " meets the conditions under where.");
    }
    List<Labels> labels = levels.stream().map(own -> new Labels(scope, own, spec)).toList();
    List<Cell> cells =
        labels.size() == 1 ? vector(labels.get(0)) : matrix(labels.get(0), labels.get(1));
    double[] values = fill(labels, cells, square);
    table.notes().stream().map(TableKeys::reworded).forEach(scope.notes::add);
    return values;
  }

  private List<Cell> vector(Labels labels) {
    int width = table.columns().size();
    int length = labels.levels().size();
    List<Cell> cells = new ArrayList<>();
    int key = labelColumn(0, labels, -1);
    if (key >= 0 && width > 1) {
      int column = valueColumn(List.of(key));
      rows.forEach(row -> cells.add(new Cell(row, column, List.of(table.text(row, key)))));
    } else if (labels.knows(header()) && rows.size() == (table.hasHeader() ? 1 : 2)) {
      int row = rows.get(rows.size() - 1);
      IntStream.range(0, width)
          .filter(column -> table.isNumber(row, column) || labels.find(header().get(column)) >= 0)
          .forEach(column -> cells.add(new Cell(row, column, List.of(header().get(column)))));
    } else if (rows.size() == length && (width == 1 || spec.find("column").isPresent())) {
      int column = valueColumn(List.of());
      IntStream.range(0, width)
          .filter(other -> !table.isNumber(rows.get(0), other))
          .mapToObj(other -> rows.stream().map(row -> table.text(row, other)).toList())
          .filter(texts -> length > 1 && texts.stream().distinct().count() == length)
          .findFirst()
          .ifPresent(texts -> takeInOrder(texts, labels));
      IntStream.range(0, length)
          .forEach(i -> cells.add(new Cell(rows.get(i), column, List.of(labels.levels().get(i)))));
    } else if (rows.size() == 1 && width == length && !table.hasHeader()) {
      IntStream.range(0, length)
          .forEach(i -> cells.add(new Cell(rows.get(0), i, List.of(labels.levels().get(i)))));
    } else {
      throw misfit(
          length
              + " numbers in one row or column, or labels that match the levels ("
              + labels.levels().get(0)
              + ", ...)");
    }
    return cells;
  }

  private List<Cell> matrix(Labels down, Labels across) {
    int width = table.columns().size();
    List<Cell> cells = new ArrayList<>();
    boolean plain = spec.find("labels").isEmpty() && spec.find("map").isEmpty();
    int first = labelColumn(0, down, -1);
    int second = labelColumn(1, across, first);
    boolean square = rows.size() == down.levels().size() && width == across.levels().size();
    boolean numbers =
        IntStream.range(0, width).allMatch(column -> table.isNumber(rows.get(0), column));
    if (plain && square && numbers && (first < 0 || second < 0 || !table.hasHeader())) {
      List<String> names = table.hasHeader() && across.knows(header()) ? header() : across.levels();
      if (table.hasHeader() && !across.knows(header())) {
        takeInOrder(header(), across);
      }
      List<String> rowNames = down.levels().equals(across.levels()) ? names : down.levels();
      for (int i = 0; i < rows.size(); i++) {
        for (int column = 0; column < width; column++) {
          cells.add(new Cell(rows.get(i), column, List.of(rowNames.get(i), names.get(column))));
        }
      }
    } else if (spec.find("labels").isEmpty()
        && width > 1
        && across.knows(header().subList(1, width))
        && first <= 0) {
      for (int row : rows.subList(table.hasHeader() ? 0 : 1, rows.size())) {
        for (int column = 1; column < width; column++) {
          cells.add(new Cell(row, column, List.of(table.text(row, 0), header().get(column))));
        }
      }
    } else if (first >= 0 && second >= 0) {
      int column = valueColumn(List.of(first, second));
      rows.forEach(
          row ->
              cells.add(
                  new Cell(row, column, List.of(table.text(row, first), table.text(row, second)))));
    } else {
      throw misfit(
          down.levels().size()
              + " rows of "
              + across.levels().size()
              + " numbers, with or without labels that match the levels, or the three columns from,"
              + " to and value");
    }
    return cells;
  }

  private void takeInOrder(List<String> unknown, Labels labels) {
    scope.notes.add(
        Note.warning(
            "The labels in "
                + file.text()
                + ", "
                + Phrases.quotedList(unknown, 3)
                + ", match no levels, so its values are taken in the order "
                + Phrases.quotedList(labels.levels(), 3)
                + ". Check that order, or give the file the levels' names."));
  }

  private double[] fill(List<Labels> labels, List<Cell> cells, boolean square) {
    int[] places = new int[cells.size()];
    int size = 1;
    for (int a = 0; a < labels.size(); a++) {
      int position = a;
      int length = labels.get(a).levels().size();
      size *= length;
      int[] found =
          labels
              .get(a)
              .match(
                  cells.stream().map(cell -> cell.labels.get(position)).toList(),
                  file,
                  scope.notes::add);
      if (!square) {
        labels.get(a).requireAll(found, file);
      }
      for (int i = 0; i < places.length; i++) {
        places[i] = found[i] < 0 || places[i] < 0 ? -1 : places[i] * length + found[i];
      }
    }
    boolean sum = spec.find("sum").map(Yaml::flag).orElse(false);
    double[] values = new double[size];
    BitSet seen = new BitSet();
    for (int i = 0; i < places.length; i++) {
      Cell cell = cells.get(i);
      if (places[i] >= 0) {
        if (seen.get(places[i]) && !sum) {
          throw table.error(
              cell.row,
              cell.column,
              "this is a second value for "
                  + levelsOf(cell, labels)
                  + ". Add \"sum: true\" to the parameter to add them up, or \"where:"
                  + " COLUMN=VALUE\" to keep one.");
        }
        seen.set(places[i]);
        values[places[i]] += table.number(cell.row, cell.column);
      }
    }
    if (seen.cardinality() < values.length) {
      scope.notes.add(
          Note.assumption(
              (values.length - seen.cardinality())
                  + " of the "
                  + values.length
                  + " pairs have no row in "
                  + file.text()
                  + ", and are taken as 0."));
    }
    return values;
  }

  private static String levelsOf(Cell cell, List<Labels> labels) {
    return IntStream.range(0, labels.size())
        .mapToObj(a -> labels.get(a).levels().get(labels.get(a).find(cell.labels.get(a))))
        .collect(Collectors.joining(", "));
  }

  /** The header, or the first row where labels that are numbers kept it from being seen as one. */
  private List<String> header() {
    return table.hasHeader()
        ? table.columns()
        : IntStream.range(0, table.columns().size())
            .mapToObj(column -> table.text(0, column))
            .toList();
  }

  private int labelColumn(int position, Labels labels, int taken) {
    List<Yaml> named = spec.find("labels").map(Yaml::items).orElse(List.of());
    if (position < named.size()) {
      return Labels.column(table, named.get(position));
    }
    return IntStream.range(0, table.columns().size())
        .filter(
            column ->
                column != taken
                    && labels.knows(rows.stream().map(row -> table.text(row, column)).toList()))
        .findFirst()
        .orElse(-1);
  }

  private int valueColumn(List<Integer> keys) {
    Optional<Yaml> named = spec.find("column");
    if (named.isPresent()) {
      return Labels.column(table, named.get());
    }
    List<Integer> others =
        IntStream.range(0, table.columns().size())
            .filter(column -> !keys.contains(column))
            .boxed()
            .toList();
    List<Integer> numeric =
        others.size() == 1
            ? others
            : others.stream().filter(column -> table.isNumber(rows.get(0), column)).toList();
    if (numeric.size() != 1) {
      throw file.error(
          "Say which column of "
              + file.text()
              + " holds the values, with \"column:\". It has "
              + String.join(", ", table.columns())
              + ".");
    }
    return numeric.get(0);
  }

  private InputException misfit(String expected) {
    return file.error(
        file.text()
            + " has "
            + rows.size()
            + " rows of "
            + table.columns().size()
            + " cells, beginning \""
            + table.text(rows.get(0), 0)
            + "\". It needs "
            + expected
            + ". Name the columns with \"labels:\" and \"column:\", and other labels with"
            + " \"map:\".");
  }
}
