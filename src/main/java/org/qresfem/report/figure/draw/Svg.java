package org.qresfem.report.figure.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.table.PlainText;

/** An SVG document as it is written. It has no ids, so any number can share a page. */
final class Svg {
  /** The width of every figure. */
  static final int WIDTH = 900;

  private static final double FARTHEST = 1e6;

  private final StringBuilder body = new StringBuilder();
  private @Nullable Rectangle2D clip;

  Svg append(String markup) {
    body.append(markup);
    return this;
  }

  /** Appends a coordinate, to a tenth of a unit. */
  Svg number(double value) {
    int tenths = (int) Math.round(10 * Math.max(-FARTHEST, Math.min(FARTHEST, value)));
    if (tenths < 0) {
      body.append('-');
    }
    int size = Math.abs(tenths);
    body.append(size / 10);
    if (size % 10 != 0) {
      body.append('.').append((char) ('0' + size % 10));
    }
    return this;
  }

  Svg attribute(String name, double value) {
    return append(" ").append(name).append("=\"").number(value).append("\"");
  }

  /** Appends a fill or a stroke. */
  Svg paint(String name, Color colour, double opacity) {
    body.append(' ').append(name).append("=\"#");
    body.append(HexFormat.of().toHexDigits(colour.getRGB(), 6)).append('"');
    long percent = Math.round(opacity * colour.getAlpha() / 2.55);
    if (percent < 100) {
      body.append(' ').append(name).append("-opacity=\"").append(percent / 100.0).append('"');
    }
    return this;
  }

  /** Opens a path element. */
  Svg path(Shape shape, AffineTransform transform) {
    append("<path d=\"");
    double[] at = new double[6];
    for (PathIterator step = shape.getPathIterator(transform); !step.isDone(); step.next()) {
      int kind = step.currentSegment(at);
      body.append("MLQCZ".charAt(kind));
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      for (int i = 0; i < count; i++) {
        append(i == 0 ? "" : " ").number(at[i]);
      }
    }
    return append("\"");
  }

  /** Clips what follows to a rectangle, or to nothing, by a nested viewport. */
  void clip(@Nullable Rectangle2D area) {
    if (area == null ? clip == null : area.equals(clip)) {
      return;
    }
    append(clip == null ? "" : "</svg>\n");
    clip = area;
    if (area != null) {
      append("<svg").box(area).append(" viewBox=\"").number(area.getX()).append(" ");
      number(area.getY()).append(" ").number(area.getWidth()).append(" ");
      number(area.getHeight()).append("\">\n");
    }
  }

  private Svg box(Rectangle2D area) {
    attribute("x", area.getX()).attribute("y", area.getY());
    return attribute("width", area.getWidth()).attribute("height", area.getHeight());
  }

  /** An invisible area that shows a text on hover. */
  void hover(Rectangle2D area, String text) {
    clip(null);
    append("<rect class=\"hover\" fill-opacity=\"0\"").box(area).append("><title>");
    append(PlainText.markup(text)).append("</title></rect>\n");
  }

  /** The finished document. */
  String document(String title, double height) {
    clip(null);
    long tall = (long) Math.ceil(height);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\""
        + PlainText.markup(title)
        + ("\" width=\"" + WIDTH + "\" height=\"" + tall)
        + ("\" viewBox=\"0 0 " + WIDTH + " " + tall)
        + "\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\""
        + " stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }
}
