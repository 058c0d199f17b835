package org.qresfem.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A game's states, split for backward induction. A stage is a largest set of states that can all
 * reach each other, and comes after every stage that it can reach.
 *
 * <p>This is Tarjan's algorithm for strongly connected components, with its own stack in place of
 * recursion, since paths are as long as the game has states.
 */
final class Stages {
  private static final int UNSEEN = 0;
  private static final int PLACED = Integer.MAX_VALUE;

  private Stages() {}

  /** The stages in the order in which to solve them, each with its states in rising order. */
  static List<int[]> of(CheckedGame game) {
    List<int[]> stages = new ArrayList<>();
    // A state's rank is its place among the open states, from 1.
    int[] rank = new int[game.states];
    int[] lowestReached = new int[game.states];
    int[] followed = new int[game.states];
    int[] open = new int[game.states];
    int[] path = new int[game.states];
    int opened = 0;
    for (int root = 0; root < game.states; root++) {
      int depth = rank[root] == UNSEEN ? 0 : -1;
      path[0] = root;
      while (depth >= 0) {
        int state = path[depth];
        if (rank[state] == UNSEEN) {
          open[opened++] = state;
          rank[state] = opened;
          lowestReached[state] = opened;
        }
        if (followed[state] < game.successors(state).length) {
          int next = game.successors(state)[followed[state]];
          if (rank[next] == UNSEEN) {
            path[++depth] = next;
          } else {
            lowestReached[state] = Math.min(lowestReached[state], lowestReached[next]);
            followed[state]++;
          }
          continue;
        }
        depth--;
        if (lowestReached[state] == rank[state]) {
          int[] stage = Arrays.copyOfRange(open, rank[state] - 1, opened);
          opened -= stage.length;
          for (int member : stage) {
            lowestReached[member] = PLACED;
          }
          Arrays.sort(stage);
          stages.add(stage);
        }
      }
    }
    return stages;
  }
}
