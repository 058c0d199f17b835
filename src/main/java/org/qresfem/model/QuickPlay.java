package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.numerics.Variates;
import org.qresfem.strategy.automata.TransitionTable;

/**
 * Supergames that are played as {@link Player}s would play them, but whose choices are only
 * counted. It is a fast path for a plain mixture in a game of two actions without noise. One
 * instance serves one thread.
 */
public final class QuickPlay {
  /**
   * A table has a row for each state of each strategy in each situation. It holds the row that
   * follows each pair of moves, and then the chance of action 0 in units of 2⁻³¹.
   */
  private static final int CHANCE = 4;

  private static final int ROW = CHANCE + 1;

  /** A round has one of five histories, which are none and the pairs of moves, and four results. */
  private static final int CELLS = 5 * 4;

  private final int cellsByRound;
  private final Pairs both = new Pairs();
  private final Pairs withStandIns = new Pairs();

  /** Hears how often a choice was made. */
  @FunctionalInterface
  public interface Counter {
    /** The first three are as for a {@link Player.Recorder}. */
    void count(int round, int before, int chosen, int times);
  }

  /** Pairs of subjects, by the length of their supergame. Loops of equal length run faster. */
  private static final class Pairs {
    int[][] subjects = new int[0][];
    int[] sizes = new int[0];

    void add(int first, int second, int rounds) {
      if (rounds >= sizes.length) {
        subjects = Arrays.copyOf(subjects, rounds + 1);
        sizes = Arrays.copyOf(sizes, rounds + 1);
      }
      int size = sizes[rounds];
      if (size == 0 || size == subjects[rounds].length) {
        subjects[rounds] = size == 0 ? new int[16] : Arrays.copyOf(subjects[rounds], 2 * size);
      }
      subjects[rounds][size] = first;
      subjects[rounds][size + 1] = second;
      sizes[rounds] += 2;
    }
  }

  /** Whether a likelihood's subjects can be played this way, given that their play has no noise. */
  public static boolean suits(Likelihood likelihood) {
    return likelihood instanceof Mixture mixture
        && Double.isInfinite(mixture.rates().concentration())
        && mixture.patterns().treatment().game().actions().size() == 2;
  }

  /** No supergames yet. Unless they are counted by round, every later round counts as round 1. */
  public QuickPlay(boolean byRound) {
    cellsByRound = byRound ? CELLS : 0;
  }

  /**
   * Adds a supergame for each pair of neighbours, of as many rounds as the first of them has.
   *
   * @param count how many of the subjects are counted; if it is odd, the next stands in
   */
  public void add(int[] order, int count, int[] lengths) {
    for (int i = 0; i < count; i += 2) {
      (i + 1 < count ? both : withStandIns).add(order[i], order[i + 1], lengths[order[i]]);
    }
  }

  /** Has new subjects, with the covariates of some patterns, play all the supergames. */
  public void play(Likelihood likelihood, int[] patterns, RandomGenerator random, Counter counter) {
    Mixture mixture = (Mixture) likelihood;
    List<TransitionTable> strategies = mixture.patterns().treatment().tables();
    int[] firstRows = new int[strategies.size() + 1];
    for (int s = 0; s < strategies.size(); s++) {
      firstRows[s + 1] =
          firstRows[s] + strategies.get(s).size() * mixture.patterns().situations() * ROW;
    }
    int[] table = table(mixture, firstRows, random);
    int[] starts = new int[patterns.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = firstRows[Variates.category(random, mixture.shares(patterns[i]))];
    }
    SplittableRandom bits = new SplittableRandom(random.nextLong());
    for (Pairs pairs : new Pairs[] {both, withStandIns}) {
      int[] counts = new int[CELLS + pairs.sizes.length * cellsByRound];
      for (int rounds = 1; rounds < pairs.sizes.length; rounds++) {
        play(pairs.subjects[rounds], pairs.sizes[rounds], rounds, starts, table, bits, counts);
      }
      report(counts, pairs.equals(both), counter);
    }
  }

  private void play(
      int[] subjects,
      int size,
      int rounds,
      int[] starts,
      int[] table,
      SplittableRandom random,
      int[] counts) {
    int step = cellsByRound;
    for (int i = 0; i < size; i += 2) {
      int own = starts[subjects[i]];
      int other = starts[subjects[i + 1]];
      int history = 0;
      for (int round = 1; round <= rounds; round++) {
        long bits = random.nextLong();
        int first = (table[own + CHANCE] - (int) (bits >>> 33) - 1) >>> 31;
        int second = (table[other + CHANCE] - ((int) bits >>> 1) - 1) >>> 31;
        int moves = first + first + second;
        counts[history + moves]++;
        history = round * step + 4 * moves + 4;
        own = table[own + moves];
        other = table[other + second + second + first];
      }
    }
  }

  private static int[] table(Mixture mixture, int[] firstRows, RandomGenerator random) {
    List<TransitionTable> strategies = mixture.patterns().treatment().tables();
    int situations = mixture.patterns().situations();
    int[] table = new int[firstRows[strategies.size()]];
    for (int s = 0; s < strategies.size(); s++) {
      long[] chances = Player.chances(mixture, s, random);
      for (int k = 0; k < chances.length / 2; k++) {
        int row = firstRows[s] + k * ROW;
        for (int moves = 0; moves < CHANCE; moves++) {
          int next = strategies.get(s).next(k / situations, moves) * situations;
          table[row + moves] =
              firstRows[s] + ROW * (next + Player.situation(situations, moves / 2, moves % 2));
        }
        table[row + CHANCE] = (int) (chances[2 * k] >>> 22);
      }
    }
    return table;
  }

  private static void report(int[] counts, boolean bothSides, Counter counter) {
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        int before = cell % CELLS / 4 - 1;
        int round = before < 0 ? 0 : Math.max(1, cell / CELLS);
        counter.count(round, before, cell % 4 / 2, counts[cell]);
        if (bothSides) {
          counter.count(
              round, before < 0 ? -1 : before % 2 * 2 + before / 2, cell % 2, counts[cell]);
        }
      }
    }
  }
}
