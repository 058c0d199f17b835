package org.qresfem.study;

import java.util.List;

/**
 * A fitted model's posterior predictions for treatments that it has not seen.
 *
 * @param model the model
 * @param learnedFrom the treatments that it was fitted to
 * @param draws the number of posterior draws behind each summary
 * @param plan the treatments that are predicted
 * @param outlooks the prediction for each, in the plan's order
 * @param warnings what to know before trusting the numbers
 */
public record Forecast(
    String model,
    List<String> learnedFrom,
    int draws,
    Plan plan,
    List<Outlook> outlooks,
    List<String> warnings) {
  /** Copies the lists. */
  public Forecast {
    learnedFrom = List.copyOf(learnedFrom);
    outlooks = List.copyOf(outlooks);
    warnings = List.copyOf(warnings);
  }
}
