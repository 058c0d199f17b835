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
  private static final int BUFFER = 1 << 16;

  private Tables() {}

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
    try (input) {
      InputStream in = new BufferedInputStream(input, BUFFER);
      if (start(in).startsWith("\u001F\u008B")) {
        in =
            new BufferedInputStream(
                new Unpacked(new GZIPInputStream(in, BUFFER), name, input::count), BUFFER);
      }
      try (Rows rows = open(in, name, search)) {
        visitor.visit(name, rows);
        return input.finish();
      }
    } catch (EOFException | ZipException e) {
      throw new BadInputException(name + " is damaged or cut short. Copy or export it again.", e);
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  private static String start(InputStream in) throws IOException {
    in.mark(16);
    byte[] bytes = in.readNBytes(16);
    in.reset();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static Rows open(InputStream in, String name, Search search) throws IOException {
    String start = start(in);
    if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new BadInputException(
          name
              + " is an old Excel workbook, or has a password. Save it as .xlsx or CSV, without a password.");
    }
    boolean workbook = start.startsWith("PK\u0003\u0004");
    refuseUnless(workbook || search.sheet() == null, name, "an Excel workbook", "--sheet");
    Grid grid = new TextGrid(in, name, search);
    try {
      return arrange(new Lookahead(grid), name, search, workbook);
    } catch (IOException | RuntimeException e) {
      grid.close();
      throw e;
    }
  }

  private static Rows arrange(Lookahead grid, String name, Search search, boolean workbook)
      throws IOException {
    List<List<String>> first = grid.peek(1);
    boolean ztree = !first.isEmpty() && ZTreeRows.begins(first.get(0));
    refuseUnless(ztree || search.table() == null, name, "raw z-Tree output", "--table");
    Rows rows =
        ztree ? new ZTreeRows(grid, name, search) : new HeadedRows(grid, name, search, workbook);
    if (rows.header().size() > Rows.MOST_COLUMNS) {
      throw new BadInputException(
          name
              + " has more than the limit of "
              + Text.count(Rows.MOST_COLUMNS, "column")
              + ". Keep only those that are needed.");
    }
    return OtreeWideRows.recognises(rows.header()) ? new OtreeWideRows(rows, name, search) : rows;
  }

  private static void refuseUnless(boolean fits, String name, String kind, String option) {
    if (!fits) {
      throw new BadInputException(name + " is not " + kind + ". Leave out " + option + ".");
    }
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
