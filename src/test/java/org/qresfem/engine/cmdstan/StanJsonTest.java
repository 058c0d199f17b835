package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("changes the default locale")
class StanJsonTest {
  private static String json(Object value) {
    return StanJson.of(Map.of("x", value)).strip();
  }

  @Test
  void numbersAreWrittenByTypeInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(json(List.of(100_000, 0.5, 10.0, true))).isEqualTo("{\"x\":[100000,0.5,10.0,1]}");
      assertThat(new Nuts(100_000, 10, 0.95, false, -1).arguments(1, "d", "i", "o"))
          .contains("num_warmup=100000", "delta=0.95", "sig_figs=17", "seed=2147483646");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void infinitiesAndNaNHaveStansSpelling() {
    double[] odd = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
    assertThat(json(odd)).isEqualTo("{\"x\":[\"Inf\",\"-Inf\",\"NaN\"]}");
  }

  @Test
  void theFirstIndexIsOutermost() {
    assertThat(json(new int[][] {{1, 2, 3}, {4, 5, 6}})).isEqualTo("{\"x\":[[1,2,3],[4,5,6]]}");
    assertThat(json(new double[2][0])).isEqualTo("{\"x\":[[],[]]}");
  }
}
