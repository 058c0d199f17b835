package org.qresfem.report.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Summary;
import org.qresfem.study.Outlook;

/** Predicted shares and cooperation rates, from a prior or a posterior. */
final class OutlookTables {
  /** The least height of a panel, which grows with the number of strategies. */
  private static final int ROWS_HEIGHT = 120;

  private OutlookTables() {}

  /** One row a treatment; {@code source} is "Predicted" or "Prior predictive". */
  static Table cooperation(List<Outlook> outlooks, String source) {
    List<List<Cell>> rows =
        outlooks.stream()
            .map(
                o ->
                    List.of(
                        Cell.text(o.name()),
                        Cell.number(o.dilemma().g(), 3),
                        Cell.number(o.dilemma().l(), 3),
                        Cell.significant(o.dilemma().delta(), 4),
                        Cell.number(o.cooperation().mean(), 3),
                        interval(o.cooperation()),
                        Cell.number(o.firstRoundCooperation().mean(), 3),
                        interval(o.firstRoundCooperation())))
            .toList();
    return new Table(
        "cooperation",
        source + " cooperation",
        List.of(
            "Treatment", "g", "l", "δ", "All rounds", "All rounds 95%", "Round 1", "Round 1 95%"),
        rows,
        List.of(
            "Means and intervals are for the population. A sample of subjects will vary more."));
  }

  /** One row for each strategy in each treatment. */
  static Table shares(List<Outlook> outlooks, String source) {
    List<List<Cell>> rows = new ArrayList<>();
    outlooks.forEach(
        o ->
            o.shares()
                .forEach(
                    (strategy, share) ->
                        rows.add(
                            List.of(
                                Cell.text(o.name()),
                                Cell.text(strategy),
                                Cell.posterior(share.mean(), share.sd(), 3),
                                interval(share)))));
    return new Table(
        "shares",
        source + " shares",
        List.of("Treatment", "Strategy", "Share", "95% interval"),
        rows,
        List.of("Means, with standard deviations in parentheses."));
  }

  /** A panel for each of the first treatments, with each share's mean and interval. */
  static Figure figure(List<Outlook> outlooks, String source) {
    List<Panel> panels =
        outlooks.stream()
            .map(
                o -> {
                  List<Summary> shares = List.copyOf(o.shares().values());
                  List<String> names = List.copyOf(o.shares().keySet());
                  List<Point> points =
                      IntStream.range(0, shares.size())
                          .mapToObj(s -> point(shares.get(s), s))
                          .toList();
                  return new Panel(
                      o.name(),
                      Axis.unit("Share"),
                      Axis.categories("", names),
                      List.of(new Mark.Points(Series.of("", 0), points)));
                })
            .toList();
    Figure figure = Pages.figure("shares", source + " shares", "Means with 95% intervals.", panels);
    return figure.grid(figure.columns(), ROWS_HEIGHT);
  }

  /** A mean with its interval, across a row of categories. */
  static Point point(Summary summary, int row) {
    return Point.at(summary.mean(), row).xInterval(summary.lower(), summary.upper());
  }

  private static Cell interval(Summary summary) {
    return Cell.interval(summary.lower(), summary.upper(), 3);
  }
}
