package org.qresfem.data.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Iterator;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.qresfem.support.UserText;

/** The rows of one sheet, as the values that Excel stored; hidden rows are among them. */
final class WorkbookGrid implements Grid, AutoCloseable {
  /** Excel shows 15 digits, but stores 0.9 as 0.90000000000000002. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int LARGEST_PLAIN_SCALE = 40;

  private final String file;
  private final String sheet;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private int line;

  WorkbookGrid(String file, Sheet sheet) {
    this.file = file;
    this.sheet = Workbook.nameOf(sheet);
    try {
      stream = sheet.openStream();
      rows = stream.iterator();
    } catch (IOException | RuntimeException e) {
      throw Tables.damaged(file, e);
    }
  }

  @Override
  public String @Nullable [] next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        line = row.getRowNum();
        String[] cells = new String[row.getCellCount()];
        boolean blank = true;
        for (int c = 0; c < cells.length; c++) {
          cells[c] = text(row.getCell(c));
          blank &= cells[c].isEmpty();
        }
        if (!blank) {
          return cells;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw Tables.damaged(file, e); // The library has no one type for a fault in the file.
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      BigDecimal shown = (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros();
      return Math.abs(shown.scale()) > LARGEST_PLAIN_SCALE
          ? shown.toString()
          : shown.toPlainString();
    }
    Object text = value == null ? cell.getRawValue() : value;
    return text == null ? "" : UserText.strip(text.toString());
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public String place() {
    return file + " sheet " + UserText.quote(sheet) + " row";
  }

  @Override
  public String format() {
    return "Excel workbook, sheet " + UserText.quote(sheet);
  }

  @Override
  public void close() {
    stream.close();
  }
}
