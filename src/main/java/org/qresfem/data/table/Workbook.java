package org.qresfem.data.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.qresfem.BadInputException;
import org.qresfem.support.UserText;

/** An Excel workbook. A zip archive is read from its end, so the stream is first put in a file. */
final class Workbook implements Closeable {
  private final String name;
  private final Path copy;
  private final ReadableWorkbook book;

  Workbook(InputStream in, String name) throws IOException {
    this.name = name;
    copy = Files.createTempFile("qresfem", ".xlsx");
    copy.toFile().deleteOnExit(); // In case the run is interrupted.
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      verify();
      book = open();
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
  }

  private ReadableWorkbook open() {
    try {
      return new ReadableWorkbook(copy.toFile());
    } catch (IOException | RuntimeException e) {
      throw Tables.damaged(name, e);
    }
  }

  /** The library checks neither sizes nor checksums, and a changed byte can be a changed choice. */
  private void verify() throws IOException {
    try (ZipFile zip = new ZipFile(copy.toFile())) {
      if (zip.stream().noneMatch(part -> part.getName().matches("/?xl/workbook\\d*\\.xml"))) {
        throw new BadInputException(
            name
                + " is a zip archive but not an .xlsx workbook. Unpack it, or save the data as .xlsx or CSV.");
      }
      long packed = Files.size(copy);
      long unpacked = 0;
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (CheckedInputStream bytes =
            new CheckedInputStream(
                new Unpacked(zip.getInputStream(part), name, () -> packed), new CRC32())) {
          unpacked += bytes.transferTo(OutputStream.nullOutputStream());
          Unpacked.check(name, unpacked, packed);
          if (bytes.getChecksum().getValue() != part.getCrc()) {
            throw new ZipException("The checksum of " + part.getName() + " is wrong");
          }
        }
      }
    } catch (IllegalArgumentException e) {
      throw Tables.damaged(name, e); // A name or comment in the archive is not text.
    }
  }

  /** The sheet that the user chose, or else the only one that looks like the wanted table. */
  WorkbookGrid grid(Search search) throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    String wanted = search.sheet();
    return new WorkbookGrid(
        name, wanted == null ? likeliest(sheets, search) : named(sheets, wanted));
  }

  private Sheet named(List<Sheet> sheets, String wanted) {
    return sheets.stream()
        .filter(sheet -> nameOf(sheet).equalsIgnoreCase(wanted.strip()))
        .findFirst()
        .or(
            () ->
                sheets.stream()
                    .filter(sheet -> wanted.equals(Integer.toString(sheets.indexOf(sheet) + 1)))
                    .findFirst())
        .orElseThrow(
            () ->
                new BadInputException(
                    name
                        + " has no sheet "
                        + UserText.quote(wanted)
                        + ". Its sheets are "
                        + names(sheets)
                        + "."));
  }

  private Sheet likeliest(List<Sheet> sheets, Search search) throws IOException {
    List<Sheet> visible =
        sheets.stream()
            .filter(
                sheet ->
                    sheet.getVisibility() != SheetVisibility.HIDDEN
                        && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
            .toList();
    if (visible.size() == 1) {
      return visible.get(0);
    }
    List<Sheet> filled = new ArrayList<>();
    List<Sheet> likely = new ArrayList<>();
    for (Sheet sheet : visible) {
      try (WorkbookGrid grid = new WorkbookGrid(name, sheet)) {
        List<List<String>> rows = new Lookahead(grid).peek(Search.ROWS_SEARCHED);
        int header = search.headerAmong(rows);
        if (!rows.isEmpty()) {
          filled.add(sheet);
        }
        if ((!rows.isEmpty() && ZTreeRows.begins(rows.get(0)))
            || (header >= 0 && isWanted(rows.get(header), search))) {
          likely.add(sheet);
        }
      }
    }
    List<Sheet> candidates = likely.isEmpty() ? filled : likely;
    if (candidates.isEmpty()) {
      throw Tables.empty(name);
    }
    if (candidates.size() > 1) {
      throw new BadInputException(
          name
              + " has several sheets that could hold the table: "
              + names(candidates)
              + ". Choose with --sheet NAME, and repeat the option if each is a session.");
    }
    return candidates.get(0);
  }

  private static boolean isWanted(List<String> header, Search search) {
    return OtreeWideRows.recognises(header) || header.stream().anyMatch(search.essential());
  }

  static String nameOf(Sheet sheet) {
    return Objects.requireNonNullElse(sheet.getName(), "").strip();
  }

  private static String names(List<Sheet> sheets) {
    return UserText.list(sheets.stream().map(Workbook::nameOf).toList());
  }

  @Override
  public void close() throws IOException {
    try {
      book.close();
    } finally {
      Files.delete(copy);
    }
  }
}
