package org.qresfem.report.figure.draw;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;
import org.qresfem.report.table.PlainText;

/**
 * A font that measures text from a table of Helvetica's widths, which Arial and Liberation Sans
 * share. The system's fonts are never opened: a server may have none, and figures must have the
 * same bytes everywhere.
 */
final class Typeface extends Font {
  static final Typeface TICK = new Typeface(PLAIN, 11);
  static final Typeface LABEL = new Typeface(PLAIN, 12);
  static final Typeface TITLE = new Typeface(BOLD, 12);

  private static final long serialVersionUID = 1L;
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.22f;

  /** The widths of the characters from space to tilde, in thousandths of the size. */
  private static final short[] WIDTHS = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584
  };

  private Typeface(int style, int size) {
    // JFreeChart would keep its own font in place of an equal one, so this has another name.
    super("Helvetica", style, size);
  }

  double width(String text) {
    int total = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      total +=
          c >= ' ' && c <= '~'
              ? WIDTHS[c - ' ']
              : c == '…' ? 1000 : 560 * PlainText.width(String.valueOf(c));
    }
    return total * size * (isBold() ? 1.07 : 1) / 1000.0;
  }

  /** The text, with its middle replaced by an ellipsis if it is wider than this. */
  String fit(String text, double room) {
    String clean = PlainText.clean(text);
    int[] points = clean.codePoints().toArray();
    String shown = clean;
    for (int kept = Math.min(points.length - 1, 200); kept > 0 && width(shown) > room; kept--) {
      int tail = kept / 2;
      shown =
          new String(points, 0, kept - tail) + "…" + new String(points, points.length - tail, tail);
    }
    return shown;
  }

  @Override
  public Rectangle2D getStringBounds(String text, FontRenderContext context) {
    return new Rectangle2D.Double(0, -ASCENT * size, width(text), (ASCENT + DESCENT) * size);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(text.length(), size);
  }

  FontMetrics metrics() {
    return new Metrics(this);
  }

  private static final class Metrics extends FontMetrics {
    private static final long serialVersionUID = 1L;

    Metrics(Typeface face) {
      super(face);
    }

    @Override
    public int stringWidth(String text) {
      return (int) Math.round(((Typeface) font).width(text));
    }

    @Override
    public int getAscent() {
      return Math.round(ASCENT * font.getSize());
    }

    @Override
    public int getDescent() {
      return Math.round(DESCENT * font.getSize());
    }
  }

  private static final class Line extends LineMetrics {
    private final int characters;
    private final int size;

    Line(int characters, int size) {
      this.characters = characters;
      this.size = size;
    }

    @Override
    public int getNumChars() {
      return characters;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[3];
    }

    @Override
    public float getStrikethroughOffset() {
      return -getAscent() / 3;
    }

    @Override
    public float getStrikethroughThickness() {
      return 1;
    }

    @Override
    public float getUnderlineOffset() {
      return 1;
    }

    @Override
    public float getUnderlineThickness() {
      return 1;
    }
  }
}
