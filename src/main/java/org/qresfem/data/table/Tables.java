package org.qresfem.data.table;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.qresfem.BadInputException;
import org.qresfem.support.Text;
import org.qresfem.support.TextFile;

/** Opens a file as a table. The content shows the format; the name does not matter. */
public final class Tables {
  private static final int MOST_COLUMNS = 50_000;
  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\u001F\u008B";
  private static final String ZIP = "PK\u0003\u0004";
  private static final String OLD_OFFICE = "\u00D0\u00CF\u0011\u00E0";

  private final String name;
  private final Search search;
  private final Visitor visitor;

  private Tables(String name, Search search, Visitor visitor) {
    this.name = name;
    this.search = search;
    this.visitor = visitor;
  }

  /** Reads the rows of a table to their end. */
  @FunctionalInterface
  public interface Visitor {
    /** Reads the table of the file that messages call by this name. */
    void visit(String name, Rows rows) throws IOException;
  }

  /** Hands a file's table to a visitor, and returns the file's SHA-256. */
  public static String read(Path file, Search search, Visitor visitor) {
    Input input = new Input(file);
    String name = input.name();
    try (input;
        InputStream in = unpacked(input)) {
      new Tables(name, search, visitor).open(in);
      return input.finish();
    } catch (EOFException | ZipException e) {
      throw damaged(name, e);
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  private static InputStream unpacked(Input input) throws IOException {
    InputStream in = new BufferedInputStream(input, BUFFER);
    if (!start(in).startsWith(GZIP)) {
      return in;
    }
    return new BufferedInputStream(
        new Unpacked(new GZIPInputStream(in, BUFFER), input.name(), input::count), BUFFER);
  }

  private static String start(InputStream in) throws IOException {
    in.mark(16);
    byte[] bytes = in.readNBytes(16);
    in.reset();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private void open(InputStream in) throws IOException {
    String start = start(in);
    if (start.startsWith(OLD_OFFICE)) {
      throw new BadInputException(
          name
              + " is an old Excel workbook, or has a password. Save it as .xlsx or CSV, without a password.");
    }
    refuseUnless(start.startsWith(ZIP) || search.sheet() == null, "an Excel workbook", "--sheet");
    if (start.startsWith(ZIP)) {
      try (Workbook book = new Workbook(in, name);
          WorkbookGrid grid = book.grid(search)) {
        arrange(new Lookahead(grid), true);
      }
    } else if (StataHeader.begins(start)) {
      hand(new StataRows(in, name));
    } else {
      arrange(new Lookahead(new TextGrid(in, name, search)), false);
    }
  }

  private void arrange(Lookahead grid, boolean ragged) throws IOException {
    List<List<String>> first = grid.peek(1);
    boolean ztree = !first.isEmpty() && ZTreeRows.begins(first.get(0));
    hand(ztree ? new ZTreeRows(grid, name, search) : new HeadedRows(grid, name, search, ragged));
  }

  private void hand(Rows rows) throws IOException {
    List<String> header = rows.header();
    checkWidth(name, header.size());
    boolean wide = OtreeWideRows.recognises(header);
    refuseUnless(
        rows instanceof ZTreeRows || search.table() == null, "raw z-Tree output", "--table");
    refuseUnless(
        wide || search.apps().isEmpty() || header.contains(OtreeWideRows.ROUND),
        "an oTree export",
        "--app");
    visitor.visit(name, wide ? new OtreeWideRows(rows, name, search) : rows);
  }

  private void refuseUnless(boolean fits, String kind, String option) {
    if (!fits) {
      throw new BadInputException(name + " is not " + kind + ". Leave out " + option + ".");
    }
  }

  static void checkWidth(String name, long columns) {
    if (columns > MOST_COLUMNS) {
      throw new BadInputException(
          name
              + " has more than the limit of "
              + Text.count(MOST_COLUMNS, "column")
              + ". Keep only those that are needed.");
    }
  }

  static BadInputException empty(String name) {
    return new BadInputException(name + " is empty. It should hold a header and rows below it.");
  }

  static BadInputException damaged(String name, Exception cause) {
    return new BadInputException(
        name + " is damaged or cut short. Copy or export it again.", cause);
  }

  /** The refusal of the last row, which ends before a column that is needed. */
  public static BadInputException shortRow(Grid rows, int cells, int columns) {
    return new BadInputException(
        rows.where()
            + ": the row has "
            + Text.count(cells, "cell")
            + " but the header has "
            + columns
            + ". Complete the row or remove it, and check whether the file was cut short.");
  }
}
