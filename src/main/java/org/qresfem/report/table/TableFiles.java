package org.qresfem.report.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files in which tables are saved. */
public final class TableFiles {
  private TableFiles() {}

  /** Each table as {@code tables/ID.csv}, {@code .md} and {@code .tex}, keyed by that path. */
  public static Map<String, String> of(List<Table> tables) {
    Map<String, String> files = new LinkedHashMap<>();
    for (Table table : tables) {
      String stem = "tables/" + table.id();
      if (files.put(stem + ".csv", CsvFormat.of(table)) != null) {
        throw new IllegalArgumentException("Two tables have the id " + table.id());
      }
      files.put(stem + ".md", MarkdownFormat.of(table));
      files.put(stem + ".tex", LatexFormat.of(table));
    }
    return files;
  }
}
