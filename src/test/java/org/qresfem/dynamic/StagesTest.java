package org.qresfem.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class StagesTest {
  private static List<int[]> stages(int states, IntFunction<int[]> successors) {
    return Stages.of(
        new CheckedGame(
            new SmallGame(
                1,
                states,
                0.5,
                List.of(),
                (state, player, actions) -> Real.of(0),
                (state, actions) -> {
                  int[] next = successors.apply(state);
                  return Arrays.stream(next)
                      .mapToObj(to -> new Transition(to, Real.of(1.0 / next.length)))
                      .toList();
                })));
  }

  @Test
  void stagesAreTheClassesOfMutualReachInBackwardOrder() {
    Random random = new Random(1);
    int size = 12;
    for (int trial = 0; trial < 200; trial++) {
      int[][] next = new int[size][];
      boolean[][] reaches = new boolean[size][size];
      for (int i = 0; i < size; i++) {
        next[i] = random.ints(random.nextInt(4), 0, size).toArray();
        reaches[i][i] = true;
        for (int j : next[i]) {
          reaches[i][j] = true;
        }
      }
      for (int via = 0; via < size; via++) {
        for (int pair = 0; pair < size * size; pair++) {
          reaches[pair / size][pair % size] |=
              reaches[pair / size][via] && reaches[via][pair % size];
        }
      }
      List<int[]> stages = stages(size, state -> next[state]);
      assertThat(stages.stream().flatMapToInt(Arrays::stream))
          .hasSize(size)
          .doesNotHaveDuplicates();
      int[] place = new int[size];
      stages.forEach(stage -> Arrays.stream(stage).forEach(s -> place[s] = stages.indexOf(stage)));
      for (int pair = 0; pair < size * size; pair++) {
        int i = pair / size;
        int j = pair % size;
        assertThat(place[i] == place[j]).isEqualTo(reaches[i][j] && reaches[j][i]);
        assertThat(reaches[i][j] && place[j] > place[i]).isFalse();
      }
    }
  }

  @Test
  void aLongChainDoesNotOverflowTheStack() {
    assertThat(stages(50_000, state -> new int[] {Math.min(state + 1, 49_999)})).hasSize(50_000);
  }
}
