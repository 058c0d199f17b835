package org.qresfem.study.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.qresfem.Progress;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Moments;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Arm;
import org.qresfem.model.Equilibria;
import org.qresfem.model.Model;
import org.qresfem.model.ModelKind;
import org.qresfem.model.Parameter;
import org.qresfem.model.Prior;
import org.qresfem.posterior.Diagnostics;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.Summary;
import org.qresfem.study.SimulatedExperiment;
import org.qresfem.support.Seed;

/**
 * What one model's fit to one simulated experiment found, beside the truth.
 *
 * @param logEvidence the log marginal likelihood of all treatments
 * @param parameters the parameters but for free shares, if the model is the true one
 * @param shares the shares in each treatment in turn
 * @param isMixed whether any Markov chains agreed with one another
 * @param isFolded whether over 1% of a posterior on the grid lay where a branch folds
 */
record Trial(
    double logEvidence,
    List<Guess> parameters,
    List<Guess> shares,
    boolean isMixed,
    boolean isFolded) {
  private static final int CHAINS = 4;

  /** Enough for the ends of an interval, whose errors average out over the replicates. */
  private static final int GIBBS_AND_GRID_DRAWS = 500;

  /** Higher than the limit for a real fit, because these chains are short. */
  static final double HIGH_RHAT = 1.05;

  /** A posterior mean and interval, beside the truth. */
  record Guess(
      @Nullable String treatment,
      String name,
      double truth,
      double mean,
      double lower,
      double upper) {}

  /** Fits a model: to all arms together if it shares its parameters, and else to each. */
  static Trial of(
      ModelKind kind, List<Arm> arms, SimulatedExperiment simulated, Prior prior, Seed seed) {
    int together = kind.predicts() ? arms.size() : 1;
    boolean isTrue = kind.label().equals(simulated.model());
    List<Guess> parameters = new ArrayList<>();
    List<Guess> shares = new ArrayList<>();
    double logEvidence = 0;
    boolean isMixed = true;
    boolean isFolded = false;
    for (int first = 0; first < arms.size(); first += together) {
      Model model = kind.of(arms.subList(first, first + together), prior);
      Posterior posterior = new EmbeddedEngine().fit(model, sampling(kind, seed.child(first)));
      logEvidence += posterior.logMarginalLikelihood().estimate();
      isFolded |=
          posterior.diagnostics().getOrDefault(Posterior.FOLD_MASS, 0.0)
              > Equilibria.WARNED_FOLD_MASS;
      isMixed &=
          posterior.moments() != null
              || IntStream.range(0, model.layout().size())
                  .noneMatch(
                      q ->
                          Diagnostics.rhat(column(posterior, draw -> draw.values()[q]))
                              > HIGH_RHAT);
      if (isTrue) {
        parameters.addAll(
            parameters(
                posterior,
                kind.predicts() ? null : arms.get(first).name(),
                simulated.truths().get(first).parameters()));
      }
      for (int a = 0; a < together; a++) {
        shares.addAll(shares(posterior, a, simulated.truths().get(first + a).shares()));
      }
    }
    return new Trial(logEvidence, parameters, shares, isMixed, isFolded);
  }

  private static Sampling sampling(ModelKind kind, Seed seed) {
    OptionalInt draws =
        kind == ModelKind.SFEM || kind == ModelKind.QRE_SFEM
            ? OptionalInt.of(GIBBS_AND_GRID_DRAWS)
            : OptionalInt.empty();
    return new Sampling(
        kind.label(), seed.value(), CHAINS, OptionalInt.empty(), draws, Map.of(), Progress.NONE);
  }

  /** The grid's exact mean is used where there is one, since draws miss a long tail in λ. */
  private static List<Guess> parameters(
      Posterior posterior, @Nullable String treatment, Map<String, Double> truth) {
    List<Map.Entry<String, Double>> values = List.copyOf(truth.entrySet());
    Moments exact = posterior.moments();
    return IntStream.range(0, values.size())
        .filter(q -> !values.get(q).getKey().startsWith(Parameter.SHARES + "["))
        .mapToObj(
            q -> {
              Summary found = summary(posterior, draw -> draw.values()[q]);
              return new Guess(
                  treatment,
                  values.get(q).getKey(),
                  values.get(q).getValue(),
                  exact == null ? found.mean() : exact.means()[q],
                  found.lower(),
                  found.upper());
            })
        .toList();
  }

  private static List<Guess> shares(Posterior posterior, int arm, Map<String, Double> truth) {
    List<Map.Entry<String, Double>> values = List.copyOf(truth.entrySet());
    String treatment = posterior.model().problem().arms().get(arm).name();
    return IntStream.range(0, values.size())
        .mapToObj(
            s -> {
              Summary found = summary(posterior, draw -> Math.exp(draw.logShares()[arm][s]));
              return new Guess(
                  treatment,
                  values.get(s).getKey(),
                  values.get(s).getValue(),
                  found.mean(),
                  found.lower(),
                  found.upper());
            })
        .toList();
  }

  private static Summary summary(Posterior posterior, ToDoubleFunction<Draw> quantity) {
    return Summaries.plain(MathArrays.concatenate(column(posterior, quantity)));
  }

  private static double[][] column(Posterior posterior, ToDoubleFunction<Draw> quantity) {
    return posterior.chains().stream()
        .map(chain -> chain.stream().mapToDouble(quantity).toArray())
        .toArray(double[][]::new);
  }
}
