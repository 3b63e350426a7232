package org.kermack.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers, the same in every locale. NaN is unknown, and is written as nothing. */
public final class Numerals {
  private static final int EXACT_DIGITS = 12;
  private static final double LARGEST_PLAIN = 1e15;
  private static final int SMALLEST_PLAIN_EXPONENT = -5;
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  private Numerals() {}

  /** Twelve significant digits without trailing zeros; whole numbers in full. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (value == Math.rint(value) && size < LARGEST_PLAIN) {
      return Long.toString((long) value);
    }
    int exponent = (int) Math.floor(Math.log10(size));
    int shift = EXACT_DIGITS - 1 - exponent;
    // Two factors, because one would overflow for the smallest numbers.
    long digits = Math.round(size * powerOfTen(shift >> 1) * powerOfTen(shift - (shift >> 1)));
    return exponent >= SMALLEST_PLAIN_EXPONENT && size < LARGEST_PLAIN
        ? plain(value < 0, digits, shift)
        : BigDecimal.valueOf(value < 0 ? -digits : digits, shift).stripTrailingZeros().toString();
  }

  private static double powerOfTen(int exponent) {
    return exponent >= 0 && exponent < POWERS_OF_TEN.length
        ? POWERS_OF_TEN[exponent]
        : Math.pow(10, exponent);
  }

  /** Digits with so many decimals. A sweep writes millions, so this spares BigDecimal. */
  private static String plain(boolean negative, long digits, int decimals) {
    byte[] text = new byte[24];
    int at = text.length;
    for (int zeros = decimals; zeros < 0; zeros++) {
      text[--at] = '0';
    }
    // In two halves, because dividing a long is slow until the JIT is done.
    int high = (int) (digits / 1_000_000);
    int rest = (int) (digits - high * 1_000_000L);
    for (int place = 0; place < 6 || rest > 0 || place <= decimals; place++) {
      if (place == decimals && place > 0) {
        text[--at] = '.';
      }
      int tenth = rest / 10;
      text[--at] = (byte) ('0' + rest - 10 * tenth);
      rest = place == 5 ? high : tenth;
    }
    if (negative) {
      text[--at] = '-';
    }
    int end = text.length;
    while (decimals > 0 && text[end - 1] == '0') {
      end--;
    }
    return new String(text, at, (text[end - 1] == '.' ? end - 1 : end) - at, ISO_8859_1);
  }

  /** Three significant digits, or the nearest whole number if that has more. */
  public static String rounded(double value) {
    double size = Math.abs(value);
    return size < LARGEST_PLAIN && (size >= 100 || value == Math.rint(value))
        ? fixed(value, 0)
        : significant(value, 3);
  }

  /** So many significant digits, as in 12,300 or 0.0123. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return exact(value);
    }
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits));
    return Math.abs(value) < 1e-5 || Math.abs(value) >= LARGEST_PLAIN
        ? decimal.stripTrailingZeros().toString()
        : grouped(decimal);
  }

  /** So many decimals, with commas between thousands. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? grouped(new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP))
        : exact(value);
  }

  /** A share as a percentage, as in 95% or 97.5%. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "" : exact(Math.rint(share * 1e4) / 100) + "%";
  }

  private static String grouped(BigDecimal decimal) {
    StringBuilder text = new StringBuilder(decimal.abs().toPlainString());
    int point = text.indexOf(".");
    for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return decimal.signum() < 0 ? "-" + text : text.toString();
  }
}
