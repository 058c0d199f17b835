package org.qresfem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.qresfem.numerics.continuation.Curve;
import org.qresfem.numerics.continuation.Path;
import org.qresfem.numerics.continuation.Tracer;

class TracerTest {
  /** f(x, t) = 0 in the plane, with its two derivatives. */
  private record Plane(DoubleBinaryOperator f, DoubleBinaryOperator dx, DoubleBinaryOperator dt)
      implements Curve {
    @Override
    public int equations() {
      return 1;
    }

    @Override
    public void residual(double[] point, double[] residual) {
      residual[0] = f.applyAsDouble(point[0], point[1]);
    }

    @Override
    public void jacobian(double[] point, double[][] rows) {
      rows[0][0] = dx.applyAsDouble(point[0], point[1]);
      rows[0][1] = dt.applyAsDouble(point[0], point[1]);
    }

    @Override
    public double rounding(double[] point) {
      return 4e-15;
    }
  }

  private static final double[] UP = {0, 1};

  @Test
  void goesOnceRoundALoop() {
    Curve circle = new Plane((x, t) -> x * x + t * t - 1, (x, t) -> 2 * x, (x, t) -> 2 * t);
    Path path = Tracer.traceBothWays(() -> circle, new double[] {1, 0}, UP, node -> false);
    assertThat(path.isClosed()).isTrue();
    assertThat(path.turningPoints()).containsExactly(new double[] {1, -1}, within(1e-13));
    assertThat(path.all(0.6))
        .map(point -> Math.round(1e9 * point[0]) / 1e9)
        .containsExactly(0.8, -0.8);
  }

  @Test
  void findsAFoldFarNarrowerThanAStep() {
    double a = 1e-4;
    Curve cubic = new Plane((x, t) -> x * x * x - a * x - t, (x, t) -> 3 * x * x - a, (x, t) -> -1);
    Path path = Tracer.trace(() -> cubic, new double[] {-1, a - 1}, UP, 1, n -> n.parameter() > 1);
    double turn = 2 * Math.pow(a / 3, 1.5);
    assertThat(path.turningPoints()).containsExactly(new double[] {turn, -turn}, within(1e-14));
    assertThat(path.first(0)[0]).isCloseTo(-Math.sqrt(a), within(1e-9));
  }

  @Test
  void locatesACrossingAndStepsOntoTheOtherCurve() {
    Curve cross = new Plane((x, t) -> x * (x - t + 1), (x, t) -> 2 * x - t + 1, (x, t) -> -x);
    Path path = Tracer.trace(() -> cross, new double[] {0, 0}, UP, 1, n -> n.parameter() > 3);
    assertThat(path.bifurcations()).hasSize(1);
    assertThat(path.bifurcations().get(0).point())
        .containsExactly(new double[] {0, 1}, within(1e-9));
    assertThat(path.bifurcations().get(0).crossings(cross))
        .isNotEmpty()
        .noneMatch(start -> path.holds(start.point()));
  }
}
