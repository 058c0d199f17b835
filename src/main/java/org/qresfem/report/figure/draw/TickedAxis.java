package org.qresfem.report.figure.draw;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis with given ticks. JFreeChart's own logarithmic axis would open the system's fonts. */
final class TickedAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;

  private final transient List<Scale.Tick> ticks;

  TickedAxis(Scale scale, List<Scale.Tick> ticks, String label) {
    super(label);
    this.ticks = ticks;
    setRange(scale.range());
    setLabelFont(Typeface.LABEL);
    setLabelPaint(Palette.INK);
    setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    setTickLabelFont(Typeface.TICK);
    setTickLabelPaint(Palette.INK);
    setTickLabelInsets(new RectangleInsets(4, 4, 2, 5));
    setTickMarksVisible(false);
    setAxisLineVisible(false);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean turned = isVerticalTickLabels();
    TextAnchor anchor =
        edge.equals(RectangleEdge.LEFT) || turned ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    double angle = turned ? -Math.PI / 2 : 0;
    return ticks.stream()
        .map(tick -> new NumberTick(tick.position(), tick.label(), anchor, anchor, angle))
        .toList();
  }
}
