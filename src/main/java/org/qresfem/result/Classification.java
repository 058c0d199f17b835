package org.qresfem.result;

import java.util.Map;
import org.qresfem.support.Ordered;

/**
 * Which strategy one subject played.
 *
 * @param subject the subject's label
 * @param choices the number of the subject's choices
 * @param probabilities the probability of each strategy given those choices
 */
public record Classification(String subject, int choices, Map<String, Double> probabilities) {
  /** Copies the collections. */
  public Classification {
    probabilities = Ordered.copyOf(probabilities);
  }
}
