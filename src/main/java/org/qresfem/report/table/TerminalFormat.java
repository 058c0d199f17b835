package org.qresfem.report.table;

import java.util.ArrayList;
import java.util.List;

/** Writes a table as aligned plain text. */
public final class TerminalFormat {
  private TerminalFormat() {}

  /** The title, the columns and the notes, ending with a line break. */
  public static String of(Table table) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(table.header());
    table.rows().forEach(row -> lines.add(row.stream().map(Cell::display).toList()));
    StringBuilder text = new StringBuilder(table.title()).append('\n');
    int[] widths = new int[table.header().size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        row.append("  ").append(line.get(c)).append(" ".repeat(widths[c] - line.get(c).length()));
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    table.notes().forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }
}
