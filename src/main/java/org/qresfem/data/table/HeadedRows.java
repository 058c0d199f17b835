package org.qresfem.data.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/** An ordinary table: perhaps titles, then a header, then one row for each record. */
final class HeadedRows extends DerivedRows {
  private final String[] header;
  private final int headerLine;
  private final boolean rowNames;
  private final boolean ragged;

  /**
   * Finds the header.
   *
   * @param ragged whether a row simply ends at its last filled cell, as in a workbook
   */
  HeadedRows(Lookahead grid, String name, Search search, boolean ragged) throws IOException {
    super(grid);
    this.ragged = ragged;
    List<List<String>> first = grid.peek(Search.ROWS_SEARCHED);
    int position = search.headerAmong(first);
    int titles = position < 0 ? firstWideRow(first) : position;
    for (int i = 0; i < titles; i++) {
      grid.next();
      Search.checkTitle(first.get(i), first.get(titles), grid.where());
    }
    String[] cells = grid.next();
    if (cells == null) {
      throw Tables.empty(name);
    }
    header = cells;
    headerLine = grid.line();
    rowNames = !ragged && haveRowNames(grid.peek(50), header.length);
  }

  /** Where no name is familiar, the header is the first row more than half as full as any. */
  private static int firstWideRow(List<List<String>> rows) {
    List<Long> filled = rows.stream().map(Search::filled).toList();
    long most = filled.stream().mapToLong(Long::longValue).max().orElse(0);
    int position = 0;
    while (position < filled.size() && 2 * filled.get(position) <= most) {
      position++;
    }
    return position;
  }

  /** R's write.table puts a distinct name before each row, and none before the header. */
  private static boolean haveRowNames(List<List<String>> rows, int width) {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.size() == width + 1)
        && rows.stream().anyMatch(row -> !row.get(width).isEmpty())
        && rows.stream().map(row -> row.get(0)).distinct().count() == rows.size();
  }

  @Override
  public List<String> header() {
    return List.of(header);
  }

  @Override
  public String @Nullable [] next() throws IOException {
    String[] cells = source.next();
    while (cells != null && (isComment(cells) || Arrays.equals(cells, header))) {
      cells = source.next();
    }
    if (cells == null) {
      return null;
    }
    if (ragged) {
      return padded(cells, header.length);
    }
    if (rowNames) {
      cells = Arrays.copyOfRange(cells, 1, cells.length);
    }
    for (int i = header.length; i < cells.length; i++) {
      if (!cells[i].isEmpty()) {
        throw new BadInputException(
            where()
                + ": the row has "
                + Text.count(cells.length, "cell")
                + " but the header has "
                + header.length
                + ". Put quotation marks around any cell that holds the separator, such as a"
                + " decimal comma.");
      }
    }
    return cells;
  }

  private boolean isComment(String[] cells) {
    return cells.length < header.length && (cells[0].startsWith("#") || cells[0].equals("```"));
  }

  /** A row cut or filled with empty cells to a width. */
  static String[] padded(String[] cells, int width) {
    String[] row = Arrays.copyOf(cells, width);
    Arrays.fill(row, Math.min(cells.length, width), width, "");
    return row;
  }

  @Override
  public String format() {
    return source.format()
        + (headerLine > 1 ? ", header on " + (ragged ? "row " : "line ") + headerLine : "")
        + (rowNames ? ", with row names" : "");
  }
}
