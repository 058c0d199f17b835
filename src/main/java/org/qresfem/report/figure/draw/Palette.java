package org.qresfem.report.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.figure.Series;

/** The look of each series: Okabe and Ito's colours without their yellow, dashes and symbols. */
final class Palette {
  static final Color INK = new Color(0x222222);
  static final Color FRAME = new Color(0x999999);
  static final Color GRID = new Color(0xEAEAEA);
  static final Color STRIPE = new Color(0, 0, 0, 11);

  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };
  private static final float[][] DASHES = {{8, 3, 2, 3}, {2, 2}, {12, 3}};
  private static final Shape[] SYMBOLS = {
    circle(3.4),
    new Rectangle2D.Double(-3, -3, 6, 6),
    ShapeUtils.createUpTriangle(3.8f),
    ShapeUtils.createDiamond(4.2f),
    ShapeUtils.createDownTriangle(3.8f),
    ShapeUtils.createRegularCross(4, 1)
  };

  private Palette() {}

  static Color colour(Series series) {
    return new Color(series.index() < 0 ? 0x8C8C8C : COLOURS[series.index() % COLOURS.length]);
  }

  static Color translucent(Series series, double opacity) {
    Color solid = colour(series);
    return new Color(solid.getRed(), solid.getGreen(), solid.getBlue(), (int) (255 * opacity));
  }

  static BasicStroke stroke(Series series) {
    int round = Math.max(0, series.index()) / COLOURS.length;
    float @Nullable [] dashes =
        series.isDashed()
            ? new float[] {5, 3}
            : round == 0 ? null : DASHES[(round - 1) % DASHES.length];
    float width = series.index() < 0 ? 1 : series.isDashed() ? 1.3f : 1.8f;
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  static Shape symbol(Series series) {
    return SYMBOLS[Math.max(0, series.index()) % SYMBOLS.length];
  }

  static Shape circle(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  /** White at 0, through blue, to navy at 1. */
  static Color shade(double level) {
    double t = Math.max(0, Math.min(1, level));
    return new Color(
        (int) (255 - 247 * t), (int) (255 - 207 * Math.pow(t, 1.3)), (int) (255 - 148 * t * t));
  }
}
