package org.qresfem.report.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.LengthConstraintType;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Series;
import org.qresfem.support.Text;

/** The key to a figure's named series, in the order in which they first appear. */
final class Legend {
  private static final Shape SWATCH = new Rectangle2D.Double(-7, -5, 14, 10);
  private static final int STEPS = 4;

  private Legend() {}

  /** Draws the legend at the top, and returns its height. */
  static double draw(Svg svg, Figure figure) {
    Map<String, LegendItem> items = new LinkedHashMap<>();
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        String name = mark.series().name();
        if (mark instanceof Mark.Tiles tiles) {
          shades(items, tiles);
        } else if (!name.isEmpty() && (!items.containsKey(name) || replacesArea(items, mark))) {
          items.put(name, item(mark));
        }
      }
    }
    if (items.isEmpty()) {
      return 0;
    }
    LegendItemCollection collection = new LegendItemCollection();
    items.values().forEach(collection::add);
    LegendTitle legend = new LegendTitle(() -> collection);
    legend.setItemFont(Typeface.LABEL);
    legend.setItemPaint(Palette.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    SvgGraphics graphics = new SvgGraphics(svg);
    Range widths = new Range(0, Svg.WIDTH - 20);
    Size2D size =
        legend.arrange(
            graphics,
            new RectangleConstraint(
                0,
                widths,
                LengthConstraintType.RANGE,
                0,
                new Range(0, 1e4),
                LengthConstraintType.RANGE));
    legend.draw(
        graphics, new Rectangle2D.Double((Svg.WIDTH - size.width) / 2, 2, size.width, size.height));
    return size.height + 6;
  }

  /** A line drawn over its own band stands for both. */
  private static boolean replacesArea(Map<String, LegendItem> items, Mark mark) {
    LegendItem earlier = items.get(mark.series().name());
    return mark instanceof Mark.Line && earlier != null && SWATCH.equals(earlier.getShape());
  }

  private static void shades(Map<String, LegendItem> items, Mark.Tiles tiles) {
    for (int i = 0; i <= STEPS; i++) {
      double level = (double) i / STEPS;
      String value = Text.significant(tiles.least() + level * (tiles.most() - tiles.least()), 3);
      String label = i < STEPS ? value : value + "\u00A0\u00A0\u00A0" + tiles.series().name();
      items.putIfAbsent(label, shape(label, SWATCH, Palette.shade(level), Palette.FRAME));
    }
  }

  private static LegendItem item(Mark mark) {
    Series series = mark.series();
    String label = Typeface.LABEL.fit(series.name(), 400);
    Color colour = Palette.colour(series);
    if (mark instanceof Mark.Line || mark instanceof Mark.Rule) {
      Shape line = new Line2D.Double(-10, 0, 10, 0);
      return new LegendItem(label, null, null, null, line, Palette.stroke(series), colour);
    }
    if (mark instanceof Mark.Points) {
      return shape(label, Palette.symbol(series), series.isDashed() ? Color.WHITE : colour, colour);
    }
    if (mark instanceof Mark.Dots) {
      return shape(label, Palette.circle(1.5), colour, colour);
    }
    Color wash = Palette.translucent(series, Layers.BAND_OPACITY);
    return shape(label, SWATCH, wash, wash);
  }

  private static LegendItem shape(String label, Shape shape, Color fill, Color outline) {
    return new LegendItem(label, null, null, null, shape, fill, new BasicStroke(1), outline);
  }
}
