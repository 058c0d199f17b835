package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.document.Document;
import org.qresfem.report.document.Facets;
import org.qresfem.report.document.Prominence;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TableBuilder;
import org.qresfem.result.Estimate;
import org.qresfem.result.Fit;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;

/** The shares of the strategies: which is largest, the tables as journals print them, a figure. */
final class ShareSection {
  private static final int MOST_SERIES = 4;

  private ShareSection() {}

  /** One row of a table that has a column for each treatment. */
  private record EstimateRow(String name, BiFunction<Fit, TreatmentFit, Cell> cell) {}

  /** One quantity of one treatment. */
  private record TreatmentQuantity(FitSet set, String treatment, String name, Summary summary) {}

  static void add(Document document, List<FitSet> sets, Prominence ofFirst) {
    if (sets.isEmpty()) {
      return;
    }
    // A researcher's own program may save no shares, and its table then holds its parameters.
    List<FitSet> shown = sets.stream().filter(set -> !set.strategies().isEmpty()).toList();
    FitSet first = FitSet.reference(sets).orElse((shown.isEmpty() ? sets : shown).get(0));
    if (!shown.isEmpty()) {
      document.finding(LargestShares.of(first));
    }
    List<FitSet> fitted = sets.stream().filter(set -> set.scope() != Scope.LEFT_OUT).toList();
    List<FitSet> drawn = shown.stream().filter(set -> set.scope() != Scope.LEFT_OUT).toList();
    document.section("Shares").figures(() -> drawn.isEmpty() ? List.of() : figures(drawn));
    for (FitSet set : fitted) {
      document.table(
          set.id().equals(first.id()) ? ofFirst : Prominence.PRINTED, () -> estimates(set));
      if (!set.isBayesian()) {
        document.table(Prominence.PRINTED, () -> intervals(set));
      }
    }
    document.table(Prominence.FILE, () -> everything(sets));
  }

  private static String maximumId(FitSet set) {
    return "ml-" + Names.stem(set.model()) + (set.scope() == Scope.POOLED ? "" : "-by-treatment");
  }

  /** The shares, then the parameters, then the fit and the size of the sample. */
  private static Table estimates(FitSet set) {
    List<EstimateRow> lines = lines(set, Cells::summary, set.isBayesian());
    int counts = lines.size();
    boolean joint = set.fits().get(0).treatments().size() > 1;
    if (joint && set.treatments().stream().noneMatch(t -> Double.isNaN(t.logLikelihood()))) {
      lines.add(new EstimateRow("Log likelihood", (fit, t) -> Cell.number(t.logLikelihood(), 2)));
    } else if (!joint || !set.isBayesian()) {
      String name =
          set.isBayesian()
              ? "Log marginal likelihood"
              : joint ? "Total log likelihood" : "Log likelihood";
      lines.add(
          new EstimateRow(
              name,
              (fit, t) ->
                  t.name().equals(fit.treatments().get(0).name()) ? likelihood(fit) : Cell.EMPTY));
    }
    lines.add(new EstimateRow("Subjects", (fit, t) -> Cell.count(t.subjects())));
    lines.add(new EstimateRow("Choices", (fit, t) -> Cell.count(t.choices())));
    List<String> common = set.sharedNames().stream().map(Names::symbol).toList();
    TableBuilder<EstimateRow> table =
        set.isBayesian()
            ? Table.of("shares-" + set.id(), "Shares: " + set.label(), lines)
                .text("Strategy", EstimateRow::name)
            : Table.of(maximumId(set), set.label() + ": maximum-likelihood estimates", lines)
                .text("Quantity", EstimateRow::name);
    return byTreatment(table, set)
        .note(set.convention())
        .note(Names.shares(set.model()))
        .note(Names.glossary(set.parameterNames()))
        .note(
            joint && !common.isEmpty()
                ? "Common to all treatments: " + String.join(", ", common) + "."
                : "")
        .build(set.strategies().size(), counts);
  }

  private static Cell likelihood(Fit fit) {
    Estimate marginal = fit.logMarginalLikelihood();
    return Cell.number(marginal == null ? fit.logLikelihood() : marginal.estimate(), 2);
  }

  private static Table intervals(FitSet set) {
    List<EstimateRow> lines = lines(set, Cells::interval, false);
    lines.removeIf(
        line ->
            set.fits().stream()
                .allMatch(
                    fit ->
                        fit.treatments().stream()
                            .allMatch(t -> Cell.isEmpty(line.cell().apply(fit, t)))));
    TableBuilder<EstimateRow> table =
        Table.of(
            maximumId(set) + "-intervals", set.label() + ": " + set.level() + " intervals", lines);
    return byTreatment(table.text("Quantity", EstimateRow::name), set)
        .note(Names.intervals(set.model(), set.bootstrapSamples() > 0))
        .note(
            set.provenance().options().containsKey("cluster")
                ? "A profile interval ignores the clusters, and is widened to hold the percentiles."
                : "")
        .build(set.strategies().size());
  }

