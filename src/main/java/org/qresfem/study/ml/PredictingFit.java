package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qresfem.Progress;
import org.qresfem.model.Arm;
import org.qresfem.model.Equilibria;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.Prior;
import org.qresfem.numerics.LogMath;
import org.qresfem.result.Fit;
import org.qresfem.result.Summary;
import org.qresfem.study.ml.NelderMead.Vertex;
import org.qresfem.support.Parallel;
import org.qresfem.support.Text;

/**
 * Fits QRE-SFEM, or another model whose shares follow from the payoffs and a few positive
 * parameters. Those get profile intervals, and the shares bootstrap intervals.
 */
final class PredictingFit {
  /** A 95% interval is four standard errors wide, and the lattice has eight points to each. */
  private static final int LATTICE_POINTS = 32;

  private final Request request;
  private final Model model;
  private final Box box;
  private final Surface surface;
  private final List<String> names;
  private final boolean hasGamma;
  private final List<String> warnings = new ArrayList<>();

  PredictingFit(Request request) {
    this.request = request;
    model = request.kind().of(request.arms(), Prior.DEFAULT);
    box = Box.of(model.layout(), request.settings().fixedTremble());
    surface = new Surface(model, box);
    names = model.layout().names();
    hasGamma = !model.layout().has(Parameter.KAPPA);
  }

  Fit fit(Progress progress) {
    Peaks peaks = new Peaks(surface, request.weights());
    Vertex top = peaks.all().get(0);
    Profile profile = new Profile(surface, request.weights(), peaks.all());
    List<Double> ends =
        Parallel.map(
            2 * names.size(), "Profiling", progress, i -> profile.end(i / 2, i % 2 * 2 - 1));
    double[] values = LogMath.exp(top.point());
    double[][] logShares =
        request.arms().stream().map(arm -> model.logShares(values, arm)).toArray(double[][]::new);
    double[] parameters = box.values(surface::exact, top);
    request.settings().fixedTremble().ifPresent(tremble -> parameters[box.tremble()] = tremble);
    double[] estimates = row(parameters, identified(logShares, parameters, top.point()));
    Bootstrap bootstrap = bootstrap(estimates, peaks, ends, progress);
    Map<Quantity, Summary> summaries =
        bootstrap.summaries(
            quantities().stream()
                .filter(q -> q.isTremble() && !box.isFree(box.tremble()))
                .toList());
    for (int i = 0; i < names.size(); i++) {
      if (box.isFree(i)) {
        setInterval(summaries, i, box.value(i, ends.get(2 * i)), box.value(i, ends.get(2 * i + 1)));
        checkBounds(i, parameters[i], ends.get(2 * i + 1));
      }
    }
    checkPeaks(profile.peaks());
    checkFolds(top.point());
    warnings.addAll(bootstrap.warnings());
    List<Mixture> mixtures =
        IntStream.range(0, logShares.length)
            .mapToObj(a -> model.mixture(values, request.arms().get(a), logShares[a]))
            .toList();
    int free = (int) IntStream.range(0, names.size()).filter(box::isFree).count();
    return new Fitted(request, mixtures, free).fit(summaries, List.of(), null, warnings);
  }

  /** A share that moves with a parameter that is not identified is not identified either. */
  private double[][] identified(double[][] logShares, double[] parameters, double[] point) {
    double[][] identified = Arrays.stream(logShares).map(double[]::clone).toArray(double[][]::new);
    for (int end = 0; end < 2 * parameters.length; end++) {
      if (Double.isNaN(parameters[end / 2])) {
        double[] moved = point.clone();
        moved[end / 2] = box.side(end / 2, end % 2 * 2 - 1);
        double[][] others = surface.at(moved).logShares();
        for (int a = 0; a < others.length; a++) {
          for (int s = 0; s < others[a].length; s++) {
            if (Math.abs(Math.exp(others[a][s]) - Math.exp(logShares[a][s])) > 1e-3) {
              identified[a][s] = Double.NaN;
            }
          }
        }
      }
    }
    return identified;
  }

