package org.qresfem.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.model.Likelihood;
import org.qresfem.model.Player;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.QuickPlay;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.strategy.automata.TransitionTable;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Replays a treatment from a fit: new subjects take strategies from the model, and are paired at
 * random for supergames as long as the real ones. Holding the observed histories fixed would be
 * simpler but wrong, since a subject's histories depend on the subject's own strategy. That is done
 * only where the strategies cannot play each other, or the data hold no partner.
 */
final class Replay {
  private final PreparedTreatment treatment;
  private final boolean bySupergame;

  /** The subjects' choices and patterns, in an order that ignores their labels. */
  private final List<Choices> subjects;

  private final int[] patterns;

  /** By supergame: the subjects who played so many, and each subject's rounds in it. */
  private final int[][] present;

  private final int[][] lengths;
  private final boolean paired;
  private final double noise;

  Replay(SubjectPatterns counted, boolean bySupergame) {
    this.bySupergame = bySupergame;
    treatment = counted.treatment();
    List<Subject> real = treatment.treatment().subjects();
    int[] hashes = real.stream().mapToInt(subject -> subject.choices().hashCode()).toArray();
    List<Integer> order =
        IntStream.range(0, real.size())
            .boxed()
            .sorted(Comparator.comparingInt(counted::patternOf).thenComparingInt(i -> hashes[i]))
            .toList();
    subjects = order.stream().map(i -> real.get(i).choices()).toList();
    patterns = order.stream().mapToInt(counted::patternOf).toArray();
    present = new int[subjects.stream().mapToInt(Choices::supergames).max().orElse(0)][];
    lengths = new int[present.length][subjects.size()];
    long later = 0;
    long changed = 0;
    boolean partnered = treatment.tables().stream().allMatch(TransitionTable::readsLastMoves);
    for (int subject = 0; subject < subjects.size(); subject++) {
      Choices choices = subjects.get(subject);
      int k = -1;
      for (int i = 0; i < choices.size(); i++) {
        if (choices.startsSupergame(i)) {
          k++;
        } else {
          later++;
          changed += choices.carriedOut(i - 1) == choices.action(i - 1) ? 0 : 1;
          partnered &= choices.partner(i - 1) != Choices.UNKNOWN;
        }
        lengths[k][subject]++;
      }
    }
    paired = partnered;
    noise =
        treatment.game().noise() > 0
            ? treatment.game().noise()
            : (double) changed / (double) Math.max(1, later);
    Arrays.setAll(
        present, k -> IntStream.range(0, subjects.size()).filter(i -> lengths[k][i] > 0).toArray());
  }

  /** The real subjects' choices. */
  ActionCounts observed() {
    return emptyCounts().adding(treatment.treatment());
  }

  private ActionCounts emptyCounts() {
    return new ActionCounts(
        treatment.game().actions().size(),
        treatment.game().horizon(),
        bySupergame ? present.length : 0);
  }

  /** The choices of a new set of subjects at each draw. */
  List<ActionCounts> at(List<Likelihood> draws, Seed seed) {
    if (!paired || noise > 0 || bySupergame || !QuickPlay.suits(draws.get(0))) {
      return Parallel.map(draws.size(), r -> byPlayers(draws.get(r), seed.child(r)));
    }
    // So many replicates share a matching, which has little effect on a rate.
    int lanes = QuickPlay.LANES;
    return Parallel.map(
            (draws.size() + lanes - 1) / lanes,
            m ->
                quickly(
                    draws.subList(m * lanes, Math.min(draws.size(), (m + 1) * lanes)),
                    seed.child(m)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<ActionCounts> quickly(List<Likelihood> draws, Seed seed) {
    RandomGenerator random = seed.generator();
    QuickPlay play = new QuickPlay(draws, patterns, treatment.game().horizon() > 0, random);
    for (int k = 0; k < present.length; k++) {
      int[] order = match(k, random);
      for (int i = 0; i < present[k].length; i += 2) {
        play.play(order[i], order[i + 1], lengths[k][order[i]], i + 1 == present[k].length);
      }
    }
    List<ActionCounts> all = new ArrayList<>();
    for (int lane = 0; lane < draws.size(); lane++) {
      all.add(emptyCounts());
      play.report(lane, all.get(lane));
    }
    return all;
  }

  /** The choices at one draw, for any model and game. */
  ActionCounts byPlayers(Likelihood draw, Seed seed) {
    RandomGenerator random = seed.generator();
    Player[] players = new Player[patterns.length];
    Arrays.setAll(players, i -> draw.player(patterns[i], random));
    ActionCounts counts = emptyCounts();
    for (int k = 0; paired && k < present.length; k++) {
      counts.inSupergame(k);
      int[] order = match(k, random);
      for (int i = 0; i < present[k].length; i += 2) {
        players[order[i]].play(
            players[order[i + 1]],
            lengths[k][order[i]],
            noise,
            random,
            counts,
            i + 1 < present[k].length ? counts : null);
      }
    }
    for (int i = 0; !paired && i < players.length; i++) {
      int[] begun = {0};
      players[i].replay(
          subjects.get(i),
          noise,
          random,
          (round, before, chosen, made, partner) -> {
            if (round == 0) {
              counts.inSupergame(begun[0]++);
            }
            counts.add(round, before, chosen, made, partner);
          });
    }
    return counts;
  }

  /**
   * The subjects of a supergame in a random order, in which neighbours are paired. One who is left
   * over is followed by a stand-in.
   */
  private int[] match(int supergame, RandomGenerator random) {
    int[] playing = present[supergame];
    int[] order = new int[playing.length + playing.length % 2];
    long bits = 0;
    for (int i = 0; i < playing.length; i++) {
      bits = (i & 1) == 0 ? random.nextLong() : bits >>> 32;
      int place = (int) (((bits & 0xffffffffL) * (i + 1)) >>> 32);
      order[i] = order[place];
      order[place] = playing[i];
    }
    if (playing.length % 2 == 1) {
      int others = Math.max(1, patterns.length - 1);
      order[playing.length] =
          (order[playing.length - 1] + 1 + random.nextInt(others)) % patterns.length;
    }
    return order;
  }
}
