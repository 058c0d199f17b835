package org.qresfem.engine;

import java.util.List;

/** What an engine drew. */
public interface Sample {
  /** The draws after warm-up, by chain, draw and coordinate. Chains are equally long. */
  double[][][] points();

  /** Anything that the user should know before trusting the draws. */
  default List<String> warnings() {
    return List.of();
  }
}
