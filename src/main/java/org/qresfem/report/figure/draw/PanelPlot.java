package org.qresfem.report.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.entity.ChartEntity;
import org.jfree.chart.entity.EntityCollection;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;

/** One panel, with its axes fitted, as a JFreeChart plot. */
final class PanelPlot {
  private static final double LINE = 13;
  private static final double LABEL = 18;
  private static final double SMALLEST_HOVER = 12;

  private final Panel panel;
  private final Scale x;
  private final Scale y;

  PanelPlot(Panel panel) {
    this.panel = panel;
    x = Scale.of(panel.x(), panel.marks().stream().flatMapToDouble(m -> values(m, true)));
    y = Scale.of(panel.y(), panel.marks().stream().flatMapToDouble(m -> values(m, false)));
  }

  private static DoubleStream values(Mark mark, boolean across) {
    if (mark instanceof Mark.Line line) {
      return Arrays.stream(across ? line.x() : line.y());
    }
    if (mark instanceof Mark.Dots dots) {
      return Arrays.stream(across ? dots.x() : dots.y());
    }
    if (mark instanceof Mark.Points points) {
      return points.points().stream()
          .flatMapToDouble(
              p ->
                  across
                      ? DoubleStream.of(p.x(), p.left(), p.right())
                      : DoubleStream.of(p.y(), p.bottom(), p.top()));
    }
    if (mark instanceof Mark.Band band) {
      return across
          ? Arrays.stream(band.x())
          : DoubleStream.concat(Arrays.stream(band.lower()), Arrays.stream(band.upper()));
    }
    if (mark instanceof Mark.Rule rule && rule.isVertical() == across) {
      return DoubleStream.of(rule.at());
    }
    return mark instanceof Mark.Span span && across
        ? DoubleStream.of(span.from(), span.to())
        : DoubleStream.empty();
  }

  /** The height at which every category has room for its name. */
  double leastHeight() {
    return LINE * panel.y().categories().size();
  }

  /** Whether the vertical axis is the same as another panel's, so that one set of labels serves. */
  boolean sharesAxisWith(PanelPlot other) {
    return y.equals(other.y);
  }

  /** The room that the vertical axis needs. */
  double left(double height) {
    return widest(ticksUp(height)) + 11 + (panel.y().label().isEmpty() ? 0 : LABEL);
  }

  /** The room that the horizontal axis needs. */
  double bottom(double width) {
    double labels = isTurned(width) ? widest(ticksAcross(width)) : panel.x().hasTicks() ? LINE : 0;
    return labels + 7 + (panel.x().label().isEmpty() ? 0 : LABEL);
  }

  private List<Scale.Tick> ticksUp(double height) {
    return y.ticks(y.hasCategories() ? Math.ceil(height / LINE) : Math.min(8, height / 24));
  }

  private List<Scale.Tick> ticksAcross(double width) {
    if (x.hasCategories()) {
      return x.ticks(width / LINE);
    }
    double most = Math.min(10, width / 30);
    List<Scale.Tick> ticks = x.ticks(most);
    while (most > 3 && ticks.size() * (widest(ticks) + 9) > width) {
      ticks = x.ticks(--most);
    }
    return ticks;
  }

  private boolean isTurned(double width) {
    return x.hasCategories()
        && panel.x().hasTicks()
        && widest(ticksAcross(width)) + 4 > width / panel.x().categories().size();
  }

  private static double widest(List<Scale.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> Typeface.TICK.width(tick.label())).max().orElse(0);
  }

  /** Draws the marks in this area, the axes outside it and the title above it. */
  void draw(Svg svg, Rectangle2D area, boolean labelsVerticalAxis) {
    TickedAxis across =
        new TickedAxis(
            x,
            ticksAcross(area.getWidth()),
            Typeface.LABEL.fit(panel.x().label(), area.getWidth() + 14));
    across.setTickLabelsVisible(panel.x().hasTicks());
    across.setVerticalTickLabels(isTurned(area.getWidth()));
    TickedAxis up =
        new TickedAxis(
            y,
            ticksUp(area.getHeight()),
            labelsVerticalAxis ? Typeface.LABEL.fit(panel.y().label(), area.getHeight() + 40) : "");
    up.setTickLabelsVisible(labelsVerticalAxis);
    up.setInverted(y.hasCategories());
    XYPlot plot = new XYPlot(null, across, up, new XYLineAndShapeRenderer());
    style(plot);
    Layers layers = new Layers(plot, x, y, area);
    panel.marks().forEach(layers::add);

    SvgGraphics graphics = new SvgGraphics(svg);
    graphics.setFont(Typeface.TITLE);
    graphics.setColor(Palette.INK);
    graphics.drawString(
        Typeface.TITLE.fit(panel.title(), area.getWidth()),
        (float) area.getX(),
        (float) area.getY() - 6);
    ChartRenderingInfo drawn = new ChartRenderingInfo();
    plot.draw(graphics, (Rectangle2D) area.clone(), null, null, drawn.getPlotInfo());
    hovers(svg, drawn.getEntityCollection());
  }

  private void style(XYPlot plot) {
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    // The figure's grid has left room for the axes, so that all panels line up.
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Palette.FRAME);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    plot.setDomainGridlinesVisible(!x.hasCategories());
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlinesVisible(!y.hasCategories());
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    // Stripes show which category a point belongs to, when several lie side by side in each.
    for (int row = 1; !x.hasCategories() && row < panel.y().categories().size(); row += 2) {
      IntervalMarker stripe = new IntervalMarker(row - 0.5, row + 0.5, Palette.STRIPE);
      stripe.setOutlinePaint(null);
      stripe.setAlpha(1);
      plot.addRangeMarker(stripe, Layer.BACKGROUND);
    }
  }

  private void hovers(Svg svg, EntityCollection entities) {
    boolean tiled = panel.marks().stream().anyMatch(Mark.Tiles.class::isInstance);
    double least = tiled ? 0 : y.hasCategories() ? SMALLEST_HOVER / 2 : SMALLEST_HOVER;
    for (int i = 0; i < entities.getEntityCount(); i++) {
      ChartEntity entity = entities.getEntity(i);
      if (entity.getToolTipText() != null) {
        Rectangle2D box = entity.getArea().getBounds2D();
        double width = Math.max(least, box.getWidth());
        double height = Math.max(least, box.getHeight());
        box.setRect(box.getCenterX() - width / 2, box.getCenterY() - height / 2, width, height);
        svg.hover(box, entity.getToolTipText());
      }
    }
  }
}
