package org.qresfem.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RealTest {
  private static final Derivatives TWO = Derivatives.of(2, 2);

  private static double plain(double x, double y) {
    return (Math.pow(x, 1.5) * Math.exp(y / 4) - Math.log(x + y)) / (3 - x * y) + 2 * (y - 1) + 5;
  }

  private static Real smooth(Real x, Real y) {
    return x.pow(1.5)
        .times(y.over(4).exp())
        .minus(x.plus(y).log())
        .over(Real.of(3).minus(x.times(y)))
        .plus(Real.of(2).times(y.minus(1)))
        .plus(5);
  }

  @Test
  void derivativesAgreeWithDifferences() {
    double x = 0.7;
    double y = 1.3;
    double h = 1e-4;
    Real f = smooth(TWO.variable(0, x), TWO.variable(1, y));
    assertThat(f.value()).isCloseTo(plain(x, y), within(1e-14));
    assertThat(smooth(Real.of(x), Real.of(y)).value()).isCloseTo(plain(x, y), within(1e-14));
    assertThat(TWO.first(f, 1))
        .isCloseTo((plain(x, y + h) - plain(x, y - h)) / (2 * h), within(1e-7));
    assertThat(TWO.second(f, 0, 0))
        .isCloseTo((plain(x + h, y) - 2 * plain(x, y) + plain(x - h, y)) / (h * h), within(1e-6));
    double cross =
        plain(x + h, y + h) - plain(x + h, y - h) - plain(x - h, y + h) + plain(x - h, y - h);
    assertThat(TWO.second(f, 0, 1)).isCloseTo(cross / (4 * h * h), within(1e-6));
  }

  @Test
  void powersOfZeroHaveUsableDerivatives() {
    Real zero = TWO.variable(0, 0);
    assertThat(TWO.first(zero.pow(1), 0)).isOne();
    assertThat(TWO.second(zero.pow(1), 0, 0)).isZero();
    assertThat(TWO.second(zero.pow(2), 0, 0)).isEqualTo(2);
    assertThat(TWO.first(zero.pow(1.5), 0)).isZero();
    assertThat(TWO.second(zero.pow(0.5), 1, 1)).isZero();
  }
}
