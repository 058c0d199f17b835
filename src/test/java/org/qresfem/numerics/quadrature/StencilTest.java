package org.qresfem.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StencilTest {
  private static final double[] KNOWN = {-2, -1, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 2};

  private static Stencil at(double abscissa, DoubleUnaryOperator log) {
    return Stencil.at(
        abscissa,
        KNOWN,
        Arrays.stream(KNOWN)
            .<Ordinate>mapToObj(x -> () -> new double[] {log.applyAsDouble(x)})
            .toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.5, -0.1, 0.125, 0.6, 1.9})
  void theStatedErrorCoversASmoothFunction(double abscissa) {
    Stencil stencil = at(abscissa, Math::exp);
    assertThat(stencil.logValues()[0]).isCloseTo(Math.exp(abscissa), within(stencil.logError()));
    assertThat(at(abscissa, x -> x * x * x * x - x).logError()).isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.2})
  void aJumpBetweenTheNeighboursShowsInTheError(double place) {
    assertThat(at(0.125, x -> x < place ? 0 : 1).logError()).isGreaterThan(0.05);
  }

  @Test
  void nothingIsExtrapolatedOrTakenFromAnImpossibleOrdinate() {
    assertThat(at(2.1, x -> x)).isNull();
    assertThat(at(0.125, x -> x > 0.6 ? Double.NEGATIVE_INFINITY : x).logError()).isNaN();
  }
}
