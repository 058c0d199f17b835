package org.qresfem.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.Progress;
import org.qresfem.data.Choices;
import org.qresfem.data.Experiment;
import org.qresfem.data.ExperimentReader;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.engine.Sampling;
import org.qresfem.model.Arm;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.ModelKind;
import org.qresfem.model.Player;
import org.qresfem.model.Prior;
import org.qresfem.numerics.LogMath;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.support.JsonFile;
import org.qresfem.support.Seed;

/** Experiments and reference values that several tests use. */
public final class Fixtures {
  /** Bland's five strategies. */
  public static final List<Strategy> FIVE = StrategyList.parse("bland2025").strategies();

  /** Dal Bó and Fréchette's treatment with δ = 0.75 and R = 40. */
  public static final Dilemma D75R40 = Dilemma.ofPayoffs(40, 12, 50, 25, 0.75);

  private Fixtures() {}

  /** Dal Bó and Fréchette's experiment, filtered as they did. */
  public static Experiment dalBoFrechette() {
    return ExperimentReader.of(Needs.shared("data/DBF2011.txt"))
        .payoffs("T=50,S=12,P=25")
        .afterInteractions(110)
        .read();
  }

  /** A file of reference values. */
  public static JsonNode reference(String name) {
    return JsonFile.read(Needs.shared("reference/" + name)).node();
  }

  /** A treatment whose subjects each play so many four-round supergames as a model has them. */
  public static Treatment simulated(
      String name,
      Dilemma game,
      List<Strategy> strategies,
      ModelKind kind,
      double[] values,
      int subjects,
      int supergames) {
    Arm planned = Arm.planned(name, game, strategies, StagePayoffs.INTENDED);
    Model model = kind.of(List.of(planned), Prior.DEFAULT);
    double[] logShares = model.logShares(values, planned);
    Mixture mixture = model.mixture(values, planned, logShares);
    RandomGenerator random = new Seed(subjects).child(name).generator();
    List<Player> players =
        Stream.generate(() -> mixture.player(strategies, LogMath.exp(logShares), random))
            .limit(subjects)
            .toList();
    return played(name, game, players, i -> Map.of(), supergames, random);
  }

  /** A treatment in which these players each meet random partners for four rounds at a time. */
  public static Treatment played(
      String name,
      Dilemma game,
      List<Player> players,
      IntFunction<Map<String, Double>> covariates,
      int supergames,
      RandomGenerator random) {
    List<Subject> subjects = new ArrayList<>();
    for (int i = 0; i < players.size(); i++) {
      Choices.Builder choices = Choices.builder();
      for (int played = 0; played < supergames; played++) {
        players
            .get(i)
            .play(
                players.get(random.nextInt(players.size())),
                4,
                0,
                random,
                choices::add,
                (history, cooperated) -> {});
      }
      subjects.add(new Subject(name + "-" + i, choices.build(), covariates.apply(i)));
    }
    return new Treatment(name, game, subjects);
  }

  /** An experiment of these treatments. */
  public static Experiment experiment(Treatment... treatments) {
    List<String> covariates = List.copyOf(treatments[0].subjects().get(0).covariates().keySet());
    return new Experiment(List.of(treatments), covariates, Map.of(), "Simulated.", List.of());
  }

  /** A treatment scored against strategies. */
  public static Arm arm(Treatment treatment, List<Strategy> strategies) {
    return Arm.of(treatment, strategies, StagePayoffs.INTENDED, experiment(treatment).covariates());
  }

  /** Four chains with the engine's defaults but for these options. */
  public static Sampling sampling(Map<String, String> options) {
    return new Sampling(
        "test", 1, 4, OptionalInt.empty(), OptionalInt.empty(), options, Progress.NONE);
  }
}
