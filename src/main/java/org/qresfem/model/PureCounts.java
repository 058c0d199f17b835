package org.qresfem.model;

import java.util.Arrays;

/**
 * Patterns for which the strategies differ in the number of trembles alone. With one tremble rate
 * ε, each strategy's likelihood is then that of a pattern's best times a power of ε / (1 − ε).
 */
final class PureCounts {
  /** By pattern: the choices, and the trembles of its best strategy. */
  final int[] choices;

  final int[] fewest;

  /** By pattern and within it by strategy, how many more trembles that needs. */
  final int[] extra;

  final int mostExtra;

  /** The sums of the first two over all subjects. */
  final long allChoices;

  final long allFewest;

  PureCounts(ChoiceCounts[] patterns, int[] weights) {
    int strategies = patterns[0].trembled().length;
    choices = new int[patterns.length];
    fewest = new int[patterns.length];
    extra = new int[patterns.length * strategies];
    long made = 0;
    long strayed = 0;
    for (int p = 0; p < patterns.length; p++) {
      int[] trembled = patterns[p].trembled();
      choices[p] = patterns[p].followed()[0] + trembled[0];
      fewest[p] = Arrays.stream(trembled).min().orElseThrow();
      for (int s = 0; s < strategies; s++) {
        extra[p * strategies + s] = trembled[s] - fewest[p];
      }
      made += (long) weights[p] * choices[p];
      strayed += (long) weights[p] * fewest[p];
    }
    mostExtra = Arrays.stream(extra).max().orElseThrow();
    allChoices = made;
    allFewest = strayed;
  }
}
