package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.model.Arm;
import org.qresfem.model.Mixture;
import org.qresfem.model.Player;
import org.qresfem.numerics.LogMath;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.PredictiveCheck;
import org.qresfem.strategy.History;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Replays a treatment from posterior draws: new subjects take strategies from the shares and are
 * paired at random for supergames as long as the real ones. Holding the observed histories fixed
 * would be simpler but wrong, since a subject's histories depend on the subject's own strategy.
 */
final class PredictiveChecks {
  private static final int MOST_REPLICATES = 400;
  private static final int FEWEST_REPLICATES = 40;

  /** Large treatments get fewer replicates, so that about this many choices are simulated. */
  private static final long CHOICE_BUDGET = 20_000_000;

  private final Arm arm;

  /** Every supergame as one subject saw it, in an order that ignores the subjects' labels. */
  private final Seat[] seats;

  /** The pattern of each subject in that order. */
  private final int[] patterns;

  /** The share of choices that were not carried out as made, which is 0 without imposed noise. */
  private final double noise;

  private record Seat(int subject, int rounds) {}

  private PredictiveChecks(Arm arm) {
    this.arm = arm;
    List<Subject> subjects = arm.treatment().subjects();
    List<Integer> order =
        IntStream.range(0, subjects.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(arm.scores()::patternOf)
                    .thenComparingInt(i -> subjects.get(i).choices().hashCode()))
            .toList();
    patterns = order.stream().mapToInt(arm.scores()::patternOf).toArray();
    List<Seat> found = new ArrayList<>();
    long later = 0;
    long reversed = 0;
    for (int subject = 0; subject < patterns.length; subject++) {
      Choices choices = subjects.get(order.get(subject)).choices();
      int began = 0;
      for (int i = 1; i <= choices.size(); i++) {
        if (i == choices.size() || choices.history(i) == History.START) {
          found.add(new Seat(subject, i - began));
          began = i;
        } else {
          boolean carriedOut = choices.history(i) == History.CC || choices.history(i) == History.CD;
          later++;
          reversed += carriedOut == choices.cooperated(i - 1) ? 0 : 1;
        }
      }
    }
    seats = found.toArray(Seat[]::new);
    noise = later == 0 ? 0 : (double) reversed / later;
  }

  /** A check for each history that the data hold. */
  static List<PredictiveCheck> of(Arm arm, List<Mixture> draws, Seed seed) {
    PredictiveChecks replay = new PredictiveChecks(arm);
    long affordable = Math.max(FEWEST_REPLICATES, CHOICE_BUDGET / arm.treatment().choices());
    int count = (int) Math.min(MOST_REPLICATES, affordable);
    List<CooperationCounts> replicates =
        Parallel.map(
            count,
            r -> replay.replicate(draws.get(r * draws.size() / count), seed.child(r).generator()));
    CooperationCounts observed = CooperationCounts.of(arm.treatment());
    List<PredictiveCheck> checks = new ArrayList<>();
    for (History history : History.values()) {
      double rate = observed.rate(history);
      double[] rates =
          replicates.stream().mapToDouble(r -> r.rate(history)).filter(Double::isFinite).toArray();
      if (observed.choices(history) > 0 && rates.length > 1) {
        double above =
            Arrays.stream(rates).map(r -> (1 + Math.signum(r - rate)) / 2).sum() / rates.length;
        checks.add(
            new PredictiveCheck(
                history, observed.choices(history), rate, Summaries.plain(rates), above));
      }
    }
    return checks;
  }

  /** A supergame fills two seats, so one of every two seats starts one. */
  private CooperationCounts replicate(Mixture draw, RandomGenerator random) {
    Player[] players = new Player[patterns.length];
    double[] logShares = new double[0];
    double[] shares = logShares;
    for (int i = 0; i < players.length; i++) {
      double[] own = draw.logShares(patterns[i]);
      if (!Arrays.equals(own, logShares)) {
        logShares = own;
        shares = LogMath.exp(own);
      }
      players[i] = draw.player(arm.strategies(), shares, random);
    }
    CooperationCounts counts = new CooperationCounts();
    for (int pair = 0; pair < seats.length; pair += 2) {
      // One draw picks both the seat of the two and the partner's seat.
      int drawn = (int) (random.nextDouble() * 2 * seats.length);
      Seat seat = seats[Math.min(pair + drawn % 2, seats.length - 1)];
      int partner = seats[drawn / 2].subject();
      if (partner == seat.subject()) {
        partner = (partner + 1 + random.nextInt(Math.max(1, players.length - 1))) % players.length;
      }
      players[seat.subject()].play(players[partner], seat.rounds(), noise, random, counts, counts);
    }
    return counts;
  }
}
