package org.qresfem.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneCountsTest {
  @Test
  void countsEachBitWheneverItIsAsked() {
    Random random = new Random(1);
    LaneCounts counts = new LaneCounts();
    int[] expected = new int[Long.SIZE];
    for (int words : new int[] {0, 1, 2, 127, 128, 129, 5000}) {
      for (int i = 0; i < words; i++) {
        // One lane is always set and another never.
        long word = (random.nextLong() & random.nextLong() & ~2L) | 1;
        counts.add(word);
        IntStream.range(0, Long.SIZE).forEach(lane -> expected[lane] += (int) (word >>> lane & 1));
      }
      assertThat(IntStream.range(0, Long.SIZE).map(counts::count).toArray()).isEqualTo(expected);
    }
  }
}
