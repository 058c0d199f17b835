package org.qresfem.report.result;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.qresfem.support.Text;

/**
 * Rows of comma-separated numbers, each as {@link Text#significant} writes it to eight digits. A
 * study has a million draws to save, and general formatting would take longer than its figures.
 */
final class NumberRows {
  private static final int DIGITS = 8;
  private static final int LEAST = 10_000_000;
  private static final int LONGEST_FIELD = 20;
  private static final double SMALLEST = 1e-290;
  private static final double LOG10_2 = 0.3010299956639812;
  private static final double[] POWERS = new double[300];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private byte[] text;
  private int size;

  /** Begins below a header, and makes room for about so many numbers. */
  NumberRows(String header, int numbers) {
    byte[] first = header.getBytes(StandardCharsets.UTF_8);
    size = first.length;
    text = Arrays.copyOf(first, size + LONGEST_FIELD + (DIGITS + 3) * numbers);
  }

  /** Adds a number to the current row. NaN is an empty field. */
  void add(double value) {
    if (size + LONGEST_FIELD > text.length) {
      text = Arrays.copyOf(text, 2 * text.length);
    }
    if (value > SMALLEST && value < LEAST) {
      positive(value);
    } else if (-value > SMALLEST && -value < LEAST) {
      text[size++] = '-';
      positive(-value);
    } else if (!Double.isNaN(value)) {
      append(value == 0 ? "0" : Text.significant(value, DIGITS));
    }
    text[size++] = ',';
  }

  /** Ends a row that has at least one field. */
  void endRow() {
    text[size - 1] = '\n';
  }

  private void positive(double value) {
    // The binary exponent gives the decimal one, or one less.
    int exponent = (int) (Math.getExponent(value) * LOG10_2 + POWERS.length) - POWERS.length;
    int digits = (int) (value * POWERS[DIGITS - 1 - exponent] + 0.5);
    if (digits >= 10 * LEAST) {
      exponent++;
      digits = (int) (value * POWERS[DIGITS - 1 - exponent] + 0.5);
    }
    if (exponent >= 0) {
      digits(digits, exponent + 1);
    } else if (exponent >= -4) {
      text[size++] = '0';
      text[size++] = '.';
      for (int i = -1; i > exponent; i--) {
        text[size++] = '0';
      }
      digits(digits, 0);
    } else {
      digits(digits, 1);
      text[size++] = 'e';
      append(Integer.toString(exponent));
    }
  }

  /** Writes eight digits with a point after so many of them, if any, and no zeros at the end. */
  private void digits(int digits, int whole) {
    byte[] out = text;
    int point = size + whole;
    int end = size + DIGITS + (whole > 0 ? 1 : 0);
    int rest = digits;
    for (int at = end - 1; at >= size; at--) {
      if (at == point && whole > 0) {
        out[at] = '.';
      } else {
        // This is rest / 10, for which Java's quick compiler would use a slow division.
        int tens = (int) ((rest * 0xCCCCCCCDL) >>> 35);
        out[at] = (byte) ('0' + rest - 10 * tens);
        rest = tens;
      }
    }
    while (out[end - 1] == '0') {
      end--;
    }
    size = out[end - 1] == '.' ? end - 1 : end;
  }

  private void append(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      text[size++] = (byte) ascii.charAt(i);
    }
  }

  /** The header and the rows, as UTF-8. */
  byte[] bytes() {
    return Arrays.copyOf(text, size);
  }
}
