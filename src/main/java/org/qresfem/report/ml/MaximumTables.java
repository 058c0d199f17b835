package org.qresfem.report.ml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qresfem.report.result.Names;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Fit;
import org.qresfem.result.Maximum;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.support.Text;

/** The tables of maximum-likelihood fits: estimates, intervals, criteria, tests and selection. */
public final class MaximumTables {
  private static final int DECIMALS = 3;

  private MaximumTables() {}

  /** The tables of those fits that have a maximum; none if none has. */
  public static List<Table> of(List<Fit> fits) {
    List<Fit> maximised = fits.stream().filter(fit -> fit.maximum() != null).toList();
    Map<String, List<Fit>> groups = new LinkedHashMap<>();
    for (Fit fit : maximised) {
      String id = "ml-" + fit.model() + (fit.scope() == Scope.POOLED ? "" : "-by-treatment");
      groups.computeIfAbsent(id, unused -> new ArrayList<>()).add(fit);
    }
    List<Table> tables = new ArrayList<>();
    groups.forEach(
        (id, group) -> {
          tables.add(estimates(id, group));
          tables.add(intervals(id + "-intervals", group));
        });
    tables.addAll(List.of(criteria(maximised), tests(maximised), selection(maximised)));
    return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  private static Table estimates(String id, List<Fit> fits) {
    int samples = maximum(fits.get(0)).bootstrapSamples();
    List<String> notes = new ArrayList<>();
    if (samples > 0) {
      notes.add(
          "Standard errors in parentheses, from "
              + Text.count(samples, "bootstrap sample")
              + " of the subjects within each treatment. A fixed value has none.");
    }
    Fit first = fits.get(0);
    if (first.treatments().size() > 1 && !first.parameters().isEmpty()) {
      notes.add(
          "Common to all treatments: "
              + first.parameters().keySet().stream()
                  .map(Names::symbol)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (parameters(first, first.treatments().get(0)).containsKey(Names.symbol("gamma"))) {
      notes.add("ε is the probability of a tremble, and equals 1 / (1 + exp(1 / γ)).");
    }
    List<List<Cell>> rows =
        rows(fits, (s, decimals) -> Cell.estimate(s.estimate(), s.se(), decimals));
    rows.add(row("Subjects", fits, treatment -> Cell.count(treatment.subjects())));
    rows.add(row("Choices", fits, treatment -> Cell.count(treatment.choices())));
    return new Table(
        id, title(first) + ": maximum-likelihood estimates", header(fits), rows, notes);
  }

  private static Table intervals(String id, List<Fit> fits) {
    Fit first = fits.get(0);

    List<List<Cell>> rows =
        rows(
            fits,
            (s, decimals) ->
                Double.isNaN(s.lower())
                    ? Cell.EMPTY
                    : Cell.interval(s.lower(), s.upper(), decimals));
    rows.removeIf(row -> row.stream().skip(1).allMatch(Cell.EMPTY::equals));
    String note =
        switch (first.model()) {
          case "sfem", "sfem-trembles" ->
              "Profile likelihood for the shares; bootstrap percentiles for the rest.";
          case "sfem-covariates" -> "Bootstrap percentiles.";
          default -> "Profile likelihood for the parameters; bootstrap percentiles for the shares.";
        };
    return new Table(id, title(first) + ": 95% intervals", header(fits), rows, List.of(note));
  }

  /** A coefficient of a covariate in large units would round to nothing. */
  private static int decimals(String name, Summary summary) {
    double size =
        Math.max(Math.abs(summary.estimate()), Double.isFinite(summary.se()) ? summary.se() : 0);
    return name.startsWith("coefficients[") && size > 0 && size < 0.1
        ? 2 - (int) Math.floor(Math.log10(size))
        : DECIMALS;
  }

  private static List<String> header(List<Fit> fits) {
    List<String> header = new ArrayList<>(List.of("Quantity"));
    fits.forEach(fit -> fit.treatments().forEach(treatment -> header.add(treatment.name())));
    return header;
  }

  /** A row for each share and then each parameter, with a column for each treatment. */
  private static List<List<Cell>> rows(List<Fit> fits, BiFunction<Summary, Integer, Cell> cell) {
    List<Map<String, Summary>> shares = new ArrayList<>();
    List<Map<String, Summary>> parameters = new ArrayList<>();
    for (Fit fit : fits) {
      for (TreatmentFit treatment : fit.treatments()) {
        shares.add(treatment.shares());
        parameters.add(parameters(fit, treatment));
      }
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (List<Map<String, Summary>> columns : List.of(shares, parameters)) {
      for (String name : columns.stream().flatMap(c -> c.keySet().stream()).distinct().toList()) {
        List<Cell> row = new ArrayList<>(List.of(Cell.text(name)));
        for (Map<String, Summary> column : columns) {
          Summary summary = column.get(name);
          row.add(summary == null ? Cell.EMPTY : cell.apply(summary, decimals(name, summary)));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** A treatment's parameters, its own and the common ones, by the names that tables show. */
  private static Map<String, Summary> parameters(Fit fit, TreatmentFit treatment) {
    Map<String, Summary> all = new LinkedHashMap<>();
    fit.parameters().forEach((name, summary) -> all.put(Names.symbol(name), summary));
    if (treatment.epsilon() != null) {
      all.put(Names.symbol("epsilon"), treatment.epsilon());
    }
    treatment.parameters().forEach((name, summary) -> all.put(Names.symbol(name), summary));
    return all;
  }

  private static List<Cell> row(String name, List<Fit> fits, Function<TreatmentFit, Cell> cell) {
    List<Cell> row = new ArrayList<>(List.of(Cell.text(name)));
    fits.forEach(fit -> fit.treatments().forEach(treatment -> row.add(cell.apply(treatment))));
    return row;
  }

  private static Table criteria(List<Fit> fits) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : fits) {
      Maximum maximum = maximum(fit);
      rows.add(
          List.of(
              Cell.text(Names.model(fit.model())),
              Cell.text(covered(fit)),
              Cell.number(fit.logLikelihood(), DECIMALS),
              Cell.count(maximum.freeParameters()),
              Cell.number(maximum.aic(), 2),
              Cell.number(maximum.bic(), 2),
              Cell.number(maximum.icl(), 2)));
    }
    return new Table(
        "ml-criteria",
        "Log likelihood and information criteria",
        List.of("Model", "Treatments", "Log likelihood", "Parameters", "AIC", "BIC", "ICL"),
        rows,
        List.of("A lower criterion is better. BIC and ICL count subjects, not choices."));
  }

  private static Table tests(List<Fit> fits) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Fit fit : fits) {
      for (Maximum.RatioTest test : maximum(fit).tests()) {
        rows.add(
            List.of(
                Cell.text(Names.model(fit.model())),
                Cell.text(test.hypothesis()),
                Cell.text(
                    test.treatments().size() > 2 ? "all" : String.join(", ", test.treatments())),
                Cell.number(test.statistic(), 2),
                Cell.count(test.degreesOfFreedom()),
                Cell.significant(test.pValue(), 2)));
      }
    }
    return new Table(
        "ml-tests",
        "Likelihood-ratio tests",
        List.of("Model", "Hypothesis", "Treatments", "Statistic", "df", "p"),
        rows,
        List.of(
            "Chi-squared p-values, not adjusted for the number of tests. The test of equal shares"
                + " is conservative where shares are zero."));
  }

  private static Table selection(List<Fit> fits) {
    List<List<Cell>> rows = new ArrayList<>();
    String criterion = "";
    String kept = "";
    for (Fit fit : fits) {
      Maximum.Selection selection = maximum(fit).selection();
      if (selection == null) {
        continue;
      }
      criterion = selection.criterion().toUpperCase(Locale.ROOT);
      List<String> before = List.of();
      for (Maximum.Step step : selection.steps()) {
        String dropped =
            before.stream()
                .filter(s -> !step.strategies().contains(s))
                .collect(Collectors.joining(", "));
        rows.add(
            List.of(
                Cell.text(Names.model(fit.model())),
                Cell.text(covered(fit)),
                Cell.text(dropped.isEmpty() ? "none" : dropped),
                Cell.number(step.logLikelihood(), DECIMALS),
                Cell.count(step.freeParameters()),
                Cell.number(step.value(), 2)));
        before = step.strategies();
      }
      kept +=
          (kept.isEmpty() ? "Selected for " : "; for ")
              + covered(fit)
              + ": "
              + String.join(", ", before);
    }
    return new Table(
        "ml-selection",
        "Backward selection of strategies by " + criterion,
        List.of("Model", "Treatments", "Dropped", "Log likelihood", "Parameters", criterion),
        rows,
        List.of(kept + "."));
  }

  private static String title(Fit fit) {
    return Names.model(fit.model()) + (fit.scope() == Scope.POOLED ? "" : " by treatment");
  }

  private static String covered(Fit fit) {
    return fit.treatments().size() == 1 ? fit.treatments().get(0).name() : "all";
  }

  private static Maximum maximum(Fit fit) {
    return Objects.requireNonNull(fit.maximum());
  }
}
