package org.qresfem.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.support.Ordered;

/**
 * What a fit says about one treatment.
 *
 * @param name the treatment
 * @param g its gain from defecting, or NaN if not known
 * @param l its loss from cooperating, or NaN
 * @param delta its continuation probability, or NaN
 * @param subjects the number of subjects
 * @param choices the number of their choices
 * @param epsilon the tremble, where each treatment has its own
 * @param parameters the treatment's other parameters, by name
 * @param shares each strategy's share, by name
 * @param checks cooperation rates, observed and predicted
 * @param classification each subject's probability of each strategy
 */
public record TreatmentFit(
    String name,
    double g,
    double l,
    double delta,
    int subjects,
    long choices,
    @Nullable Summary epsilon,
    Map<String, Summary> parameters,
    Map<String, Summary> shares,
    List<PredictiveCheck> checks,
    List<Classification> classification) {
  /** Copies the collections. */
  public TreatmentFit {
    parameters = Ordered.copyOf(parameters);
    shares = Ordered.copyOf(shares);
    checks = List.copyOf(checks);
    classification = List.copyOf(classification);
  }
}
