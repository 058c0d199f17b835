package org.qresfem.report.result;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.qresfem.report.document.Document;
import org.qresfem.report.table.CsvFormat;
import org.qresfem.result.DrawTable;
import org.qresfem.result.Scope;

/**
 * Posterior draws or bootstrap samples as CSV, in the layout of a {@code draws_df} of R's posterior
 * package.
 */
public final class DrawFiles {
  private DrawFiles() {}

  /** Attaches a file below {@code draws} for each fit. */
  public static void attach(Document document, List<DrawTable> tables) {
    Set<String> taken = new HashSet<>();
    for (DrawTable table : tables) {
      String treatment = table.scope() == Scope.POOLED ? "" : table.treatments().get(0);
      String name =
          table.model() + " " + table.scope().label() + " " + treatment + " " + table.phase();
      document.attachBytes("draws/" + Names.stem(name, taken) + ".csv", () -> csv(table));
    }
  }

  private static byte[] csv(DrawTable table) {
    List<String> names = table.columns();
    StringBuilder header = new StringBuilder(".chain,.iteration,.draw");
    double[][][] columns = new double[names.size()][][];
    for (int c = 0; c < columns.length; c++) {
      header.append(',').append(CsvFormat.text(names.get(c)));
      columns[c] = table.column(c);
    }
    double[][] chains = columns[0];
    NumberRows rows =
        new NumberRows(header + "\n", chains.length * chains[0].length * (columns.length + 2));
    int draw = 0;
    for (int chain = 0; chain < chains.length; chain++) {
      for (int i = 0; i < chains[chain].length; i++) {
        row(rows, columns, chain, i, ++draw);
      }
    }
    return rows.bytes();
  }

  private static void row(
      NumberRows rows, double[][][] columns, int chain, int iteration, int draw) {
    rows.add(chain + 1);
    rows.add(iteration + 1);
    rows.add(draw);
    for (double[][] column : columns) {
      rows.add(column[chain][iteration]);
    }
    rows.endRow();
  }
}
