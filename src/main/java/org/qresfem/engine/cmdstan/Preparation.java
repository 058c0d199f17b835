package org.qresfem.engine.cmdstan;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.model.shares.Tastes;
import org.qresfem.support.Numbers;
import org.qresfem.support.Seed;

/**
 * A model made ready for Stan.
 *
 * @param job what Stan is to run
 * @param pilot the embedded engine's posterior, which placed the starting values
 * @param besideJump whether the posterior lies against a jump in the density
 */
record Preparation(StanJob job, Posterior pilot, boolean besideJump) {
  private static final int ITERATIONS = 1000;
  private static final int PILOT_CHAINS = 4;
  private static final int PILOT_DRAWS = 4000;
  private static final double ADAPT_DELTA = 0.8;
  private static final int TRACED_DRAWS = 16;

  /** Warm-up can learn the correlations of this many parameters, and only the scales of more. */
  private static final int MOST_DENSE = 12;

  /**
   * Checks the settings, runs the pilot and gathers the data that the model's program declares.
   *
   * @param logLik whether Stan is to save each subject's log likelihood
   */
  static Preparation of(Model model, Sampling sampling, EmbeddedEngine embedded, boolean logLik) {
    Nuts nuts = nuts(model, sampling);
    StanProgram program = StanProgram.of(model);
    Map<String, Object> data = StanData.of(model, logLik);
    Posterior pilot = embedded.fit(model, pilotOf(sampling));
    List<Draw> draws = pilot.thinned(PILOT_DRAWS);
    boolean besideJump = model.hasBranches() && isBesideJump(model, pilot);
    List<String> inits =
        Starts.of(model, draws, sampling.chains(), new Seed(sampling.seed()).child("starts"))
            .stream()
            .map(values -> StanValues.json(model.layout(), values))
            .toList();
    return new Preparation(
        new StanJob(sampling.label(), program, StanJson.of(data), inits, nuts), pilot, besideJump);
  }

  /** Whether the shares of a fitted treatment jump within an sd of log λ of some of a few draws. */
  private static boolean isBesideJump(Model model, Posterior pilot) {
    List<Draw> draws = pilot.thinned(TRACED_DRAWS);
    double[] logLambdas =
        draws.stream()
            .mapToDouble(draw -> Math.log(model.layout().scalar(draw.values(), Tastes.LAMBDA)))
            .toArray();
    double sd = Math.sqrt(StatUtils.variance(logLambdas));
    for (int i = 0; i < logLambdas.length; i++) {
      double limit = Math.exp(logLambdas[i] + sd);
      for (double[] own : model.jumpsUpTo(limit, draws.get(i).values(), model.treatments())) {
        for (double jump : own) {
          if (Math.log(jump) > logLambdas[i] - sd) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static Sampling pilotOf(Sampling sampling) {
    String tolerance = sampling.options().get(EmbeddedEngine.GRID_TOLERANCE);
    return new Sampling(
        sampling.label(),
        sampling.seed(),
        PILOT_CHAINS,
        OptionalInt.empty(),
        OptionalInt.empty(),
        tolerance == null ? Map.of() : Map.of(EmbeddedEngine.GRID_TOLERANCE, tolerance),
        sampling.progress());
  }

  private static Nuts nuts(Model model, Sampling sampling) {
    String delta = sampling.options().get(CmdStanEngine.ADAPT_DELTA);
    return new Nuts(
        sampling.warmup().orElse(ITERATIONS),
        sampling.draws().orElse(ITERATIONS),
        delta == null ? ADAPT_DELTA : Numbers.require(delta, "--adapt-delta"),
        model.dimension() <= MOST_DENSE,
        sampling.seed());
  }
}
