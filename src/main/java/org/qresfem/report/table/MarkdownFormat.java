package org.qresfem.report.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes a table as a pipe table, which GitHub, Pandoc and Quarto read. */
public final class MarkdownFormat {
  private static final Pattern SPECIAL = Pattern.compile("[\\\\`*_\\[\\]|~$^@#]");

  private MarkdownFormat() {}

  /** The title in bold, the table and the notes. */
  public static String of(Table table) {
    StringBuilder text = new StringBuilder("**" + escape(table.title()).strip() + "**\n\n");
    text.append(row(table.header().stream().map(MarkdownFormat::escape).toList()));
    text.append(
        row(
            IntStream.range(0, table.header().size())
                .mapToObj(c -> table.isNumeric(c) ? "---:" : ":---")
                .toList()));
    for (List<Cell> row : table.rows()) {
      text.append(row(row.stream().map(MarkdownFormat::cell).toList()));
    }
    table.notes().forEach(note -> text.append('\n').append(escape(note)).append('\n'));
    return text.toString();
  }

  private static String cell(Cell cell) {
    return cell instanceof Cell.Label ? escape(cell.display()) : cell.display();
  }

  private static String row(List<String> entries) {
    return "| " + String.join(" | ", entries) + " |\n";
  }

  private static String escape(String text) {
    return SPECIAL.matcher(PlainText.markup(text)).replaceAll("\\\\$0");
  }
}
