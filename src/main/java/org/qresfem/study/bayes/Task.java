package org.qresfem.study.bayes;

import java.util.Arrays;
import java.util.List;
import org.qresfem.model.Arm;
import org.qresfem.model.Model;
import org.qresfem.model.ModelKind;
import org.qresfem.model.Prior;
import org.qresfem.model.Scores;
import org.qresfem.result.Scope;
import org.qresfem.support.Seed;

/** One posterior that a study needs. */
record Task(Scope scope, Model model) {
  /** The fit of a model to all treatments. */
  static Task pooled(ModelKind kind, List<Arm> arms, Prior prior) {
    return new Task(Scope.POOLED, kind.of(arms, prior));
  }

  /** The fit to one treatment. */
  static Task alone(ModelKind kind, Arm arm, Prior prior) {
    return new Task(Scope.TREATMENT, kind.of(List.of(arm), prior));
  }

  /** The fit to all treatments but one, which it predicts. */
  static Task without(Arm leftOut, ModelKind kind, List<Arm> arms, Prior prior) {
    List<Arm> others = arms.stream().filter(arm -> !arm.equals(leftOut)).toList();
    return new Task(Scope.LEFT_OUT, kind.of(others, List.of(leftOut), prior));
  }

  /**
   * The fit's random stream, which follows from its model and data. The numbers are thus the same
   * whichever command asks for them, and whatever treatments and subjects are called.
   */
  Seed seed(Seed study) {
    Seed seed = study.child(model.problem().kind().label());
    for (Arm arm : model.problem().arms()) {
      Scores scores = arm.scores();
      for (int p = 0; p < scores.patterns(); p++) {
        seed = seed.child(Arrays.hashCode(scores.pattern(p).trembled())).child(scores.weight(p));
      }
    }
    return seed;
  }

  /** Names the fit in messages and folders. */
  String label() {
    String scoped = model.problem().kind().label() + " " + scope.label();
    return scope == Scope.POOLED ? scoped : scoped + " " + model.problem().anyArm().name();
  }
}
