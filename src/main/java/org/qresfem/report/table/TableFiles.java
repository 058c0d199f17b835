package org.qresfem.report.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.support.Parallel;

/** The files in which tables are saved. */
public final class TableFiles {
  private TableFiles() {}

  /** Each table as {@code tables/ID.csv}, {@code .md} and {@code .tex}, keyed by that path. */
  public static Map<String, String> of(List<Table> tables) {
    List<Map<String, String>> written = Parallel.map(tables, TableFiles::formats);
    Map<String, String> files = new LinkedHashMap<>();
    for (int i = 0; i < tables.size(); i++) {
      if (written.get(i).keySet().stream().anyMatch(files::containsKey)) {
        throw new IllegalArgumentException("Two tables have the id " + tables.get(i).id());
      }
      files.putAll(written.get(i));
    }
    return files;
  }

  private static Map<String, String> formats(Table table) {
    Map<String, String> files = new LinkedHashMap<>();
    String stem = "tables/" + table.id();
    files.put(stem + ".csv", CsvFormat.of(table));
    files.put(stem + ".md", MarkdownFormat.of(table));
    files.put(stem + ".tex", LatexFormat.of(table));
    return files;
  }
}
