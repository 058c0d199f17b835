package org.qresfem.engine;

import org.qresfem.Density;

/**
 * Draws from posteriors. Engines are found through {@link java.util.ServiceLoader} and chosen by
 * name. A study takes a new instance and may call it from several threads at once. It computes
 * summaries, diagnostics and marginal likelihoods from the draws.
 */
public interface Engine {
  /** The name that {@code --engine} takes. */
  String name();

  /** The version recorded in a result's provenance. It is asked for after the fits are done. */
  String version();

  /** Draws from a density. The same seed should give the same draws. */
  Sample sample(Density density, Sampling sampling);
}
