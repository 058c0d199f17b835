package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Fit;
import org.qresfem.result.Maximum;
import org.qresfem.result.Result;

/** What only maximum-likelihood fits have. */
final class MaximumTables {
  private MaximumTables() {}

  /** The tables. Any that has no rows is not shown. */
  static List<Table> of(Result result) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : result.fits()) {
      Maximum maximum = fit.maximum();
      if (maximum != null) {
        List<Cell> row = Cells.row(Names.model(fit.model()), Group.data(fit));
        row.add(Cell.count(maximum.freeParameters()));
        row.add(Cells.number(fit.logLikelihood(), 2));
        row.add(Cells.number(maximum.aic(), 2));
        row.add(Cells.number(maximum.bic(), 2));
        row.add(Cells.number(maximum.icl(), 2));
        rows.add(row);
      }
    }
    return List.of(
        Cells.table(
            "information-criteria",
            "Information criteria",
            List.of("Model", "Fitted to", "Parameters", "Log likelihood", "AIC", "BIC", "ICL"),
            rows,
            "A lower criterion is better."));
  }
}
