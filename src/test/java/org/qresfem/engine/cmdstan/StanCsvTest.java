package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.ComputationException;

class StanCsvTest {
  private static final String OUTPUT =
      """
      # method = sample (Default)
      #     num_samples = 2
      #     num_warmup = 1
      #     save_warmup = 0 (Default)
      #     thin = 1 (Default)
      lp__,m.1.1,m.2.1,m.1.2,m.2.2,m.1.3,m.2.3,odd
      # Adaptation terminated
      # Step size = 0.8
      -nan,11,21,12,22,13,23,4.9406564584124654e-324
      -inf,11,21,12,22,13.5,23,inf
      """;

  @TempDir Path folder;

  private StanCsv read(String text) throws IOException {
    return StanCsv.read(Files.writeString(folder.resolve("chain.csv"), text), name -> true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void readsByNameAcrossCommentsAndOddNumbers(String newline) throws IOException {
    StanCsv csv = read((OUTPUT + "# \n#  Elapsed Time: 0.1 seconds\n").replace("\n", newline));

    assertThat(csv.column("m", 0, 2)).containsExactly(13, 13.5);
    assertThat(csv.column("m", 1, 0)).containsExactly(21, 21);
    assertThat(csv.column("lp__")).containsExactly(Double.NaN, Double.NEGATIVE_INFINITY);
    assertThat(csv.column("odd")).containsExactly(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
  }

  @Test
  void flagsMayBeDigitsOrWords() throws IOException {
    assertThat(read(OUTPUT.replace("warmup = 0", "warmup = false")).column("odd")).hasSize(2);
    for (String on : new String[] {"1", "true"}) {
      String withWarmup =
          OUTPUT.replace("warmup = 0", "warmup = " + on).replace("odd\n", "odd\n0,0,0,0,0,0,0,0\n");
      assertThat(read(withWarmup).column("m", 0, 2)).containsExactly(13, 13.5);
    }
  }

  @Test
  void aFileCutAtAnyByteIsRefused() {
    for (int length = 0; length < OUTPUT.length(); length++) {
      String cut = OUTPUT.substring(0, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(ComputationException.class)
          .hasMessageContaining("chain.csv");
    }
  }

  @Test
  void damageIsNamed() {
    assertThatThrownBy(() -> read(OUTPUT.replace(",13.5", "")))
        .hasMessageContaining("7 values on line 10 in place of 8");
    assertThatThrownBy(() -> read(OUTPUT + "0,0,0,0,0,0,0,0\n"))
        .hasMessageContaining("3 draws in place of 2");
    assertThatThrownBy(() -> read(OUTPUT.replace("13.5", "1#x")))
        .hasMessageContaining("\"1#x\" in place of a number on line 10");
    assertThatThrownBy(() -> read(OUTPUT).column("m", 2, 0))
        .hasMessageContaining("no column m.3.1");
  }
}
