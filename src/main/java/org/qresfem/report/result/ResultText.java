package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.report.ml.MaximumTables;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;

/** A result for a terminal. The findings come last, where they stay on the screen. */
public final class ResultText {
  private ResultText() {}

  /** The tables, then the findings. */
  public static String of(Result result) {
    List<Group> groups = Group.of(result);
    StringBuilder text = new StringBuilder();
    for (Table table : tables(result, groups)) {
      if (!table.rows().isEmpty()) {
        text.append(TerminalFormat.of(table)).append('\n');
      }
    }
    text.append("Findings from ").append(Findings.data(result)).append('\n');
    for (String finding : Findings.of(result, groups)) {
      text.append("  -").append(TerminalFormat.paragraph(finding, "    ").substring(3));
    }
    return text.toString();
  }

  /** The warnings, which a command prints apart from the result. */
  public static List<String> warnings(Result result) {
    return Warnings.of(result, Group.of(result));
  }

  private static List<Table> tables(Result result, List<Group> groups) {
    List<Table> tables = new ArrayList<>();
    tables.add(DesignTables.treatments(result.design()));
    tables.add(DesignTables.strategies(result.design()));
    List<Group> bayesian = groups.stream().filter(Group::isBayesian).toList();
    tables.addAll(EstimateTables.parameters(bayesian));
    for (Group group : bayesian) {
      tables.add(
          group.scope() == Scope.LEFT_OUT
              ? ComparisonTables.predictions(group, Group.reference(groups))
              : EstimateTables.shares(group));
    }
    tables.add(ComparisonTables.heldOut(result));
    List<Group> checked = CheckTables.checked(Group.leading(groups));
    if (!checked.isEmpty()) {
      tables.add(CheckTables.checks("checks", checked));
    }
    tables.add(CheckTables.overview(bayesian));
    tables.addAll(MaximumTables.of(result.fits()));
    if (result.comparisons().isEmpty()) {
      List<Fit> fits = EstimateTables.integrated(result);
      tables.add(
          EstimateTables.marginalLikelihoods(
              fits.stream().filter(f -> f.parameters().isEmpty()).toList()));
      tables.add(CheckTables.crossValidation(fits));
    }
    ComparisonTables.pairs(result)
        .forEach(pair -> tables.add(ComparisonTables.comparison(result, pair)));
    return tables;
  }
}
