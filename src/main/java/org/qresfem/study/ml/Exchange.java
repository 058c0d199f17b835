package org.qresfem.study.ml;

import java.util.List;
import org.qresfem.model.Model;
import org.qresfem.study.ml.Em.Solution;

/**
 * Improves a maximum of treatments that share some parameters but have their own mixing
 * probabilities. Each treatment then has several local maxima, and a start would have to hit the
 * best in all at once. So with the shared parameters held, each tries its own maxima in turn.
 */
final class Exchange {
  private static final int MOST_ROUNDS = 10;

  private final List<Model> models;
  private final List<List<double[][]>> candidates;

  /** Takes each treatment's model, and its local maxima when it is fitted alone. */
  Exchange(List<Model> models, List<List<double[][]>> candidates) {
    this.models = models;
    this.candidates = candidates;
  }

  /** Exchanges and climbs until that gains nothing. */
  Solution improve(
      Solution start, List<Restrictions> byTreatment, int[][] weights, double tolerance) {
    Solution best = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[][] values = best.values().clone();
      boolean changed = false;
      for (int a = 0; a < values.length; a++) {
        Model model = models.get(a);
        Em alone =
            new Em(
                List.of(model),
                List.of(byTreatment.get(a).holdingPooled(model.layout(), values[a])));
        int[][] own = {weights[a]};
        double loose = Block.SAMPLE_TOLERANCE;
        Solution present = alone.climb(new double[][] {values[a]}, own, loose);
        Solution found = alone.highest(present, candidates.get(a), own, loose);
        found =
            alone.highest(
                found,
                Starts.imitating(List.of(model), found.values(), own, Block.IMITATED),
                own,
                loose);
        if (found.logLikelihood() > present.logLikelihood()) {
          values[a] = found.values()[0];
          changed = true;
        }
      }
      Solution next =
          changed ? new Em(models, byTreatment).climb(values, weights, tolerance) : best;
      if (!(next.logLikelihood() > best.logLikelihood() + Em.DISTINCT)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
