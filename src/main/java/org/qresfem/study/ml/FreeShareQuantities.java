package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.SfemCovariates;
import org.qresfem.numerics.LogMath;
import org.qresfem.study.MaximumLikelihood.Pooled;
import org.qresfem.study.ml.Em.Solution;

/** The numbers that a model with free shares reports, and how each is read from a solution. */
final class FreeShareQuantities {
  private final FreeShares maximum;
  private final List<Model> models;
  private final List<Quantity> all = new ArrayList<>();
  private final List<Quantity> fixed = new ArrayList<>();

  /** Each reads from the treatments' reported values, which are followed by their shares. */
  private final List<ToDoubleFunction<double[][]>> readers = new ArrayList<>();

  FreeShareQuantities(FreeShares maximum) {
    this.maximum = maximum;
    models = maximum.models();
    Layout layout = models.get(0).layout();
    List<String> strategies = maximum.request().strategies();
    for (int a = 0; a < models.size(); a++) {
      int treatment = a;
      layout.parameters().forEach(parameter -> add(treatment, parameter, layout));
      for (int s = 0; s < strategies.size(); s++) {
        int position = layout.size() + s;
        add(
            new Quantity(a, strategies.get(s), true),
            !maximum.restrictions().isFree(s),
            values -> values[treatment][position]);
      }
    }
  }

  private void add(int treatment, Parameter parameter, Layout layout) {
    Restrictions restrictions = maximum.restrictions();
    String name = parameter.name();
    boolean epsilon = name.equals(Parameter.EPSILON);
    boolean shared =
        (epsilon || name.equals(Parameter.KAPPA))
            ? restrictions.pools(Pooled.TREMBLES)
            : name.equals(Parameter.MIXING) && restrictions.pools(Pooled.MIXING);
    if (name.equals(Parameter.SHARES) || (shared && treatment > 0)) {
      return;
    }
    int owner = shared ? Quantity.SHARED : treatment;
    boolean held = epsilon && restrictions.tremble().isPresent();
    int first = layout.offset(name);
    List<String> names = parameter.elementNames();
    for (int i = 0; i < names.size(); i++) {
      int position = first + i;
      if (!name.equals(Parameter.MIXING)
          || restrictions.keeps(
              models.get(0).problem().anyArm().scores().freeStates().get(i).strategy())) {
        add(new Quantity(owner, names.get(i), false), held, values -> values[treatment][position]);
      }
    }
    if (epsilon && !layout.has(Parameter.KAPPA)) {
      add(
          new Quantity(owner, Quantity.GAMMA, false),
          held,
          values -> Quantity.gamma(values[treatment][first]));
    }
  }

  private void add(Quantity quantity, boolean held, ToDoubleFunction<double[][]> reader) {
    all.add(quantity);
    readers.add(reader);
    if (held) {
      fixed.add(quantity);
    }
  }

  List<Quantity> all() {
    return all;
  }

  /** Those that are not estimated. */
  List<Quantity> fixed() {
    return fixed;
  }

  /** The estimates from the data. Even the sign of a coefficient that ran off may be arbitrary. */
  double[] estimates() {
    double[] estimates = at(maximum.request().weights(), (block, weights) -> block.best());
    for (int i = 0; i < estimates.length; i++) {
      if (all.get(i).isParameter(SfemCovariates.COEFFICIENTS) && Double.isInfinite(estimates[i])) {
        estimates[i] = Double.NaN;
      }
    }
    return estimates;
  }

  /** The quantities in a sample, at the solution that is given for each block and its weights. */
  double[] at(int[][] weights, BiFunction<Block, int[][], Solution> solver) {
    double[][] extended = new double[models.size()][];
    int next = 0;
    for (Block block : maximum.blocks()) {
      int[][] own = Arrays.copyOfRange(weights, next, next + block.models().size());
      double[][] values = solver.apply(block, own).values();
      double[][] reported = block.em().reported(values, own);
      for (int a = 0; a < values.length; a++) {
        double[] shares = shares(block.models().get(a), values[a], own[a]);
        extended[next] = Arrays.copyOf(reported[a], reported[a].length + shares.length);
        System.arraycopy(shares, 0, extended[next++], reported[a].length, shares.length);
      }
    }
    double[] read = new double[readers.size()];
    Arrays.setAll(read, i -> readers.get(i).applyAsDouble(extended));
    return read;
  }

  /** With covariates, a share is the mean probability over the sample's own subjects. */
  private static double[] shares(Model model, double[] values, int[] weights) {
    if (model.layout().has(Parameter.SHARES)) {
      return model.layout().vector(values, Parameter.SHARES);
    }
    var arm = model.problem().anyArm();
    double[] shares = new double[arm.strategies().size()];
    var mixture = model.mixture(values, arm, model.logShares(values, arm));
    for (int p = 0; p < weights.length; p++) {
      double[] own = LogMath.exp(mixture.logShares(p));
      for (int s = 0; s < shares.length; s++) {
        shares[s] += own[s] * weights[p] / arm.scores().subjects();
      }
    }
    return shares;
  }
}
