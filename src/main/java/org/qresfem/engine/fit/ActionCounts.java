package org.qresfem.engine.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.model.Player;
import org.qresfem.model.QuickPlay;

/** Counts each action after each history, in each round and in each supergame. */
public final class ActionCounts implements Player.Recorder, QuickPlay.Counter {
  /** Rounds and supergames beyond so many are not counted apart. */
  private static final int MOST_APART = 200;

  private final int n;

  /**
   * By history and action. History 0 is the start, and the last a round whose moves are unknown.
   */
  private final long[] byHistory;

  private final long[] byRound;
  private final long[] bySupergame;
  private int supergame;

  /** Counts for a game of so many actions, with so many rounds and supergames kept apart. */
  ActionCounts(int actions, int rounds, int supergames) {
    n = actions;
    byHistory = new long[(n * n + 2) * n];
    byRound = new long[Math.min(MOST_APART, rounds) * n];
    bySupergame = new long[Math.min(MOST_APART, supergames) * n];
  }

  /** The counts in a treatment's data, by history alone. */
  public static ActionCounts of(Treatment treatment) {
    return new ActionCounts(treatment.game().actions().size(), 0, 0).adding(treatment);
  }

  ActionCounts adding(Treatment treatment) {
    for (Subject subject : treatment.subjects()) {
      Choices made = subject.choices();
      int round = 0;
      supergame = -1;
      for (int i = 0; i < made.size(); i++) {
        round = made.startsSupergame(i) ? 0 : round + 1;
        supergame += round == 0 ? 1 : 0;
        boolean known = round > 0 && made.partner(i - 1) != Choices.UNKNOWN;
        add(
            round,
            known ? made.carriedOut(i - 1) * n + made.partner(i - 1) : -1,
            made.action(i),
            0,
            0);
      }
    }
    return this;
  }

  /** Says which of the subjects' supergames, from 0, the next choices belong to. */
  void inSupergame(int index) {
    supergame = index;
  }

  @Override
  public void add(int round, int before, int chosen, int carriedOut, int partner) {
    count(round, before, chosen, 1);
  }

  @Override
  public void count(int round, int before, int chosen, int times) {
    byHistory[(before < 0 && round > 0 ? n * n + 1 : before + 1) * n + chosen] += times;
    if (round * n < byRound.length) {
      byRound[round * n + chosen] += times;
    }
    if (supergame * n < bySupergame.length) {
      bySupergame[supergame * n + chosen] += times;
    }
  }

  long[] byHistory() {
    return byHistory;
  }

  long[] byRound() {
    return byRound;
  }

  long[] bySupergame() {
    return bySupergame;
  }

  /** The number of choices in one cell of a table of counts. */
  long choices(long[] table, int cell) {
    long choices = 0;
    for (int action = 0; action < n; action++) {
      choices += table[cell * n + action];
    }
    return choices;
  }

  /** The number of first rounds. */
  public long supergames() {
    return choices(byHistory, 0);
  }

  /** The share of first-round choices that were an action. */
  public double firstRoundRate(int action) {
    return rate(byHistory, 0, action);
  }

  /** The share of those in one cell of a table that were an action; NaN if it has none. */
  double rate(long[] table, int cell, int action) {
    return (double) table[cell * n + action] / choices(table, cell);
  }

  /** The share of all choices that were an action. */
  public double rate(int action) {
    return (double) IntStream.range(0, n * n + 2).mapToLong(h -> byHistory[h * n + action]).sum()
        / Arrays.stream(byHistory).sum();
  }
}
