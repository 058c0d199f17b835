package org.qresfem.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.BadInputException;
import org.qresfem.Progress;
import org.qresfem.data.Treatment;
import org.qresfem.engine.Engine;
import org.qresfem.engine.Sample;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.study.planning.Simulator;
import org.qresfem.support.Ordered;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;

/**
 * Simulation-based calibration of one model: parameters are drawn from the prior, an experiment is
 * played with them and fitted, and the truth is ranked among the posterior draws.
 *
 * @param kind the model
 * @param game the game
 * @param supergames how many each subject plays
 * @param engine the name of the engine
 * @param warmup the warm-up of each chain, or empty for the engine's choice
 * @param draws the draws of each chain, or empty for the engine's choice
 * @param fault how the fitted likelihood is broken
 * @param mirrored the parameters that the simulator takes with the wrong sign, on their
 *     unconstrained scale and about the centre of their prior, as a slip in their part would
 */
record CalibrationRun(
    ModelLabel kind,
    CalibrationGame game,
    int supergames,
    String engine,
    OptionalInt warmup,
    OptionalInt draws,
    Fault fault,
    List<String> mirrored) {
  private static final int SUBJECTS = 16;
  private static final int CHAINS = 4;
  private static final int BATCH = 50;

  /** Few enough to be nearly independent; 95% of the 200 ranks is a whole number of them. */
  private static final int RANKED_DRAWS = 199;

  /** Shares closer than this are tied, so that rounding near 0 and 1 does not decide a rank. */
  private static final double SHARE_STEP = 1e-6;

  /** A correct model fails by chance at most this often. */
  private static final double FALSE_ALARM = 0.001;

  /** The ranks of every quantity, and how many fits came with a warning or from another engine. */
  record Outcome(List<Ranks> ranks, long warned, long replaced) {
    /** The level of each single test, by Bonferroni's rule. */
    double level() {
      return FALSE_ALARM / (Ranks.TESTS * ranks.size());
    }

    List<String> failures() {
      return ranks.stream().filter(r -> !(r.leastP() >= level())).map(Ranks::quantity).toList();
    }
  }

  private record Replicate(Map<String, Double> fractions, boolean isWarned, boolean isReplaced) {}

  /** Runs the replicates in batches, and tells what they show so far after each. */
  Outcome run(int replicates, Seed seed, Consumer<String> progress) {
    List<Replicate> all = new ArrayList<>();
    while (all.size() < replicates) {
      int done = all.size();
      all.addAll(Parallel.map(Math.min(BATCH, replicates - done), r -> numbered(done + r, seed)));
      List<Ranks> ranks = outcome(all).ranks();
      DoubleSummaryStatistics coverage =
          ranks.stream().mapToDouble(Ranks::coverage).summaryStatistics();
      progress.accept(
          kind.text()
              + ": "
              + all.size()
              + " replicates, coverage "
              + Text.fixed(coverage.getMin(), 3)
              + " to "
              + Text.fixed(coverage.getMax(), 3)
              + ", least p "
              + Text.significant(ranks.stream().mapToDouble(Ranks::leastP).min().orElseThrow(), 2));
    }
    return outcome(all);
  }

  private Replicate numbered(int number, Seed seed) {
    try {
      return replicate(seed.child(kind.text()).child(number));
    } catch (RuntimeException e) {
      throw new IllegalStateException("Replicate " + number + " of " + kind.text() + " failed.", e);
    }
  }

  private static Outcome outcome(List<Replicate> all) {
    return new Outcome(
        all.get(0).fractions.keySet().stream()
            .map(
                name ->
                    new Ranks(name, all.stream().mapToDouble(r -> r.fractions.get(name)).toArray()))
            .toList(),
        all.stream().filter(Replicate::isWarned).count(),
        all.stream().filter(Replicate::isReplaced).count());
  }

  private Replicate replicate(Seed seed) {
    List<Strategy> strategies = game.strategies(kind);
    List<String> covariates = kind.usesCovariates() ? List.of("x") : List.of();
    Treatment empty =
        new Treatment(
            "T", Simulator.recruit(SUBJECTS, 1, covariates, seed.child("recruit")), game.game());
    PreparedTreatment planned =
        new PreparedTreatment(empty, strategies, StagePayoffs.INTENDED, covariates);
    Model source = kind.of(List.of(planned), Priors.DEFAULT);
    double[] truth = source.layout().draw(seed.child("truth").generator());
    Treatment played =
        Simulator.play(
                source, simulated(source.layout(), truth), planned, supergames, seed.child("play"))
            .treatment();
    Model model =
        kind.of(
            List.of(
                fault.apply(
                    new PreparedTreatment(played, strategies, StagePayoffs.INTENDED, covariates))),
            Priors.DEFAULT);

    Sampling sampling =
        new Sampling(
            kind.text(), seed.child("fit").value(), CHAINS, warmup, draws, Map.of(), Progress.NONE);
    Sample sample =
        ServiceLoader.load(Engine.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(e -> e.name().equals(engine))
            .findFirst()
            .orElseThrow(() -> new BadInputException("There is no engine " + engine + "."))
            .sample(model, sampling);
    Posterior posterior =
        sample instanceof Posterior own
            ? own
            : Posterior.fromPoints(model, engine, sample.points(), seed);

    List<Map<String, Double>> drawn =
        posterior.thinned(RANKED_DRAWS).stream().map(draw -> quantities(model, draw)).toList();
    RandomGenerator ties = seed.child("ties").generator();
    Map<String, Double> fractions = new LinkedHashMap<>();
    quantities(model, Draw.at(model, truth))
        .forEach(
            (name, value) ->
                fractions.put(
                    name,
                    Ranks.fraction(
                        value,
                        drawn.stream().mapToDouble(draw -> draw.get(name)).toArray(),
                        ties)));
    return new Replicate(
        fractions, !sample.warnings().isEmpty(), !posterior.engine().equals(engine));
  }

  private double[] simulated(Layout layout, double[] truth) {
    double[] point = layout.unconstrain(truth);
    double[] centre = layout.unconstrain(layout.start());
    Arrays.setAll(
        point,
        i ->
            mirrored.contains(layout.parameterOfCoordinate(i).name())
                ? 2 * centre[i] - point[i]
                : point[i]);
    return mirrored.isEmpty() ? truth : layout.constrain(point);
  }

  /**
   * The log likelihood is ranked too, since an engine that ignored the data would pass on the rest.
   */
  private static Map<String, Double> quantities(Model model, Draw draw) {
    PreparedTreatment prepared = model.anyTreatment();
    Map<String, Double> values =
        new LinkedHashMap<>(Ordered.byPosition(model.layout().names(), i -> draw.values()[i]));
    for (int s = 0; s < prepared.strategies().size(); s++) {
      values.putIfAbsent(
          "shares[" + prepared.strategyNames().get(s) + "]",
          Math.rint(Math.exp(draw.logShares()[0][s]) / SHARE_STEP));
    }
    values.put(
        "log likelihood",
        model.likelihood(draw.values(), prepared, draw.logShares()[0]).logLikelihood());
    return values;
  }
}
