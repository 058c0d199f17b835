package org.qresfem.result;

/** Which treatments a fit learns from. */
public enum Scope {
  /** All of them. */
  POOLED("pooled"),
  /** One alone. */
  TREATMENT("treatment"),
  /** All but the one that it predicts. */
  LEFT_OUT("left-out");

  private final String label;

  Scope(String label) {
    this.label = label;
  }

  /** The name used in results. */
  public String label() {
    return label;
  }
}
