package org.qresfem.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.data.Subject;
import org.qresfem.model.Likelihood;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.model.persistence.StrategyPaths;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.Classification;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.strategy.RepeatedGame;
import org.qresfem.support.Ordered;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * What any fit says of one treatment beside its parameters: the checks, the classification, and
 * where strategies change their paths.
 *
 * @param draws the treatment's likelihood at draws of the parameters, or at their estimate alone
 * @param centre the same at the posterior mean or at the estimate
 * @param probabilities by pattern, each strategy's probability; empty if the fit never saw the
 *     treatment's choices
 * @param level the level of the intervals
 */
public record TreatmentSummary(
    List<Likelihood> draws, Likelihood centre, List<double[]> probabilities, double level) {
  /** The most draws from which choices or paths are simulated. */
  public static final int REPLICATES = 400;

  /** The fit, with the treatment's own parameters, its shares, and any maximised log likelihood. */
  public TreatmentFit with(
      Map<String, Summary> parameters,
      Map<String, Summary> shares,
      double logLikelihood,
      Seed seed) {
    PreparedTreatment treatment = centre.patterns().treatment();
    RepeatedGame game = treatment.game();
    Map<String, Summary> others = new LinkedHashMap<>(parameters);
    Summary epsilon = others.remove(RateClasses.EPSILON);
    boolean changes = centre instanceof StrategyPaths;
    PredictiveChecks checks = new PredictiveChecks(draws, changes, level, seed);
    return new TreatmentFit(
        treatment.name(),
        game.stage().g(),
        game.stage().l(),
        game.delta(),
        treatment.subjects(),
        treatment.treatment().choices(),
        epsilon,
        others,
        shares,
        checks.byHistory(),
        classification(treatment),
        checks.others(),
        changes && !probabilities.isEmpty()
            ? sharesBySupergame(treatment, seed.child("paths"))
            : List.of(),
        logLikelihood);
  }

  private List<Classification> classification(PreparedTreatment treatment) {
    List<String> names = treatment.strategyNames();
    List<Classification> all = new ArrayList<>();
    for (int i = 0; !probabilities.isEmpty() && i < treatment.subjects(); i++) {
      Subject subject = treatment.treatment().subjects().get(i);
      int pattern = centre.patterns().patternOf(i);
      int[] path =
          centre instanceof StrategyPaths paths ? paths.likeliestPath(pattern) : new int[0];
      all.add(
          new Classification(
              subject.id(),
              subject.choices().size(),
              Ordered.byPosition(names, s -> probabilities.get(pattern)[s]),
              subject.keys(),
              Arrays.stream(path).mapToObj(names::get).toList()));
    }
    return all;
  }

  /** The share of the subjects who play each strategy, over paths drawn given their choices. */
  private List<Map<String, Summary>> sharesBySupergame(PreparedTreatment treatment, Seed seed) {
    int most =
        treatment.treatment().subjects().stream()
            .mapToInt(s -> s.choices().supergames())
            .max()
            .orElse(0);
    SubjectPatterns patterns = centre.patterns();
    List<int[][]> counts =
        Parallel.map(
            REPLICATES,
            d -> {
              RandomGenerator random = seed.child(d).generator();
              StrategyPaths paths = (StrategyPaths) draws.get(d * draws.size() / REPLICATES);
              int[][] playing = new int[most][treatment.strategies().size()];
              for (int p = 0; p < patterns.size(); p++) {
                for (int copy = 0; copy < patterns.weight(p); copy++) {
                  int[] path = paths.drawPath(p, random);
                  for (int k = 0; k < path.length; k++) {
                    playing[k][path[k]]++;
                  }
                }
              }
              return playing;
            });
    return IntStream.range(0, most)
        .mapToObj(
            k -> {
              double present = Arrays.stream(counts.get(0)[k]).sum();
              return Ordered.byPosition(
                  treatment.strategyNames(),
                  s ->
                      Summaries.plain(
                          counts.stream().mapToDouble(c -> c[k][s] / present).toArray(), level));
            })
        .toList();
  }
}
