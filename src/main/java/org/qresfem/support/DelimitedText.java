package org.qresfem.support;

import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;

/** The rows of delimited text, one at a time, without blank rows or the spaces around cells. */
public final class DelimitedText implements Closeable {
  /** The separators that are looked for, the least likely to occur by chance first. */
  public static final String SEPARATORS = "\t;|,";

  /** The most characters that one row may hold. */
  public static final int LONGEST_ROW = 4_000_000;

  private final String name;
  private final int linesBefore;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int line;
  private int rowLength;

  /** The cells of a row, and the line on which it begins. */
  public record Row(int line, List<String> cells) {}

  /**
   * Starts on a text.
   *
   * @param name what messages call the text
   * @param quoted whether quotation marks can enclose a cell
   * @param linesBefore how many lines of the file the reader has already passed
   */
  public DelimitedText(Reader text, String name, char separator, boolean quoted, int linesBefore)
      throws IOException {
    this.name = name;
    this.linesBefore = linesBefore;
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setQuote(quoted ? Character.valueOf('"') : null)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(new RowLimit(text));
    records = parser.iterator();
  }

  /** Every row of a small file, split at its {@link #separator}. */
  public static List<Row> read(Path file) {
    String content = TextFile.read(file);
    char separator = separator(content.lines().limit(200).toList());
    try (DelimitedText text =
        new DelimitedText(new StringReader(content), file.toString(), separator, true, 0)) {
      List<Row> rows = new ArrayList<>();
      for (String[] cells = text.next(); cells != null; cells = text.next()) {
        rows.add(new Row(text.line(), List.of(cells)));
      }
      return rows;
    } catch (IOException e) {
      throw TextFile.unreadable(file.toString(), e);
    }
  }

  /** The first of the {@link #SEPARATORS} that at least half of the lines hold, or else a comma. */
  public static char separator(List<String> lines) {
    List<String> filled = lines.stream().map(String::strip).filter(s -> !s.isEmpty()).toList();
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      long count = filled.stream().filter(line -> line.indexOf(separator) >= 0).count();
      if (count > 0 && 2 * count >= filled.size()) {
        return separator;
      }
    }
    return ',';
  }

  /** The next row that is not blank, or null at the end. */
  public String @Nullable [] next() throws IOException {
    try {
      while (true) {
        line = linesBefore + (int) parser.getCurrentLineNumber() + 1;
        rowLength = 0;
        if (!records.hasNext()) {
          return null;
        }
        String[] cells = records.next().values();
        boolean blank = true;
        for (int i = 0; i < cells.length; i++) {
          cells[i] = UserText.strip(cells[i]);
          blank &= cells[i].isEmpty();
        }
        if (!blank) {
          return cells;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new BadInputException(
            name
                + " line "
                + line
                + ": a quotation mark opens a cell but none closes it at the cell's end. Fix the"
                + " cell, or check whether the file was cut short.",
            e);
      }
      throw e.getCause();
    }
  }

  /** The line on which the last row began. */
  public int line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Keeps an unclosed quotation mark from pulling a whole file into memory. */
  private final class RowLimit extends FilterReader {
    RowLimit(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (rowLength > LONGEST_ROW) {
        throw new BadInputException(
            name
                + " line "
                + line
                + ": the row is longer than the limit of "
                + Text.count(LONGEST_ROW, "character")
                + ". Look for a quotation mark that is not closed.");
      }
      int count = super.read(target, offset, length);
      rowLength += count;
      return count;
    }
  }
}
