package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.TreatmentFit;

/** What keeps figures legible when there are many treatments, strategies or models. */
final class Grids {
  /** The height of the tallest figure that prints on one page at full width. */
  private static final int TALLEST = 1120;

  /** Black, the last colour of the palette, is kept for what is not a strategy or a model. */
  static final int BLACK = 6;

  private static final int AROUND_PANEL = 64;

  private Grids() {}

  /** The panels in a row, for this many treatments. */
  static int columns(int panels) {
    return panels <= 3 ? Math.max(2, panels) : panels == 4 ? 2 : panels <= 9 ? 3 : 4;
  }

  /** The panels as one figure, or as several that each fit a page. */
  static List<Figure> pages(
      String id, String title, String caption, List<Panel> panels, int columns, int height) {
    int rows = (panels.size() + columns - 1) / columns;
    int most = Math.max(1, TALLEST / (height + AROUND_PANEL));
    int pages = (rows + most - 1) / most;
    List<Figure> figures = new ArrayList<>();
    for (int page = 0; page < pages; page++) {
      int size = columns * ((rows + pages - 1) / pages);
      List<Panel> part = panels.subList(page * size, Math.min(panels.size(), (page + 1) * size));
      figures.add(
          new Figure(
              id(id, page, pages), title(title, page, pages), caption, part, columns, height));
    }
    return figures;
  }

  static String id(String id, int page, int pages) {
    return pages == 1 ? id : id + "-" + (page + 1);
  }

  static String title(String title, int page, int pages) {
    return pages == 1 ? title : title + " (" + (page + 1) + " of " + pages + ")";
  }

  /** How far one of several series is moved from its category's line, so that all can be seen. */
  static double dodge(int index, int count) {
    return (index - (count - 1) / 2.0) * Math.min(0.27, 0.8 / count);
  }

  /** The height that gives each of several series room in each category. */
  static int height(int categories, int series) {
    return Math.max(90, categories * Math.max(14, (categories > 12 ? 6 : 9) * series));
  }

  /**
   * The looks of some strategies. Those with the largest shares in the whole result have a colour,
   * the same in every figure, and the rest are grey.
   */
  static List<Series> colours(Result result, List<String> names) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (Fit fit : result.fits()) {
      for (TreatmentFit treatment : fit.treatments()) {
        treatment
            .shares()
            .forEach((name, share) -> weights.merge(name, share.value(), Double::sum));
      }
    }
    List<String> heaviest =
        weights.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(BLACK)
            .map(Map.Entry::getKey)
            .toList();
    List<String> coloured = weights.keySet().stream().filter(heaviest::contains).toList();
    return names.stream()
        .map(
            name ->
                coloured.contains(name)
                    ? Series.of(name, coloured.indexOf(name))
                    : Series.grey("Other strategies"))
        .toList();
  }
}
