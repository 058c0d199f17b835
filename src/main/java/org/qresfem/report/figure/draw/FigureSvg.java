package org.qresfem.report.figure.draw;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.qresfem.report.figure.Figure;

/** Lays a figure's panels out in a grid and has JFreeChart draw each. */
public final class FigureSvg {
  private static final double GAP = 16;
  private static final double TITLE = 22;

  private FigureSvg() {}

  /** The figure as an SVG document. */
  public static String of(Figure figure) {
    Svg svg = new Svg();
    List<PanelPlot> plots = figure.panels().stream().map(PanelPlot::new).toList();
    int columns = figure.columns();
    double height =
        plots.stream().mapToDouble(PanelPlot::leastHeight).reduce(figure.panelHeight(), Math::max);
    double[] left = new double[columns];
    boolean[] labelled = new boolean[plots.size()];
    for (int i = 0; i < plots.size(); i++) {
      labelled[i] = i % columns == 0 || !plots.get(i).sharesAxisWith(plots.get(i - 1));
      left[i % columns] = Math.max(left[i % columns], labelled[i] ? plots.get(i).left(height) : 0);
    }
    double width = Svg.WIDTH;
    for (double room : left) {
      width -= room + GAP;
    }
    width = Math.max(GAP, Math.floor(width / columns));

    boolean titled = figure.panels().stream().anyMatch(panel -> !panel.title().isEmpty());
    double top = Math.ceil(Legend.draw(svg, figure));
    for (int first = 0; first < plots.size(); first += columns) {
      top += titled ? TITLE : GAP / 2;
      double across = 0;
      double bottom = 0;
      for (int i = first; i < Math.min(first + columns, plots.size()); i++) {
        across += Math.ceil(left[i - first]);
        plots.get(i).draw(svg, new Rectangle2D.Double(across, top, width, height), labelled[i]);
        across += width + GAP;
        bottom = Math.max(bottom, plots.get(i).bottom(width));
      }
      top += height + Math.ceil(bottom) + 4;
    }
    return svg.document(figure.title(), top);
  }
}
