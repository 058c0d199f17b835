package org.qresfem.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.qresfem.numerics.LogMath;

/**
 * A treatment's {@link Mixture} at many draws, where each has one tremble rate and {@link
 * PureCounts}. It is a fast path for {@link Likelihood#classify}, which takes one pattern through
 * all the draws and needs no logarithms. Safe for many threads.
 */
public final class MixtureDraws {
  /** A likelihood may vary by this much in logs, and its sums be tiny, without overflow. */
  private static final double WIDEST_RANGE = 400;

  /** Bounds the memory of the tables, each of which has a number for each draw. */
  private static final int MOST_NUMBERS = 4_000_000;

  /** So many multiplications are quicker than one exponential. */
  private static final int MOST_STEPS = 6;

  private final PureCounts counts;
  private final Mixture first;

  /** By strategy and draw. */
  private final double[][] shares;

  /** What a number of extra trembles costs. */
  private final Powers extra;

  /** What a number of choices, and of trembles, costs at the first draw over that at each. */
  private final Powers choices;

  private final Powers trembles;

  /** Some powers of a number at each draw. */
  private static final class Powers {
    /** By exponent and draw. */
    final Map<Integer, double[]> columns = new HashMap<>();

    /** The largest size of the log of one of the numbers. */
    final double reach;

    Powers(double[] logs, int[] exponents) {
      double largest = 0;
      for (double log : logs) {
        largest = Math.abs(log) > largest || Double.isNaN(log) ? Math.abs(log) : largest;
      }
      reach = largest;
      double[] bases = LogMath.exp(logs);
      double[] column = new double[logs.length];
      Arrays.fill(column, 1);
      int last = 0;
      for (int exponent : exponents) {
        column = Arrays.copyOf(column, column.length);
        if (exponent > last + MOST_STEPS) {
          for (int d = 0; d < column.length; d++) {
            column[d] = normal(Math.exp(exponent * logs[d]));
          }
        } else {
          for (int k = last; k < exponent; k++) {
            multiply(column, bases);
          }
        }
        columns.put(exponent, column);
        last = exponent;
      }
    }

    private static void multiply(double[] column, double[] bases) {
      for (int d = 0; d < column.length; d++) {
        column[d] = normal(column[d] * bases[d]);
      }
    }

    private static double normal(double value) {
      return value < Double.MIN_NORMAL ? 0 : value;
    }

    double[] of(int exponent) {
      return Objects.requireNonNull(columns.get(exponent));
    }
  }

  private MixtureDraws(PureCounts counts, Mixture[] draws, int[][] exponents) {
    this.counts = counts;
    first = draws[0];
    shares = new double[counts.extra.length / counts.choices.length][draws.length];
    double[] logOdds = new double[draws.length];
    double[] logFollowRatios = new double[draws.length];
    double[] logOddsRatios = new double[draws.length];
    for (int d = 0; d < draws.length; d++) {
      double[] own = draws[d].shares(0);
      for (int s = 0; s < own.length; s++) {
        shares[s][d] = own[s];
      }
      logOdds[d] = draws[d].logOf(0, 1);
      logFollowRatios[d] = first.logOf(1, 0) - draws[d].logOf(1, 0);
      logOddsRatios[d] = logOdds[0] - logOdds[d];
    }
    extra = new Powers(logOdds, exponents[0]);
    choices = new Powers(logFollowRatios, exponents[1]);
    trembles = new Powers(logOddsRatios, exponents[2]);
  }

  /** These draws of one treatment's likelihood, or null if they are not all such mixtures. */
  public static @Nullable MixtureDraws of(List<Likelihood> draws) {
    PureCounts counts = draws.get(0).patterns().pure();
    Mixture[] mixtures = new Mixture[draws.size()];
    for (int d = 0; d < mixtures.length; d++) {
      if (!(draws.get(d) instanceof Mixture mixture && mixture.isPlain())) {
        return null;
      }
      mixtures[d] = mixture;
    }
    if (counts == null) {
      return null;
    }
    int[][] exponents = {distinct(counts.extra), distinct(counts.choices), distinct(counts.fewest)};
    int columns = exponents[0].length + exponents[1].length + exponents[2].length;
    return columns > MOST_NUMBERS / mixtures.length
        ? null
        : new MixtureDraws(counts, mixtures, exponents);
  }

  private static int[] distinct(int[] counts) {
    BitSet found = new BitSet();
    for (int count : counts) {
      found.set(count);
    }
    return found.stream().toArray();
  }

  /**
   * Finds the mean over the draws of each strategy's probability given a pattern's choices.
   *
   * @param ratios gets a constant over the pattern's likelihood at each draw; all 0 on entry
   * @return the log of that constant, or NaN if the pattern must be taken in logs
   */
  public double classify(int pattern, double[] probabilities, double[] ratios) {
    int made = counts.choices[pattern];
    int strayed = counts.fewest[pattern];
    if (!(made * choices.reach + strayed * trembles.reach < WIDEST_RANGE)) {
      return Double.NaN;
    }
    int cell = pattern * shares.length;
    for (int s = 0; s < shares.length; s++) {
      addProducts(shares[s], extra.of(counts.extra[cell + s]), ratios);
    }
    if (!invert(ratios)) {
      return Double.NaN;
    }
    for (int s = 0; s < shares.length; s++) {
      probabilities[s] = dot(shares[s], extra.of(counts.extra[cell + s]), ratios) / ratios.length;
    }
    double[] ofChoices = choices.of(made);
    double[] ofTrembles = trembles.of(strayed);
    for (int d = 0; d < ratios.length; d++) {
      ratios[d] *= ofChoices[d] * ofTrembles[d];
    }
    return first.logOf(made, strayed);
  }

  private static void addProducts(double[] a, double[] b, double[] sums) {
    for (int d = 0; d < sums.length; d++) {
      sums[d] += a[d] * b[d];
    }
  }

  private static boolean invert(double[] sums) {
    for (int d = 0; d < sums.length; d++) {
      if (!(sums[d] > ShareLikelihood.TINY)) {
        return false;
      }
      sums[d] = 1 / sums[d];
    }
    return true;
  }

  private static double dot(double[] a, double[] b, double[] c) {
    int d = c.length % 2;
    double sum = d == 0 ? 0 : a[0] * b[0] * c[0];
    // In pairs, half as many additions wait for the one before.
    for (; d < c.length; d += 2) {
      sum += a[d] * b[d] * c[d] + a[d + 1] * b[d + 1] * c[d + 1];
    }
    return sum;
  }
}
