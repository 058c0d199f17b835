package org.qresfem.report.table;

import org.qresfem.support.Text;

/** One entry of a table. Text is kept apart from numbers, so that every format can escape it. */
public sealed interface Cell {
  /** A cell with nothing in it. */
  Cell EMPTY = new Label("");

  /** The cell as a reader sees it. */
  String display();

  /** Whether a cell is {@link #EMPTY}. */
  static boolean isEmpty(Cell cell) {
    return cell instanceof Label && cell.display().isEmpty();
  }

  /** Text, possibly a user's. */
  static Cell text(String text) {
    return new Label(text);
  }

  /** A whole number. */
  static Cell count(long value) {
    return new Value((double) value, Long.toString(value));
  }

  /** A number shown with a fixed count of decimals. */
  static Cell number(double value, int decimals) {
    return new Value(value, Text.fixed(value, decimals));
  }

  /** A number shown to so many significant digits. */
  static Cell significant(double value, int digits) {
    return new Value(value, Text.significant(value, digits));
  }

  /** An estimate with its standard or numerical error, which is shown in parentheses. */
  static Cell estimate(double value, double error, int decimals) {
    return new Estimate(value, error, decimals, "se");
  }

  /** A posterior mean with its standard deviation, which is shown in parentheses. */
  static Cell posterior(double mean, double sd, int decimals) {
    return new Estimate(mean, sd, decimals, "sd");
  }

  /** An interval, which is shown in brackets. */
  static Cell interval(double lower, double upper, int decimals) {
    return new Interval(lower, upper, decimals);
  }

  /** Text. */
  record Label(String display) implements Cell {}

  /** A number in full, and rounded for reading. */
  record Value(double value, String display) implements Cell {}

  /** A number and its uncertainty, which CSV puts in a column named for its kind. */
  record Estimate(double value, double spread, int decimals, String kind) implements Cell {
    @Override
    public String display() {
      String shown = Text.fixed(value, decimals);
      return Double.isNaN(spread) ? shown : shown + " (" + Text.fixed(spread, decimals) + ")";
    }
  }

  /** The two ends of an interval. */
  record Interval(double lower, double upper, int decimals) implements Cell {
    @Override
    public String display() {
      return Double.isNaN(lower) && Double.isNaN(upper)
          ? "NA"
          : "[" + Text.fixed(lower, decimals) + ", " + Text.fixed(upper, decimals) + "]";
    }
  }
}
