package org.qresfem.study.bayes;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Arm;
import org.qresfem.model.Equilibria;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.result.Summary;
import org.qresfem.support.Parallel;
import org.qresfem.support.Text;

/** Whether a QRE-SFEM posterior lies on or beside a fold of some treatment's principal branch. */
final class Folds {
  private static final int DRAWS = 400;

  private Folds() {}

  /** The share of draws at which some treatment's branch has several points. */
  static double mass(Posterior posterior) {
    Model model = posterior.model();
    List<Arm> arms = model.problem().all();
    List<Boolean> folded =
        Parallel.map(
            posterior.thinned(DRAWS),
            draw -> {
              double precision = model.layout().scalar(draw.values(), Parameter.LAMBDA);
              double tremble = model.layout().scalar(draw.values(), Parameter.EPSILON);
              return arms.stream().anyMatch(arm -> Equilibria.of(arm, tremble).isFolded(precision));
            });
    return (double) Collections.frequency(folded, true) / folded.size();
  }

  /** Warns of much mass on a fold, or else of a jump within the 95% intervals of λ and ε. */
  static Optional<String> warning(Model model, double mass, Summary lambda, Summary epsilon) {
    if (mass > Equilibria.WARNED_FOLD_MASS) {
      return Optional.of(
          Text.fixed(100 * mass, 1)
              + "% of the posterior lies where a treatment's principal branch has several equilibria for"
              + " the same lambda. The first along the branch is used; \"qresfem trace\" shows the others.");
    }
    for (double tremble : new double[] {epsilon.median(), epsilon.lower(), epsilon.upper()}) {
      for (Arm arm : model.problem().all()) {
        for (double jump : Equilibria.upTo(lambda.upper(), arm, tremble).branch().jumps()) {
          if (jump >= lambda.lower() && jump <= lambda.upper()) {
            return Optional.of(
                "The equilibrium of "
                    + arm.name()
                    + " jumps at lambda = "
                    + Text.significant(jump, 3)
                    + " when epsilon = "
                    + Text.significant(tremble, 3)
                    + ", within their 95% intervals. The posterior may be cut off or split there, so"
                    + " look at it before quoting a mean and sd; \"qresfem trace\" shows the jump.");
          }
        }
      }
    }
    return Optional.empty();
  }
}