  private Bootstrap bootstrap(
      double[] estimates, Peaks peaks, List<Double> ends, Progress progress) {
    double[] spacing = new double[names.size()];
    Arrays.setAll(
        spacing,
        i ->
            i == box.tremble()
                ? surface.trembleStep()
                : Math.max(
                    1e-4,
                    Math.min(0.05, (ends.get(2 * i + 1) - ends.get(2 * i)) / LATTICE_POINTS)));
    Lattice lattice = new Lattice(surface, spacing, peaks.anchors());
    return new Bootstrap(
        request,
        quantities(),
        estimates,
        weights -> {
          Vertex top = lattice.maximise(weights);
          return row(
              box.values(lattice.likelihood(weights), top), lattice.node(top.point()).logShares());
        },
        progress);
  }

  private List<Quantity> quantities() {
    List<Quantity> quantities = new ArrayList<>();
    names.forEach(name -> quantities.add(new Quantity(Quantity.SHARED, name, false)));
    if (hasGamma) {
      quantities.add(new Quantity(Quantity.SHARED, Quantity.GAMMA, false));
    }
    for (int a = 0; a < request.arms().size(); a++) {
      for (String strategy : request.strategies()) {
        quantities.add(new Quantity(a, strategy, true));
      }
    }
    return quantities;
  }

  /** The values of the {@link #quantities}. */
  private double[] row(double[] parameters, double[][] logShares) {
    DoubleStream.Builder row = DoubleStream.builder();
    Arrays.stream(parameters).forEach(row);
    if (hasGamma) {
      row.add(Quantity.gamma(parameters[box.tremble()]));
    }
    Arrays.stream(logShares).flatMapToDouble(Arrays::stream).map(Math::exp).forEach(row);
    return row.build().toArray();
  }

  private void setInterval(Map<Quantity, Summary> summaries, int index, double low, double high) {
    new Quantity(Quantity.SHARED, names.get(index), false).setInterval(summaries, low, high);
    if (index == box.tremble()) {
      new Quantity(Quantity.SHARED, Quantity.GAMMA, false)
          .setInterval(summaries, Quantity.gamma(low), Quantity.gamma(high));
    }
  }

  private void checkBounds(int index, double estimate, double upperEnd) {
    String name = names.get(index);
    if (Double.isNaN(estimate)) {
      warnings.add(name + " is not identified: every value of it fits these data equally well.");
    } else if (Double.isInfinite(estimate)) {
      warnings.add(
          "The likelihood is highest as "
              + name
              + " grows without limit. Report the lower end of its interval.");
    } else if (estimate == 0 || (index == box.tremble() && estimate >= 0.5)) {
      warnings.add(
          name
              + " is estimated at its bound of "
              + Text.brief(estimate)
              + ". There a standard error is no basis for a test; use the interval.");
    } else if (Double.isInfinite(box.value(index, upperEnd))) {
      warnings.add(
          "The data set no upper limit to " + name + ". Report the lower end of its interval.");
    }
  }

  private void checkPeaks(List<Vertex> peaks) {
    if (peaks.size() > 1) {
      Vertex rival = peaks.get(1);
      List<String> place =
          IntStream.range(0, names.size())
              .mapToObj(
                  i -> names.get(i) + " = " + Text.significant(box.value(i, rival.point()[i]), 3))
              .toList();
      warnings.add(
          "The likelihood has another peak at "
              + String.join(", ", place)
              + ", whose log is only "
              + Text.fixed(peaks.get(0).value() - rival.value(), 2)
              + " lower. The intervals span both, and may include values between them that fit"
              + " badly.");
    }
  }

  private void checkFolds(double[] point) {
    double precision = Math.exp(point[surface.precision()]);
    List<Equilibria> branches = surface.branches(point);
    for (int a = 0; a < branches.size(); a++) {
      Arm arm = request.arms().get(a);
      if (Arrays.stream(branches.get(a).branch().jumps())
          .anyMatch(jump -> Math.abs(jump / precision - 1) < 1e-3)) {
        warnings.add(
            "The maximum lies at a fold of the branch in "
                + arm.name()
                + ", where the shares and the likelihood jump. Intervals and standard errors assume"
                + " a smooth likelihood, so prefer --method bayes.");
      } else if (branches.get(a).isFolded(precision)) {
        warnings.add(
            "The branch in "
                + arm.name()
                + " has several equilibria at the estimated lambda. The fit uses the first.");
      }
    }
  }
}
