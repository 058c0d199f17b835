package org.qresfem.engine;

import java.util.Map;
import java.util.OptionalInt;
import org.qresfem.Progress;

/**
 * What is asked of an engine for one fit.
 *
 * @param label names the fit within its study; it may hold a user's text
 * @param seed the seed of this fit alone
 * @param chains the number of chains
 * @param warmup the warm-up iterations of each chain, or empty for the engine's choice
 * @param draws the draws kept from each chain, or empty for the engine's choice
 * @param options settings that only some engines know, by name
 * @param progress hears how the fit is going
 */
public record Sampling(
    String label,
    long seed,
    int chains,
    OptionalInt warmup,
    OptionalInt draws,
    Map<String, String> options,
    Progress progress) {
  /** Copies the options. */
  public Sampling {
    options = Map.copyOf(options);
  }
}
