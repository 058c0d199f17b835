package org.qresfem.report.table;

import java.util.List;

/** Writes a table as an HTML element. */
public final class HtmlFormat {
  private static final int WIDTH = 128;

  private HtmlFormat() {}

  /** A {@code figure} with the title, the notes and the columns, folded to fit a printed page. */
  public static String of(Table table) {
    StringBuilder html = new StringBuilder("<figure class=\"table\" id=\"table-");
    html.append(PlainText.markup(table.id())).append("\">\n<figcaption>");
    html.append(PlainText.markup(table.title())).append("</figcaption>\n");
    boolean[] numeric = new boolean[table.header().size()];
    for (int c = 0; c < numeric.length; c++) {
      numeric[c] = table.isNumeric(c);
    }
    for (List<Integer> columns : new Layout(table, WIDTH).blocks()) {
      html.append("<table>\n<thead><tr>");
      columns.forEach(c -> cell(html, "th", numeric[c], table.header().get(c)));
      html.append("</tr></thead>\n<tbody>\n");
      for (List<Cell> row : table.rows()) {
        html.append("<tr>");
        columns.forEach(c -> cell(html, "td", numeric[c], row.get(c).display()));
        html.append("</tr>\n");
      }
      html.append("</tbody>\n</table>\n");
    }
    for (String note : table.notes()) {
      html.append("<p class=\"note\">").append(PlainText.markup(note)).append("</p>\n");
    }
    return html.append("</figure>\n").toString();
  }

  private static void cell(StringBuilder html, String tag, boolean numeric, String text) {
    html.append('<').append(tag).append(numeric ? " class=\"n\">" : ">");
    html.append(PlainText.markup(text)).append("</").append(tag).append('>');
  }
}
