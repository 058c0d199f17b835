package org.qresfem.report.result;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qresfem.report.table.CsvFormat;
import org.qresfem.result.DrawTable;
import org.qresfem.result.Scope;
import org.qresfem.support.Parallel;

/** Posterior draws as CSV, in the layout of a {@code draws_df} of R's posterior package. */
public final class DrawFiles {
  private DrawFiles() {}

  /** A file below {@code draws} for each fit, keyed by its path. */
  public static Map<String, String> of(List<DrawTable> tables) {
    List<String> contents = Parallel.map(tables, DrawFiles::csv);
    Map<String, String> files = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < tables.size(); i++) {
      DrawTable table = tables.get(i);
      String treatment = table.scope() == Scope.POOLED ? "" : table.treatments().get(0);
      String name = table.model() + " " + table.scope().label() + " " + treatment;
      files.put("draws/" + Names.stem(name, taken) + ".csv", contents.get(i));
    }
    return files;
  }

  private static String csv(DrawTable table) {
    StringBuilder csv = new StringBuilder(".chain,.iteration,.draw");
    double[][][] columns = new double[table.columns().size()][][];
    for (int c = 0; c < columns.length; c++) {
      csv.append(',').append(CsvFormat.text(table.columns().get(c)));
      columns[c] = table.column(c);
    }
    csv.append('\n');
    int draw = 0;
    for (int chain = 0; columns.length > 0 && chain < columns[0].length; chain++) {
      for (int i = 0; i < columns[0][chain].length; i++) {
        csv.append(chain + 1).append(',').append(i + 1).append(',').append(++draw);
        for (double[][] column : columns) {
          csv.append(',').append(CsvFormat.number(column[chain][i]));
        }
        csv.append('\n');
      }
    }
    return csv.toString();
  }
}
