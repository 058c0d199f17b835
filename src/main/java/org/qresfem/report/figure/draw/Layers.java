package org.qresfem.report.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.labels.XYToolTipGenerator;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.AbstractXYItemRenderer;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYDataset;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.support.Text;

/** Adds a panel's marks to a plot, each as a JFreeChart data set with its renderer. */
final class Layers {
  static final double BAND_OPACITY = 0.2;

  private static final int SHADES = 50;
  private static final double HOVER_SPACING = 16;

  private final XYPlot plot;
  private final Scale x;
  private final Scale y;
  private final Rectangle2D area;
  private int count;

  Layers(XYPlot plot, Scale x, Scale y, Rectangle2D area) {
    this.plot = plot;
    this.x = x;
    this.y = y;
    this.area = area;
  }

  void add(Mark mark) {
    if (mark instanceof Mark.Line line) {
      line(line);
    } else if (mark instanceof Mark.Points points) {
      points(points);
    } else if (mark instanceof Mark.Dots dots) {
      XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
      renderer.setSeriesShape(0, Palette.circle(1.5));
      renderer.setSeriesPaint(0, Palette.translucent(dots.series(), 0.3));
      renderer.setDrawOutlines(false);
      add(
          pairs(dots.x(), dots.y()),
          renderer,
          (data, s, i) ->
              i % 5 != 0 ? null : hover(dots.series(), Point.at(dots.x()[i], dots.y()[i])));
    } else if (mark instanceof Mark.Band band) {
      band(band);
    } else if (mark instanceof Mark.Rule rule) {
      rule(rule);
    } else if (mark instanceof Mark.Span span && !Double.isNaN(span.from() + span.to())) {
      IntervalMarker marker = new IntervalMarker(x.clamped(span.from()), x.clamped(span.to()));
      marker.setPaint(Palette.translucent(span.series(), BAND_OPACITY));
      marker.setOutlinePaint(null);
      marker.setAlpha(1);
      plot.addDomainMarker(marker, Layer.BACKGROUND);
    } else if (mark instanceof Mark.Tiles tiles) {
      tiles(tiles);
    }
  }

  private void add(XYDataset data, AbstractXYItemRenderer renderer, XYToolTipGenerator hover) {
    renderer.setDefaultToolTipGenerator(hover);
    renderer.setDefaultEntityRadius(7);
    plot.setDataset(count, data);
    plot.setRenderer(count++, renderer);
  }

