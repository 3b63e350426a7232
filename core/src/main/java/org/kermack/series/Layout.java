package org.kermack.series;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kermack.text.Names;

/**
 * What is known of one publisher's files. Columns are matched regardless of case and punctuation.
 */
final class Layout {
  private static final String COVID = "covid19";

  /** A file that no publisher's layout fits. */
  static final Layout NONE = new Layout("", "");

  /** The first that fits is taken. In each role, the first column that the file has is taken. */
  private static final List<Layout> KNOWN =
      List.of(
          protezioneCivile("denominazione_provincia totale_casi")
              .by("denominazione_provincia")
              .sum("codice_provincia"),
          protezioneCivile("nuovi_positivi").by("denominazione_regione"),
          protezioneCivile("totale_casi").by("denominazione_regione"),
          new Layout("Johns Hopkins CSSE", "Province/State Country/Region Lat Long")
              .disease(COVID)
              .by("Country/Region")
              .sum("Province/State")
              .running("*"),
          new Layout("Johns Hopkins CSSE", "UID Admin2 Province_State Combined_Key")
              .disease(COVID)
              .by("Province_State")
              .sum("UID")
              .running("*"),
          owid("location total_tests").disease(COVID),
          owid("location stringency_index").disease(COVID),
          owid("location biweekly_cases").disease(COVID),
          owid("country stringency_index").disease(COVID),
          owid("location iso_code new_cases_smoothed new_deaths_smoothed_per_million")
              .inOrder("total_deaths new_cases")
              .disease("mpox"),
          owid("location"),
          new Layout("the ECDC", "dateRep cases deaths countriesAndTerritories")
              .disease(COVID)
              .date("dateRep")
              .order(DateOrder.DMY)
              .count("cases")
              .deaths("deaths")
              .by("countriesAndTerritories"),
          new Layout("the ECDC", "year_week cases_weekly countriesAndTerritories")
              .disease(COVID)
              .date("year_week")
              .weeks(WeekSystem.ISO)
              .count("cases_weekly")
              .deaths("deaths_weekly")
              .by("countriesAndTerritories"),
          new Layout("the ECDC", "country indicator weekly_count year_week")
              .disease(COVID)
              .date("year_week")
              .weeks(WeekSystem.ISO)
              .count("weekly_count")
              .by("country")
              .where("indicator", "cases"),
          who("Cumulative_cases"),
          who("WHO_region"),
          new Layout("the Istituto Superiore di Sanità", "iss_date")
              .disease(COVID)
              .date("DATA_PRELIEVO_DIAGNOSI DATA_INIZIO_SINTOMI DATA_DECESSO DATARICOVERO1")
              .order(DateOrder.DMY)
              .count("CASI CASI_SINT DECESSI RICOVERI")
              .daily(),
          new Layout("the COVID Tracking Project", "date positive positiveIncrease deathIncrease")
              .disease(COVID)
              .date("date")
              .count("positiveIncrease")
              .deaths("deathIncrease")
              .by("state")
              .running(
                  "positive negative death deathConfirmed deathProbable hospitalized recovered"
                      + " totalTestResults"),
          new Layout("CDC's ILINet", "REGION YEAR WEEK ILITOTAL")
              .weeks(WeekSystem.MMWR)
              .count("ILITOTAL")
              .by("REGION")
              .fresh("ILITOTAL TOTAL_PATIENTS"),
          new Layout("the Robert Koch-Institut", "Datum PS_COVID_Faelle")
              .disease(COVID)
              .date("Datum")
              .count("PS_COVID_Faelle")
              .byOnset(),
          new Layout("the RIVM", "Date_of_report Municipality_name Province Total_reported")
              .disease(COVID)
              .date("Date_of_report")
              .order(DateOrder.DMY)
              .count("Total_reported")
              .deaths("Deceased")
              .by("Province")
              .sum("Municipality_code Municipality_name Province")
              .running("Total_reported Hospital_admission Deceased"),
          new Layout("a forecast hub's releases", "as_of location date")
              .date("date")
              .by("location"),
          new Layout("rt.live", "date region mean median lower_80 new_cases")
              .disease(COVID)
              .date("date")
              .count("new_cases")
              .deaths("new_deaths")
              .by("region")
              .running("tests"),
          new Layout("Google's mobility reports", "country_region_code sub_region_1 date")
              .date("date")
              .by("sub_region_1")
              .where("sub_region_2", "")
              .where("metro_area", ""),
          new Layout("Apple's mobility trends", "geo_type region transportation_type")
              .by("region")
              .measure("transportation_type"),
          new Layout("the device exposure index", "state date dex dex_a").date("date").by("state"),
          new Layout("kermack read", "group date days count")
              .date("date")
              .count("count")
              .by("group")
              .fresh("count"));

  /** The part that a column plays. */
  enum Role {
    DATE,
    COUNT,
    DEATHS,
    BY,
    SUM,
    MEASURE,
    RUNNING,
    NEW,
    OCCUPANCY,
    IN_ORDER
  }

