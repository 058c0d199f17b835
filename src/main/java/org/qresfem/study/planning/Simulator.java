package org.qresfem.study.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.model.Arm;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.Player;
import org.qresfem.numerics.LogMath;
import org.qresfem.study.SimulatedExperiment;
import org.qresfem.support.Ordered;
import org.qresfem.support.Seed;

/**
 * Plays an experiment in memory. Each subject draws one strategy and keeps it. Before each
 * supergame the subjects are paired at random, and each pair draws its own number of rounds.
 */
public final class Simulator {
  private Simulator() {}

  /** A treatment with its subjects' choices, and the truth behind them. */
  public record Played(Treatment treatment, SimulatedExperiment.Truth truth) {}

  /**
   * Subjects who have yet to play, numbered from {@code firstId}. Each covariate is a standard
   * normal to three decimals, so that a file holds it exactly.
   */
  public static List<Subject> recruit(int count, int firstId, List<String> covariates, Seed seed) {
    RandomGenerator random = seed.generator();
    Choices none = Choices.builder().build();
    return IntStream.range(firstId, firstId + count)
        .mapToObj(
            id ->
                new Subject(
                    Integer.toString(id),
                    none,
                    Ordered.byPosition(
                        covariates, k -> Math.round(1000 * random.nextGaussian()) / 1000.0)))
        .toList();
  }

  /**
   * Lets an arm's subjects, of whom there must be an even number, play as a model says.
   *
   * @param values the parameters, in the order of the model's layout
   * @param delta the probability that play continues, which a model with free shares does not know
   */
  public static Played play(
      Model model, double[] values, Arm arm, double delta, int supergames, Seed seed) {
    List<Subject> recruits = arm.treatment().subjects();
    int count = recruits.size();
    if (count % 2 != 0) {
      throw new IllegalArgumentException(count + " subjects cannot be paired.");
    }
    RandomGenerator random = seed.generator();
    double[] logShares = model.logShares(values, arm);
    Mixture mixture = model.mixture(values, arm, logShares);
    Seat[] seats = new Seat[count];
    for (int i = 0; i < count; i++) {
      double[] shares = LogMath.exp(mixture.logShares(arm.scores().patternOf(i)));
      seats[i] =
          new Seat(
              mixture.player(arm.strategies(), shares, random),
              Choices.builder(),
              Choices.builder());
    }
    int[] order = MathArrays.natural(count);
    for (int supergame = 0; supergame < supergames; supergame++) {
      MathArrays.shuffle(order, random);
      for (int i = 0; i < count; i += 2) {
        Seat first = seats[order[i]];
        Seat second = seats[order[i + 1]];
        first.player.play(
            second.player,
            rounds(delta, random),
            0,
            random,
            first.facing(second),
            second.facing(first));
      }
    }
    List<Subject> subjects =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Subject(
                        recruits.get(i).id(), seats[i].own.build(), recruits.get(i).covariates()))
            .toList();
    List<String> names = arm.strategyNames();
    return new Played(
        new Treatment(arm.name(), arm.treatment().dilemma(), subjects),
        new SimulatedExperiment.Truth(
            Ordered.byPosition(model.layout().names(), i -> values[i]),
            Ordered.byPosition(names, s -> Math.exp(logShares[s])),
            Arrays.stream(seats).map(seat -> names.get(seat.player.strategy())).toList(),
            Arrays.stream(seats).map(seat -> seat.partners.build()).toList()));
  }

  private static int rounds(double delta, RandomGenerator random) {
    int rounds = 1;
    while (random.nextDouble() < delta) {
      rounds++;
    }
    return rounds;
  }

  private record Seat(Player player, Choices.Builder own, Choices.Builder partners) {
    Player.Recorder facing(Seat partner) {
      return (history, cooperated) -> {
        own.add(history, cooperated);
        partner.partners.add(history, cooperated);
      };
    }
  }
}
