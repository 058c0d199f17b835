package org.qresfem.numerics.solve;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A matrix in compressed rows, filled one row after another.
 *
 * <p>A small one is solved by sparse LU decomposition. A large one is solved by preconditioned
 * GMRES, whose cost follows the number of entries where that of LU follows the fill. If GMRES
 * fails, LU takes over up to the size at which its fill could exhaust memory.
 */
public final class SparseJacobian extends Jacobian {
  private static final int ALWAYS_DIRECT = 200;
  private static final int NEVER_DIRECT = 5_000;

  final int size;
  final int[] rowStarts;
  final int[] diagonals;
  int[] columns;
  double[] values;
  private int rows;
  private int entries;

  /** An empty matrix with room for the expected number of entries, which may be exceeded. */
  public SparseJacobian(int size, int expectedEntries) {
    this.size = size;
    rowStarts = new int[size + 1];
    diagonals = new int[size];
    columns = new int[Math.max(1, expectedEntries)];
    values = new double[columns.length];
  }

  /** Adds to an entry of the current row. Columns may repeat; rising order is the fastest. */
  public void add(int column, double value) {
    if (column < 0 || column >= size) {
      throw new IllegalArgumentException("No column " + column + " among " + size);
    }
    int at = entries;
    while (at > rowStarts[rows] && columns[at - 1] >= column) {
      at--;
    }
    if (at < entries && columns[at] == column) {
      values[at] += value;
      return;
    }
    if (entries == columns.length) {
      columns = Arrays.copyOf(columns, 2 * entries);
      values = Arrays.copyOf(values, 2 * entries);
    }
    for (int k = entries++; k > at; k--) {
      columns[k] = columns[k - 1];
      values[k] = values[k - 1];
    }
    columns[at] = column;
    values[at] = value;
  }

  /** Finishes the current row and begins the next. */
  public void endRow() {
    add(rows, 0);
    diagonals[rows] = Arrays.binarySearch(columns, rowStarts[rows], entries, rows);
    rowStarts[++rows] = entries;
  }

  @Override
  double diagonal(int row) {
    if (rows != size) {
      throw new IllegalStateException("Only " + rows + " of " + size + " rows were filled");
    }
    return values[diagonals[row]];
  }

  @Override
  void replaceByUnitRow(int row) {
    Arrays.fill(values, rowStarts[row], rowStarts[row + 1], 0);
    values[diagonals[row]] = 1;
  }

  @Override
  double[] solve(double[] right) throws Unsolvable {
    for (int row = 0; row < size; row++) {
      double largest = 0;
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        largest = Math.max(largest, Math.abs(values[k]));
      }
      double factor = equilibrating(largest);
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        values[k] *= factor;
      }
      right[row] *= factor;
    }
    double[] step = size <= ALWAYS_DIRECT ? null : new Gmres(this).solve(right);
    if (step == null && size > NEVER_DIRECT) {
      throw new Unsolvable(Outcome.LINEAR_SOLVER_FAILED);
    }
    return step == null ? solveDirectly(right) : step;
  }

  private double[] solveDirectly(double[] right) throws Unsolvable {
    // Compressed rows are the compressed columns of the transpose.
    DMatrixSparseCSC transpose = new DMatrixSparseCSC(size, size, 0);
    transpose.col_idx = rowStarts;
    transpose.nz_rows = columns;
    transpose.nz_values = values;
    transpose.nz_length = entries;
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!lu.setA(CommonOps_DSCC.transpose(transpose, null, null))) {
      throw new Unsolvable(Outcome.SINGULAR);
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    lu.solve(DMatrixRMaj.wrap(size, 1, right), step);
    // A pivot that is zero but for rounding shows as a step too long for its right-hand side.
    if (!(Gmres.norm(step.data) * Math.ulp(1.0) * size <= Gmres.norm(right))) {
      throw new Unsolvable(Outcome.SINGULAR);
    }
    return step.data;
  }

  /** Writes J x into the product. */
  void multiply(double[] x, double[] product) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        sum += values[k] * x[columns[k]];
      }
      product[row] = sum;
    }
  }
}
