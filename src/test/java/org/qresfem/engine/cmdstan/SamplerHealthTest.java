package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplerHealthTest {
  private static final Nuts NUTS = new Nuts(10, 4, 0.8, false, 1);

  @Test
  void countsTroubleInTheSamplersColumns(@TempDir Path folder) throws IOException {
    String output =
        """
        # num_samples = 4
        # thin = 1
        # max_depth = 3
        stepsize__,treedepth__,n_leapfrog__,divergent__,energy__
        0.5,3,7,0,1
        0.5,1,1,1,2
        0.5,3,7,0,3
        0.5,1,1,0,4
        """;
    StanCsv chain = StanCsv.read(Files.writeString(folder.resolve("c.csv"), output), name -> true);

    assertThat(SamplerHealth.of(List.of(chain, chain)))
        .isEqualTo(new SamplerHealth(8, 2, 4, 3.0 / 5, 0.5, 4));
  }

  @Test
  void eachTroubleHasItsAdvice() {
    assertThat(new SamplerHealth(4000, 0, 0, 0.9, 1, 3).warnings(NUTS, false)).isEmpty();
    assertThat(new SamplerHealth(4000, 2, 5, 0.2, 1, 3).warnings(NUTS, true))
        .satisfiesExactly(
            first -> assertThat(first).contains("2 of Stan's 4,000", "above 0.8", "fold"),
            second -> assertThat(second).contains("5 of", "tree depth"),
            third -> assertThat(third).contains("E-BFMI is 0.20", "--warmup"));
  }
}
