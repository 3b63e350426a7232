package org.kermack.report.forecast;

import java.util.List;
import java.util.Optional;
import org.kermack.forecast.Forecast;
import org.kermack.forecast.Round;
import org.kermack.forecast.score.Prediction;
import org.kermack.forecast.score.Scoring;
import org.kermack.series.CountedEvent;
import org.kermack.series.Dataset;
import org.kermack.series.Series;

/** The names that our forecasts give to the main counts and to the later outcome. */
public record Targets(String main, String outcome) implements Scoring.Subject {

  /** Takes the column of an outcome that is not deaths, if one was named. */
  public static Targets of(Dataset data, Optional<String> outcome) {
    boolean countsDeaths = data.countedEvent() == CountedEvent.DEATH && data.deaths().isEmpty();
    String later = outcome.orElse("deaths");
    return new Targets(
        countsDeaths ? "deaths" : later.equals("cases") ? data.countName() : "cases", later);
  }

  String of(boolean isOutcome) {
    return isOutcome ? outcome : main;
  }

  String of(Forecast forecast) {
    return of(forecast.isOutcome());
  }

  /** As in "Lazio deaths". */
  public String label(String group, boolean isOutcome) {
    return label(group, of(isOutcome));
  }

  static String label(String group, String target) {
    return group.isEmpty() ? target : group + " " + target;
  }

  /** Every week of every forecast. */
  public List<Prediction> predictions(List<Round> rounds) {
    return rounds.stream()
        .flatMap(round -> round.forecasts().stream())
        .flatMap(forecast -> predictions(forecast).stream())
        .toList();
  }

  public List<Prediction> predictions(Forecast forecast) {
    return Prediction.of("kermack", of(forecast), forecast);
  }

  @Override
  public Optional<Series> in(Dataset dataset, Prediction prediction) {
    return series(dataset, prediction.location(), !prediction.target().equals(main));
  }

  static Optional<Series> series(Dataset dataset, String group, boolean isOutcome) {
    return (isOutcome ? dataset.deaths() : dataset.series())
        .stream().filter(series -> series.group().equals(group)).findFirst();
  }
}
