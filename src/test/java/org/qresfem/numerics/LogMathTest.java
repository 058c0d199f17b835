package org.qresfem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogMathTest {
  @Test
  void theQuickFunctionsMatchTheLibrarysToRounding() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double x = Math.exp(6.5 - 50 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
      assertThat(LogMath.expm1(x)).isCloseTo(Math.expm1(x), within(4 * Math.ulp(Math.expm1(x))));
      if (x > -1) {
        assertThat(LogMath.log1p(x)).isCloseTo(Math.log1p(x), within(4 * Math.ulp(Math.log1p(x))));
      }
    }
    assertThat(LogMath.log1p(-1)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(LogMath.expm1(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
  }
}
