package org.kermack.series;

import java.util.List;
import java.util.Set;
import org.kermack.text.Names;

/** What the words of a column's header say about it, in the languages that agencies publish in. */
final class Header {
  /** In these lists a final * stands for any ending, and a first * for any beginning. */
  private static final String DATE =
      "date* data datum dato dia fecha day giorno jour tag dag dt ds time* *datum *date 日付 日期 날짜"
          + " дата";

  private static final String WEEK = "week* wk *week *woche kw semaine semana settimana uge vecka";
  private static final String MONTH = "month mese mes mois monat maand";
  private static final String YEAR = "year yr *year anno ano annee *jahr jaar";
  private static final String CASES =
      "cases case *cases casi casos cas *falle *faelle fall gevallen count counts incidence inc"
          + " infections infected *infektionen confirm* positiv* positifs contagi* notifications"
          + " reported meldingen anzahl aantal n i 感染者数 陽性者数 확진자 случаи";
  private static final String DEATHS =
      "death* *deaths dead died deceased fatalities decess* deceduti deces morti morts muert*"
          + " fallecid* defunciones obitos mortes todes* tote verstorben* overleden 死亡*";
  private static final String OCCUPANCY =
      "bed beds occupancy occupied prevalence active current* inpatients ospedalizzati ricoverati"
          + " terapia isolamento attualmente";
  private static final String OTHER_EVENTS =
      "hosp* admissions admitted icu ricoveri ingressi ventilator test* tamponi recover* guariti"
          + " discharged doses vaccin* negative* patients visits";
  private static final String DERIVED =
      "% per percent* pct rate ratio share proportion smoothed avg average mean median rolling ma"
          + " ma4 ma7 100k 100000 lower upper tasso taux tasa inzidenz";
  private static final String RUNNING = "cum cumul* cumsum kumul* acumul* accumul* running 累計* 累计*";
  private static final String TOTAL =
      "total totals totale totali totales tot totaal gesamt* insgesamt";
  private static final String NEW =
      "new newcases daily weekly increase incident incidence nuovi nuevos novos nouveaux neu*"
          + " nieuw*";
  private static final String START = "start* begin* commencing from first inizio debut inicio";
  private static final String END = "end ending ended to until last fine fin";
  private static final String ONSET = "*onset symptom* sintomi sintomas erkrankung*";
  private static final String LABEL =
      "id uid no nr code codice cod fips zip index row unnamed age eta edad alter lat latitud* lon"
          + " long longitud* pop pop2* population popolazione sex gender";
  private static final Set<String> RELEASES =
      Set.of(
          "asof",
          "asofdate",
          "release",
          "releasedate",
          "issue",
          "issuedate",
          "vintage",
          "datenstand");

  private final String name;
  private final List<String> words;

  Header(String name) {
    this.name = name;
    words = Names.words(name);
  }

  String name() {
    return name;
  }

  boolean namesTime() {
    return has(DATE) || namesWeek() || namesMonth() || namesYear();
  }

  /** Whether it is no more than a word for date. */
  boolean isPlainDate() {
    return words.size() == 1 && has("date data datum dato fecha day");
  }

  boolean isPlainValue() {
    return words.size() == 1 && has("value observation observed valore valor wert");
  }

  boolean namesDay() {
    return has("day giorno dia jour tag dag");
  }

  boolean namesWeek() {
    return has(WEEK) && !has("weekly weekday weekend");
  }

  boolean namesMonth() {
    return has(MONTH);
  }

  boolean namesYear() {
    return has(YEAR);
  }

  boolean namesMmwrWeeks() {
    return has("mmwr* epiweek epi cdc epidemiologica");
  }

  boolean namesRelease() {
    return RELEASES.contains(String.join("", words));
  }

  boolean namesStart() {
    return (has(START) || has("weekstart startdate wc") || words.equals(List.of("week", "of")))
        && !has(ONSET);
  }

  boolean namesEnd() {
    return has(END) || has("weekend weekending enddate");
  }

  boolean namesOnset() {
    return has(ONSET);
  }

  boolean namesCases() {
    return has(CASES) && !namesDeaths() && !namesOtherEvents() && !namesPerson();
  }

  boolean namesDeaths() {
    return has(DEATHS);
  }

  /** Whether it is no more than a word for deaths, new or in total: not "Death Valley". */
  boolean isPlainDeaths() {
    return namesDeaths()
        && words.stream()
            .map(Header::new)
            .allMatch(word -> word.has(DEATHS) || word.has(NEW + " inc " + TOTAL + " " + RUNNING));
  }

  boolean namesOccupancy() {
    return has(OCCUPANCY) && !has("new admissions ingressi");
  }

  boolean namesPositiveTests() {
    return has("positiv*") && has("test*");
  }

  boolean namesOtherEvents() {
    return namesOccupancy() || has(OTHER_EVENTS);
  }

  /** Whether it names a rate or an average, which is computed from counts. */
  boolean isDerived() {
    return has(DERIVED) && !String.join(" ", words).matches(".*\\bper (day|week|month)");
  }

  boolean saysRunningTotal() {
    return has(RUNNING) || String.join(" ", words).endsWith(" to date");
  }

  /** "Total" may be over time, but also over places or ages. */
  boolean saysTotal() {
    return has(TOTAL);
  }

  boolean saysNew() {
    return has(NEW) && !has("york zealand jersey mexico hampshire wales");
  }

  /** Whether it names what tells one case from another. */
  boolean namesPerson() {
    return has("caseid patientid") || (has("case patient person record") && has("id no nr"));
  }

  /** Whether its numbers describe a row, as an age or a code does, and count nothing. */
  boolean isLabel() {
    return namesPerson()
        || ((has(LABEL) || namesTime())
            && !namesAgeBand()
            && !namesCases()
            && !namesDeaths()
            && !namesOtherEvents());
  }

  private boolean namesAgeBand() {
    return has("age eta edad alter") && words.stream().anyMatch(DateText::isDigits);
  }

  int length() {
    return words.size();
  }

  /** Whether a cell of a column such as sex or region stands for all the others together. */
  static boolean meansAll(String cell) {
    Header words = new Header(cell);
    return words.saysTotal()
        || (words.length() <= 3
            && words.has("all both overall sum world national tutti tous todos alle ensemble"));
  }

  private boolean has(String vocabulary) {
    for (int from = 0; from < vocabulary.length(); ) {
      int space = vocabulary.indexOf(' ', from);
      int to = space < 0 ? vocabulary.length() : space;
      String entry = vocabulary.substring(from, to);
      for (String word : words) {
        if (entry.endsWith("*")
            ? word.startsWith(entry.substring(0, entry.length() - 1))
            : entry.startsWith("*") ? word.endsWith(entry.substring(1)) : word.equals(entry)) {
          return true;
        }
      }
      from = to + 1;
    }
    return false;
  }
}
