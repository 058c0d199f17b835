package org.qresfem.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Checked choice data, ready for any model.
 *
 * @param treatments the treatments, at least one
 * @param covariates the names of the numeric covariates that every subject has, in order
 * @param inputs the SHA-256 of each file that was read, by its name as given
 * @param reading one line that says how the files were understood
 * @param warnings what a user should know about dropped or doubtful rows
 */
public record Experiment(
    List<Treatment> treatments,
    List<String> covariates,
    Map<String, String> inputs,
    String reading,
    List<String> warnings) {
  /** Copies the collections. */
  public Experiment {
    treatments = List.copyOf(treatments);
    covariates = List.copyOf(covariates);
    inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    warnings = List.copyOf(warnings);
  }
}
