package org.qresfem.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.numerics.LogMath;

/** branches.json comes from a separate NumPy tracer; its turning points are good to 0.01. */
class PrincipalBranchTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  static JsonNode reference(int index) throws IOException {
    return JSON.readTree(PrincipalBranchTest.class.getResourceAsStream("branches.json")).get(index);
  }

  static double[][] referencePayoffs(int index) throws IOException {
    return JSON.treeToValue(reference(index).get("V"), double[][].class);
  }

  /** The largest error in log ρ = log softmax(λVρ), relative where log ρ is below −1. */
  static double residual(double[][] payoffs, double precision, double[] logShares) {
    double[] scores = new double[payoffs.length];
    double[] shares = LogMath.exp(logShares);
    for (int i = 0; i < scores.length; i++) {
      for (int j = 0; j < scores.length; j++) {
        scores[i] += precision * (payoffs[i][j] - payoffs[0][j]) * shares[j];
      }
    }
    double[] response = LogMath.normalize(scores);
    double worst = 0;
    for (int i = 0; i < scores.length; i++) {
      worst = Math.max(worst, Math.abs(response[i] - logShares[i]) / Math.max(1, -logShares[i]));
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void matchesTheReference(int index) throws IOException {
    double[][] payoffs = referencePayoffs(index);
    PrincipalBranch branch = PrincipalBranch.trace(payoffs, 4e6);
    for (Map.Entry<String, JsonNode> at :
        reference(index).get("log_shares_at_lambda").properties()) {
      double precision = Double.parseDouble(at.getKey());
      double[] logShares = branch.logShares(precision);
      assertThat(logShares)
          .containsExactly(JSON.treeToValue(at.getValue(), double[].class), within(1e-6));
      assertThat(residual(payoffs, precision, logShares)).isLessThan(1e-10);
    }
    double[] turns =
        JSON.treeToValue(reference(index).get("turning_points_lambda"), double[].class);
    assertThat(PrincipalBranch.trace(payoffs, 100).turningPoints())
        .containsExactly(turns, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void staysOnTheFirstSheetUpToTheFoldAndThenJumps(int index) throws IOException {
    double[][] payoffs = referencePayoffs(index);
    PrincipalBranch branch = PrincipalBranch.trace(payoffs, 100);
    double[] turns = branch.turningPoints();
    assertThat(branch.jumps()).containsExactly(turns[0]);
    double[] atFold = LogMath.exp(branch.logShares(turns[0]));
    for (double gap = 1e-6; gap > 1e-15; gap /= 10) {
      double[] before = branch.logShares(turns[0] * (1 - gap));
      double[] after = branch.logShares(turns[0] * (1 + gap));
      assertThat(LogMath.exp(before)).containsExactly(atFold, within(10 * Math.sqrt(gap)));
      assertThat(distance(LogMath.exp(after), atFold)).isGreaterThan(0.05);
      assertThat(residual(payoffs, turns[0] * (1 - gap), before)).isLessThan(1e-10);
    }
    assertThat(branch.isFolded((turns[0] + turns[1]) / 2)).isTrue();
    assertThat(branch.isFolded(turns[0] + 1e-6)).isFalse();
    assertThat(branch.isFolded(turns[1] - 1e-6)).isFalse();
  }

  static double distance(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 10})
  void goesStraightThroughABifurcation(int size) {
    double[][] coordination = new double[size][size];
    for (int i = 0; i < size; i++) {
      coordination[i][i] = 1;
    }
    PrincipalBranch branch = PrincipalBranch.trace(coordination, 1e7);
    for (double precision : new double[] {1, size, size + 1e-9, 50, 1e7}) {
      assertThat(Arrays.stream(branch.logShares(precision)).max().orElseThrow())
          .isCloseTo(-Math.log(size), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-5, 1e-8, 1e-10})
  void followsTheBendWhereABifurcationIsOnlyNear(double edge) {
    double[][] two = {{1, 0}, {0, 1 + edge}};
    double[][] three = {{1, 0, 0}, {0, 1 + edge, 0}, {0, 0, 1 - edge}};
    assertThat(PrincipalBranch.trace(two, 100).logShares(100)[1]).isCloseTo(0, within(1e-9));
    assertThat(PrincipalBranch.trace(three, 100).logShares(100)[1]).isCloseTo(0, within(1e-9));
  }

  @Test
  void playsUniformlyWhenNothingMatters() {
    PrincipalBranch constant =
        PrincipalBranch.trace(new double[][] {{3, 3}, {3, 3}}, Double.POSITIVE_INFINITY);
    assertThat(constant.logShares(1e9)).containsOnly(-Math.log(2));
    assertThat(constant.jumps()).isEmpty();
    assertThat(PrincipalBranch.trace(new double[][] {{7}}, 10).logShares(5)).containsExactly(0);
  }

  @Test
  void endsAtTheLimitAndRefusesToGoBeyondIt() throws IOException {
    PrincipalBranch branch = PrincipalBranch.trace(referencePayoffs(0), 20);
    assertThat(branch.points().get(0).precision()).isZero();
    assertThat(branch.points().get(branch.points().size() - 1).precision()).isEqualTo(20);
    assertThatIllegalArgumentException().isThrownBy(() -> branch.logShares(20.1));
  }
}
