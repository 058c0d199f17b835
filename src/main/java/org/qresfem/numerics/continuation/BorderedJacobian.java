package org.qresfem.numerics.continuation;

import org.qresfem.numerics.DenseLu;

/**
 * A curve's Jacobian with one more row that makes it square, factored. {@linkplain Curve#isPassive
 * Passive} unknowns are found by substitution, so the cost follows the number of the others. One
 * instance serves one thread.
 */
final class BorderedJacobian {
  private final Curve curve;
  private final int last;
  private final DenseLu lu;

  /** The active unknowns, with the parameter last among them, and then the passive ones. */
  private final int[] order;

  /** The last row as it was given. */
  private final double[] border;

  private final double[] reduced;
  private final double[][] unordered;
  private int active;

  BorderedJacobian(Curve curve) {
    this.curve = curve;
    last = curve.equations();
    lu = new DenseLu(last + 1);
    order = new int[last + 1];
    border = new double[last + 1];
    reduced = new double[last + 1];
    unordered = new double[last + 1][];
  }

  /**
   * Factors at the point whose residual was last taken; false if the matrix is singular.
   *
   * @param normal the last row, which is multiplied by the weights
   */
  boolean factor(double[] point, double[] normal, double[] weights) {
    double[][] rows = lu.matrix();
    curve.jacobian(point, rows);
    active = 0;
    for (int i = 0, free = last; i <= last; i++) {
      border[i] = normal[i] * weights[i];
      rows[last][i] = border[i];
      order[i < last && curve.isPassive(i) ? free-- : active++] = i;
    }
    if (active <= last) {
      reduce(rows);
    }
    return lu.factor(active);
  }

  /** Gathers the active rows and columns, and clears the passive unknowns from the border. */
  private void reduce(double[][] rows) {
    int[] order = this.order;
    int active = this.active;
    System.arraycopy(rows, 0, unordered, 0, rows.length);
    for (int i = 0; i <= last; i++) {
      double[] row = unordered[order[i]];
      rows[i] = row;
      for (int j = 0; j < active; j++) {
        row[j] = row[order[j]];
      }
      if (i >= active) {
        double[] cleared = rows[active - 1];
        double multiple = border[order[i]];
        for (int j = 0; j < active; j++) {
          cleared[j] -= multiple * row[j];
        }
      }
    }
  }

  /** Replaces b by the solution of A x = b. */
  void solve(double[] b) {
    if (active > last) {
      lu.solve(b);
      return;
    }
    int active = this.active;
    double[] reduced = this.reduced;
    for (int i = 0; i < active; i++) {
      reduced[i] = b[order[i]];
    }
    for (int i = active; i <= last; i++) {
      reduced[active - 1] -= border[order[i]] * b[order[i]];
    }
    lu.solve(reduced);
    for (int i = 0; i < active; i++) {
      b[order[i]] = reduced[i];
    }
    for (int i = active; i <= last; i++) {
      double[] row = lu.matrix()[i];
      double value = b[order[i]];
      for (int j = 0; j < active; j++) {
        value -= row[j] * reduced[j];
      }
      b[order[i]] = value;
    }
  }

  /** The sign of the determinant, which passive unknowns do not change. */
  int determinantSign() {
    return lu.determinantSign();
  }

  /** The logarithm of its absolute value. */
  double logAbsDeterminant() {
    return lu.logAbsDeterminant();
  }
}
