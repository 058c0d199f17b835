package org.qresfem.game.form;

import java.nio.file.Path;
import java.util.List;
import org.qresfem.support.DelimitedText;
import org.qresfem.support.DelimitedText.Row;

/** A small table of numbers, without what spreadsheets and people put around one. */
public final class NumberRows {
  private NumberRows() {}

  /**
   * Reads the rows without the empty cells that pad them, and without titles and comments above the
   * table. If no row has a separator, spaces separate the cells.
   */
  public static List<Row> read(Path file) {
    List<Row> rows =
        DelimitedText.read(file).stream()
            .map(NumberRows::trimmed)
            .dropWhile(row -> row.cells().get(0).startsWith("# "))
            .toList();
    if (rows.stream().allMatch(row -> row.cells().size() == 1)) {
      return rows.stream()
          .map(row -> new Row(row.line(), List.of(row.cells().get(0).split(" +", -1))))
          .toList();
    }
    return rows.stream()
        .dropWhile(row -> row.cells().size() == 1 && row.cells().get(0).matches("(?s)\\p{L}.*"))
        .toList();
  }

  private static Row trimmed(Row row) {
    int end = row.cells().size();
    while (end > 1 && row.cells().get(end - 1).isEmpty()) {
      end--;
    }
    return new Row(row.line(), row.cells().subList(0, end));
  }
}
