package org.qresfem.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Writes numbers and counts the same way in every locale. */
public final class Text {
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  private Text() {}

  /** A number with a fixed count of decimals, never "-0.00". */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return brief(value);
    }
    BigDecimal quick = quickly(value, decimals);
    if (quick != null) {
      return quick.toPlainString();
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** A number rounded to so many decimals, or null if that takes its digits. */
  private static @Nullable BigDecimal quickly(double value, int decimals) {
    if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
      return null;
    }
    // Clear of a tie, the product rounds as the number's digits do, which are slow to find.
    double scaled = value * POWERS_OF_TEN[decimals];
    return Math.abs(scaled) < 1e9 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-6
        ? BigDecimal.valueOf(Math.round(scaled), decimals)
        : null;
  }

  private static BigDecimal rounded(double value, int digits) {
    int decimals = value == 0 ? 0 : digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    BigDecimal quick = quickly(value, decimals);
    return quick != null ? quick : BigDecimal.valueOf(value).round(new MathContext(digits));
  }

  /** A number to at most six significant digits, without trailing zeros: 0.75, 32, 1.5e-12. */
  public static String brief(double value) {
    return significant(value, 6);
  }

  /** A number to at most so many significant digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 9
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A count with its noun: "1 subject", "7,358 choices". */
  public static String count(long count, String noun) {
    // A formatter would first load the locale's symbols, which delays the first message.
    StringBuilder digits = new StringBuilder().append(count);
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (count == 1 ? "" : "s");
  }

  /** The level of an interval, such as "95%" or "99.5%". */
  public static String level(double level) {
    return brief(Math.rint(level * 1e6) / 1e4) + "%";
  }
}
