package org.qresfem.report.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Series;
import org.qresfem.report.html.Page;
import org.qresfem.report.table.Table;
import org.qresfem.support.Ordered;

/** What the planning reports have in common. */
final class Pages {
  private static final int MOST_PANELS = 24;
  private static final int MOST_COLOURS = 7;

  private Pages() {}

  /** The page with its figures and tables, by path. */
  static Map<String, String> files(
      String title,
      String summary,
      List<String> warnings,
      List<Figure> figures,
      List<Table> tables,
      List<String> arguments) {
    Page page = new Page(title);
    page.paragraph(summary);
    page.warnings(warnings);
    figures.forEach(page::figure);
    tables.forEach(page::table);
    page.heading("To make this again");
    page.command(arguments);
    return page.files();
  }

  /** A figure of as many of the panels as stay legible. */
  static Figure figure(String id, String title, String caption, List<Panel> panels) {
    String cut =
        panels.size() > MOST_PANELS
            ? " Only the first "
                + MOST_PANELS
                + " of "
                + panels.size()
                + " panels are drawn; the tables hold all."
            : "";
    return Figure.of(id, title, caption + cut, panels.stream().limit(MOST_PANELS).toList());
  }

  /** Colours for the strategies whose shares rise highest, and grey for any others. */
  static Map<String, Series> looks(List<String> strategies, ToDoubleFunction<String> peak) {
    Set<String> highest =
        strategies.stream()
            .sorted(Comparator.comparingDouble(peak).reversed())
            .limit(MOST_COLOURS)
            .collect(Collectors.toSet());
    List<String> coloured = strategies.stream().filter(highest::contains).toList();
    return Ordered.byPosition(
        strategies,
        s ->
            highest.contains(strategies.get(s))
                ? Series.of(strategies.get(s), coloured.indexOf(strategies.get(s)))
                : Series.grey("Others"));
  }

  static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
