package org.kermack.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.Note;
import org.kermack.calculus.Graph;
import org.kermack.calculus.Node;
import org.kermack.engine.plan.Infection;
import org.kermack.model.Model;
import org.kermack.model.definition.Flow;
import org.kermack.text.Phrases;

/**
 * What follows from a model alone, with the rates as they stand on day 0 and everyone susceptible.
 * A value that does not exist is NaN, and a note says why. For one thread.
 *
 * <pre>{@code
 * Explanation explanation = Explanation.of(Model.read(path));
 * double r0 = explanation.atStart().reproductionNumber();
 * }</pre>
 */
public final class Explanation {
  private static final int MOST_PHASES = 24;

  /**
   * Where the starting people would lead if transmission were scaled to an R0 of 1 and susceptibles
   * lasted: equations 56 to 61 of Carbone and De Vincenzo.
   *
   * @param incidence infections per day
   * @param sizes the people in each compartment that the infected pass through
   * @param flows the people per day in each flow out of those
   */
  public record Steady(double incidence, Map<String, Double> sizes, Map<String, Double> flows) {}

  /**
   * One stratum's part in the epidemic.
   *
   * @param share of new infections in steady growth
   * @param reproductiveValue of an infection there, where the average one has 1
   */
  public record Stratum(
      List<String> levels, double share, double reproductiveValue, double attackRate) {}

  private final Renewal renewal;
  private final Frozen frozen;
  private final Renewal.Operators operators;
  private final Course course;
  private final Dynamics atStart;
  private final List<Note> notes = new ArrayList<>();
  private final List<Stratum> strata = new ArrayList<>();
  private double attackRate = Double.NaN;
  private double finalSize = Double.NaN;
  private double totalBelowThreshold = Double.NaN;
  private Steady steady = new Steady(Double.NaN, Map.of(), Map.of());
  private @Nullable List<Phase> phases;

  private Explanation(Model model) {
    renewal = new Renewal(model.definition(), List.of());
    frozen = renewal.frozen;
    operators = renewal.new Operators(Renewal.FINE);
    course = new Course(renewal);
    noteSimplifications();
    Setting setting = frozen.atStart(new double[0]);
    Growth growth =
        operators
            .at(setting)
            .map(this::checked)
            .map(one -> new Growth(one, this::note))
            .orElse(null);
    atStart = growth == null ? Growth.none(this::note) : growth.dynamics();
    if (growth == null) {
      return;
    }
    double r0 = growth.reproduction;
    Outbreak outbreak = new Outbreak(frozen, setting, growth);
    totalBelowThreshold = r0 < 1 - 1e-7 ? outbreak.total(r0) : Double.NaN;
    steady = r0 > 0 && Double.isFinite(r0) ? outbreak.steady() : steady;
    double[] attackRates =
        finalSizes(new FinalSize(frozen, setting, growth.operator), outbreak, r0);
    for (int cell = 0; cell < frozen.cells; cell++) {
      double share = growth.mix.length == 0 ? Double.NaN : 0;
      double worth = 0;
      for (int i = cell; i < growth.mix.length; i += frozen.cells) {
        share += growth.mix[i];
        worth += growth.mix[i] * growth.worth[i];
      }
      List<String> levels = frozen.model.strata().labels(frozen.model.strata().shape(), cell);
      strata.add(
          new Stratum(levels, share, share > 1e-9 ? worth / share : Double.NaN, attackRates[cell]));
    }
  }

  /**
   * Compiles a model and works out all but its phases and its course.
   *
   * @throws org.kermack.NoResultException if no flow is marked as an infection, or infections have
   *     no linear form
   */
  public static Explanation of(Model model) {
    return new Explanation(model);
  }

  /** A run would stop at a negative rate of infection, but here nobody is infected to show it. */
  private NextGeneration checked(NextGeneration operator) {
    double[] people = new double[operator.types];
    Arrays.fill(people, 1);
    double[] caused = operator.apply(operator.transforms(0), people);
    for (int type = 0; type < caused.length; type++) {
      if (caused[type] < -1e-9) {
        Flow flow = frozen.infection.infections().get(type / frozen.cells);
        throw flow.place()
            .error(
                flow.name()
                    + " falls as more are infected, so R0 would be negative. Look for a negative"
                    + " parameter.");
      }
    }
    return operator;
  }

  private void note(String text) {
    notes.add(Note.assumption(text));
  }

  private void noteSimplifications() {
    Infection infection = frozen.infection;
    for (Flow flow : frozen.model.flows()) {
      if (flow.infects() && flow.stay() != null) {
        notes.add(
            Note.warning(flow.name() + " is an infection with \"after\", which R0 leaves out."));
      } else if (flow.infects() && Graph.uses(flow.amount(), frozen.model.symbols().elapsed())) {
        notes.add(
            Note.warning(
                "In R0 and Rt, the people whom "
                    + flow.name()
                    + " takes count as having just entered "
                    + flow.from()
                    + "."));
      } else if (flow.kind() == Flow.Kind.COUNT
          && infection.infected().contains(flow.from())
          && !Graph.usesAny(flow.amount(), infection.signals())) {
        notes.add(
            Note.warning(
                flow.name()
                    + " takes a set number a day from "
                    + flow.from()
                    + ", and so takes the first few infected at once. R0 says little about a larger"
                    + " outbreak."));
      }
    }
  }

