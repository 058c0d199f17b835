package org.qresfem.data;

import java.util.Map;

/**
 * One participant in one treatment.
 *
 * @param id the label shown in tables, unique within the treatment
 * @param choices the choices that are analysed
 * @param covariates the subject's value of each covariate that was asked for, by name
 */
public record Subject(String id, Choices choices, Map<String, Double> covariates) {
  /** Copies the covariates. */
  public Subject {
    covariates = Map.copyOf(covariates);
  }
}
