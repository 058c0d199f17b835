package org.qresfem.report.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Series;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.study.CalibratedPrior;
import org.qresfem.study.CalibratedPrior.Branch;
import org.qresfem.support.Text;

/**
 * A calibrated prior as tables, figures and JSON.
 *
 * @param prior the prior
 * @param isRangeStated whether its range was stated, and not read from the branches
 * @param origin the command line and the files that it read
 */
public record CalibrationReport(CalibratedPrior prior, boolean isRangeStated, Origin origin) {

  private static final String SOURCE = "Prior predictive";
  private static final int CURVE_POINTS = 200;

  /** The prior, then what it implies for the design if there is one. */
  public List<Table> tables() {
    Table lambda =
        new Table(
            "prior",
            "Prior for λ",
            List.of("Mean of log", "Sd of log", "2.5%", "Median", "97.5%"),
            List.of(
                List.of(
                    Cell.significant(prior.logMean(), 6),
                    Cell.significant(prior.logSd(), 6),
                    Cell.significant(prior.lower(), 3),
                    Cell.significant(Math.sqrt(prior.lower() * prior.upper()), 3),
                    Cell.significant(prior.upper(), 3))),
            List.of(summary()));
    if (prior.branches().isEmpty()) {
      return List.of(lambda);
    }
    Table landmarks =
        new Table(
            "branches",
            "Where play changes",
            List.of("Treatment", "ε", "Leaves uniform at", "Settles at"),
            prior.branches().stream()
                .map(
                    b ->
                        List.of(
                            Cell.text(b.treatment()),
                            Cell.significant(b.epsilon(), 4),
                            Cell.significant(b.leavesUniform(), 3),
                            Cell.significant(b.settles(), 3)))
                .toList(),
            List.of("Values of λ on the principal branch."));
    return List.of(
        lambda,
        landmarks,
        OutlookTables.shares(prior.predictive(), SOURCE),
        OutlookTables.cooperation(prior.predictive(), SOURCE));
  }

  private String summary() {
    return "Log λ is normal with mean "
        + Text.brief(prior.logMean())
        + " and sd "
        + Text.brief(prior.logSd())
        + ", which puts 95% between "
        + Text.significant(prior.lower(), 3)
        + " and "
        + Text.significant(prior.upper(), 3)
        + (isRangeStated
            ? ", the stated range."
            : ": from where the first branch leaves uniform play to where half of them have settled.");
  }

  /** One document with everything but the points of the branches. */
  public String json() {
    return origin.json(
        Json.object(
            "lambda", Json.object("log_mean", prior.logMean(), "log_sd", prior.logSd()),
            "range",
                Json.object(
                    "lower",
                    prior.lower(),
                    "upper",
                    prior.upper(),
                    "source",
                    isRangeStated ? "stated" : "branches"),
            "branches", prior.branches().stream().map(CalibrationReport::landmarks).toList(),
            "treatments",
                prior.predictive().stream().map(outlook -> OutlookJson.of(outlook, null)).toList(),
            "warnings", prior.warnings()));
  }

  private static Map<String, @Nullable Object> landmarks(Branch b) {
    return Json.object(
        "treatment",
        b.treatment(),
        "epsilon",
        b.epsilon(),
        "leaves_uniform",
        b.leavesUniform(),
        "settles",
        b.settles());
  }

  /** The files of a result folder, by path, but for the prior file. */
  public Map<String, String> files() {
    List<Figure> figures =
        prior.branches().isEmpty()
            ? List.of(density())
            : List.of(density(), branches(), OutlookTables.figure(prior.predictive(), SOURCE));
    Map<String, String> files =
        Pages.files(
            "A prior for λ", summary(), prior.warnings(), figures, tables(), origin.arguments());

    files.put("calibration.json", json());
    return files;
  }

  private Figure density() {
    NormalDistribution normal = new NormalDistribution(null, prior.logMean(), prior.logSd());
    double[] logs =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> prior.logMean() + prior.logSd() * (7.0 * i / CURVE_POINTS - 3.5))
            .toArray();
    Mark curve =
        new Mark.Line(
            Series.of("Prior", 0),
            Arrays.stream(logs).map(Math::exp).toArray(),
            Arrays.stream(logs).map(normal::density).toArray());
    Panel panel =
        new Panel(
            "",
            Axis.log("λ"),
            Axis.linear("Density of log λ").range(0, Double.NaN),
            List.of(span(), curve));
    return Figure.of(
            "prior", "The prior", "The shaded range holds 95% of the prior.", List.of(panel))
        .grid(1, 200);
  }

  private Figure branches() {
    List<Branch> all = prior.branches();
    Map<String, Series> looks =
        Pages.looks(
            List.copyOf(all.get(0).shares().keySet()),
            name ->
                all.stream()
                    .mapToDouble(b -> Collections.max(b.shares().getOrDefault(name, List.of(0.0))))
                    .max()
                    .orElseThrow());
    List<Panel> panels =
        all.stream()
            .sorted(Comparator.comparingDouble(Branch::epsilon))
            .map(
                branch -> {
                  List<Mark> marks = new ArrayList<>(List.of(span()));
                  double[] precisions = Pages.values(branch.lambda(), Double::doubleValue);
                  looks.forEach(
                      (name, look) ->
                          marks.add(
                              new Mark.Line(
                                  look,
                                  precisions,
                                  Pages.values(
                                      branch.shares().getOrDefault(name, List.of()),
                                      Double::doubleValue))));
                  DoubleStream.of(branch.leavesUniform(), branch.settles())
                      .filter(Double::isFinite)
                      .forEach(
                          at ->
                              marks.add(
                                  new Mark.Rule(
                                      Series.grey("Leaves uniform; settles").dashed(), true, at)));
                  return new Panel(
                      branch.treatment() + ", ε = " + Text.brief(branch.epsilon()),
                      Axis.log("λ"),
                      Axis.unit("Share"),
                      marks);
                })
            .toList();
    Figure figure =
        Pages.figure(
            "branches",
            "Equilibrium shares against λ",
            "The prior should cover the values of λ over which the shares move.",
            panels);
    // Each tremble rate begins a row where the treatments allow it.
    int treatments = prior.predictive().size();
    int columns =
        IntStream.of(4, 3, 2)
            .filter(count -> treatments % count == 0)
            .findFirst()
            .orElse(figure.columns());
    return figure.grid(columns, figure.panelHeight());
  }

  private Mark span() {
    return new Mark.Span(Series.grey("95% of the prior"), prior.lower(), prior.upper());
  }
}
