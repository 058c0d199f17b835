package org.qresfem.report.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.qresfem.support.Text;

class NumberRowsTest {
  private static String row(double... values) {
    NumberRows rows = new NumberRows("", 0);
    Arrays.stream(values).forEach(rows::add);
    rows.endRow();
    return new String(rows.bytes(), StandardCharsets.UTF_8);
  }

  private static void agreesWithExactRounding(double... values) {
    assertThat(row(values).strip().split(",", -1))
        .isEqualTo(Arrays.stream(values).mapToObj(v -> Text.significant(v, 8)).toArray());
  }

  @Test
  void writesEightDigitsThatRAndPandasRead() {
    assertThat(row(4000, 5.918882702, -0.00019941073, 1.5e-7, 0.999999996, 0, Double.NaN, -1 / 0.0))
        .isEqualTo("4000,5.9188827,-0.00019941073,1.5e-7,1,0,,-Inf\n");
  }

  @Test
  void roundsNumbersOfAnySize() {
    Random random = new Random(1);
    agreesWithExactRounding(
        random
            .longs(5000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray());
    agreesWithExactRounding(
        random.doubles(5000, -7, 9).map(power -> Math.pow(10, power)).toArray());
  }

  @Test
  void roundsNumbersBesideAPowerOfTenOrTwo() {
    for (double factor : new double[] {1 - 6e-9, 1 - 4e-9, 1 - 1e-15, 1 + 1e-15, 1 + 6e-8}) {
      agreesWithExactRounding(
          IntStream.range(-320, 20).mapToDouble(k -> factor * Math.pow(10, k)).toArray());
      agreesWithExactRounding(
          IntStream.range(-1074, 40)
              .mapToDouble(k -> Math.scalb(factor * (1 + 1e-12), k))
              .toArray());
    }
  }
}
