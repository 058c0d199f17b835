package org.qresfem.support;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;

/** The rows of delimited text, one at a time, without blank rows or the spaces around cells. */
public final class DelimitedText implements Closeable {
  /** The separators that are looked for, the least likely to occur by chance first. */
  public static final String SEPARATORS = "\t;|,";

  /** The most characters that one row may hold. */
  static final int LONGEST_ROW = 4_000_000;

  private final BufferedReader lines;
  private final String name;
  private final char separator;
  private final boolean quoted;

  /** The cells of the last row. One that is repeated below is not made again. */
  private String[] pieces = new String[16];

  private @Nullable QuotedText rest;
  private int line;

  /** The cells of a row, and the line on which it begins. */
  public record Row(int line, List<String> cells) {}

  /**
   * Starts on a text.
   *
   * @param name what messages call the text
   * @param quoted whether quotation marks can enclose a cell
   * @param linesBefore how many lines of the file the reader has already passed
   */
  public DelimitedText(Reader text, String name, char separator, boolean quoted, int linesBefore) {
    lines = new BufferedReader(text);
    this.name = name;
    this.separator = separator;
    this.quoted = quoted;
    line = linesBefore;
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
    for (String[] cells = row(); cells != null; cells = row()) {
      boolean blank = true;
      for (int i = 0; i < cells.length; i++) {
        cells[i] = UserText.strip(cells[i]);
        blank &= cells[i].isEmpty();
      }
      if (!blank) {
        return cells;
      }
    }
    return null;
  }

  /**
   * Up to the first quotation mark, a row is a line cut at each separator, which is several times
   * faster than parsing it.
   */
  private String @Nullable [] row() throws IOException {
    if (rest != null) {
      return rest.next();
    }
    String text = lines.readLine();
    if (text == null) {
      return null;
    }
    if (quoted && text.indexOf('"') >= 0) {
      PushbackReader again = new PushbackReader(lines, text.length() + 1);
      again.unread((text + "\n").toCharArray());
      rest = new QuotedText(again, name, separator, line);
      return rest.next();
    }
    line++;
    if (text.length() > LONGEST_ROW) {
      throw tooLong(name, line, "Check that this is the right file.");
    }
    int count = 0;
    for (int from = 0; from <= text.length(); count++) {
      pieces = count < pieces.length ? pieces : Arrays.copyOf(pieces, 2 * count);
      String above = pieces[count];
      int to = above == null ? Integer.MAX_VALUE : from + above.length();
      boolean ends = to == text.length() || (to < text.length() && text.charAt(to) == separator);
      if (!ends || !text.startsWith(above, from)) {
        to = text.indexOf(separator, from);
        to = to < 0 ? text.length() : to;
        pieces[count] = text.substring(from, to);
      }
      from = to + 1;
    }
    String[] cells = new String[count];
    System.arraycopy(pieces, 0, cells, 0, count);
    return cells;
  }

  static BadInputException tooLong(String name, int line, String remedy) {
    return new BadInputException(
        name
            + " line "
            + line
            + ": the row is longer than the limit of "
            + Text.count(LONGEST_ROW, "character")
            + ". "
            + remedy);
  }

  /** The line on which the last row began. */
  public int line() {
    return rest == null ? line : rest.line();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