  private static TableBuilder<EstimateRow> byTreatment(
      TableBuilder<EstimateRow> table, FitSet set) {
    set.fits()
        .forEach(
            fit ->
                table.each(
                    fit.treatments(), TreatmentFit::name, (line, t) -> line.cell().apply(fit, t)));
    return table;
  }

  private static List<EstimateRow> lines(
      FitSet set, BiFunction<@Nullable Summary, Integer, Cell> cell, boolean medians) {
    List<EstimateRow> lines = new ArrayList<>();
    for (String strategy : set.strategies()) {
      lines.add(new EstimateRow(strategy, (fit, t) -> cell.apply(t.shares().get(strategy), 3)));
    }
    for (String name : set.parameterNames()) {
      BiFunction<Fit, TreatmentFit, @Nullable Summary> of =
          (fit, t) -> FitSet.ownParameters(t).getOrDefault(name, fit.parameters().get(name));
      lines.add(
          new EstimateRow(
              Names.symbol(name),
              (fit, t) -> cell.apply(of.apply(fit, t), Cells.decimals(of.apply(fit, t)))));
      if (medians && Names.isLogScaled(name)) {
        lines.add(
            new EstimateRow(
                Names.symbol(name) + " median", (fit, t) -> Cells.median(of.apply(fit, t), 3)));
      }
    }
    return lines;
  }

  /** Every share and own parameter with its interval, one to a row, for further analysis. */
  private static Table everything(List<FitSet> sets) {
    List<TreatmentQuantity> entries = new ArrayList<>();
    for (FitSet set : sets) {
      for (TreatmentFit t : set.treatments()) {
        for (Map<String, Summary> part : List.of(t.shares(), FitSet.ownParameters(t))) {
          part.forEach(
              (name, summary) -> entries.add(new TreatmentQuantity(set, t.name(), name, summary)));
        }
      }
    }
    return Table.of("shares", "Shares and treatments' own parameters, with intervals", entries)
        .text("Fit", e -> e.set().label())
        .text("Treatment", TreatmentQuantity::treatment)
        .text("Quantity", TreatmentQuantity::name)
        .cells("Estimate", e -> Cells.summary(e.summary(), 3))
        .explained(sets.get(0).convention())
        .number("Median", 3, e -> e.summary().median())
        .cells(sets.get(0).level(), e -> Cells.interval(e.summary(), 3))
        .build();
  }

  private static List<Figure> figures(List<FitSet> fitted) {
    List<FitSet> sets = fitted.size() > MOST_SERIES ? FitSet.leading(fitted) : fitted;
    List<String> strategies = FitSet.strategies(sets);
    List<TreatmentFit> all = sets.stream().flatMap(set -> set.treatments().stream()).toList();
    Axis across = Axis.linear("Share").range(0, top(sets));
    List<Panel> panels = new ArrayList<>();
    for (String treatment : all.stream().map(TreatmentFit::name).distinct().toList()) {
      List<Mark> marks = new ArrayList<>();
      for (FitSet set : sets) {
        double dodge = Facets.dodge(marks.size(), sets.size());
        Map<String, Summary> shares =
            set.treatment(treatment).map(TreatmentFit::shares).orElse(Map.of());
        marks.add(Facets.points(set.series(), shares, strategies, dodge));
      }
      panels.add(new Panel(treatment, across, Axis.categories("", strategies), marks));
    }
    boolean bars =
        all.stream()
            .flatMap(t -> t.shares().values().stream())
            .anyMatch(s -> s.upper() > s.lower());
    return Facets.pages(
        "shares",
        "Shares of the strategies",
        bars ? "Estimates with " + sets.get(0).level() + " intervals." : "Estimates.",
        panels,
        Facets.columns(panels.size()),
        Facets.height(strategies.size(), sets.size()));
  }

  /** The end of an axis that holds every share of these sets with its interval. */
  static double top(List<FitSet> sets) {
    double most =
        sets.stream()
            .flatMap(set -> set.treatments().stream())
            .flatMap(treatment -> treatment.shares().values().stream())
            .flatMapToDouble(share -> DoubleStream.of(share.value(), share.upper()))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    return most > 0.8 ? 1 : Math.ceil(10 * most) / 10;
  }
}
