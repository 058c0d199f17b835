package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Comparison;
import org.qresfem.result.Fit;
import org.qresfem.result.HeldOut;
import org.qresfem.result.Result;
import org.qresfem.result.TreatmentFit;

/** Models set against each other, and predictions set against estimates. */
final class ComparisonTables {
  private ComparisonTables() {}

  /** The comparisons of each pair of models, the pooled one last. */
  static List<List<Comparison>> pairs(Result result) {
    return result.comparisons().stream()
        .map(Comparison::models)
        .distinct()
        .map(
            models ->
                result.comparisons().stream()
                    .filter(c -> c.models().equals(models))
                    .sorted(Comparator.comparing(c -> c.treatment() == null))
                    .toList())
        .toList();
  }

  static String data(Comparison comparison) {
    return comparison.treatment() == null ? "All treatments" : comparison.treatment();
  }

  /** A stem for the files about a pair. */
  static String stem(List<Comparison> pair) {
    return Names.stem(String.join(" against ", pair.get(0).models()));
  }

  static Table comparison(Result result, List<Comparison> pair) {
    String first = Names.model(pair.get(0).models().get(0));
    String second = Names.model(pair.get(0).models().get(1));
    List<List<Cell>> rows = new ArrayList<>();
    for (Comparison c : pair) {
      List<Cell> row = Cells.row(data(c));
      for (String model : c.models()) {
        Optional<Fit> fit =
            c.treatment() == null
                ? result.pooled(model)
                : result.fit(model, c.scope(), c.treatment());
        row.add(
            fit.map(Fit::logMarginalLikelihood)
                .map(e -> Cell.number(e.estimate(), 2))
                .orElse(Cell.EMPTY));
      }
      double odds = c.logBayesFactor();
      double probability = Cells.probability(odds);
      row.add(Cell.estimate(odds, c.error(), 3));
      row.add(new Cell.Value(probability, Cells.probabilityText(odds)));
      row.add(Cells.significant(probability * Cells.probability(-odds) * c.error(), 1));
      row.add(
          Double.isNaN(c.elpdDifference())
              ? Cell.EMPTY
              : Cell.estimate(c.elpdDifference(), c.elpdDifferenceSe(), 1));
      rows.add(row);
    }
    boolean validated = pair.stream().anyMatch(c -> !Double.isNaN(c.elpdDifference()));
    return Cells.table(
        "comparison-" + stem(pair),
        first + " against " + second,
        List.of(
            "Data",
            first,
            second,
            "Log Bayes factor",
            "P(" + first + ")",
            "Error of P",
            "elpd difference"),
        rows,
        "Under each model's name is its log marginal likelihood; logarithms are natural. A positive log Bayes factor favours "
            + first
            + "; its numerical error is in parentheses. P is the posterior probability at equal prior odds.",
        validated
            ? "The elpd difference, with its standard error, compares predictions for a new subject; it too favours "
                + first
                + " when positive."
            : "");
  }

  /** A left-out group's predictions, each above the free estimate. */
  static Table predictions(Group predicted, Optional<Group> free) {
    List<String> strategies = strategies(predicted, free);
    List<String> header = new ArrayList<>(List.of("Treatment", "Source"));
    header.addAll(strategies);
    List<List<Cell>> rows = new ArrayList<>();
    for (TreatmentFit treatment : predicted.treatments()) {
      rows.add(shares(treatment, "Predicted", strategies));
      free.ifPresent(
          group ->
              group
                  .treatment(treatment.name())
                  .ifPresent(own -> rows.add(shares(own, group.label(), strategies))));
    }
    return Cells.table(
        "predictions-" + predicted.id(),
        "Shares that " + Names.model(predicted.model()) + " predicts from the other treatments",
        header,
        rows,
        predicted.convention());
  }

  private static List<String> strategies(Group predicted, Optional<Group> free) {
    return Stream.concat(Stream.of(predicted), free.stream())
        .flatMap(group -> group.strategies().stream())
        .distinct()
        .toList();
  }

  private static List<Cell> shares(TreatmentFit treatment, String source, List<String> strategies) {
    List<Cell> row = Cells.row(treatment.name(), source);
    strategies.forEach(strategy -> row.add(Cells.summary(treatment.shares().get(strategy), 3)));
    return row;
  }

  static Table heldOut(Result result) {
    List<List<Cell>> rows = new ArrayList<>();
    for (HeldOut score : result.heldOut()) {
      List<Cell> row = Cells.row(Names.model(score.model()), score.treatment());
      row.add(Cells.number(score.totalVariation(), 3));
      row.add(Cells.number(score.rootMeanSquareError(), 3));
      row.add(Cells.estimate(score.logPredictiveDensity()));
      row.add(Cells.estimate(score.sfemLogPredictiveDensity()));
      rows.add(row);
    }
    return Cells.table(
        "held-out",
        "How well a left-out treatment is predicted",
        List.of(
            "Model", "Left out", "Total variation", "RMSE", "Log predictive density", "Under SFEM"),
        rows,
        "Total variation, the part of the population put on another strategy, and RMSE compare the"
            + " predicted shares with SFEM's. The density is that of the treatment's choices, with"
            + " its numerical error. SFEM learns nothing from other treatments, so its density is"
            + " its marginal likelihood.");
  }
}
