package org.qresfem.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.support.Ordered;

/**
 * A log-normal prior for λ, and what it implies for a design.
 *
 * @param logMean the mean of log λ
 * @param logSd its standard deviation
 * @param lower the lower end of the range that holds 95% of the prior, before rounding
 * @param upper its upper end
 * @param priorFile the text of a prior file with this prior, for {@link Study#prior}
 * @param branches the design's equilibrium branches; none without a design
 * @param predictive QRE-SFEM's prior predictive outlook in each treatment; none without a design
 * @param warnings what to know before using the prior
 */
public record CalibratedPrior(
    double logMean,
    double logSd,
    double lower,
    double upper,
    String priorFile,
    List<Branch> branches,
    List<Outlook> predictive,
    List<String> warnings) {
  /** Copies the lists. */
  public CalibratedPrior {
    branches = List.copyOf(branches);
    predictive = List.copyOf(predictive);
    warnings = List.copyOf(warnings);
  }

  /**
   * One treatment's equilibrium shares against λ, at one tremble rate.
   *
   * @param treatment the treatment
   * @param epsilon the tremble rate
   * @param leavesUniform the λ at which the shares first differ from uniform play by more than the
   *     threshold, in total variation; NaN if they never do
   * @param settles the λ beyond which they stay within the threshold of their limit; NaN likewise
   * @param lambda increasing values of λ
   * @param shares each strategy's share at those values, by name
   */
  public record Branch(
      String treatment,
      double epsilon,
      double leavesUniform,
      double settles,
      List<Double> lambda,
      Map<String, List<Double>> shares) {
    /** Copies the collections. */
    public Branch {
      lambda = List.copyOf(lambda);
      Map<String, List<Double>> copies = new LinkedHashMap<>();
      shares.forEach((name, values) -> copies.put(name, List.copyOf(values)));
      shares = Ordered.copyOf(copies);
    }
  }
}
