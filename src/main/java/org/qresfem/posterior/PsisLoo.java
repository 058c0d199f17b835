package org.qresfem.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.ComputationException;
import org.qresfem.numerics.LogMath;
import org.qresfem.result.Estimate;
import org.qresfem.result.Loo;

/**
 * Leave-one-subject-out cross-validation by Pareto-smoothed importance sampling (Vehtari, Gelman
 * and Gabry 2017).
 */
public final class PsisLoo {
  /** The Pareto k above which importance sampling is unreliable with any number of draws. */
  private static final double HIGH_K = 0.7;

  /** Likelihoods whose logs span more than this may overflow, and are summed in logs. */
  private static final double WIDEST_RANGE = 600;

  private static final int SUBJECTS_LISTED = 10;

  private PsisLoo() {}

  /**
   * One subject's part of the cross-validation.
   *
   * @param elpd the log predictive density of the subject's choices given everyone else's
   * @param lpd the same given everyone's
   * @param paretoK the shape of the weights' tail; NaN if they have none, as when the likelihood is
   *     constant and the term exact
   * @param paretoLimit the k above which the term is unreliable
   */
  public record Term(double elpd, double lpd, double paretoK, double paretoLimit) {
    /** A term from very many draws. */
    public Term(double elpd, double lpd, double paretoK) {
      this(elpd, lpd, paretoK, HIGH_K);
    }
  }

  /** The highest reliable Pareto k with S draws: min(1 − 1/log₁₀ S, 0.7) (Vehtari et al. 2024). */
  public static double paretoLimit(int draws) {
    return Math.min(1 - 1 / Math.log10(draws), HIGH_K);
  }

  /** Importance weights after smoothing. */
  public static final class Weights {
    private final double[] logWeights;
    private final double paretoK;

    private Weights(double[] logRatios) {
      ParetoTail tail = new ParetoTail(LogMath.exp(logRatios), 1);
      for (int i = 0; i < tail.smoothed().length; i++) {
        logRatios[tail.positions()[i]] = Math.log(tail.smoothed()[i]);
      }
      paretoK = tail.shape();
      logWeights = LogMath.normalize(logRatios);
    }

    /** The logs of weights that sum to 1, by draw. */
    public double[] logWeights() {
      return logWeights.clone();
    }

    /** The shape of their tail; NaN if the largest ratios are all alike. */
    public double paretoK() {
      return paretoK;
    }
  }

