package org.qresfem.report.figure;

/**
 * A point with intervals. An end that is NaN leaves its interval out.
 *
 * @param x the position across
 * @param y the position up
 * @param left the lower end of the interval of x
 * @param right its upper end
 * @param bottom the lower end of the interval of y
 * @param top its upper end
 * @param hover the text shown on hover; if it is empty, the series and the values are shown
 */
public record Point(
    double x, double y, double left, double right, double bottom, double top, String hover) {
  /** A point alone. */
  public static Point at(double x, double y) {
    return new Point(x, y, Double.NaN, Double.NaN, Double.NaN, Double.NaN, "");
  }

  /** The same point with a horizontal interval. */
  public Point xInterval(double lower, double upper) {
    return new Point(x, y, lower, upper, bottom, top, hover);
  }

  /** The same point with a vertical interval. */
  public Point yInterval(double lower, double upper) {
    return new Point(x, y, left, right, lower, upper, hover);
  }

  /** The same point with this text on hover. */
  public Point hover(String text) {
    return new Point(x, y, left, right, bottom, top, text);
  }
}
