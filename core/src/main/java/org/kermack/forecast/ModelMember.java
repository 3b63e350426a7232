package org.kermack.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.kermack.InputException;
import org.kermack.NoResultException;
import org.kermack.fit.method.Projection;
import org.kermack.fit.problem.Observed;
import org.kermack.model.Model;
import org.kermack.model.definition.Definition;
import org.kermack.model.definition.Observation;
import org.kermack.observation.Screening;

/**
 * A model file as a member. Its parameters with a prior or a range are fitted afresh to what was
 * known at each origin, so that its record owes nothing to later counts.
 */
public final class ModelMember implements Member {
  private static final int PAST_ORIGINS = 6;
  private static final String OUTCOME = "deaths";

  private final Model model;
  private final boolean asReported;

  /**
   * Its first observation of new counts stands for the main counts, and one named "deaths" for the
   * later outcome.
   *
   * @throws InputException if it has no observation of new counts without strata
   */
  public ModelMember(Model model, LocalDate firstDate) {
    this(model, firstDate, false);
  }

  /** With {@code asReported}, batches and backlogs are fitted as they stand. */
  public ModelMember(Model model, LocalDate firstDate, boolean asReported) {
    this.asReported = asReported;
    this.model = model.start().isPresent() ? model : model.withStart(firstDate);
    if (entry(this.model.definition(), false).isEmpty()
        && entry(this.model.definition(), true).isEmpty()) {
      throw new InputException(
          "To forecast, the model needs an entry under observe whose mean is a flow, summed over"
              + " any strata, as in \"cases: {mean: total(infection)}\".");
    }
  }

  private static Optional<Observation> entry(Definition definition, boolean outcome) {
    return definition.observations().stream()
        .filter(
            entry ->
                (entry.differenced() || Observed.isOverPeriods(definition, entry))
                    && entry.mean().shape().isScalar()
                    && entry.name().equals(OUTCOME) == outcome)
        .findFirst();
  }

  @Override
  public String name() {
    return "model";
  }

  @Override
  public double[][] paths(Request request) {
    long days =
        ChronoUnit.DAYS.between(model.start().orElseThrow(), request.origin()) + request.days();
    if (days <= request.days()) {
      throw new NoResultException("The model starts after this origin.");
    }
    Definition definition = model.withDays((int) days).definition();
    Screening screening =
        asReported ? Screening.asReported(request.series()) : Screening.of(request.series());
    return entry(definition, request.outcome())
        .map(
            entry ->
                new double[][] {
                  Projection.expected(
                      definition,
                      entry,
                      screening.observations(),
                      request.origin().plusDays(1),
                      request.days(),
                      request.seed())
                })
        .orElse(new double[0][]);
  }

  @Override
  public int pastOrigins() {
    return PAST_ORIGINS;
  }
}
