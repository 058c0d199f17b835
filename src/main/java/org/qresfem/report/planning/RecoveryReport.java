package org.qresfem.report.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.report.json.Json;
import org.qresfem.report.result.Names;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.study.Recovery;
import org.qresfem.study.Recovery.Quantity;
import org.qresfem.study.Recovery.Rate;
import org.qresfem.study.Recovery.Size;
import org.qresfem.support.Text;

/**
 * What many simulated experiments showed, as tables, a figure and JSON.
 *
 * @param recovery the findings
 * @param origin the command line and the files that it read
 */
public record RecoveryReport(Recovery recovery, Origin origin) {
  /** The tables that fit a terminal. Single shares are in the files. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    if (models().size() > 1) {
      tables.add(wins());
    }
    tables.add(
        quantities(
            "parameters",
            "Recovery of the parameters of " + Names.model(recovery.model()),
            Size::parameters,
            false));
    tables.add(averageShares());
    return tables;
  }

  /** One document with every quantity. */
  public String json() {
    return origin.json(
        recovery.seed(),
        Json.object(
            "model",
            recovery.model(),
            "replicates",
            recovery.replicates(),
            "supergames",
            recovery.supergames(),
            "sizes",
            recovery.sizes(),
            "warnings",
            recovery.warnings()));
  }

  /** The files of a result folder, by path. */
  public Map<String, String> files() {
    List<Table> tables = new ArrayList<>(tables());
    tables.add(quantities("each-share", "Recovery of each share", Size::shares, true));
    Map<String, String> files =
        Pages.files(
            "How well the design recovers the truth",
            summary(),
            recovery.warnings(),
            List.of(figure()),
            tables,
            origin.arguments());
    files.put("recovery.json", json());
    return files;
  }

  private String summary() {
    return Text.count(recovery.replicates(), "experiment")
        + " of each size were simulated from "
        + Names.model(recovery.model())
        + ", with "
        + Text.count(recovery.supergames(), "supergame")
        + " a subject. Subjects are counted in each treatment.";
  }

  private List<String> models() {
    return recovery.sizes().get(0).models().stream().map(Recovery.Standing::model).toList();
  }

  private Table wins() {
    List<List<Cell>> rows = new ArrayList<>();
    for (Size size : recovery.sizes()) {
      size.models()
          .forEach(
              m ->
                  rows.add(
                      List.of(
                          Cell.count(size.subjects()),
                          Cell.text(Names.model(m.model())),
                          Cell.number(m.wins().estimate(), 2),
                          Cell.interval(m.wins().lower(), m.wins().upper(), 2),
                          Cell.number(m.clearWins().estimate(), 2),
                          Cell.number(m.medianLogBayesFactor(), 1))));
    }
    return new Table(
        "wins",
        "How often each model wins when " + Names.model(recovery.model()) + " is true",
        List.of(
            "Subjects", "Model", "Wins", "95% interval", "Wins clearly", "Median log Bayes factor"),
        rows,
        List.of(
            summary(),
            "A model wins with the highest marginal likelihood, and clearly with a Bayes factor above 10."));
  }

  private Table quantities(
      String id, String title, Function<Size, List<Quantity>> part, boolean ofShares) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Size size : recovery.sizes()) {
      for (Quantity q : part.apply(size)) {
        List<Cell> row = new ArrayList<>(List.of(Cell.count(size.subjects())));
        if (ofShares) {
          row.add(Cell.text(Names.model(q.model())));
        }
        row.addAll(
            List.of(
                Cell.text(Objects.requireNonNullElse(q.treatment(), "all")),
                Cell.text(ofShares ? q.name() : Names.symbol(q.name())),
                Cell.number(q.truth(), 3),
                Cell.estimate(q.bias().estimate(), q.bias().error(), 4),
                Cell.number(q.rmse(), 4),
                Cell.number(q.coverage().estimate(), 2),
                Cell.number(q.width(), 3)));
        rows.add(row);
      }
    }
    List<String> header =
        new ArrayList<>(
            List.of(
                "Subjects",
                "Treatment",
                ofShares ? "Strategy" : "Parameter",
                "Truth",
                "Bias",
                "RMSE",
                "Coverage",
                "Width"));
    if (ofShares) {
      header.add(1, "Model");
    }
    return new Table(
        id,
        title,
        header,
        rows,
        List.of(
            "Errors are those of the posterior mean, with the Monte Carlo error of the bias in parentheses. Coverage and width are those of the 95% interval.",
            "With "
                + Text.count(recovery.replicates(), "replicate")
                + ", a true coverage of 0.95 is measured with a standard error of "
                + Text.fixed(Math.sqrt(0.95 * 0.05 / recovery.replicates()), 3)
                + "."));
  }

  private Table averageShares() {
    List<List<Cell>> rows = new ArrayList<>();
    for (Size size : recovery.sizes()) {
      models()
          .forEach(
              model ->
                  rows.add(
                      List.of(
                          Cell.count(size.subjects()),
                          Cell.text(Names.model(model)),
                          Cell.number(average(size, model, q -> Math.abs(q.bias().estimate())), 3),
                          Cell.number(rmse(size, model), 3),
                          Cell.number(average(size, model, q -> q.coverage().estimate()), 2),
                          Cell.number(average(size, model, Quantity::width), 3))));
    }
    return new Table(
        "shares",
        "Recovery of the shares, averaged over strategies and treatments",
        List.of("Subjects", "Model", "Size of bias", "RMSE", "Coverage", "Width"),
        rows,
        List.of(
            "An interval for a free share never reaches 0, so true shares at or near 0 lower the coverage."));
  }

  private static double average(Size size, String model, ToDoubleFunction<Quantity> measure) {
    return size.shares().stream()
        .filter(q -> q.model().equals(model))
        .mapToDouble(measure)
        .average()
        .orElseThrow();
  }

  private static double rmse(Size size, String model) {
    return Math.sqrt(average(size, model, q -> q.rmse() * q.rmse()));
  }

  private Figure figure() {
    Axis subjects =
        Axis.linear("Subjects in each treatment")
            .range(0, 1.1 * recovery.sizes().get(recovery.sizes().size() - 1).subjects());
    List<Panel> panels = new ArrayList<>();
    if (models().size() > 1) {
      panels.add(
          new Panel(
              "How often each model wins",
              subjects,
              Axis.unit("Share of replicates"),
              curves(
                  (size, m) -> {
                    Rate wins = size.models().get(m).wins();
                    return Point.at(size.subjects(), wins.estimate())
                        .yInterval(wins.lower(), wins.upper());
                  })));
    }
    panels.add(
        new Panel(
            "Error in the shares",
            subjects,
            Axis.linear("Root mean squared error").range(0, Double.NaN),
            curves((size, m) -> Point.at(size.subjects(), rmse(size, models().get(m))))));
    return Figure.of(
        "subjects",
        "What more subjects buy",
        "Bars are 95% intervals for the simulation's own error.",
        panels);
  }

  private List<Mark> curves(BiFunction<Size, Integer, Point> point) {
    List<Mark> marks = new ArrayList<>();
    for (int m = 0; m < models().size(); m++) {
      int model = m;
      Series series = Series.of(Names.model(models().get(m)), m);
      List<Point> points = recovery.sizes().stream().map(size -> point.apply(size, model)).toList();
      marks.add(
          new Mark.Line(series, Pages.values(points, Point::x), Pages.values(points, Point::y)));
      marks.add(new Mark.Points(series, points));
    }
    return marks;
  }
}
