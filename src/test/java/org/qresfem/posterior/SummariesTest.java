package org.qresfem.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.result.Summary;

class SummariesTest {
  static Iterable<String> cases() {
    return Reference.of("summaries")::fieldNames;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithRToTenDigits(String name) {
    JsonNode expected = Reference.of("summaries").get(name);
    double[][] chains = Reference.matrix(expected.get("chains"));
    Summary summary = Summaries.sampled(chains);
    agrees(expected, "/mean", summary.mean());
    agrees(expected, "/sd", summary.sd());
    agrees(expected, "/quantiles/0", summary.median());
    agrees(expected, "/quantiles/1", summary.lower());
    agrees(expected, "/quantiles/2", summary.upper());
    agrees(expected, "/rhat", summary.rhat(), Diagnostics.rhat(chains));
    agrees(expected, "/ess_bulk", summary.essBulk(), Diagnostics.essBulk(chains));
    agrees(expected, "/ess_tail", summary.essTail());
    agrees(expected, "/ess_mean", Diagnostics.essMean(chains));
    agrees(expected, "/mcse", summary.mcse(), Diagnostics.mcse(chains));
  }

  private static void agrees(JsonNode expected, String field, double... values) {
    for (double value : values) {
      assertThat(value).as(field).isCloseTo(expected.at(field).asDouble(), withinPercentage(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.9})
  void findsTheEffectiveSizeOfAnAutoregression(double phi) {
    Random random = new Random(1);
    double[][] chains = new double[4][25_000];
    for (double[] chain : chains) {
      for (int i = 1; i < chain.length; i++) {
        chain[i] = phi * chain[i - 1] + random.nextGaussian();
      }
    }
    assertThat(Diagnostics.essBulk(chains))
        .isCloseTo(100_000 * (1 - phi) / (1 + phi), withinPercentage(8));
  }

  @Test
  void aConstantHasItsValueAndNoDiagnostics() {
    double[][] chains = new double[4][100];
    Arrays.stream(chains).forEach(chain -> Arrays.fill(chain, 0.1));
    assertThat(Summaries.sampled(chains)).isEqualTo(Summaries.of(0.1, 0, 0.1, 0.1, 0.1));
  }

  @Test
  void chainsStuckApartNeverLookConverged() {
    double[][] chains = new double[2][100];
    Arrays.fill(chains[1], 1);
    assertThat(Diagnostics.rhat(chains)).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void drawsThatAreNotFiniteHaveNoDiagnostics(double bad) {
    double[][] chains = {new Random(1).doubles(100).toArray()};
    chains[0][7] = bad;
    Summary summary = Summaries.sampled(chains);
    assertThat(List.of(summary.rhat(), summary.essBulk(), summary.essTail(), summary.mcse()))
        .containsOnly(Double.NaN);
    assertThat(Double.isNaN(summary.median())).isEqualTo(Double.isNaN(bad));
  }

  @Test
  void oneDrawHasNoSpread() {
    assertThat(Summaries.sampled(new double[][] {{2}}))
        .isEqualTo(Summaries.plain(new double[] {2}))
        .isEqualTo(Summaries.of(2, Double.NaN, 2, 2, 2));
  }

  @Test
  void refusesRaggedChains() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Summaries.sampled(new double[][] {{1, 2}, {1}}))
        .withMessageContaining("Chain 2");
  }

  @Test
  void ordersAndSelectsAsTheJdkSorts() {
    Random random = new Random(2);
    List<DoubleSupplier> sources =
        List.of(
            random::nextGaussian,
            () -> random.nextInt(5) - 2,
            () -> Math.exp(200 * random.nextGaussian()),
            () -> random.nextInt(50) == 0 ? -1e300 : 1 + 1e-13 * random.nextDouble());
    for (DoubleSupplier source : sources) {
      for (int size : new int[] {1, 2, 48, 49, 251, 3000}) {
        double[] values = DoubleStream.generate(source).limit(size).toArray();
        int[] expected =
            IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        assertThat(Sorting.order(values)).isEqualTo(expected);
        int count = 1 + size / 15;
        assertThat(Sorting.greatest(values, count))
            .isEqualTo(Arrays.copyOfRange(expected, size - count, size));
        int position = random.nextInt(size);
        assertThat(Sorting.select(values, position)).isEqualTo(values[expected[position]]);
      }
    }
  }

  @Test
  void theGreatestAreFoundWhenASampleOfThemMisleads() {
    double[] values = new double[1600];
    Arrays.setAll(values, i -> i % 16 == 0 ? i : -i);
    assertThat(Sorting.greatest(values, 101)).startsWith(1, 0, 16).endsWith(1584);
  }
}
