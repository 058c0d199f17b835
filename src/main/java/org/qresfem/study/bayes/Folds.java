package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.model.shares.Tastes;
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
    List<double[]> draws = posterior.thinned(DRAWS).stream().map(Draw::values).toList();
    // A branch that turns nowhere, at any λ, for the extremes of every parameter is passed over.
    List<double[]> extremes = new ArrayList<>(draws.subList(0, Math.min(8, draws.size())));
    for (int q = 0; q < model.layout().size(); q++) {
      int position = q;
      Comparator<double[]> order = Comparator.comparingDouble(values -> values[position]);
      extremes.addAll(List.of(Collections.min(draws, order), Collections.max(draws, order)));
    }
    List<PreparedTreatment> turning =
        model.all().stream()
            .filter(
                t ->
                    Parallel.map(
                            extremes,
                            values -> model.branch(values, t, false).branch().turningPoints())
                        .stream()
                        .anyMatch(turns -> turns.length > 0))
            .toList();
    List<Boolean> folded =
        Parallel.map(
            draws,
            values ->
                turning.stream()
                    .anyMatch(
                        t ->
                            model
                                .branch(values, t, false)
                                .isFolded(model.layout().scalar(values, Tastes.LAMBDA))));
    return (double) Collections.frequency(folded, true) / folded.size();
  }

  /**
   * Warns of much mass on a fold, or else of a jump within the intervals of λ and the trembles.
   *
   * @param summaries those of the model's values, in order
   */
  static Optional<String> warning(Model model, double mass, List<Summary> summaries) {
    if (mass > Equilibria.WARNED_FOLD_MASS) {
      return Optional.of(
          Text.fixed(100 * mass, 1)
              + "% of the posterior lies where a treatment's principal branch has several equilibria for"
              + " the same lambda. The first along the branch is used; \"qresfem trace\" shows the others.");
    }
    Summary lambda = summaries.get(model.layout().offset(Tastes.LAMBDA));
    for (ToDoubleFunction<Summary> end :
        List.<ToDoubleFunction<Summary>>of(Summary::median, Summary::lower, Summary::upper)) {
      double[] values = summaries.stream().mapToDouble(Summary::mean).toArray();
      for (int r = model.firstRate(); r < model.firstRate() + model.rateCount(); r++) {
        values[r] = end.applyAsDouble(summaries.get(r));
      }
      List<double[]> jumps = model.jumpsUpTo(lambda.upper(), values, model.all());
      for (int t = 0; t < jumps.size(); t++) {
        for (double jump : jumps.get(t)) {
          if (jump >= lambda.lower()) {
            return Optional.of(
                "The equilibrium of "
                    + model.all().get(t).name()
                    + " jumps at lambda = "
                    + Text.significant(jump, 3)
                    + " when "
                    + model.layout().names().get(model.firstRate())
                    + " = "
                    + Text.significant(values[model.firstRate()], 3)
                    + ", within their intervals. The posterior may be cut off or split there, so"
                    + " look at it before quoting a mean and sd; \"qresfem trace\" shows the jump.");
          }
        }
      }
    }
    return Optional.empty();
  }
}