  /** Sets the attack rate and the final size, and gives each stratum's attack rate. */
  private double[] finalSizes(FinalSize relation, Outbreak outbreak, double r0) {
    double[] rates = new double[frozen.cells];
    Optional<String> obstacle = relation.obstacle();
    if (obstacle.isPresent()) {
      note(
          "There is no attack rate or final size, because "
              + obstacle.get()
              + ". To see how far the epidemic goes, simulate it.");
      Arrays.fill(rates, Double.NaN);
      return rates;
    }
    double[] none = new double[outbreak.first.length];
    double[] infected =
        r0 > 1 + 1e-7 ? relation.infections(relation.susceptibles(true), none) : none;
    double[] everyone =
        frozen.values(Node.sumOf(frozen.infection.sources()), frozen.atStart(new double[0]));
    for (int i = 0; i < infected.length; i++) {
      rates[i % frozen.cells] += infected[i] / everyone[i % frozen.cells];
    }
    attackRate = Perron.sum(infected) / Perron.sum(everyone);
    if (!Double.isNaN(Perron.sum(outbreak.first))) {
      finalSize =
          outbreak.people == 0 && Perron.sum(outbreak.first) == 0
              ? 0
              : outbreak.people
                  + Perron.sum(relation.infections(relation.susceptibles(false), outbreak.first));
    }
    if (Double.isNaN(attackRate + finalSize) && Math.abs(r0 - 1) < 0.01) {
      note("R0 is too close to 1 for the final-size relation to be solved in time.");
    }
    return rates;
  }

  /** Its reproduction number is R0. */
  public Dynamics atStart() {
    return atStart;
  }

  /** The share by which all transmission must fall for R0 to be 1; 0 if it is below already. */
  public double criticalCut() {
    return Math.max(0, 1 - 1 / atStart.reproductionNumber());
  }

  /** The share of the susceptible who are ever infected, after a vanishingly small start. */
  public double attackRate() {
    return attackRate;
  }

  /** The people ever infected from the model's own starting sizes, its first infected included. */
  public double finalSize() {
    return finalSize;
  }

  /** The same if susceptibles were never used up, for an R0 below 1: n0 / (1 - R0) for one type. */
  public double totalBelowThreshold() {
    return totalBelowThreshold;
  }

  public Steady steady() {
    return steady;
  }

  /** In the order of a run's strata; none if no infection depends on the infected. */
  public List<Stratum> strata() {
    return List.copyOf(strata);
  }

  public Course course() {
    return course;
  }

  /** Runs the model. Changes that fall within one day begin one phase, at the last of them. */
  public List<Phase> phases() {
    if (phases != null) {
      return phases;
    }
    int days = frozen.model.days();
    TreeMap<Double, Set<String>> starts = new TreeMap<>(Map.of(0.0, new LinkedHashSet<>()));
    course
        .run()
        .changes()
        .forEach(
            (time, events) -> {
              double start = Math.abs(time - Math.rint(time)) < 1e-6 ? Math.rint(time) : time;
              if (start < days) {
                Set<String> names =
                    Math.ceil(start) == Math.ceil(starts.lastKey())
                        ? starts.pollLastEntry().getValue()
                        : new LinkedHashSet<>();
                names.addAll(events);
                starts.put(start, names);
              }
            });
    if (starts.size() > MOST_PHASES) {
      note("Of the run's " + starts.size() + " phases, the first " + MOST_PHASES + " are given.");
    }
    Map<String, List<String>> gaps = new LinkedHashMap<>();
    List<Phase> found = new ArrayList<>();
    for (double start : starts.keySet().stream().limit(MOST_PHASES).toList()) {
      String number = Integer.toString(found.size() + 1);
      found.add(
          phase(
              start,
              Objects.requireNonNullElse(starts.higherKey(start), (double) days),
              List.copyOf(requireNonNull(starts.get(start))),
              text -> gaps.computeIfAbsent(text, key -> new ArrayList<>()).add(number)));
    }
    gaps.entrySet()
        .removeIf(
            gap ->
                gap.getValue().size() == found.size()
                    && notes.contains(Note.assumption(gap.getKey())));
    gaps.forEach(
        (text, numbers) ->
            note(
                (numbers.size() == 1 ? "Phase " : "Phases ")
                    + Phrases.list(numbers, MOST_PHASES)
                    + ": "
                    + text));
    phases = List.copyOf(found);
    return phases;
  }

  private Phase phase(double start, double end, List<String> events, Consumer<String> gaps) {
    Setting setting = course.run().at(start);
    Growth growth = operators.at(setting).map(one -> new Growth(one, gaps)).orElse(null);
    Dynamics dynamics = growth == null ? Growth.none(gaps) : growth.dynamics();
    Settling settling =
        growth == null ? Settling.UNKNOWN : Settling.of(frozen, setting, start, growth, dynamics);
    if (!Double.isNaN(dynamics.growthRate()) && Double.isNaN(settling.days())) {
      gaps.accept(
          "Infections do not settle on one exponential path in the time that was followed, or"
              + " nobody is infected.");
    }
    return new Phase(
        start,
        end,
        events,
        operators.reproduction(frozen.allSusceptible(setting)),
        dynamics,
        operators.reproduction(course.run().at(Math.max(start, Math.ceil(end) - 1))),
        settling.stableEquivalent(),
        settling.days());
  }

  /** About the parts computed so far. */
  public List<Note> notes() {
    return Stream.concat(notes.stream(), course.notes().stream()).toList();
  }
}
