package org.qresfem.support;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;

/** Delimited text whose cells may be in quotation marks, and then hold separators and line ends. */
final class QuotedText {
  private final String name;
  private final int linesBefore;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int line;
  private int rowLength;

  /** Starts on a text, which the caller closes. */
  QuotedText(Reader text, String name, char separator, int linesBefore) throws IOException {
    this.name = name;
    this.linesBefore = linesBefore;
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(new RowLimit(text));
    records = parser.iterator();
  }

  /** The next row, or null at the end. */
  String @Nullable [] next() throws IOException {
    line = linesBefore + (int) parser.getCurrentLineNumber() + 1;
    rowLength = 0;
    try {
      return records.hasNext() ? records.next().values() : null;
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
  int line() {
    return line;
  }

  /** Keeps an unclosed quotation mark from pulling a whole file into memory. */
  private final class RowLimit extends FilterReader {
    RowLimit(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (rowLength > DelimitedText.LONGEST_ROW) {
        throw DelimitedText.tooLong(name, line, "Look for a quotation mark that is not closed.");
      }
      int count = super.read(target, offset, length);
      rowLength += count;
      return count;
    }
  }
}
