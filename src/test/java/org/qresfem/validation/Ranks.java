package org.qresfem.validation;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/**
 * Where the truth fell among the posterior draws of one quantity, in each replicate. If the
 * posterior is right, these fractions are uniform on (0, 1).
 */
record Ranks(String quantity, double[] fractions) {
  /** The number of p-values that {@link #leastP} takes the least of. */
  static final int TESTS = 3;

  private static final int MOST_BINS = 20;
  private static final int FEWEST_IN_BIN = 10;

  /** The truth's rank, spread evenly over its step and over any ties. */
  static double fraction(double truth, double[] draws, RandomGenerator random) {
    long below = Arrays.stream(draws).filter(draw -> draw < truth).count();
    long tied = Arrays.stream(draws).filter(draw -> draw == truth).count();
    return (below + random.nextDouble() * (tied + 1)) / (draws.length + 1);
  }

  /** How often the central 95% interval held the truth. */
  double coverage() {
    return (double) covered() / fractions.length;
  }

  /** The exact two-sided binomial test of a coverage of 0.95. */
  double coverageP() {
    BinomialDistribution law = new BinomialDistribution(null, fractions.length, 0.95);
    return Math.min(
        1,
        2
            * Math.min(
                law.cumulativeProbability(covered()),
                1 - law.cumulativeProbability(covered() - 1)));
  }

  /** Pearson's test of a flat histogram. */
  double histogramP() {
    int bins = Math.max(2, Math.min(MOST_BINS, fractions.length / FEWEST_IN_BIN));
    long[] counts = new long[bins];
    Arrays.stream(fractions).forEach(fraction -> counts[(int) (fraction * bins)]++);
    double[] expected = new double[bins];
    Arrays.fill(expected, (double) fractions.length / bins);
    return new ChiSquareTest().chiSquareTest(expected, counts);
  }

  /** The Kolmogorov–Smirnov test of uniformity. */
  double distributionP() {
    return Math.max(
        0,
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovTest(new UniformRealDistribution(), fractions));
  }

  double leastP() {
    return Math.min(coverageP(), Math.min(histogramP(), distributionP()));
  }

  private int covered() {
    return (int)
        Arrays.stream(fractions).filter(fraction -> fraction > 0.025 && fraction < 0.975).count();
  }
}
