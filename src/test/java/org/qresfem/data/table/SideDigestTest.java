package org.qresfem.data.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.support.Digests;
import org.qresfem.support.Parallel;

class SideDigestTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 2", "131072, 512, 2", "1000003, 70001, 1", "1000003, 400000, 3"})
  void givesThePlainDigestHoweverTheBytesArrive(int length, int step, int threads) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    SideDigest digest = new SideDigest();
    Parallel.on(
        threads,
        () -> {
          for (int at = 0; at < length; at += step) {
            digest.update(bytes, at, Math.min(step, length - at));
          }
          assertThat(digest.finish())
              .isEqualTo(HexFormat.of().formatHex(Digests.sha256().digest(bytes)));
        });
  }
}
