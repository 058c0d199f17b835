package org.qresfem.engine.maximum;

import java.util.Arrays;
import org.qresfem.numerics.DenseLu;

/**
 * Maximises Σₚ wₚ log Σₛ Lₚₛxₛ over shares x. The problem is concave, so this is the global
 * maximum, and shares on the boundary are exactly zero, where EM would only creep towards it.
 *
 * <p>Subtracting Σₛxₛ, with weights that sum to 1, has the same maximum and leaves only the bounds
 * x ≥ 0. Each Newton step solves a quadratic programme within them by an active-set method.
 */
final class ShareSolver {
  private static final int MOST_STEPS = 200;

  /** The largest slope bounds the log likelihood still to be had, for each subject. */
  private static final double FLAT = 1e-11;

  /** Lets a step be found where strategies fit alike. It slows steps but does not move the end. */
  private static final double RIDGE = 1e-11;

  private final double[][] rows;
  private final double[] weights;
  private final int count;
  private final double[] mixtures;
  private final double[] slopes;
  private final double[] shares;

  private ShareSolver(double[][] rows, double[] weights, double[] start) {
    this.rows = rows;
    this.weights = weights;
    count = start.length;
    mixtures = new double[rows.length];
    slopes = new double[count];
    shares = Arrays.copyOf(start, count);
  }

  /**
   * The best shares. Strategies that fit everyone equally well get equal shares.
   *
   * @param rows the likelihood of each pattern under each strategy, on any scale for each pattern
   * @param weights the share of subjects with each pattern, all positive
   * @param start shares to start from
   */
  static double[] solve(double[][] rows, double[] weights, double[] start) {
    ShareSolver solver = new ShareSolver(rows, weights, start);
    double slope = solver.measure();
    if (!(slope < 10)) {
      Arrays.setAll(solver.shares, s -> 0.8 * start[s] + 0.2 / start.length);
      solver.measure();
      Arrays.setAll(solver.shares, s -> solver.shares[s] * (1 + solver.slopes[s]));
      slope = solver.measure();
    }
    for (int step = 0; step < MOST_STEPS && slope > FLAT; step++) {
      solver.advance(solver.newtonTarget());
      slope = solver.measure();
    }
    solver.equaliseTwins();
    return solver.shares;
  }

  /** One step of plain EM, which leaves no share at zero. */
  static double[] emStep(double[][] rows, double[] weights, double[] start) {
    ShareSolver solver = new ShareSolver(rows, weights, start);
    solver.measure();
    Arrays.setAll(solver.shares, s -> solver.shares[s] * (1 + solver.slopes[s]));
    return solver.shares;
  }

  /** Scales the shares to sum to 1, finds the slopes, and returns the worst that is not blocked. */
  private double measure() {
    double total = 0;
    for (double share : shares) {
      total += share;
    }
    for (int s = 0; s < count; s++) {
      shares[s] /= total;
      slopes[s] = -1;
    }
    double[] slopes = this.slopes;
    for (int p = 0; p < rows.length; p++) {
      double[] row = rows[p];
      mixtures[p] = dot(row, shares);
      double factor = weights[p] / mixtures[p];
      for (int s = 0; s < slopes.length; s++) {
        slopes[s] += factor * row[s];
      }
    }
    double worst = 0;
    for (int s = 0; s < count; s++) {
      worst = Math.max(worst, shares[s] > 0 ? Math.abs(slopes[s]) : slopes[s]);
    }
    return worst;
  }

  /** The maximum of the quadratic approximation, among the strategies in use or worth trying. */
  private double[] newtonTarget() {
    int[] tried = new int[count];
    int size = 0;
    for (int s = 0; s < count; s++) {
      if (shares[s] > 0 || slopes[s] > FLAT) {
        tried[size++] = s;
      }
    }
    tried = Arrays.copyOf(tried, size);
    double[][] curvature = curvature(tried);
    double[] target = Arrays.copyOf(shares, count);
    double[] pull = new double[size];
    boolean[] blocked = new boolean[size];
    for (int round = 0; round < 4 * size; round++) {
      pull(tried, curvature, target, pull);
      if (moveWithinFace(tried, curvature, target, pull, blocked)) {
        pull(tried, curvature, target, pull);
        int released = -1;
        for (int i = 0; i < size; i++) {
          if (blocked[i] && pull[i] > (released < 0 ? FLAT / 2 : pull[released])) {
            released = i;
          }
        }
        if (released < 0) {
          break;
        }
        blocked[released] = false;
      }
    }
    return target;
  }

