package org.kermack.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.kermack.series.Samples.MARCH_1;
import static org.kermack.series.Samples.daily;
import static org.kermack.series.Samples.file;
import static org.kermack.series.Samples.notes;
import static org.kermack.series.Samples.options;
import static org.kermack.series.Samples.read;
import static org.kermack.series.Samples.refused;
import static org.kermack.series.Samples.shown;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kermack.InputException;

class ShapesTest {
  private static final String BY_SEX =
      "date,sex,cases~2020-03-01,F,1~2020-03-01,M,2~2020-03-02,M,4~2020-03-02,F,3";

  @Test
  void twoRowsForADateNameTheColumnThatTellsThemApart() {
    refused(BY_SEX, options(), "lines 2 and 3", "--by sex", "--where sex=F", "--sum sex");
    assertThat(shown(read(BY_SEX, options().by("sex")))).isEqualTo("F: 1 3; M: 2 4");
    assertThat(shown(read(BY_SEX, options().where("Sex", "m")))).isEqualTo("2 4");
    assertThat(shown(read(BY_SEX, options().sum("sex")))).isEqualTo("3 7");
    refused(BY_SEX, options().where("sex", "W"), "no row has it", "\"F\"");
    refused(BY_SEX, options().count("casse"), "nearest is \"cases\"");
  }

  @Test
  void aTotalAmongThePartsIsNeverAddedToThem() {
    String named = BY_SEX + "~2020-03-01,Total,3~2020-03-02,Total,8";
    refused(named, options(), "--where sex=Total");
    refused(named, options().sum("sex"), "count twice");
    refused(BY_SEX + "~2020-03-01,T,3~2020-03-02,T,7", options().sum("sex"), "--where sex=T");
    assertThat(shown(read(named, options().sum("sex").where("sex", "F").where("sex", "M"))))
        .isEqualTo("3 7");
  }

  @Test
  void rowsThatNothingTellsApartAreAddedOnlyOnRequest() {
    String rows = "date,cases~2020-03-01,1~2020-03-01,2~2020-03-02,5";
    refused(rows, options(), "no column tells them apart", "--sum date");
    assertThat(shown(read(rows, options().sum("date")))).isEqualTo("3 5");
  }

  @Test
  void anAbsentPartKeepsItsRunningTotal() {
    Dataset data =
        read(
            "date,town,cumulative~2020-03-01,A,10~2020-03-01,B,20~2020-03-02,A,11~2020-03-03,A,13~2020-03-03,B,25",
            options().sum("town"));
    assertThat(shown(data)).isEqualTo("30 1 7");
    assertThat(notes(data)).contains("absent on 2020-03-02");
  }

  @Test
  void namesThatDifferOnlyInTypographyAreOneGroup() {
    String rows = daily("date,place,cases", "ROME.,1", "Rome,2", "Rome,3");
    assertThat(shown(read(rows, options().by("place")))).isEqualTo("Rome: 1 2 3");
    assertThat(shown(read(rows, options().where("place", "Rome")))).isEqualTo("1 2 3");
    assertThat(notes(read(daily("date,place,cases", ",1", "A,2"), options().by("place"))))
        .contains("no name");
    assertThat(
            shown(
                read(
                    "date,place,cases~2020-03-01,d’Aosta,1~2020-03-02,d'Aosta,2",
                    options().by("place"))))
        .isEqualTo("d'Aosta: 1 2");
    assertThat(
            notes(
                read(
                    "date,place,cases~2020-03-01,Rome,1~2020-03-02,Romé,2", options().by("place"))))
        .contains("two groups");
  }

