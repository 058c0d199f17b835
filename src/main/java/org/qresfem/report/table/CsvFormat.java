package org.qresfem.report.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.qresfem.support.Text;

/**
 * Writes a table for a statistics package: a header, then numbers in full. An estimate or an
 * interval takes two columns. The title and the notes are left out.
 */
public final class CsvFormat {
  private static final Pattern FORMULA = Pattern.compile("(?![-+]?[0-9.]+$)\\s*[-=+@].*");

  private CsvFormat() {}

  /** The table as CSV. */
  public static String of(Table table) {
    List<String> header = new ArrayList<>();
    int[] spans = new int[table.header().size()];
    for (int c = 0; c < spans.length; c++) {
      List<String> names = names(table, c);
      names.forEach(name -> header.add(text(name)));
      spans[c] = names.size();
    }
    StringBuilder csv = new StringBuilder(String.join(",", header)).append('\n');
    for (List<Cell> row : table.rows()) {
      List<String> fields = new ArrayList<>();
      for (int c = 0; c < spans.length; c++) {
        List<String> parts = fields(row.get(c));
        fields.addAll(parts);
        if (parts.size() < spans[c]) {
          fields.add("");
        }
      }
      csv.append(String.join(",", fields)).append('\n');
    }
    return csv.toString();
  }

  private static List<String> names(Table table, int column) {
    String name = table.header().get(column);
    for (List<Cell> row : table.rows()) {
      if (row.get(column) instanceof Cell.Estimate estimate) {
        return List.of(name, name + " " + estimate.kind());
      }
      if (row.get(column) instanceof Cell.Interval) {
        return List.of(name + " lower", name + " upper");
      }
    }
    return List.of(name);
  }

  private static List<String> fields(Cell cell) {
    if (cell instanceof Cell.Estimate estimate) {
      return List.of(number(estimate.value()), number(estimate.spread()));
    }
    if (cell instanceof Cell.Interval interval) {
      return List.of(number(interval.lower()), number(interval.upper()));
    }
    return List.of(cell instanceof Cell.Value value ? number(value.value()) : text(cell.display()));
  }

  /** A field of text. An apostrophe goes before what a spreadsheet would run as a formula. */
  public static String text(String text) {
    if (isWord(text)) {
      return text;
    }
    String clean = PlainText.clean(text);
    return CSVFormat.RFC4180.format(FORMULA.matcher(clean).matches() ? "'" + clean : clean);
  }

  /** Whether the text has only letters and digits, as most labels do, and so needs no care. */
  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isLetterOrDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** A field with the shortest digits that give the number back, the same on every JDK. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Text.brief(value);
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true);
  }
}
