package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Classification;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;

/** The estimates: parameters, shares and subjects' strategies. */
final class EstimateTables {
  private EstimateTables() {}

  /** A table for each model whose treatments share parameters, with a row for each fit. */
  static List<Table> parameters(List<Group> groups) {
    List<Table> tables = new ArrayList<>();
    for (Group lead : Group.leading(groups)) {
      if (!lead.hasFreeShares()) {
        tables.add(
            parameters(lead, groups.stream().filter(g -> g.model().equals(lead.model())).toList()));
      }
    }
    return tables;
  }

  private static Table parameters(Group lead, List<Group> groups) {
    List<String> names = List.copyOf(lead.fits().get(0).parameters().keySet());
    List<String> header = new ArrayList<>(List.of("Fitted to"));
    for (String name : names) {
      header.addAll(
          Stream.of("", " median", " 95%").map(kind -> Names.symbol(name) + kind).toList());
    }
    header.add("Log marginal likelihood");
    List<List<Cell>> rows = new ArrayList<>();
    for (Group group : groups) {
      for (Fit fit : group.fits()) {
        List<Cell> row =
            Cells.row(Group.data(fit) + (group.isCrossCheck() ? " (" + fit.engine() + ")" : ""));
        for (String name : names) {
          Summary summary = fit.parameters().get(name);
          int decimals = decimals(name, groups);
          row.add(Cells.summary(summary, decimals));
          // Where the tail is long, the mean says more about the prior than the data.
          row.add(
              summary != null && Names.isLogScaled(name)
                  ? Cells.number(summary.median(), decimals)
                  : Cell.EMPTY);
          row.add(Cells.interval(summary, decimals > 1 ? decimals - 1 : decimals));
        }
        row.add(Cells.estimate(fit.logMarginalLikelihood()));

        rows.add(row);
      }
    }
    return Cells.table(
        "parameters-" + Names.stem(lead.model()),
        Names.model(lead.model())
            + ": "
            + Names.list(names.stream().map(Names::parameter).toList()),
        header,
        rows,
        lead.convention()
            + " Brackets hold 95% intervals. A log marginal likelihood, in natural logarithms, has its numerical error.");
  }

  /** The decimals of a parameter's column, which suit its smallest value. */
  private static int decimals(String name, List<Group> groups) {
    return groups.stream()
        .flatMap(group -> group.fits().stream())
        .mapToInt(fit -> Cells.decimals(name, fit.parameters().get(name)))
        .max()
        .orElseThrow();
  }

  /** A treatment's own parameters, its tremble first. */
  static Map<String, Summary> ownParameters(TreatmentFit treatment) {
    Map<String, Summary> own = new LinkedHashMap<>();
    if (treatment.epsilon() != null) {
      own.put("epsilon", treatment.epsilon());
    }
    own.putAll(treatment.parameters());
    return own;
  }

  /** A group's shares, a column to a treatment, above the treatments' own parameters. */
  static Table shares(Group group) {
    List<TreatmentFit> treatments = group.treatments();
    List<String> header = new ArrayList<>(List.of("Strategy"));
    treatments.forEach(t -> header.add(t.name()));
    List<List<Cell>> rows = new ArrayList<>();
    for (String strategy : group.strategies()) {
      List<Cell> row = Cells.row(strategy);
      treatments.forEach(t -> row.add(Cells.summary(t.shares().get(strategy), 3)));
      rows.add(row);
    }
    List<String> own =
        treatments.stream().flatMap(t -> ownParameters(t).keySet().stream()).distinct().toList();
    for (String name : own) {
      List<Cell> row = Cells.row(Names.symbol(name));
      treatments.forEach(t -> row.add(Cells.ownParameter(ownParameters(t).get(name))));
      rows.add(row);
      if (Names.isLogScaled(name)) {
        rows.add(medians(name, treatments));
      }
    }
    return Cells.table(
        "shares-" + group.id(),
        "Shares: " + group.label(),
        header,
        rows,
        group.convention() + (own.contains("epsilon") ? " ε is the tremble rate." : ""));
  }

  private static List<Cell> medians(String name, List<TreatmentFit> treatments) {
    List<Cell> row = Cells.row(Names.symbol(name) + " median");
    for (TreatmentFit treatment : treatments) {
      Summary summary = treatment.parameters().get(name);
      row.add(summary == null ? Cell.EMPTY : Cells.number(summary.median(), 3));
    }
    return row;
  }

  /** The fits that have a marginal likelihood to compare, each once. */
  static List<Fit> integrated(Result result) {
    return result.fits().stream()
        .filter(fit -> fit.logMarginalLikelihood() != null && fit.scope() != Scope.LEFT_OUT)
        .filter(fit -> fit.treatments().size() > 1 || !Group.repeats(result, fit))
        .toList();
  }

  static Table marginalLikelihoods(List<Fit> fits) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : fits) {
      List<Cell> row = Cells.row(Names.model(fit.model()), Group.data(fit));
      row.add(Cells.estimate(fit.logMarginalLikelihood()));
      rows.add(row);
    }
    return Cells.table(
        "marginal-likelihoods",
        "Marginal likelihoods",
        List.of("Model", "Fitted to", "Log marginal likelihood"),
        rows,
        "Logarithms are natural, and numerical errors are in parentheses.");
  }

  /** Every share and own parameter with its interval, one to a row, for further analysis. */
  static Table everything(List<Group> groups) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Group group : groups) {
      for (TreatmentFit treatment : group.treatments()) {
        for (Map<String, Summary> part : List.of(treatment.shares(), ownParameters(treatment))) {
          part.forEach(
              (name, summary) -> {
                List<Cell> row = Cells.row(group.label(), treatment.name(), name);
                row.add(Cells.summary(summary, 3));
                row.add(Cells.number(summary.median(), 3));
                row.add(Cells.interval(summary, 3));
                rows.add(row);
              });
        }
      }
    }
    return Cells.table(
        "shares",
        "Shares and treatments' own parameters, with intervals",
        List.of("Fit", "Treatment", "Quantity", "Estimate", "Median", "95%"),
        rows,
        groups.get(0).convention());
  }

  static Table classification(Group group) {
    List<String> strategies = group.strategies();
    List<String> header =
        new ArrayList<>(List.of("Treatment", "Subject", "Most probable", "Choices"));
    header.addAll(strategies);
    List<List<Cell>> rows = new ArrayList<>();
    for (TreatmentFit treatment : group.treatments()) {
      for (Classification subject : treatment.classification()) {
        List<Cell> row = Cells.row(treatment.name(), subject.subject(), mostProbable(subject));
        row.add(Cell.count(subject.choices()));
        for (String strategy : strategies) {
          row.add(Cells.number(subject.probabilities().getOrDefault(strategy, Double.NaN), 3));
        }
        rows.add(row);
      }
    }
    return Cells.table(
        "classification-" + group.id(),
        "Each subject's probability of each strategy: " + group.label(),
        header,
        rows);
  }

  static String mostProbable(Classification subject) {
    return subject.probabilities().entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }
}
