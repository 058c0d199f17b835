package org.qresfem.numerics.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static final Solver NEWTON = new Newton(1e-12, 100);

  static List<Solver> solvers() {
    return List.of(NEWTON, Gauss.jacobi(1e-12, 500), Gauss.seidel(1e-12, 500));
  }

  static double[] root(Solution solution) {
    assertThat(solution.outcome()).isEqualTo(Outcome.CONVERGED);
    return solution.last().point();
  }

  /** The system with the same bounds on every unknown. It fails if evaluated outside them. */
  static EquationSystem within(double lower, double upper, EquationSystem system) {
    return new EquationSystem() {
      @Override
      public double[] residuals(double[] x) {
        assertThat(Arrays.stream(x)).allMatch(value -> value >= lower && value <= upper);
        return system.residuals(x);
      }

      @Override
      public double lower(int i) {
        return lower;
      }

      @Override
      public double upper(int i) {
        return upper;
      }
    };
  }

  /** The linear system J x = right, with the rows of J written by the caller. */
  private static EquationSystem sparse(double[] right, BiConsumer<Integer, SparseJacobian> rows) {
    return new EquationSystem() {
      @Override
      public double[] residuals(double[] x) {
        double[] f = new double[x.length];
        jacobian(x).multiply(x, f);
        Arrays.setAll(f, i -> f[i] - right[i]);
        return f;
      }

      @Override
      public SparseJacobian jacobian(double[] x) {
        SparseJacobian matrix = new SparseJacobian(x.length, 1);
        for (int row = 0; row < x.length; row++) {
          rows.accept(row, matrix);
          matrix.endRow();
        }
        return matrix;
      }
    };
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void unknownsRestExactlyOnTheirBounds(Solver solver) {
    EquationSystem system =
        x -> new double[] {2 * x[0] + x[1] + 1, x[0] + 3 * x[1] + x[2] - 2, x[1] + 2 * x[2] - 9};
    double[] start = {7, -7, 0.3};
    double[] root = root(solver.solve(within(0, 1, system), start));
    assertThat(root[0]).isZero();
    assertThat(root[1]).isCloseTo(1.0 / 3, offset(1e-12));
    assertThat(root[2]).isOne();
    assertThat(start).containsExactly(7, -7, 0.3);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void backsAwayFromPointsOutsideTheDomain(Solver solver) {
    assertThat(root(solver.solve(x -> new double[] {Math.log(x[0])}, new double[] {50}))[0])
        .isCloseTo(1, offset(1e-11));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void undefinedStartIsNotConvergence(Solver solver) {
    assertThat(solver.solve(x -> new double[] {0, Double.NaN}, new double[2]).outcome())
        .isEqualTo(Outcome.DIVERGED);
  }

  @Test
  void lineSearchRescuesAStartFromWhichFullStepsDiverge() {
    Solution solution = NEWTON.solve(x -> new double[] {Math.atan(x[0])}, new double[] {10});
    assertThat(root(solution)[0]).isCloseTo(0, offset(1e-12));
    assertThat(solution.history().stream().map(iterate -> -iterate.residual())).isSorted();
  }

  @Test
  void eachFailureHasItsOutcome() {
    EquationSystem rootless = x -> new double[] {x[0] * x[0] + 1};
    assertThat(NEWTON.solve(rootless, new double[] {0}).outcome()).isEqualTo(Outcome.SINGULAR);
    assertThat(NEWTON.solve(rootless, new double[] {0.3}).outcome()).isEqualTo(Outcome.STALLED);
    Solution cut =
        new Newton(1e-12, 2).solve(x -> new double[] {x[0] * x[0] - 2}, new double[] {9});
    assertThat(cut.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(cut.history()).hasSize(3);
  }

  @Test
  void badScalingIsNotSingularity() {
    EquationSystem system = x -> new double[] {1e-30 * (x[0] + x[1] - 3), x[0] - x[1] + 1};
    assertThat(root(NEWTON.solve(system, new double[2])))
        .containsExactly(new double[] {1, 2}, offset(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 90})
  void solvesASparseSystemOnAGrid(int side) {
    int size = side * side;
    double[] right = new double[size];
    Arrays.fill(right, 0.001);
    // Each row sums to 0.001, so the solution is all ones.
    EquationSystem system =
        sparse(
            right,
            (row, matrix) -> {
              matrix.add((row + side) % size, -0.3);
              matrix.add(row, 1);
              matrix.add((row + 1) % size, -0.3);
              matrix.add(Math.floorMod(row - side, size), -0.2);
              matrix.add(Math.floorMod(row - 1, size), -0.2);
              matrix.add(row, 0.001);
            });
    double[] start = new double[size];
    Arrays.setAll(start, Math::sin);
    Solution solution = NEWTON.solve(system, start);
    assertThat(Arrays.stream(root(solution))).allMatch(x -> Math.abs(x - 1) < 1e-9);
    assertThat(solution.iterations()).isLessThanOrEqualTo(3);
  }

  @Test
  void directSolverTakesOverWhereGmresStagnates() {
    double[] right = new double[300];
    right[0] = 1;
    EquationSystem shift = sparse(right, (row, matrix) -> matrix.add((row + 1) % 300, 1));
    double[] expected = new double[300];
    expected[1] = 1;
    assertThat(root(NEWTON.solve(shift, new double[300]))).containsExactly(expected, offset(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 300, 6000})
  void singularSparseSystemIsReported(int size) {
    double[] right = new double[size];
    Arrays.setAll(right, i -> i);
    EquationSystem pairs =
        sparse(
            right,
            (row, matrix) -> {
              matrix.add(row & ~1, 0.1);
              matrix.add(row | 1, 0.3);
            });
    assertThat(NEWTON.solve(pairs, new double[size]).outcome())
        .isEqualTo(size > 5000 ? Outcome.LINEAR_SOLVER_FAILED : Outcome.SINGULAR);
  }
}
