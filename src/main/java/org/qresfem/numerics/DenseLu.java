package org.qresfem.numerics;

/**
 * LU factorisation with partial pivoting of a small dense matrix, for inner loops: it allocates
 * only when it is made. Fill {@link #matrix()}, call {@link #factor()}, then {@link #solve} any
 * number of times. One instance serves one thread.
 */
public final class DenseLu {
  private final double[][] rows;
  private final int[] pivots;

  /** Makes room for a square matrix of this size. */
  public DenseLu(int size) {
    rows = new double[size][size];
    pivots = new int[size];
  }

  /** The rows to fill. Factoring overwrites them, so set every entry each time. */
  public double[][] matrix() {
    return rows;
  }

  /** Factors in place. Returns false, and nothing may be solved, if a pivot is 0 or not finite. */
  public boolean factor() {
    int size = rows.length;
    for (int k = 0; k < size; k++) {
      int best = k;
      double largest = Math.abs(rows[k][k]);
      for (int i = k + 1; i < size; i++) {
        double candidate = Math.abs(rows[i][k]);
        if (candidate > largest) {
          largest = candidate;
          best = i;
        }
      }
      if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
        return false;
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      pivots[k] = best;
      for (int i = k + 1; i < size; i++) {
        double[] row = rows[i];
        if (row[k] != 0) {
          double multiple = row[k] / pivot[k];
          row[k] = multiple;
          for (int j = k + 1; j < size; j++) {
            row[j] -= multiple * pivot[j];
          }
        }
      }
    }
    return true;
  }

  /** Replaces b by the solution of A x = b. */
  public void solve(double[] b) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double value = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (int j = 0; j < i; j++) {
        value -= row[j] * b[j];
      }
      b[i] = value;
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      double value = b[i];
      for (int j = size - 1; j > i; j--) {
        value -= row[j] * b[j];
      }
      b[i] = value / row[i];
    }
  }

  /** The size of the smallest pivot, which is tiny for a nearly singular matrix. */
  public double smallestPivot() {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i++) {
      smallest = Math.min(smallest, Math.abs(rows[i][i]));
    }
    return smallest;
  }

  /** The sign of the determinant: 1 or −1. */
  public int determinantSign() {
    int sign = 1;
    for (int i = 0; i < rows.length; i++) {
      if ((rows[i][i] < 0) != (pivots[i] != i)) {
        sign = -sign;
      }
    }
    return sign;
  }

  /** The logarithm of the determinant's absolute value, which itself may overflow. */
  public double logAbsDeterminant() {
    double log = 0;
    double product = 1;
    for (int i = 0; i < rows.length; i++) {
      product *= Math.abs(rows[i][i]);
      if (product > 1e100 || product < 1e-100) {
        log += Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
  }
}