  private double[][] curvature(int[] tried) {
    double[][] curvature = new double[tried.length][];
    for (int i = 0; i < tried.length; i++) {
      curvature[i] = new double[tried.length];
    }
    for (int p = 0; p < rows.length; p++) {
      double[] row = rows[p];
      double factor = weights[p] / (mixtures[p] * mixtures[p]);
      for (int i = 0; i < tried.length; i++) {
        double scaled = factor * row[tried[i]];
        double[] sums = curvature[i];
        for (int j = 0; j <= i; j++) {
          sums[j] += scaled * row[tried[j]];
        }
      }
    }
    for (int i = 0; i < tried.length; i++) {
      curvature[i][i] += RIDGE * (1 + curvature[i][i]);
      for (int j = 0; j < i; j++) {
        curvature[j][i] = curvature[i][j];
      }
    }
    return curvature;
  }

  /** The gradient of the quadratic approximation at the target. */
  private void pull(int[] tried, double[][] curvature, double[] target, double[] pull) {
    for (int i = 0; i < tried.length; i++) {
      pull[i] = slopes[tried[i]];
      for (int j = 0; j < tried.length; j++) {
        pull[i] -= curvature[i][j] * (target[tried[j]] - shares[tried[j]]);
      }
    }
  }

  /** Moves the shares that are not blocked. Returns false if one reached zero on the way. */
  private static boolean moveWithinFace(
      int[] tried, double[][] curvature, double[] target, double[] pull, boolean[] blocked) {
    DenseLu system = new DenseLu(tried.length);
    double[] step = new double[tried.length];
    for (int i = 0; i < tried.length; i++) {
      double[] row = system.matrix()[i];
      for (int j = 0; j < tried.length; j++) {
        row[j] = !blocked[i] && !blocked[j] ? curvature[i][j] : i == j ? 1 : 0;
      }
      step[i] = blocked[i] ? 0 : pull[i];
    }
    if (!system.factor()) {
      return true;
    }
    system.solve(step);
    double length = 1;
    int first = -1;
    for (int i = 0; i < tried.length; i++) {
      if (target[tried[i]] + length * step[i] < 0) {
        length = -target[tried[i]] / step[i];
        first = i;
      }
    }
    for (int i = 0; i < tried.length; i++) {
      target[tried[i]] = i == first ? 0 : Math.max(0, target[tried[i]] + length * step[i]);
      blocked[i] |= i == first;
    }
    return first < 0;
  }

  /** A Newton step is sure to gain if it no more than halves any pattern's likelihood. */
  private void advance(double[] target) {
    double worstLoss = 0.5;
    for (int p = 0; p < rows.length; p++) {
      double loss = 1 - dot(rows[p], target) / mixtures[p];
      worstLoss = loss <= worstLoss ? worstLoss : loss;
    }
    double length = 0.5 / worstLoss;
    for (int s = 0; s < count; s++) {
      shares[s] = (1 - length) * shares[s] + length * target[s];
    }
  }

  private void equaliseTwins() {
    int[] leaders = new int[count];
    int[] sizes = new int[count];
    double[] totals = new double[count];
    for (int s = 0; s < count; s++) {
      while (!twins(leaders[s], s)) {
        leaders[s]++;
      }
      sizes[leaders[s]]++;
      totals[leaders[s]] += shares[s];
    }
    for (int s = 0; s < count; s++) {
      shares[s] = totals[leaders[s]] / sizes[leaders[s]];
    }
  }

  private boolean twins(int first, int second) {
    for (int p = 0; first != second && p < rows.length; p++) {
      if (rows[p][first] != rows[p][second]) {
        return false;
      }
    }
    return true;
  }

  static double dot(double[] a, double[] b) {
    double total = 0;
    for (int i = 0; i < a.length; i++) {
      total += a[i] * b[i];
    }
    return total;
  }
}
