package org.qresfem.replication;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qresfem.Progress;
import org.qresfem.data.ExperimentReader;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.model.Arm;
import org.qresfem.model.ModelKind;
import org.qresfem.model.Prior;
import org.qresfem.model.Scores;
import org.qresfem.model.Tally;
import org.qresfem.numerics.LogMath;
import org.qresfem.result.Scope;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.study.bayes.BayesianStudy;
import org.qresfem.study.bayes.BayesianStudy.Findings;
import org.qresfem.support.Ordered;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

/**
 * Bland's (2025) analysis with the data prepared as his archive prepares them, and as his text
 * describes. The departures live here alone, so that no option of the product can reach them.
 *
 * @param asPublished five strategies, with Grim scored as "cooperate once"
 * @param corrected five strategies, scored as defined
 * @param mispaired26 the log marginal likelihood of 26 strategies, with counts paired as in the
 *     archive
 * @param corrected26 the same, with each subject's own counts
 */
record Replication(
    Findings asPublished, Findings corrected, double mispaired26, double corrected26) {
  private static final double LOG_TEN = Math.log(10);

  static Replication of(Path file) {
    List<Treatment> treatments =
        ExperimentReader.of(file)
            .payoffs("T=50,S=12,P=25")
            .afterInteractions(110)
            .read()
            .treatments();
    List<Strategy> five = StrategyList.parse("bland2025").strategies();
    List<Strategy> scoredAs = StrategyList.parse("AD,AC,1000100,TFT,STFT").strategies();
    List<Strategy> all = StrategyList.parse("two-state").strategies();
    Function<List<Strategy>, Function<Treatment, Scores>> against =
        list -> treatment -> Scores.of(treatment.subjects(), list, List.of());
    Map<String, Scores> mispaired = mispaired(treatments, against.apply(all));
    return new Replication(
        compare(arms(treatments, five, against.apply(scoredAs))),
        compare(arms(treatments, five, against.apply(five))),
        evidence(arms(treatments, all, treatment -> mispaired.get(treatment.name()))),
        evidence(arms(treatments, all, against.apply(all))));
  }

  private static List<Arm> arms(
      List<Treatment> treatments, List<Strategy> strategies, Function<Treatment, Scores> scores) {
    return treatments.stream()
        .map(t -> new Arm(t, strategies, StagePayoffs.INTENDED, List.of(), scores.apply(t)))
        .toList();
  }

  /** Totals are sorted by g and then δ, and match counts by R and then δ, which reverses g. */
  private static Map<String, Scores> mispaired(
      List<Treatment> treatments, Function<Treatment, Scores> score) {
    Comparator<Treatment> byGain = Comparator.comparingDouble(treatment -> treatment.dilemma().g());
    Comparator<Treatment> byDelta =
        Comparator.comparingDouble(treatment -> treatment.dilemma().delta());
    Iterator<Tally> matches =
        treatments.stream()
            .sorted(byGain.reversed().thenComparing(byDelta))
            .map(score)
            .flatMap(
                scores ->
                    IntStream.range(0, scores.subjects())
                        .mapToObj(i -> scores.pattern(scores.patternOf(i))))
            .iterator();
    Map<String, Scores> paired = new HashMap<>();
    for (Treatment treatment : treatments.stream().sorted(byGain.thenComparing(byDelta)).toList()) {
      List<Tally> tallies = new ArrayList<>();
      for (Subject subject : treatment.subjects()) {
        Tally other = matches.next();
        int[] trembled =
            Arrays.stream(other.followed())
                .map(count -> subject.choices().size() - count)
                .toArray();
        // Trembles can now be negative, which only the likelihood for mixed states allows. A
        // negligible term for such states selects it.
        double[] mixed = Arrays.stream(other.mixed()).map(log -> log - Double.MIN_NORMAL).toArray();
        tallies.add(
            new Tally(
                other.followed(),
                trembled,
                mixed,
                other.cooperated(),
                other.defected(),
                other.covariates()));
      }
      paired.put(treatment.name(), new Scores(tallies, List.of()));
    }
    return paired;
  }

  private static Findings compare(List<Arm> arms) {
    Map<ModelKind, List<Arm>> models =
        Ordered.byPosition(List.of(ModelKind.QRE_SFEM, ModelKind.SFEM), i -> arms);
    return new BayesianStudy(
            models,
            Prior.DEFAULT,
            new EmbeddedEngine(),
            new Seed(1),
            (label, seed) -> Fixtures.sampling(Map.of()),
            Progress.NONE)
        .run(Set.of(Scope.POOLED, Scope.TREATMENT));
  }

  private static double evidence(List<Arm> arms) {
    return new EmbeddedEngine()
        .fit(ModelKind.QRE_SFEM.of(arms, Prior.DEFAULT), Fixtures.sampling(Map.of()))
        .logMarginalLikelihood()
        .estimate();
  }

  /**
   * The log₁₀ probability of pooled QRE-SFEM: as the paper computes it, with constants, and
   * corrected.
   */
  double[] pooledFive() {
    return log10Probabilities(pooled(asPublished, "qre-sfem"), pooled(corrected, "qre-sfem"));
  }

  /** The same for 26 strategies against SFEM with five. */
  double[] pooledTwentySix() {
    return log10Probabilities(mispaired26, corrected26);
  }

  /** The paper's priors lack a factor 2 once in QRE-SFEM and six times in SFEM. */
  private double[] log10Probabilities(double published, double right) {
    double factor = published - pooled(asPublished, "sfem");
    return DoubleStream.of(factor + 5 * Math.log(2), factor, right - pooled(corrected, "sfem"))
        .map(log -> LogMath.logLogistic(log) / LOG_TEN)
        .toArray();
  }

  private static double pooled(Findings findings, String model) {
    return findings.fits().stream()
        .filter(fit -> fit.model().equals(model) && fit.scope() == Scope.POOLED)
        .findAny()
        .orElseThrow()
        .logMarginalLikelihood()
        .estimate();
  }
}
