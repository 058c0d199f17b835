package org.qresfem.numerics.solve;

import java.util.Arrays;

/** ILU(0): Gaussian elimination that drops whatever falls outside the matrix's own pattern. */
final class IncompleteLu {
  /** Stands in for a zero pivot. Rows are equilibrated, so it is small beside its row. */
  private static final double SUBSTITUTE_PIVOT = 1e-4;

  private final int[] rowStarts;
  private final int[] diagonals;
  private final int[] columns;
  private final double[] factors;

  IncompleteLu(SparseJacobian matrix) {
    rowStarts = matrix.rowStarts;
    diagonals = matrix.diagonals;
    columns = matrix.columns;
    factors = Arrays.copyOf(matrix.values, rowStarts[matrix.size]);
    int[] positions = new int[matrix.size];
    Arrays.fill(positions, -1);
    for (int row = 0; row < matrix.size; row++) {
      int start = rowStarts[row];
      for (int k = start; k < rowStarts[row + 1]; k++) {
        positions[columns[k]] = k;
      }
      for (int k = start; k < diagonals[row]; k++) {
        int above = columns[k];
        factors[k] /= factors[diagonals[above]];
        for (int j = diagonals[above] + 1; j < rowStarts[above + 1]; j++) {
          // Positions left over from earlier rows lie before this row's start.
          if (positions[columns[j]] >= start) {
            factors[positions[columns[j]]] -= factors[k] * factors[j];
          }
        }
      }
      if (Math.abs(factors[diagonals[row]]) < Math.ulp(1.0)) {
        factors[diagonals[row]] = SUBSTITUTE_PIVOT;
      }
    }
  }

  /** Writes (LU)⁻¹ right into x. */
  void solve(double[] right, double[] x) {
    for (int row = 0; row < x.length; row++) {
      double sum = right[row];
      for (int k = rowStarts[row]; k < diagonals[row]; k++) {
        sum -= factors[k] * x[columns[k]];
      }
      x[row] = sum;
    }
    for (int row = x.length - 1; row >= 0; row--) {
      double sum = x[row];
      for (int k = diagonals[row] + 1; k < rowStarts[row + 1]; k++) {
        sum -= factors[k] * x[columns[k]];
      }
      x[row] = sum / factors[diagonals[row]];
    }
  }
}
