package org.qresfem.engine.maximum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.qresfem.engine.maximum.Em.Solution;
import org.qresfem.engine.maximum.MaximumSettings.Pooled;
import org.qresfem.model.FreeStates;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.shares.CovariateShares;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.trembles.RateClasses;

/** The numbers that a model with free shares reports, and how each is read from a solution. */
final class FreeShareQuantities {
  private final FreeShareMaximum maximum;
  private final List<Model> models;
  private final List<Estimand> all = new ArrayList<>();
  private final List<Estimand> fixed = new ArrayList<>();

  /** Each reads from the treatments' reported values, which are followed by their shares. */
  private final List<ToDoubleFunction<double[][]>> readers = new ArrayList<>();

  FreeShareQuantities(FreeShareMaximum maximum) {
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
            new Estimand(a, strategies.get(s), true),
            !maximum.restrictions().isFree(s),
            values -> values[treatment][position]);
      }
    }
  }

  private void add(int treatment, Parameter parameter, Layout layout) {
    Restrictions restrictions = maximum.restrictions();
    String name = parameter.name();
    Model model = models.get(0);
    boolean trembles = model.trembleParameters().contains(parameter);
    boolean shared =
        trembles
            ? restrictions.pools(Pooled.TREMBLES)
            : name.equals(FreeStates.MIXING) && restrictions.pools(Pooled.MIXING);
    if (name.equals(FreeShares.SHARES) || (shared && treatment > 0)) {
      return;
    }
    int owner = shared ? Estimand.SHARED : treatment;
    boolean held = name.equals(RateClasses.EPSILON) && restrictions.holdsTrembles();
    int first = layout.offset(name);
    FreeStates free = model.anyTreatment().freeStates();
    List<String> names = parameter.elementNames();
    for (int i = 0; i < names.size(); i++) {
      int position = first + i;
      if (!name.equals(FreeStates.MIXING) || restrictions.keeps(free.strategy(i / free.width()))) {
        add(new Estimand(owner, names.get(i), false), held, values -> values[treatment][position]);
      }
    }
    if (name.equals(RateClasses.EPSILON) && Estimand.hasGamma(model)) {
      add(
          new Estimand(owner, Estimand.GAMMA, false),
          held,
          values -> Estimand.gamma(values[treatment][first]));
    }
  }

  private void add(Estimand quantity, boolean held, ToDoubleFunction<double[][]> reader) {
    all.add(quantity);
    readers.add(reader);
    if (held) {
      fixed.add(quantity);
    }
  }

  List<Estimand> all() {
    return all;
  }

  /** Those that are not estimated. */
  List<Estimand> fixed() {
    return fixed;
  }

  /** The estimates from the data. Even the sign of a coefficient that ran off may be arbitrary. */
  double[] estimates() {
    double[] estimates = at(maximum.request().weights(), (block, weights) -> block.best());
    for (int i = 0; i < estimates.length; i++) {
      if (all.get(i).isParameter(CovariateShares.COEFFICIENTS) && Double.isInfinite(estimates[i])) {
        estimates[i] = Double.NaN;
      }
    }
    return estimates;
  }

  /** The quantities in a sample, at the solution that is given for each block and its weights. */
  double[] at(int[][] weights, BiFunction<TreatmentBlock, int[][], Solution> solver) {
    double[][] extended = new double[models.size()][];
    int next = 0;
    for (TreatmentBlock block : maximum.blocks()) {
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
    if (model.layout().has(FreeShares.SHARES)) {
      return model.layout().vector(values, FreeShares.SHARES);
    }
    return model.likelihoods(values).get(0).meanShares(weights);
  }
}
