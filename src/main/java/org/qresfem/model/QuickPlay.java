package org.qresfem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.numerics.LaneCounts;
import org.qresfem.numerics.Variates;

/**
 * Supergames that are played as {@link Player}s would play them, in up to {@link #LANES}
 * experiments at once, and whose choices are only counted. It is a fast path for a plain mixture in
 * a game of two actions without noise. One instance serves one thread.
 */
public final class QuickPlay {
  /**
   * The most experiments. Each has its own draw, subjects and choices, but all are paired alike.
   */
  public static final int LANES = Long.SIZE;

  /** Larger automata are no faster this way, and more rows of subjects take too much memory. */
  private static final int MOST_ROWS = 128;

  private static final int MOST_IN_ALL = 100_000;

  private final LaneStrategies strategies;
  private final long[][] subjects;
  private final long lanes;
  private final boolean byRound;
  private final SplittableRandom bits;

  /** The rows of the two players of a supergame, and space for their next ones. */
  private final long[][] rows;

  /** By round, the counts of each action, after each pair of moves if it is not the first. */
  private final List<LaneCounts[]> counts = new ArrayList<>();

  /** Hears how often a choice was made. */
  @FunctionalInterface
  public interface Counter {
    /** The first three are as for a {@link Player.Recorder}. */
    void count(int round, int before, int chosen, int times);
  }

  /** Whether a likelihood's subjects can be played this way, given that their play has no noise. */
  public static boolean suits(Likelihood likelihood) {
    SubjectPatterns patterns = likelihood.patterns();
    int rows = LaneStrategies.rows(patterns);
    return likelihood instanceof Mixture mixture
        && Double.isInfinite(mixture.rates().concentration())
        && patterns.treatment().game().actions().size() == 2
        && rows <= MOST_ROWS
        && (long) rows * patterns.subjects() <= MOST_IN_ALL;
  }

  /**
   * At each draw, new subjects with the covariates of some patterns. Unless choices are counted by
   * round, every later round counts as round 1.
   */
  public QuickPlay(
      List<Likelihood> draws, int[] patterns, boolean byRound, RandomGenerator random) {
    this.byRound = byRound;
    List<Mixture> mixtures = new ArrayList<>();
    for (Likelihood draw : draws) {
      mixtures.add((Mixture) draw);
    }
    strategies = new LaneStrategies(mixtures, random);
    lanes = -1L >>> (LANES - draws.size());
    long[][] playing = new long[patterns.length][strategies.size()];
    for (int lane = 0; lane < mixtures.size(); lane++) {
      recruit(mixtures.get(lane), patterns, 1L << lane, playing, random);
    }
    subjects = new long[patterns.length][];
    for (int i = 0; i < subjects.length; i++) {
      subjects[i] = strategies.subject(playing[i]);
    }
    bits = new SplittableRandom(random.nextLong());
    rows = new long[4][LaneStrategies.rows(draws.get(0).patterns())];
  }

  /** Draws each subject's strategy in one lane. */
  private static void recruit(
      Mixture draw, int[] patterns, long lane, long[][] playing, RandomGenerator random) {
    double[] cumulative = new double[playing[0].length];
    double total = 0;
    for (int i = 0; i < patterns.length; i++) {
      if (i == 0 || draw.hasCovariates()) {
        double[] shares = draw.shares(patterns[i]);
        total = 0;
        for (int s = 0; s < shares.length; s++) {
          total += shares[s];
          cumulative[s] = total;
        }
      }
      playing[i][Variates.passed(cumulative, random.nextDouble() * total)] |= lane;
    }
  }

  /** Has two subjects play a supergame. The second may stand in, and is then not counted. */
  public void play(int first, int second, int rounds, boolean standsIn) {
    long[] own = subjects[first];
    long[] other = subjects[second];
    rows[0][0] = lanes;
    rows[1][0] = lanes;
    long chosen = strategies.choose(own, rows[0], bits);
    long met = strategies.choose(other, rows[1], bits);
    LaneCounts[] cells = counts(0);
    count(cells, 0, lanes, chosen);
    count(cells, 0, standsIn ? 0 : lanes, met);
    int now = 0;
    for (int round = 1; round < rounds; round++) {
      strategies.advance(own, chosen, met, rows[now], rows[now ^ 2]);
      strategies.advance(other, met, chosen, rows[now + 1], rows[(now ^ 2) + 1]);
      now ^= 2;
      long chosenNext = strategies.choose(own, rows[now], bits);
      long metNext = strategies.choose(other, rows[now + 1], bits);
      cells = counts(byRound ? round : 1);
      countAfter(cells, chosen, met, chosenNext);
      if (!standsIn) {
        countAfter(cells, met, chosen, metNext);
      }
      chosen = chosenNext;
      met = metNext;
    }
    Arrays.fill(rows[now], 0);
    Arrays.fill(rows[now + 1], 0);
  }

  private LaneCounts[] counts(int round) {
    if (round == counts.size()) {
      LaneCounts[] cells = new LaneCounts[round == 0 ? 2 : 8];
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = new LaneCounts();
      }
      counts.add(cells);
    }
    return counts.get(round);
  }

  private static void countAfter(LaneCounts[] cells, long own, long partner, long chosen) {
    count(cells, 0, ~own & ~partner, chosen);
    count(cells, 1, ~own & partner, chosen);
    count(cells, 2, own & ~partner, chosen);
    count(cells, 3, own & partner, chosen);
  }

  private static void count(LaneCounts[] cells, int before, long lanes, long chosen) {
    cells[2 * before].add(lanes & ~chosen);
    cells[2 * before + 1].add(lanes & chosen);
  }

  /** Tells the choices so far in the experiment of one draw. */
  public void report(int lane, Counter counter) {
    for (int round = 0; round < counts.size(); round++) {
      LaneCounts[] cells = counts.get(round);
      for (int cell = 0; cell < cells.length; cell++) {
        counter.count(round, round == 0 ? -1 : cell / 2, cell % 2, cells[cell].count(lane));
      }
    }
  }
}
