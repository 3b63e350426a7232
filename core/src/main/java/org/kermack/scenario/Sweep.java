package org.kermack.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.kermack.InputException;
import org.kermack.Note;
import org.kermack.model.Model;
import org.kermack.text.Phrases;

/** A model's measures at each point of a design, with each draw. */
public final class Sweep {
  private final Design design;
  private final Experiment experiment;
  private final List<Column> columns = new ArrayList<>();
  private final Effort effort;
  private final Accuracy accuracy;
  private final Incidents incidents = new Incidents();

  /** Compiles the model and the measures, and chooses how finely to solve. */
  public Sweep(
      Model model,
      Design design,
      List<String> measures,
      Subject subject,
      Uncertainty uncertainty,
      Effort effort) {
    this.design = design;
    this.effort = effort;
    Outcomes outcomes = new Outcomes(Inputs.widened(model, design.factors()), subject, measures);
    List<Quantity> quantities =
        measures.stream().map(text -> outcomes.measure("--measure", text)).toList();
    quantities.forEach(quantity -> columns.addAll(quantity.columns(outcomes.definition.strata())));
    List<String> names = new ArrayList<>(design.factors().stream().map(Factor::name).toList());
    quantities.forEach(quantity -> names.add(quantity.name()));
    requireDistinct(names);
    experiment = new Experiment(outcomes, quantities, design.factors(), uncertainty);
    accuracy = experiment.calibrate(design, effort);
  }

  static void requireDistinct(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            "Two columns would be called "
                + Phrases.quoted(name)
                + ". Give the measure a name of its own, as in NAME=EXPR.");
      }
    }
  }

  public Design design() {
    return design;
  }

  public List<Column> columns() {
    return List.copyOf(columns);
  }

  public Uncertainty uncertainty() {
    return experiment.uncertainty;
  }

  /** The number of runs: all the replicates of the first point, then those of the next. */
  public int size() {
    return experiment.runs(design);
  }

  /** Some runs, which are the same whatever else is run, and on whatever thread. */
  Rows rows(int first, int count) {
    return experiment.run(design, first, count, accuracy.fineness());
  }

  /**
   * Hands on every run in order.
   *
   * @throws InputException or {@link org.kermack.NoResultException} at the end, if all failed
   */
  public void forEach(Consumer<Rows> sink) {
    experiment.stream(
        design,
        accuracy.fineness(),
        effort,
        rows -> {
          incidents.add("", experiment, rows);
          sink.accept(rows);
        });
    incidents.requireSome();
  }

  public Incidents incidents() {
    return incidents;
  }

  /** What is known before the runs. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(experiment.notes);
    notes.add(accuracy.note());
    return notes;
  }
}
