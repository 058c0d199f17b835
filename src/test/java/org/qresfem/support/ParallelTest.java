package org.qresfem.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void nestedResultsKeepTheirOrder(int threads) {
    List<Integer> found = new ArrayList<>();
    Parallel.on(
        threads,
        () -> Parallel.map(40, i -> Parallel.map(25, j -> 25 * i + j)).forEach(found::addAll));
    assertThat(found).isEqualTo(IntStream.range(0, 1000).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theFirstFailureByPositionIsThrown(int threads) {
    assertThatThrownBy(() -> Parallel.on(threads, () -> Parallel.map(500, ParallelTest::failsLate)))
        .isInstanceOf(StackOverflowError.class);
  }

  private static int failsLate(int task) {
    if (task == 100) {
      throw new StackOverflowError();
    }
    if (task > 100) {
      throw new IllegalStateException();
    }
    return task;
  }
}