  private XYDataset pairs(double[] across, double[] up) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {positions(x, across), positions(y, up)});
    return data;
  }

  private static double[] positions(Scale scale, double[] values) {
    return Arrays.stream(values).map(scale::position).toArray();
  }

  private void line(Mark.Line line) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, Palette.colour(line.series()));
    renderer.setSeriesStroke(0, Palette.stroke(line.series()));
    XYDataset data = pairs(line.x(), line.y());
    boolean[] hovers = spaced(data, line.series().index() < 0 ? 3 : 1);
    add(
        data,
        renderer,
        (d, s, i) ->
            hovers[i] ? hover(Series.grey(line.name()), Point.at(line.x()[i], line.y()[i])) : null);
  }

  /** Picks points far enough apart to be pointed at, so that a fine line stays a small file. */
  private boolean[] spaced(XYDataset data, int sparseness) {
    boolean[] picked = new boolean[data.getItemCount(0)];
    double lastX = Double.POSITIVE_INFINITY;
    double lastY = 0;
    for (int i = 0; i < picked.length; i++) {
      double across = data.getXValue(0, i) / x.range().getLength() * area.getWidth();
      double up = data.getYValue(0, i) / y.range().getLength() * area.getHeight();
      if (Math.abs(across - lastX) + Math.abs(up - lastY) >= sparseness * HOVER_SPACING) {
        picked[i] = true;
        lastX = across;
        lastY = up;
      }
    }
    return picked;
  }

  private void points(Mark.Points mark) {
    List<Point> points =
        mark.points().stream()
            .filter(p -> !Double.isNaN(x.position(p.x()) + y.position(p.y())))
            .toList();
    XYErrorRenderer renderer = new XYErrorRenderer();
    Series series = mark.series();
    renderer.setDrawXError(points.stream().anyMatch(p -> !Double.isNaN(p.left() + p.right())));
    renderer.setDrawYError(points.stream().anyMatch(p -> !Double.isNaN(p.bottom() + p.top())));
    renderer.setCapLength(0);
    renderer.setErrorPaint(Palette.translucent(series, 0.7));
    renderer.setErrorStroke(new BasicStroke(1.4f));
    renderer.setSeriesShape(0, Palette.symbol(series));
    renderer.setSeriesPaint(0, Palette.colour(series));
    renderer.setSeriesFillPaint(0, Color.WHITE);
    renderer.setUseFillPaint(series.isDashed());
    renderer.setDrawOutlines(series.isDashed());
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1.3f));
    add(intervals(points), renderer, (data, s, i) -> hover(series, points.get(i)));
  }

  private XYDataset intervals(List<Point> points) {
    double[][] columns = new double[6][points.size()];
    for (int i = 0; i < points.size(); i++) {
      Point p = points.get(i);
      boolean across = !Double.isNaN(p.left() + p.right());
      boolean up = !Double.isNaN(p.bottom() + p.top());
      columns[0][i] = x.position(p.x());
      columns[1][i] = x.clamped(across ? p.left() : p.x());
      columns[2][i] = x.clamped(across ? p.right() : p.x());
      columns[3][i] = y.position(p.y());
      columns[4][i] = y.clamped(up ? p.bottom() : p.y());
      columns[5][i] = y.clamped(up ? p.top() : p.y());
    }
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries("", columns);
    return data;
  }

  private void band(Mark.Band band) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < band.x().length; i++) {
      double middle = (band.lower()[i] + band.upper()[i]) / 2;
      if (!Double.isNaN(x.position(band.x()[i]) + y.position(middle))) {
        points.add(Point.at(band.x()[i], middle).yInterval(band.lower()[i], band.upper()[i]));
      }
    }
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setSeriesFillPaint(0, Palette.colour(band.series()));
    renderer.setAlpha((float) BAND_OPACITY);
    XYDataset data = intervals(points);
    boolean[] hovers = spaced(data, 1);
    add(data, renderer, (d, s, i) -> hovers[i] ? hoverOnBand(band.series(), points.get(i)) : null);
  }

  private String hoverOnBand(Series series, Point p) {
    return named(series)
        + x.describe(p.x())
        + ", "
        + y.axis().label()
        + between(p.bottom(), p.top());
  }

  private void rule(Mark.Rule rule) {
    double at = (rule.isVertical() ? x : y).position(rule.at());
    ValueMarker marker =
        new ValueMarker(at, Palette.colour(rule.series()), Palette.stroke(rule.series()));
    marker.setAlpha(1);
    if (rule.isVertical()) {
      plot.addDomainMarker(marker, Layer.BACKGROUND);
    } else {
      plot.addRangeMarker(marker, Layer.BACKGROUND);
    }
  }

  private void tiles(Mark.Tiles tiles) {
    List<double[]> present = new ArrayList<>();
    for (int row = 0; row < tiles.values().length; row++) {
      for (int column = 0; column < tiles.values()[row].length; column++) {
        if (!Double.isNaN(tiles.values()[row][column])) {
          present.add(new double[] {column, row, tiles.values()[row][column]});
        }
      }
    }
    double width = tiles.most() > tiles.least() ? tiles.most() - tiles.least() : 1;
    double[][] columns = new double[3][present.size()];
    for (int i = 0; i < present.size(); i++) {
      columns[0][i] = present.get(i)[0];
      columns[1][i] = present.get(i)[1];
      columns[2][i] = Math.max(0, Math.min(1, (present.get(i)[2] - tiles.least()) / width));
    }
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("", columns);
    LookupPaintScale shades = new LookupPaintScale(-1, 2, Color.WHITE);
    for (int i = 0; i <= SHADES; i++) {
      shades.add((i - 0.5) / SHADES, Palette.shade((double) i / SHADES));
    }
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(shades);
    add(data, renderer, (d, s, i) -> hoverOnTile(tiles.series(), present.get(i)));
  }

  private String hoverOnTile(Series series, double[] tile) {
    return x.describe(tile[0])
        + ", "
        + y.describe(tile[1])
        + ": "
        + (series.name() + " " + Text.significant(tile[2], 3)).strip();
  }

  private String hover(Series series, Point p) {
    if (!p.hover().isEmpty()) {
      return p.hover();
    }
    String across = x.describe(p.x()) + between(p.left(), p.right());
    String up = y.describe(p.y()) + between(p.bottom(), p.top());
    return named(series) + (y.hasCategories() ? up + ", " + across : across + ", " + up);
  }

  private static String named(Series series) {
    return series.name().isEmpty() ? "" : series.name() + ": ";
  }

  private static String between(double lower, double upper) {
    return Double.isNaN(lower + upper)
        ? ""
        : " [" + Text.significant(lower, 3) + ", " + Text.significant(upper, 3) + "]";
  }
}
