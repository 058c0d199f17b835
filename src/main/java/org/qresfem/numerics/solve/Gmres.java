package org.qresfem.numerics.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Restarted GMRES (Saad and Schultz), preconditioned on the right by an incomplete LU. */
final class Gmres {
  /** Newton's method corrects the rest, and still gains six digits a step near a root. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  private static final int RESTART = 40;

  /** A cycle must shrink the residual by this factor, which also bounds the number of cycles. */
  private static final double LEAST_PROGRESS = 0.8;

  private final SparseJacobian matrix;
  private final IncompleteLu preconditioner;

  Gmres(SparseJacobian matrix) {
    this.matrix = matrix;
    preconditioner = new IncompleteLu(matrix);
  }

  /** The solution of J x = right, or null if the method stagnates. */
  double @Nullable [] solve(double[] right) {
    double[] x = new double[right.length];
    double[] residual = right.clone();
    double norm = norm(residual);
    double goal = RELATIVE_TOLERANCE * norm;
    while (norm > goal) {
      addMultiple(x, 1, cycle(residual, norm, goal));
      matrix.multiply(x, residual);
      Arrays.setAll(residual, i -> right[i] - residual[i]);
      double before = norm;
      norm = norm(residual);
      if (!(norm <= Math.max(goal, LEAST_PROGRESS * before))) {
        return null;
      }
    }
    return x;
  }

  /** The correction that leaves the least residual within one Krylov space. */
  private double[] cycle(double[] residual, double norm, double goal) {
    List<double[]> basis = new ArrayList<>();
    double[][] triangle = new double[RESTART][];
    double[] cosines = new double[RESTART];
    double[] sines = new double[RESTART];
    double[] rotated = new double[RESTART + 1];
    rotated[0] = norm;
    double[] work = new double[residual.length];
    double[] next = residual.clone();
    double length = norm;
    for (int j = 0; j < RESTART && Math.abs(rotated[j]) > goal; j++) {
      for (int i = 0; i < next.length; i++) {
        next[i] /= length;
      }
      basis.add(next);
      preconditioner.solve(next, work);
      next = new double[work.length];
      matrix.multiply(work, next);
      double[] column = new double[j + 1];
      for (int i = 0; i <= j; i++) {
        column[i] = dot(next, basis.get(i));
        addMultiple(next, -column[i], basis.get(i));
      }
      length = norm(next);
      for (int i = 0; i < j; i++) {
        double first = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = first;
      }
      double radius = Math.hypot(column[j], length);
      cosines[j] = column[j] / radius;
      sines[j] = length / radius;
      column[j] = radius;
      triangle[j] = column;
      rotated[j + 1] = -sines[j] * rotated[j];
      rotated[j] *= cosines[j];
    }
    double[] combination = new double[work.length];
    for (int j = basis.size() - 1; j >= 0; j--) {
      double weight = rotated[j] / triangle[j][j];
      addMultiple(combination, weight, basis.get(j));
      for (int i = 0; i < j; i++) {
        rotated[i] -= weight * triangle[j][i];
      }
    }
    preconditioner.solve(combination, work);
    return work;
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static void addMultiple(double[] sum, double factor, double[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }
}
