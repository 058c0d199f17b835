package org.qresfem.report.figure.draw;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jfree.chart.text.TextUtils;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.table.PlainText;

/** Turns what JFreeChart draws into SVG: shapes in plain colours, and text that stays text. */
final class SvgGraphics extends AbstractGraphics2D {
  static {
    // Otherwise JFreeChart traces the labels of axes from a system font.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final Svg svg;

  /** JFreeChart clips only to upright rectangles, which spares the parent's general geometry. */
  private @Nullable Rectangle2D clip;

  SvgGraphics(Svg svg) {
    super(false);
    this.svg = svg;
    gc = new GraphicContext();
  }

  private SvgGraphics(SvgGraphics parent) {
    super(parent);
    svg = parent.svg;
    clip = parent.clip;
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(this);
  }

  @Override
  public void dispose() {}

  /** Hints are about pixels, and JFreeChart restores one as null, which the parent refuses. */
  @Override
  public void setRenderingHint(RenderingHints.Key key, Object value) {}

  @Override
  public void fill(Shape shape) {
    open().path(shape, getTransform()).paint("fill", getColor(), opacity()).append("/>\n");
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    open().path(shape, getTransform()).append(" fill=\"none\"");
    svg.paint("stroke", getColor(), opacity()).attribute("stroke-width", stroke.getLineWidth());
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      svg.append(" stroke-dasharray=\"");
      for (int i = 0; i < dashes.length; i++) {
        svg.append(i == 0 ? "" : " ").number(dashes[i]);
      }
      svg.append("\"");
    }
    svg.append("/>\n");
  }

  @Override
  public void drawString(String text, float x, float y) {
    if (text.isEmpty()) {
      return;
    }
    AffineTransform transform = getTransform();
    Point2D at = transform.transform(new Point2D.Double(x, y), null);
    double angle = Math.toDegrees(Math.atan2(transform.getShearY(), transform.getScaleX()));
    open().append("<text").attribute("x", at.getX()).attribute("y", at.getY());
    if (angle != 0) {
      svg.append(" transform=\"rotate(").number(angle).append(" ").number(at.getX());
      svg.append(" ").number(at.getY()).append(")\"");
    }
    svg.attribute("font-size", getFont().getSize()).paint("fill", getColor(), opacity());
    svg.append(getFont().isBold() ? " font-weight=\"bold\">" : ">");
    svg.append(PlainText.markup(text)).append("</text>\n");
  }

  @Override
  public @Nullable Shape getClip() {
    return clip;
  }

  @Override
  public void setClip(@Nullable Shape area) {
    clip = area == null ? null : area.getBounds2D();
  }

  @Override
  public void clip(Shape area) {
    setClip(clip == null ? area : clip.createIntersection(area.getBounds2D()));
  }

  private Svg open() {
    svg.clip(clip);
    return svg;
  }

  private double opacity() {
    return getComposite() instanceof AlphaComposite composite ? composite.getAlpha() : 1;
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return (font instanceof Typeface face ? face : Typeface.LABEL).metrics();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw noPixels();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw noPixels();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw noPixels();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw noPixels();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw noPixels();
  }

  @Override
  public void setXORMode(Color colour) {
    throw noPixels();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw noPixels();
  }

  private static UnsupportedOperationException noPixels() {
    return new UnsupportedOperationException("Figures hold shapes and text, and no pixels");
  }
}
