package org.qresfem.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What only a maximum-likelihood fit has. A lower criterion is better.
 *
 * @param freeParameters the number k of parameters estimated
 * @param aic Akaike's criterion, 2k − 2 log L
 * @param bic the Bayesian information criterion, k log n − 2 log L for n subjects
 * @param icl the integrated classification likelihood: BIC plus twice the entropy of the subjects'
 *     classification
 * @param bootstrapSamples the number of samples behind the standard errors
 * @param tests likelihood-ratio tests
 * @param selection how the strategies were selected, or null if all were kept without question
 */
public record Maximum(
    int freeParameters,
    double aic,
    double bic,
    double icl,
    int bootstrapSamples,
    List<RatioTest> tests,
    @Nullable Selection selection) {
  /** Copies the tests. */
  public Maximum {
    tests = List.copyOf(tests);
  }

  /**
   * A likelihood-ratio test.
   *
   * @param hypothesis the null hypothesis: {@code equal shares} or {@code no covariate effects}
   * @param treatments the treatments that it concerns
   * @param statistic twice the log likelihood that the hypothesis costs
   * @param degreesOfFreedom the number of parameters that it saves
   * @param pValue the upper tail of the chi-squared distribution
   */
  public record RatioTest(
      String hypothesis,
      List<String> treatments,
      double statistic,
      int degreesOfFreedom,
      double pValue) {
    /** Copies the treatments. */
    public RatioTest {
      treatments = List.copyOf(treatments);
    }
  }

  /**
   * The path of a backward selection of strategies.
   *
   * @param criterion {@code aic}, {@code bic} or {@code icl}
   * @param steps the whole list, then each shorter one that lowered the criterion; the last is the
   *     list selected
   */
  public record Selection(String criterion, List<Step> steps) {
    /** Copies the steps. */
    public Selection {
      steps = List.copyOf(steps);
    }
  }

  /**
   * One list of strategies on the path of a selection.
   *
   * @param strategies the strategies kept
   * @param logLikelihood their maximised log likelihood
   * @param freeParameters the number of parameters estimated
   * @param value the criterion
   */
  public record Step(
      List<String> strategies, double logLikelihood, int freeParameters, double value) {
    /** Copies the strategies. */
    public Step {
      strategies = List.copyOf(strategies);
    }
  }
}
