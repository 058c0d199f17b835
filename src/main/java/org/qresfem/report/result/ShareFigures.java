package org.qresfem.report.result;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Result;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.support.Text;

/** The shares: model beside model, and prediction against estimate. */
final class ShareFigures {
  private static final int MOST_SERIES = 4;

  private static final Summary ABSENT = new Summary(0, 0, 0, 0, 0, NaN, NaN, NaN, NaN, NaN, NaN);

  private ShareFigures() {}

  static Series series(Group group) {
    return Series.of(group.label(), group.colour());
  }

  /** An estimate with its interval, at this position on an axis of categories. */
  static Point point(Summary summary, double category) {
    return Point.at(summary.value(), category).xInterval(summary.lower(), summary.upper());
  }

  static List<Figure> shares(List<Group> fitted) {
    List<Group> groups = fitted.size() > MOST_SERIES ? Group.leading(fitted) : fitted;
    List<String> strategies =
        groups.stream().flatMap(g -> g.strategies().stream()).distinct().toList();
    List<String> treatments =
        groups.stream()
            .flatMap(g -> g.treatments().stream())
            .map(TreatmentFit::name)
            .distinct()
            .toList();
    Axis across = Axis.linear("Share").range(0, top(groups));
    List<Panel> panels = new ArrayList<>();
    for (String treatment : treatments) {
      List<Mark> marks = new ArrayList<>();
      for (int g = 0; g < groups.size(); g++) {
        double dodge = Grids.dodge(g, groups.size());
        List<Point> points =
            groups.get(g).treatment(treatment).stream()
                .flatMap(t -> t.shares().entrySet().stream())
                .map(share -> point(share.getValue(), strategies.indexOf(share.getKey()) + dodge))
                .toList();
        marks.add(new Mark.Points(series(groups.get(g)), points));
      }
      panels.add(new Panel(treatment, across, Axis.categories("", strategies), marks));
    }
    return Grids.pages(
        "shares",
        "Shares of the strategies",
        "Estimates with 95% intervals.",
        panels,
        Grids.columns(panels.size()),
        Grids.height(strategies.size(), groups.size()));
  }

  /** The end of an axis that holds every share of these groups with its interval. */
  private static double top(List<Group> groups) {
    double most =
        groups.stream()
            .flatMap(group -> group.treatments().stream())
            .flatMap(treatment -> treatment.shares().values().stream())
            .flatMapToDouble(share -> DoubleStream.of(share.value(), share.upper()))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    return most > 0.8 ? 1 : Math.ceil(10 * most) / 10;
  }

  /** A strategy that is not in a model's list has a share of 0 there. */
  private static Summary share(TreatmentFit treatment, String strategy) {
    return treatment.shares().getOrDefault(strategy, ABSENT);
  }

  static List<Figure> predictions(Result result, Group predicted, Group free) {
    List<String> strategies =
        Stream.of(predicted, free).flatMap(g -> g.strategies().stream()).distinct().toList();
    List<Series> colours = Grids.colours(result, strategies);
    double top = top(List.of(predicted, free));
    Mark diagonal =
        new Mark.Line(
            Series.grey("45° line").dashed(), new double[] {0, top}, new double[] {0, top});
    List<Panel> panels = new ArrayList<>();
    for (TreatmentFit treatment : predicted.treatments()) {
      for (TreatmentFit own : free.treatment(treatment.name()).stream().toList()) {
        List<Mark> marks = new ArrayList<>(List.of(diagonal));
        for (int s = 0; s < strategies.size(); s++) {
          String name = strategies.get(s);
          marks.add(
              new Mark.Points(
                  colours.get(s),
                  List.of(against(name, share(treatment, name), share(own, name)))));
        }
        marks.sort(Comparator.comparingInt(mark -> mark.series().index()));
        panels.add(
            new Panel(
                treatment.name(),
                Axis.linear(free.label() + " estimate").range(0, top),
                Axis.linear("Predicted share").range(0, top),
                marks));
      }
    }
    int columns = Math.max(3, Grids.columns(panels.size()));
    return Grids.pages(
        "predictions-" + predicted.id(),
        "Shares that "
            + Names.model(predicted.model())
            + " predicts from the other treatments, against "
            + free.label()
            + " estimates",
        "With 95% intervals. A perfect prediction lies on the 45° line."
            + (Set.copyOf(predicted.strategies()).equals(Set.copyOf(free.strategies()))
                ? ""
                : " A strategy that a model lacks has a share of 0 there."),
        panels,
        columns,
        columns == 3 ? 268 : 197);
  }

  private static Point against(String strategy, Summary predicted, Summary estimated) {
    return point(estimated, predicted.value())
        .yInterval(predicted.lower(), predicted.upper())
        .hover(
            strategy + ": predicted " + describe(predicted) + ", estimated " + describe(estimated));
  }

  private static String describe(Summary share) {
    return Text.fixed(share.value(), 3) + " " + Cells.interval(share, 3).display();
  }
}