  /**
   * Leaves one subject out.
   *
   * @param name what a failure calls the subject, such as "subject 7 of D5R32"
   * @param logLikelihoodByDraw the subject's log likelihood at each posterior draw
   * @param relativeEfficiency the effective share of the draws; 1 if they are independent
   */
  public static Term subject(String name, double[] logLikelihoodByDraw, double relativeEfficiency) {
    int count = logLikelihoodByDraw.length;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int draw = 0; draw < count; draw++) {
      double log = logLikelihoodByDraw[draw];
      least = log < least ? log : least;
      most = log > most ? log : most;
      if (!Double.isFinite(log)) {
        throw new ComputationException(
            String.format(
                Locale.ROOT,
                "Cross-validation failed: the log likelihood of %s is %s at draw %d.",
                name,
                logLikelihoodByDraw[draw],
                draw + 1));
      }
    }
    double[] ratios = new double[count];
    for (int draw = 0; draw < count; draw++) {
      ratios[draw] = Math.exp(least - logLikelihoodByDraw[draw]);
    }
    Term term = subject(least, ratios, relativeEfficiency);
    return most - least > WIDEST_RANGE
        ? new Term(
            term.elpd(), LogMath.mean(logLikelihoodByDraw), term.paretoK(), term.paretoLimit())
        : term;
  }

  /**
   * The same from importance ratios, which are overwritten.
   *
   * @param logConstant the log of ratio times likelihood, which is the same at every draw
   */
  public static Term subject(double logConstant, double[] ratios, double relativeEfficiency) {
    int count = ratios.length;
    ParetoTail tail = new ParetoTail(ratios, relativeEfficiency);
    double[] smoothed = tail.smoothed();
    double products = count - smoothed.length;
    double inverses = 0;
    for (int i = 0; i < smoothed.length; i++) {
      int draw = tail.positions()[i];
      products += smoothed[i] / ratios[draw];
      inverses += 1 / ratios[draw] - 1 / smoothed[i];
      ratios[draw] = smoothed[i];
    }
    double total = 0;
    for (double ratio : ratios) {
      total += ratio;
      inverses += 1 / ratio;
    }
    return new Term(
        logConstant + Math.log(products) - Math.log(total),
        logConstant + Math.log(inverses / count),
        tail.shape(),
        paretoLimit(count));
  }

  /** Adds the subjects' terms. The standard error of a single subject is NaN. */
  public static Loo total(List<Term> terms) {
    Estimate elpd = sum(terms.stream().mapToDouble(Term::elpd).toArray());
    return new Loo(
        elpd.estimate(),
        elpd.error(),
        terms.stream().mapToDouble(term -> term.lpd() - term.elpd()).sum(),
        terms.stream().map(Term::elpd).toList(),
        terms.stream().map(Term::paretoK).toList(),
        terms.stream().mapToDouble(Term::paretoLimit).min().orElse(HIGH_K));
  }

  /**
   * The first fit's elpd less the second's, with the standard error of the paired differences. Both
   * must hold the same subjects in the same order, of which only the number can be checked here.
   */
  public static Estimate difference(Loo first, Loo second) {
    int subjects = first.pointwise().size();
    if (subjects != second.pointwise().size()) {
      throw new IllegalArgumentException(
          "Fits of different data cannot be compared: one has "
              + subjects
              + " subjects and the other "
              + second.pointwise().size());
    }
    double[] differences = new double[subjects];
    Arrays.setAll(differences, i -> first.pointwise().get(i) - second.pointwise().get(i));
    return sum(differences);
  }

  /** Names the subjects whose terms are unreliable, worst first, and says what to do. */
  public static Optional<String> warning(Loo loo, List<String> subjects) {
    List<Double> shapes = loo.paretoK();
    List<String> high =
        IntStream.range(0, shapes.size())
            .filter(i -> shapes.get(i) > loo.paretoLimit())
            .boxed()
            .sorted(Comparator.comparing(i -> -shapes.get(i)))
            .map(i -> String.format(Locale.ROOT, "%s (%.2f)", subjects.get(i), shapes.get(i)))
            .toList();
    if (high.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Cross-validation is unreliable for %d of %d subjects, whose Pareto k is above %.2f: %s%s."
                + " The fit leans heavily on each of them, so its elpd may be too high. Compare"
                + " models by their marginal likelihoods, or add a strategy that describes these"
                + " subjects.%s",
            high.size(),
            shapes.size(),
            loo.paretoLimit(),
            high.stream().limit(SUBJECTS_LISTED).collect(Collectors.joining(", ")),
            high.size() > SUBJECTS_LISTED ? " and others" : "",
            loo.paretoLimit() < paretoLimit(2000)
                ? " More draws would raise the limit towards 0.7."
                : ""));
  }

  /** Smooths the importance ratios of nearly independent draws. A ratio of −∞ has no weight. */
  public static Weights smooth(double[] logRatios) {
    double highest = LogMath.max(logRatios);
    if (!Double.isFinite(highest)) {
      throw new ComputationException(
          "The draws cannot be reweighted: their largest log importance ratio is " + highest + ".");
    }
    return new Weights(Arrays.stream(logRatios).map(log -> log - highest).toArray());
  }

  private static Estimate sum(double[] terms) {
    double variance = terms.length < 2 ? Double.NaN : StatUtils.variance(terms);
    return new Estimate(Arrays.stream(terms).sum(), Math.sqrt(terms.length * variance));
  }
}
