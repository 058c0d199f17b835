package org.qresfem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseLuTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 11, 12})
  void solvesALeadingBlockAndAgreesWithCommonsMathOnItsDeterminant(int size) {
    SplittableRandom random = new SplittableRandom(size);
    DenseLu lu = new DenseLu(12);
    for (int i = 0; i < 12; i++) {
      lu.matrix()[i] = random.doubles(12, -1, 1).toArray();
    }
    RealMatrix block =
        MatrixUtils.createRealMatrix(lu.matrix()).getSubMatrix(0, size - 1, 0, size - 1);
    double[] solution = random.doubles(size).toArray();
    double[] right = block.operate(solution);
    assertThat(lu.factor(size)).isTrue();
    lu.solve(right);
    assertThat(right).containsExactly(solution, within(1e-12));
    assertThat(lu.determinantSign() * Math.exp(lu.logAbsDeterminant()))
        .isCloseTo(new LUDecomposition(block).getDeterminant(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aZeroPivotIsReportedWhereverItIs(int zero) {
    DenseLu lu = new DenseLu(3);
    for (int i = 0; i < 3; i++) {
      lu.matrix()[i][i] = i == zero ? 0 : 1;
    }
    assertThat(lu.factor()).isFalse();
  }
}
