package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Comparison;
import org.qresfem.result.Fit;
import org.qresfem.result.PredictiveCheck;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.strategy.History;
import org.qresfem.support.Text;

/** How models fare: their probabilities, their predictive checks and their samplers. */
final class CheckFigures {

  private static final List<History> HISTORIES = List.of(History.values());

  private CheckFigures() {}

  static Figure probabilities(List<Comparison> pair) {
    String first = Names.model(pair.get(0).models().get(0));
    String second = Names.model(pair.get(0).models().get(1));
    List<Point> chances = new ArrayList<>();
    List<Point> factors = new ArrayList<>();
    for (int i = 0; i < pair.size(); i++) {
      Comparison c = pair.get(i);
      double odds = c.logBayesFactor();
      double low = odds - 2 * c.error();
      double high = odds + 2 * c.error();
      String hover =
          ComparisonTables.data(c)
              + (": P(" + first + ") " + Cells.probabilityText(odds))
              + (", log Bayes factor "
                  + Text.fixed(odds, 2)
                  + ", error "
                  + Text.significant(c.error(), 2));
      chances.add(
          Point.at(Cells.probability(odds), i)
              .xInterval(Cells.probability(low), Cells.probability(high))
              .hover(hover));
      factors.add(Point.at(odds, i).xInterval(low, high).hover(hover));
    }
    Axis data = Axis.categories("", pair.stream().map(ComparisonTables::data).toList());
    Series even = Series.grey("").dashed();
    Series series = Series.of("", 0);
    return new Figure(
        "comparison-" + ComparisonTables.stem(pair),
        "Model probabilities: " + first + " against " + second,
        "To the right of the dashed line the data favour "
            + first
            + ", and to the left "
            + second
            + ". Bars span two numerical errors each way, and may be narrower than the dot.",
        List.of(
            new Panel(
                "",
                Axis.unit("Probability of " + first),
                data,
                List.of(new Mark.Rule(even, true, 0.5), new Mark.Points(series, chances))),
            new Panel(
                "",
                Axis.linear("Log Bayes factor"),
                data,
                List.of(new Mark.Rule(even, true, 0), new Mark.Points(series, factors)))),
        2,
        Math.max(50, 20 * pair.size()));
  }

  static List<Figure> checks(List<Group> groups) {
    Axis histories = Axis.categories("", HISTORIES.stream().map(Names::history).toList());
    int count = groups.size() + 1;
    List<Panel> panels = new ArrayList<>();
    for (TreatmentFit treatment :
        groups.isEmpty() ? List.<TreatmentFit>of() : groups.get(0).treatments()) {
      List<Mark> marks = new ArrayList<>();
      marks.add(
          new Mark.Points(
              Series.of("Observed", Grids.BLACK).dashed(),
              treatment.checks().stream().map(check -> observed(check, count)).toList()));
      for (int g = 0; g < groups.size(); g++) {
        double dodge = Grids.dodge(g + 1, count);
        List<Point> points =
            groups.get(g).treatment(treatment.name()).stream()
                .flatMap(t -> t.checks().stream())
                .map(
                    check ->
                        ShareFigures.point(
                            check.replicated(), HISTORIES.indexOf(check.history()) + dodge))
                .toList();
        marks.add(new Mark.Points(ShareFigures.series(groups.get(g)), points));
      }
      panels.add(new Panel(treatment.name(), Axis.unit("Cooperation rate"), histories, marks));
    }
    return Grids.pages(
        "checks",
        "Cooperation rates, observed and simulated from each model",
        "Bars hold 95% of the simulated experiments, so a model that fits has nearly every observed"
            + " rate within them. CD means that the subject cooperated and the partner defected.",
        panels,
        Grids.columns(panels.size()),
        Grids.height(HISTORIES.size(), count));
  }

  private static Point observed(PredictiveCheck check, int count) {
    return Point.at(check.observed(), HISTORIES.indexOf(check.history()) + Grids.dodge(0, count))
        .hover(
            Names.history(check.history())
                + ": observed "
                + Text.fixed(check.observed(), 3)
                + " in "
                + Text.count(check.choices(), "choice"));
  }

  /** R-hat against effective sample size, if anything was sampled. */
  static Optional<Figure> sampler(List<Group> groups) {
    List<Mark> marks = new ArrayList<>();
    for (Group group : groups) {
      List<Point> points = new ArrayList<>();
      for (Fit fit : group.fits()) {
        sampled(points, Group.data(fit), fit.parameters());
        for (TreatmentFit treatment : fit.treatments()) {
          sampled(points, treatment.name(), treatment.shares());
          sampled(points, treatment.name(), EstimateTables.ownParameters(treatment));
        }
      }
      if (!points.isEmpty()) {
        marks.add(new Mark.Points(ShareFigures.series(group).dashed(), points));
      }
    }
    if (marks.isEmpty()) {
      return Optional.empty();
    }
    Series limit = Series.grey("").dashed();
    marks.addAll(List.of(new Mark.Rule(limit, true, 400), new Mark.Rule(limit, false, 1.01)));
    Axis size = Axis.log("Effective sample size, the lesser of bulk and tail (log scale)");
    return Optional.of(
        new Figure(
            "sampler",
            "Convergence of every sampled quantity",
            "Each should lie below and to the right of the dashed lines, at R-hat 1.01 and a size of 400.",
            List.of(new Panel("", size, Axis.linear("R-hat"), marks)),
            1,
            170));
  }

  private static void sampled(List<Point> points, String where, Map<String, Summary> summaries) {
    summaries.forEach(
        (name, s) -> {
          double size =
              Double.isNaN(s.essTail()) ? s.essBulk() : Math.min(s.essBulk(), s.essTail());
          if (Double.isFinite(s.rhat() + size)) {
            points.add(
                Point.at(size, s.rhat())
                    .hover(
                        where
                            + ", "
                            + Names.symbol(name)
                            + ": R-hat "
                            + Text.fixed(s.rhat(), 4)
                            + ", ESS "
                            + Text.fixed(size, 0)));
          }
        });
  }
}