  @Test
  void aListOfCasesHasZeroOnDaysWithNoRow() {
    String rows =
        "case_id,onset,age,town~1,2020-03-04,30,A~2,2020-03-01,41,B~3,2020-03-02,8,A~4,2020-03-01,77,B~5,,50,A";
    Dataset data = read(rows);
    assertThat(shown(data)).isEqualTo("2 1 0 1");
    assertThat(data.countedEvent()).isEqualTo(CountedEvent.ONSET);
    assertThat(notes(data)).contains("line 6");
    assertThat(shown(read(rows, options().by("town")))).isEqualTo("A: 0 1 0 1; B: 2 0 0 0");
    assertThat(
            shown(
                read("date,ct~2020-03-01 10:00,31~2020-03-01 11:30,25", options().lineList(true))))
        .isEqualTo("2");
    refused("year,week~2020,1~2020,2", options(), "--count", "--line-list");
    refused(
        "id,onset,report~1,2020-03-01,2020-03-03~2,2020-03-02,2020-03-05",
        options(),
        "\"onset\" and \"report\"",
        "--date");
  }

  @Test
  void aWideTableHasASeriesForEachRow() {
    assertThat(shown(read("place,2020-03-02,2020-03-01~B,2,1~A,4,~Source: a bulletin")))
        .isEqualTo("A: ? 4; B: 1 2");
    refused("place,2020-03-01,2020-03-02~B,2,1", options().count("place"), "--where");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "total_cases,new_cases,new_cases_smoothed|new_cases",
        "tests,cases,deaths|cases",
        "location,value,t|value",
        "cases_male,cases_female,cases|cases",
        "population,value,age|value",
        "casi,decessi,tamponi|casi",
        "deaths,deaths_per_million,population|deaths",
        "cases_per_100k,cases,cumulative_cases|cases"
      })
  void theOneSensibleColumnIsFound(String headers, String count) {
    assertThat(read(daily("date," + headers, "5,6,7", "8,9,10")).countName()).isEqualTo(count);
  }

  @Test
  void severalSensibleColumnsAreAskedAbout() {
    refused(
        daily("date,north,south", "1,2", "3,4"), options(), "\"north\" and \"south\"", "--count");
    refused(daily("date,confirmed_cases,probable_cases", "1,2", "3,4"), options(), "--count");
    assertThat(SeriesReader.columns(file(daily("date,north,south", "1,2")), ReadOptions.defaults()))
        .containsExactly("date", "north", "south");
  }

  @Test
  void deathsFollowTheirOwnHeaderAndNeverStopTheCases() {
    Dataset data = read(daily("date,cases,cumulative_deaths", "5,1", "6,3"));
    assertThat(shown(data.deathsOf("").orElseThrow())).isEqualTo("1 2");
    assertThat(data.deaths().get(0).notes())
        .anyMatch(note -> note.text().contains("running totals"));
    assertThat(data.columns().deaths()).contains("cumulative_deaths");
    assertThat(
            shown(
                read(daily("date,cases,deaths", "5,1", "6,3"), options().cumulative(true))
                    .deaths()
                    .get(0)))
        .isEqualTo("1 2");
    String bad = daily("date,cases,deaths", "5,1", "6,two", "7,1");
    assertThat(notes(read(bad))).contains("Deaths were left out", "line 3");
    refused(bad, options().deaths("deaths"), "line 3");
  }

  @Test
  void publishersLayoutsNeedNoOptions() {
    Dataset who =
        read(
            "Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths,Cumulative_deaths~2020-03-01,NA,Namibia,AFRO,,0,,0~2020-03-08,NA,Namibia,AFRO,3,3,1,1~2020-03-01,PE,Peru,AMRO,2,2,,0~2020-03-08,PE,Peru,AMRO,4,6,,0");
    assertThat(shown(who)).isEqualTo("Namibia: 0/7 3/7; Peru: 2/7 4/7");
    assertThat(who.disease()).contains("covid19");
    assertThat(shown(read("as_of,location,date,cases~2020-03-01,A,2020-03-01,4~Total,,,4")))
        .isEqualTo("4");
    String jhu =
        "Province/State,Country/Region,Lat,Long,3/12/20,3/13/20~North,A,1.5,2.5,1,3~South,A,1.5,2.5,10,30~,B,0,0,5,5";
    assertThat(shown(read(jhu))).isEqualTo("A: 11 22; B: 5 0");
    assertThat(shown(read(jhu, options().where("Country/Region", "A")))).isEqualTo("11 22");
    assertThat(shown(read(jhu, options().where("Country/Region", "A").by("Province/State"))))
        .isEqualTo("North: 1 2; South: 10 20");
    assertThat(
            shown(
                read(
                    "country,indicator,weekly_count,year_week~A,cases,50,2020-10~A,deaths,2,2020-10")))
        .isEqualTo("50/7");
  }

  @Test
  void theWhosFileIsKnownWithoutItsRunningTotals() {
    Dataset who =
        read(
            "Date_reported,Country_code,Country,WHO_region,New_cases,New_deaths~12/01/20,NA,Namibia,AFR,,~13/01/20,NA,Namibia,AFR,3,1~12/01/20,PE,Peru,AMR,2,~13/01/20,PE,Peru,AMR,0,0");
    assertThat(shown(who)).isEqualTo("Namibia: 0 3; Peru: 2 0");
    assertThat(who.disease()).contains("covid19");
  }

  @Test
  void theEcdcsWeeksEndOnTheSundayBeforeTheirReport() {
    Dataset weekly =
        read(
            "dateRep,year_week,cases_weekly,deaths_weekly,countriesAndTerritories,geoId~11/01/2021,2021-01,30,2,Namibia,NA~04/01/2021,2020-53,20,1,Namibia,NA");
    assertThat(shown(weekly)).isEqualTo("20/7 30/7");
    assertThat(weekly.series().get(0).lastDay()).isEqualTo("2021-01-10");
  }

  @Test
  void rowsChosenAsDeathsAreDeaths() {
    String table =
        "country,indicator,weekly_count,year_week~Death Valley,cases,50,2020-10~Death"
            + " Valley,deaths,2,2020-10";
    assertThat(read(table, options().where("indicator", "deaths")).countedEvent())
        .isEqualTo(CountedEvent.DEATH);
    assertThat(read(table, options().where("country", "Death Valley")).countedEvent())
        .isEqualTo(CountedEvent.REPORT);
  }

  @Test
  void eachDateHasItsLatestReleaseUpToADay() {
    DataSource source =
        file(
            "seen,date,cases~2020-03-09,2020-03-02,25~2020-03-02,2020-03-01,10~2020-03-02,2020-03-02,20~2020-03-09,2020-03-03,30");
    refused(source, options(), "--as-of seen");
    Releases releases = SeriesReader.releases(source, options().asOf("seen").build());
    assertThat(releases.dates()).containsExactly(MARCH_1.plusDays(1), MARCH_1.plusDays(8));
    assertThat(shown(releases.latest())).isEqualTo("10 25 30");
    assertThat(shown(releases.knownOn(MARCH_1.plusDays(7)))).isEqualTo("10 20");
    assertThat(notes(releases.upTo(MARCH_1))).contains("first release");
    assertThatThrownBy(() -> releases.knownOn(MARCH_1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2020-03-02");
  }

  @Property(tries = 60, seed = "3")
  void aDatasetUpToADayIsThatOfTheCutFileInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    LocalDate cut = MARCH_1.plusDays(3L + random.nextInt(20));
    List<String> all = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (int day = 0; day < 25; day++) {
      for (int lag = 0; lag < 9; lag += 2) {
        String row =
            MARCH_1.plusDays(day + lag)
                + ","
                + MARCH_1.plusDays(day)
                + ","
                + (day % 2 == 0 ? "A," : "B,")
                + (random.nextInt(60) - 5);
        if (day + lag == 0 || random.nextInt(3) > 0) {
          all.add(row);
          if (!MARCH_1.plusDays(day + lag).isAfter(cut)) {
            known.add(row);
          }
        }
      }
    }
    Collections.shuffle(all, random);
    String header = "as_of,date,place,cases~";
    DataSource source = file(header + String.join("~", all));
    List<Series> expected = read(header + String.join("~", known), options().by("place")).series();
    assertThat(SeriesReader.releases(source, options().by("place").build()).knownOn(cut).series())
        .isEqualTo(expected);
    assertThat(SeriesReader.read(source, options().by("place").to(cut).build()).series())
        .isEqualTo(expected);
  }
}
