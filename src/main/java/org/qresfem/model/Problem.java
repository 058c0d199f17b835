package org.qresfem.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a model is asked to do. All arms have the same strategies.
 *
 * @param kind the model
 * @param arms the treatments that it learns from: one, if the model has no shared parameters
 * @param predicted treatments whose shares it predicts without seeing their choices
 * @param prior the priors
 */
public record Problem(ModelKind kind, List<Arm> arms, List<Arm> predicted, Prior prior) {
  /** Copies the lists. */
  public Problem {
    arms = List.copyOf(arms);
    predicted = List.copyOf(predicted);
  }

  /** The treatments whose shares are wanted: the predicted ones if there are any, or else all. */
  public List<Arm> reported() {
    return predicted.isEmpty() ? arms : predicted;
  }

  /** The treatments that it learns from, then those that it predicts. */
  public List<Arm> all() {
    return Stream.concat(arms.stream(), predicted.stream()).toList();
  }

  /** One of the treatments, for what they all have in common. */
  public Arm anyArm() {
    return reported().get(0);
  }
}
