package org.qresfem.numerics.continuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.qresfem.game.Games;
import org.qresfem.game.logit.LogitGame;

class BorderedJacobianTest {
  private static final int SIZE = 9;

  @Test
  void leavingOutPassiveUnknownsChangesNeitherSolutionNorDeterminant() {
    Curve curve = new LogitGame(Games.random(1, 3, 5), false).equations();
    BorderedJacobian jacobian = new BorderedJacobian(curve);
    SplittableRandom random = new SplittableRandom(1);
    long passive = 0;
    for (int trial = 0; trial < 100; trial++) {
      double[] point = random.doubles(SIZE, -2, 0).map(x -> x < -1 ? 100 * x : x).toArray();
      point[trial % 3] = -1;
      point[3 + trial % 5] = -1;
      point[SIZE - 1] = 20;
      double[] normal = random.doubles(SIZE, -1, 1).toArray();
      double[] weights = random.doubles(SIZE).toArray();
      curve.residual(point, new double[SIZE]);
      passive += IntStream.range(0, SIZE - 1).filter(curve::isPassive).count();
      double[][] rows = new double[SIZE][SIZE];
      curve.jacobian(point, rows);
      rows[SIZE - 1] = MathArrays.ebeMultiply(normal, weights);
      RealMatrix whole = MatrixUtils.createRealMatrix(rows);

      double[] solution = random.doubles(SIZE).toArray();
      double[] right = whole.operate(solution);
      assertThat(jacobian.factor(point, normal, weights)).isTrue();
      jacobian.solve(right);
      assertThat(right).containsExactly(solution, within(1e-10));
      double determinant = jacobian.determinantSign() * Math.exp(jacobian.logAbsDeterminant());
      assertThat(determinant / new LUDecomposition(whole).getDeterminant())
          .isCloseTo(1, within(1e-10));
    }
    assertThat(passive).isGreaterThan(100);
  }
}
