package org.qresfem.report.table;

import java.util.List;

/**
 * A table, in no particular format.
 *
 * @param id the stem of its file names, in lower-case letters, digits and hyphens
 * @param title its caption
 * @param header the name of each column
 * @param rows its rows, each as long as the header
 * @param notes sentences printed below it
 */
public record Table(
    String id, String title, List<String> header, List<List<Cell>> rows, List<String> notes) {
  /** Copies the lists and checks the rows' lengths. */
  public Table {
    header = List.copyOf(header);
    rows = rows.stream().map(List::copyOf).toList();
    notes = List.copyOf(notes);
    for (List<Cell> row : rows) {
      if (row.size() != header.size()) {
        throw new IllegalArgumentException(
            "Table " + id + " has " + header.size() + " columns and a row of " + row.size());
      }
    }
  }

  /** Whether a column holds a number, and so is aligned to the right. */
  boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> !(row.get(column) instanceof Cell.Label));
  }
}
