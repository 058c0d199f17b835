package org.qresfem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.strategy.automata.TransitionTable;

/**
 * A treatment's strategies in up to 64 experiments at once, one in each bit or <i>lane</i> of a
 * word. A <i>row</i> is a state in a situation. A subject is in one row in each lane, and has masks
 * that hold the lanes in which the subject's strategy does this or that there. So the work follows
 * the size of the largest automaton, and not the number of strategies. For two actions.
 */
final class LaneStrategies {
  /** The binary digits of a probability. */
  private static final int DIGITS = 31;

  private static final int MOVES = 4;

  private final int rows;

  /** For each different chance of straying, its digits from the highest, with a lane each. */
  private final long[][] chances;

  /** By row, the chances that some strategy has there, and the rows that one may go on to. */
  private final int[][] chancesIn;

  private final int[][] targets;

  /**
   * Where a row's masks begin: that of meaning action 1, one for each of its chances, and one for
   * each pair of moves for each of its targets.
   */
  private final int[] firstMasks;

  /** By strategy, the masks that hold the lanes of those who play it. */
  private final int[][] masksOf;

  private final long[] straying;

  /** What one strategy does in one row. */
  private record Rule(boolean meansOne, int chance, int[] targets) {}

  /** The strategies at each of some draws. */
  LaneStrategies(List<Mixture> draws, RandomGenerator random) {
    SubjectPatterns patterns = draws.get(0).patterns();
    rows = rows(patterns);
    List<int[]> distinct = new ArrayList<>();
    Rule[][] rules = new Rule[patterns.treatment().tables().size()][];
    for (int s = 0; s < rules.length; s++) {
      rules[s] = rules(draws, s, distinct, random);
    }
    chances = new long[distinct.size()][];
    for (int c = 0; c < chances.length; c++) {
      chances[c] = digits(distinct.get(c));
    }
    straying = new long[chances.length];
    chancesIn = new int[rows][0];
    targets = new int[rows][0];
    firstMasks = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      for (Rule[] own : rules) {
        for (int moves = 0; row < own.length && moves < MOVES; moves++) {
          chancesIn[row] = with(chancesIn[row], own[row].chance());
          targets[row] = with(targets[row], own[row].targets()[moves]);
        }
      }
      firstMasks[row + 1] =
          firstMasks[row] + 1 + chancesIn[row].length + MOVES * targets[row].length;
    }
    masksOf = new int[rules.length][];
    for (int s = 0; s < rules.length; s++) {
      masksOf[s] = masks(rules[s]);
    }
  }

  /** The number of rows. */
  static int rows(SubjectPatterns patterns) {
    int states = 0;
    for (TransitionTable table : patterns.treatment().tables()) {
      states = Math.max(states, table.size());
    }
    return states * patterns.situations();
  }

  private static Rule[] rules(
      List<Mixture> draws, int strategy, List<int[]> distinct, RandomGenerator random) {
    TransitionTable table = draws.get(0).patterns().treatment().tables().get(strategy);
    int situations = draws.get(0).patterns().situations();
    Rule[] rules = new Rule[table.size() * situations];
    long[][] cumulative = new long[draws.size()][];
    for (int lane = 0; lane < cumulative.length; lane++) {
      cumulative[lane] = Player.chances(draws.get(lane), strategy, random);
    }
    for (int row = 0; row < rules.length; row++) {
      boolean meansOne = table.action(row / situations) == 1;
      int[] chance = new int[cumulative.length];
      for (int lane = 0; lane < chance.length; lane++) {
        long ofZero = cumulative[lane][2 * row];
        long strays = meansOne ? ofZero : Player.UNIT - ofZero;
        chance[lane] = (int) Math.min(strays / (Player.UNIT >> DIGITS), Integer.MAX_VALUE);
      }
      int position = 0;
      while (position < distinct.size() && !Arrays.equals(distinct.get(position), chance)) {
        position++;
      }
      if (position == distinct.size()) {
        distinct.add(chance);
      }
      int[] next = new int[MOVES];
      for (int moves = 0; moves < MOVES; moves++) {
        next[moves] =
            table.next(row / situations, moves) * situations
                + Player.situation(situations, moves / 2, moves % 2);
      }
      rules[row] = new Rule(meansOne, position, next);
    }
    return rules;
  }

  private static long[] digits(int[] chance) {
    long[] digits = new long[DIGITS];
    for (int k = 0; k < DIGITS; k++) {
      for (int lane = 0; lane < chance.length; lane++) {
        digits[k] |= (long) (chance[lane] >>> (DIGITS - 1 - k) & 1) << lane;
      }
    }
    return digits;
  }

  /** An ascending set with one more member. */
  private static int[] with(int[] set, int member) {
    if (Arrays.binarySearch(set, member) >= 0) {
      return set;
    }
    int[] more = Arrays.copyOf(set, set.length + 1);
    more[set.length] = member;
    Arrays.sort(more);
    return more;
  }

  private int[] masks(Rule[] rules) {
    int[] masks = new int[rules.length * (2 + MOVES)];
    int count = 0;
    for (int row = 0; row < rules.length; row++) {
      Rule rule = rules[row];
      if (rule.meansOne()) {
        masks[count++] = firstMasks[row];
      }
      masks[count++] = firstMasks[row] + 1 + Arrays.binarySearch(chancesIn[row], rule.chance());
      for (int moves = 0; moves < MOVES; moves++) {
        int target = Arrays.binarySearch(targets[row], rule.targets()[moves]);
        masks[count++] = firstMasks[row] + 1 + chancesIn[row].length + MOVES * target + moves;
      }
    }
    return Arrays.copyOf(masks, count);
  }

  /** The number of strategies. */
  int size() {
    return masksOf.length;
  }

  /** The masks of a subject who plays each strategy in some lanes. */
  long[] subject(long[] lanesByStrategy) {
    long[] masks = new long[firstMasks[rows]];
    for (int s = 0; s < masksOf.length; s++) {
      for (int mask : masksOf[s]) {
        masks[mask] |= lanesByStrategy[s];
      }
    }
    return masks;
  }

  /** Draws the lanes in which a subject chooses action 1, given the lanes in each row. */
  long choose(long[] subject, long[] lanesByRow, SplittableRandom random) {
    long[] straying = this.straying;
    long chosen = 0;
    for (int row = 0; row < lanesByRow.length; row++) {
      long lanes = lanesByRow[row];
      if (lanes != 0) {
        int mask = firstMasks[row];
        chosen |= lanes & subject[mask];
        for (int chance : chancesIn[row]) {
          straying[chance] |= lanes & subject[++mask];
        }
      }
    }
    for (int chance = 0; chance < straying.length; chance++) {
      // The kth digit of a probability, for a k that is tossed for, is 1 with that probability.
      long[] digits = chances[chance];
      long open = straying[chance];
      for (int k = 0; open != 0 && k < digits.length; k++) {
        long settled = open & random.nextLong();
        chosen ^= settled & digits[k];
        open ^= settled;
      }
      straying[chance] = 0;
    }
    return chosen;
  }

  /** Moves a subject's lanes from some rows, which are left empty, into the rows that follow. */
  void advance(long[] subject, long own, long partner, long[] from, long[] to) {
    for (int row = 0; row < from.length; row++) {
      long lanes = from[row];
      if (lanes != 0) {
        from[row] = 0;
        int mask = firstMasks[row] + 1 + chancesIn[row].length;
        for (int target : targets[row]) {
          long afterZero = subject[mask] ^ ((subject[mask] ^ subject[mask + 1]) & partner);
          long afterOne = subject[mask + 2] ^ ((subject[mask + 2] ^ subject[mask + 3]) & partner);
          to[target] |= lanes & (afterZero ^ ((afterZero ^ afterOne) & own));
          mask += MOVES;
        }
      }
    }
  }
}
