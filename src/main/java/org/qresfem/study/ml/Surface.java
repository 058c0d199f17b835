package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.qresfem.model.Arm;
import org.qresfem.model.Equilibria;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.QreSfem;
import org.qresfem.numerics.LogMath;

/**
 * The likelihood of a predicting model at the points of a {@link Box}. One trace of the equilibria
 * serves every precision at its tremble, so searches round the tremble and traces are kept. What is
 * kept only saves time: no answer depends on it, or on the order of calls.
 */
final class Surface {
  /** Bounds the memory of traces: this many shares at each step along a branch. */
  private static final int MOST_TRACED = 60_000;

  private final Model model;
  private final List<Arm> arms;
  private final Box box;
  private final int precision;
  private final double trembleStep;
  private final Map<Double, List<Equilibria>> traces = new ConcurrentHashMap<>();

  /**
   * The model at one point.
   *
   * @param logShares by treatment and strategy
   * @param byPattern a subject's log likelihood, by treatment and pattern
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Node(double[][] logShares, double[][] byPattern) {
    /** The log likelihood of so many subjects of each treatment and pattern. */
    double logLikelihood(int[][] weights) {
      double total = 0;
      for (int a = 0; a < weights.length; a++) {
        for (int p = 0; p < weights[a].length; p++) {
          total += weights[a][p] * byPattern[a][p];
        }
      }
      return total;
    }
  }

  Surface(Model model, Box box) {
    this.model = model;
    this.box = box;
    arms = model.problem().arms();
    precision = model.layout().offset(Parameter.LAMBDA);
    long choices = arms.stream().mapToLong(arm -> arm.treatment().choices()).sum();
    trembleStep = Math.min(0.03, 0.5 / Math.sqrt((double) choices));
  }

  Box box() {
    return box;
  }

  /** The position of λ. */
  int precision() {
    return precision;
  }

  /** The rounding of log ε: about an eighth of its standard error, and at most a third. */
  double trembleStep() {
    return trembleStep;
  }

  /** Exactly as the model computes it, for a tremble that will not be met again. */
  double exact(double[] point) {
    return model.logLikelihood(LogMath.exp(point));
  }

  /** At the nearest of the rounded trembles. */
  Node near(double[] point) {
    double[] rounded = point.clone();
    rounded[box.tremble()] = round(box.tremble(), point[box.tremble()], trembleStep);
    return at(rounded);
  }

  /** The nearest multiple of a step, or a side of the box. */
  double round(int index, double value, double step) {
    boolean onSide = value == box.side(index, -1) || value == box.side(index, 1);
    return onSide ? value : box.clamp(index, Math.rint(value / step) * step);
  }

  /** At a tremble that may be met again. */
  Node at(double[] point) {
    double[] values = LogMath.exp(point);
    List<Equilibria> branches = branches(point);
    double[][] logShares = new double[arms.size()][];
    double[][] byPattern = new double[arms.size()][];
    for (int a = 0; a < arms.size(); a++) {
      logShares[a] =
          branches.isEmpty()
              ? model.logShares(values, arms.get(a))
              : branches.get(a).logShares(values[precision]);
      Mixture mixture = model.mixture(values, arms.get(a), logShares[a]);
      byPattern[a] = new double[mixture.scores().patterns()];
      Arrays.setAll(byPattern[a], p -> LogMath.sum(mixture.logJoint(p)));
    }
    return new Node(logShares, byPattern);
  }

  /** Each treatment's equilibria at a point's tremble; none for a model without them. */
  List<Equilibria> branches(double[] point) {
    if (!(model instanceof QreSfem)) {
      return List.of();
    }
    double tremble = Math.exp(point[box.tremble()]);
    List<Equilibria> branches = traces.get(tremble);
    if (branches == null) {
      branches = new ArrayList<>();
      for (Arm arm : arms) {
        branches.add(Equilibria.of(arm, tremble));
      }
      if (traces.size() * arms.size() * arms.get(0).strategies().size() < MOST_TRACED) {
        traces.put(tremble, branches);
      }
    }
    return branches;
  }
}
