package org.qresfem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For each group of subjects, the strategies that could explain their choices, from the fewest
 * trembles to the most. Leaving out those that need many more trembles than the best makes the
 * lists short, and the groups few. The arrays must not be changed.
 *
 * @param patterns by group, one of its patterns
 * @param weights by group, the number of subjects
 * @param ends by group, where its entries end
 * @param strategies by entry, the strategy
 * @param extra by entry, how many more trembles that needs than the group's first
 * @param entries by strategy and group, its entry or else −1
 */
public record Contenders(
    int[] patterns, int[] weights, int[] ends, int[] strategies, int[] extra, int[][] entries) {
  /** A strategy may be left out if it is less likely than the best by this much in logs. */
  static final double LOG_NEGLIGIBLE = Math.log(1e-17);

  /** That loses no more than rounding does, so long as a group's mixture is at least this. */
  public static final double LEAST_SUM = 1e-3;

  /** All the strategies, and a group for each pattern. */
  public static Contenders all(SubjectPatterns subjects) {
    return of(subjects, Integer.MAX_VALUE);
  }

  /**
   * The strategies that need fewer than so many extra trembles. Patterns form one group if they
   * agree in those, which makes their likelihoods proportional where they have {@link PureCounts}.
   */
  static Contenders of(SubjectPatterns subjects, int limit) {
    int size = subjects.treatment().strategies().size();
    int[] patterns = new int[subjects.size()];
    int[] weights = new int[patterns.length];
    int[] ends = new int[patterns.length];
    int[] strategies = new int[patterns.length * size];
    int[] extra = new int[strategies.length];
    Map<List<Long>, Integer> known = new HashMap<>();
    int groups = 0;
    int entries = 0;
    for (int p = 0; p < patterns.length; p++) {
      List<Long> ranked = ranked(subjects.pattern(p).trembled(), size, limit);
      Integer same = limit == Integer.MAX_VALUE ? null : known.putIfAbsent(ranked, groups);
      weights[same == null ? groups : same] += subjects.weight(p);
      if (same == null) {
        for (long entry : ranked) {
          strategies[entries] = (int) (entry % size);
          extra[entries++] = (int) (entry / size);
        }
        patterns[groups] = p;
        ends[groups++] = entries;
      }
    }
    int[][] places = new int[size][groups];
    for (int[] own : places) {
      Arrays.fill(own, -1);
    }
    for (int g = 0, entry = 0; g < groups; g++) {
      for (; entry < ends[g]; entry++) {
        places[strategies[entry]][g] = entry;
      }
    }
    return new Contenders(
        Arrays.copyOf(patterns, groups),
        Arrays.copyOf(weights, groups),
        Arrays.copyOf(ends, groups),
        Arrays.copyOf(strategies, entries),
        Arrays.copyOf(extra, entries),
        places);
  }

  /** In ascending order, each contender's extra trembles × the number of strategies + its place. */
  private static List<Long> ranked(int[] trembled, int strategies, int limit) {
    long[] keys = new long[strategies];
    for (int cell = 0; cell < trembled.length; cell++) {
      keys[cell * strategies / trembled.length] += (long) trembled[cell] * strategies;
    }
    for (int s = 0; s < strategies; s++) {
      keys[s] += s;
    }
    Arrays.sort(keys);
    long fewest = keys[0] / strategies;
    List<Long> ranked = new ArrayList<>();
    for (int k = 0; k < strategies && keys[k] / strategies - fewest < limit; k++) {
      ranked.add(keys[k] - fewest * strategies);
    }
    return ranked;
  }
}
