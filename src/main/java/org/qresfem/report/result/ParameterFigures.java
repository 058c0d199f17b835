package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentData;
import org.qresfem.result.TreatmentFit;

/** The parameters: prior beside posterior, and their estimates treatment by treatment. */
final class ParameterFigures {
  private static final int CURVE = 80;
  private static final int MOST_DOTS = 1000;
  private static final double MOST_TREMBLE = 0.5;
  private static final List<String> DRAWN = List.of("lambda", "epsilon", "kappa", "tau");

  private ParameterFigures() {}

  /** Each fit's row of panels: a parameter's prior and posterior, then λ and ε jointly. */
  static List<Figure> priorAndPosterior(Result result, Group group) {
    List<Panel> panels = new ArrayList<>();
    int columns = 1;
    for (Fit fit : group.isBayesian() ? group.fits() : List.<Fit>of()) {
      List<Panel> row = row(fit, result.provenance().priors(), group.fits().size() > 1);
      panels.addAll(row);
      columns = Math.max(columns, row.size());
    }
    return Grids.pages(
        "posterior-" + group.id(),
        "Prior and posterior: " + group.label(),
        "Each curve is scaled to its own peak, and on a log scale is the density of the logarithm."
            + " The posterior is smoothed from draws, which the last panel shows.",
        panels,
        columns,
        group.fits().size() > 1 ? 110 : 210);
  }

  private static List<Panel> row(Fit fit, Map<String, Map<String, Double>> priors, boolean titled) {
    List<Panel> row = new ArrayList<>();
    for (String name : DRAWN) {
      double[] draws = draws(fit, name);
      if (draws.length > 1) {
        String title = titled && row.isEmpty() ? Group.data(fit) : "";
        row.add(marginal(title, name, draws, priors.getOrDefault(name, Map.of())));
      }
    }
    double[] lambda = draws(fit, "lambda");
    double[] epsilon = draws(fit, "epsilon");
    if (lambda.length > 1 && lambda.length == epsilon.length) {
      int most = titled ? MOST_DOTS / 4 : MOST_DOTS;
      Mark dots = new Mark.Dots(Series.of("", 0), thinned(lambda, most), thinned(epsilon, most));
      row.add(new Panel("", axis("lambda"), Axis.linear("ε"), List.of(dots)));
    }
    return row;
  }

  private static double[] draws(Fit fit, String name) {
    return fit.draws().getOrDefault(name, List.of()).stream().mapToDouble(x -> x).toArray();
  }

  private static double[] thinned(double[] draws, int most) {
    int count = Math.min(most, draws.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> draws[(int) ((long) i * draws.length / count)])
        .toArray();
  }

  private static Axis axis(String parameter) {
    // The whole name of κ is too long for a narrow panel.
    String label = Names.capitalised(Names.parameter(parameter).replace(" of trembles", ""));
    return Names.isLogScaled(parameter) ? Axis.log(label + " (log scale)") : Axis.linear(label);
  }

  private static Panel marginal(
      String title, String name, double[] draws, Map<String, Double> prior) {
    List<Mark> marks = new ArrayList<>();
    Series before = Series.of("Prior", 1).dashed();
    boolean logs = Names.isLogScaled(name);
    if (logs) {
      double mean = prior.getOrDefault("log_mean", Double.NaN);
      double sd = prior.getOrDefault("log_sd", Double.NaN);
      marks.add(
          curve(
              before, x -> -Math.pow((x - mean) / sd, 2) / 2, mean - 3 * sd, mean + 3 * sd, true));
    } else {
      double alpha = prior.getOrDefault("alpha", Double.NaN);
      double beta = prior.getOrDefault("beta", Double.NaN);
      marks.add(
          curve(
              before,
              x -> (alpha - 1) * Math.log(x) + (beta - 1) * Math.log1p(-x),
              1e-3,
              MOST_TREMBLE,
              false));
    }
    Smoothed density =
        logs
            ? new Smoothed(
                Arrays.stream(draws).map(Math::log).toArray(),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY)
            : new Smoothed(draws, 0, MOST_TREMBLE);
    Mark.Line after =
        curve(
            Series.of("Posterior", 0),
            x -> Math.log(density.at(x)),
            density.from(),
            density.to(),
            logs);
    marks.add(new Mark.Band(after.series(), after.x(), new double[after.x().length], after.y()));
    marks.add(after);
    return new Panel(title, axis(name), Axis.unit("Relative density"), marks);
  }

  /** A density, given by its logarithm, between two values of a parameter or of its logarithm. */
  private static Mark.Line curve(
      Series series, DoubleUnaryOperator logDensity, double from, double to, boolean logs) {
    double[] x =
        IntStream.rangeClosed(0, CURVE).mapToDouble(i -> from + (to - from) * i / CURVE).toArray();
    double[] heights = Arrays.stream(x).map(logDensity).toArray();
    double peak = Arrays.stream(heights).max().orElseThrow();
    return new Mark.Line(
        series,
        logs ? Arrays.stream(x).map(Math::exp).toArray() : x,
        Arrays.stream(heights).map(height -> Math.exp(height - peak)).toArray());
  }

  /** A panel for each parameter that is estimated in each treatment, with pooled values behind. */
  static Optional<Figure> byTreatment(Result result, List<Group> groups) {
    List<String> names = result.design().treatments().stream().map(TreatmentData::name).toList();
    List<Panel> panels = new ArrayList<>();
    int most = 1;
    for (String parameter : DRAWN) {
      List<Group> separate =
          groups.stream().filter(g -> !separately(g, parameter).isEmpty()).toList();
      List<Mark> marks = pooled(groups, parameter);
      for (int g = 0; g < separate.size(); g++) {
        double dodge = Grids.dodge(g, separate.size());
        List<Point> points = new ArrayList<>();
        separately(separate.get(g), parameter)
            .forEach(
                (name, summary) ->
                    points.add(ShareFigures.point(summary, names.indexOf(name) + dodge)));
        marks.add(new Mark.Points(ShareFigures.series(separate.get(g)), points));
      }
      if (!separate.isEmpty()) {
        panels.add(new Panel("", axis(parameter), Axis.categories("", names), marks));
        most = Math.max(most, separate.size());
      }
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "parameters",
                "Parameters by treatment",
                "Estimates with 95% intervals. A strip is the interval of a pooled fit."
                    + (groups.stream().allMatch(Group::isBayesian)
                        ? ""
                        : " A log scale leaves out an estimate that is 0 or infinite: see the tables."),
                panels,
                panels.size(),
                Grids.height(names.size(), most + 1)));
  }

  private static Map<String, Summary> separately(Group group, String parameter) {
    Map<String, Summary> estimates = new LinkedHashMap<>();
    for (Fit fit : group.fits()) {
      for (TreatmentFit treatment : fit.treatments()) {
        Summary summary =
            (fit.scope() == Scope.TREATMENT && !group.hasFreeShares()
                    ? fit.parameters()
                    : EstimateTables.ownParameters(treatment))
                .get(parameter);
        if (summary != null) {
          estimates.put(treatment.name(), summary);
        }
      }
    }
    return estimates;
  }

  private static List<Mark> pooled(List<Group> groups, String parameter) {
    List<Mark> marks = new ArrayList<>();
    for (Group group : groups) {
      Summary summary = group.fits().get(0).parameters().get(parameter);
      if (group.scope() == Scope.POOLED && summary != null) {
        marks.add(new Mark.Span(ShareFigures.series(group), summary.lower(), summary.upper()));
        marks.add(new Mark.Rule(Series.of("", group.colour()), true, summary.value()));
      }
    }
    return marks;
  }
}