  private final String publisher;
  private final String signature;
  private final Map<Role, String> roles = new EnumMap<>(Role.class);
  private final List<ReadOptions.Condition> where = new ArrayList<>();
  private @Nullable String disease;
  private @Nullable DateOrder order;
  private @Nullable WeekSystem weeks;
  private boolean emptyIsZero;
  private boolean byOnset;
  private boolean daily;

  private Layout(String publisher, String signature) {
    this.publisher = publisher;
    this.signature = signature;
  }

  private static Layout protezioneCivile(String columns) {
    return new Layout("Protezione Civile", "data stato " + columns)
        .disease(COVID)
        .date("data")
        .count("nuovi_positivi totale_casi")
        .deaths("deceduti")
        .running(
            "totale_casi deceduti dimessi_guariti tamponi casi_testati casi_da_sospetto_diagnostico"
                + " casi_da_screening totale_positivi_test_molecolare"
                + " totale_positivi_test_antigenico_rapido tamponi_test_molecolare"
                + " tamponi_test_antigenico_rapido")
        .fresh("totale_positivi totale_ospedalizzati")
        .with(Role.OCCUPANCY, "totale_positivi");
  }

  private static Layout owid(String columns) {
    return new Layout("Our World in Data", "date new_cases total_cases " + columns)
        .date("date")
        .count("new_cases")
        .deaths("new_deaths")
        .by("location country")
        .running("total_cases total_deaths total_tests");
  }

  private static Layout who(String columns) {
    return new Layout("the WHO", "Date_reported Country New_cases " + columns)
        .disease(COVID)
        .date("Date_reported")
        .count("New_cases")
        .deaths("New_deaths")
        .by("Country")
        .emptyIsZero();
  }

  static Layout of(Table table) {
    for (Layout layout : KNOWN) {
      List<Integer> ordered = layout.columns(Role.IN_ORDER, table);
      if (present(layout.signature, table).size() == split(layout.signature).size()
          && (ordered.size() < 2 || ordered.get(0) < ordered.get(1))) {
        return layout;
      }
    }
    return NONE;
  }

  /** The columns of a table that can play a role, best first. */
  List<Integer> columns(Role role, Table table) {
    return present(roles.getOrDefault(role, ""), table);
  }

  /** The best column for a role, or -1. */
  int column(Role role, Table table) {
    List<Integer> columns = columns(role, table);
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  boolean gives(Role role, String column) {
    for (String name : split(roles.getOrDefault(role, ""))) {
      if (name.equals("*") || Names.alike(name, column)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> split(String names) {
    return names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
  }

  private static List<Integer> present(String names, Table table) {
    List<Integer> columns = new ArrayList<>();
    for (String name : split(names)) {
      int column = table.indexOf(name);
      if (column >= 0) {
        columns.add(column);
      }
    }
    return columns;
  }

  String publisher() {
    return publisher;
  }

  Optional<String> disease() {
    return Optional.ofNullable(disease);
  }

  /** The order of dates such as 03/04/2020, unless the dates themselves rule it out. */
  @Nullable DateOrder order() {
    return order;
  }

  @Nullable WeekSystem weeks() {
    return weeks;
  }

  /** The rows to keep unless the caller speaks of the same column. */
  List<ReadOptions.Condition> where() {
    return where;
  }

  boolean isEmptyZero() {
    return emptyIsZero;
  }

  boolean isByOnset() {
    return byOnset;
  }

  boolean isDaily() {
    return daily;
  }

  private Layout with(Role role, String columns) {
    roles.put(role, columns);
    return this;
  }

  private Layout date(String columns) {
    return with(Role.DATE, columns);
  }

  private Layout count(String columns) {
    return with(Role.COUNT, columns);
  }

  private Layout deaths(String columns) {
    return with(Role.DEATHS, columns);
  }

  private Layout by(String columns) {
    return with(Role.BY, columns);
  }

  private Layout sum(String columns) {
    return with(Role.SUM, columns);
  }

  private Layout measure(String columns) {
    return with(Role.MEASURE, columns);
  }

  private Layout running(String columns) {
    return with(Role.RUNNING, columns);
  }

  private Layout fresh(String columns) {
    return with(Role.NEW, columns);
  }

  private Layout inOrder(String columns) {
    return with(Role.IN_ORDER, columns);
  }

  private Layout disease(String preset) {
    disease = preset;
    return this;
  }

  private Layout order(DateOrder usual) {
    order = usual;
    return this;
  }

  private Layout weeks(WeekSystem system) {
    weeks = system;
    return this;
  }

  private Layout where(String column, String value) {
    where.add(new ReadOptions.Condition(column, value));
    return this;
  }

  private Layout emptyIsZero() {
    emptyIsZero = true;
    return this;
  }

  private Layout byOnset() {
    byOnset = true;
    return this;
  }

  private Layout daily() {
    daily = true;
    return this;
  }
}
