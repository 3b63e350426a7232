package org.kermack.report;

import java.time.LocalDate;
import java.util.List;

/** Dates and counts as they stand in an English sentence. */
public final class Words {
  private static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");

  private Words() {}

  /** As in "9 March 2020". */
  public static String date(LocalDate date) {
    return date.getDayOfMonth() + " " + MONTHS.get(date.getMonthValue() - 1) + " " + date.getYear();
  }

  /** As in "Mar". */
  public static String month(LocalDate date) {
    return MONTHS.get(date.getMonthValue() - 1).substring(0, 3);
  }

  /** As in "9 Mar". */
  public static String dayAndMonth(LocalDate date) {
    return date.getDayOfMonth() + " " + month(date);
  }

  /** As in "1 day" or "1,200 days", for a noun whose plural ends in s. */
  public static String count(long number, String noun) {
    return Numerals.fixed((double) number, 0) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Text that is safe on a terminal: control characters but line breaks become visible. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      char c = safe.charAt(i);
      if (Character.isISOControl(c) && c != '\n') {
        safe.setCharAt(i, c == '\t' ? ' ' : '\uFFFD');
      }
    }
    return safe.toString();
  }
}
