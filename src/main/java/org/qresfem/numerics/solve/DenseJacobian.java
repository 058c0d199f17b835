package org.qresfem.numerics.solve;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/** A full matrix, solved by LU decomposition with partial pivoting. */
final class DenseJacobian extends Jacobian {
  private static final double RELATIVE_DIFFERENCE = Math.cbrt(Math.ulp(1.0));

  private final DMatrixRMaj matrix;
  private final int size;

  DenseJacobian(double[][] rows) {
    matrix = new DMatrixRMaj(rows);
    size = rows.length;
  }

  /** Central differences, which become one-sided at a bound. */
  static DenseJacobian byDifferences(EquationSystem system, double[] x) {
    double[][] rows = new double[x.length][x.length];
    double[] moved = x.clone();
    for (int j = 0; j < x.length; j++) {
      double step = RELATIVE_DIFFERENCE * Math.max(1, Math.abs(x[j]));
      double high = Math.min(system.upper(j), x[j] + step);
      double low = Math.max(system.lower(j), x[j] - step);
      moved[j] = high;
      double[] above = system.residuals(moved);
      moved[j] = low;
      double[] below = system.residuals(moved);
      moved[j] = x[j];
      for (int i = 0; high > low && i < x.length; i++) {
        rows[i][j] = (above[i] - below[i]) / (high - low);
      }
    }
    return new DenseJacobian(rows);
  }

  @Override
  double diagonal(int row) {
    return matrix.get(row, row);
  }

  @Override
  void replaceByUnitRow(int row) {
    Arrays.fill(matrix.data, row * size, (row + 1) * size, 0);
    matrix.set(row, row, 1);
  }

  @Override
  double[] solve(double[] right) throws Unsolvable {
    // With rows and columns equilibrated, a small pivot means singularity whatever the units.
    double[] rowFactors = factors(size, 1);
    CommonOps_DDRM.multRows(rowFactors, matrix);
    double[] columnFactors = factors(1, size);
    CommonOps_DDRM.multCols(matrix, columnFactors);
    LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
    solver.setA(matrix);
    for (int i = 0; i < size; i++) {
      if (!(Math.abs(lu.getLU().get(i, i)) > size * Math.ulp(1.0))) {
        throw new Unsolvable(Outcome.SINGULAR);
      }
      right[i] *= rowFactors[i];
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    solver.solve(DMatrixRMaj.wrap(size, 1, right), step);
    CommonOps_DDRM.multRows(columnFactors, step);
    return step.data;
  }

  /** The equilibrating factor of each row or each column, given by their strides in the data. */
  private double[] factors(int between, int within) throws Unsolvable {
    double[] factors = new double[size];
    for (int i = 0; i < size; i++) {
      double largest = 0;
      for (int j = 0; j < size; j++) {
        largest = Math.max(largest, Math.abs(matrix.data[i * between + j * within]));
      }
      factors[i] = equilibrating(largest);
    }
    return factors;
  }
}
