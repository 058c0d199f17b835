package org.qresfem.model;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.strategy.History;
import org.qresfem.strategy.State;

/** A simulated subject. */
public final class Player {
  /** The history after a round, at twice the player's own move plus the partner's; 1 cooperates. */
  private static final History[] AFTER = {History.DD, History.DC, History.CD, History.CC};

  private final int strategy;

  /** For each state in turn, the next state after each of those histories. */
  private final int[] next;

  private final double[] cooperation;

  /** Hears one side's choices. */
  @FunctionalInterface
  public interface Recorder {
    /** Takes a choice and the history that it followed. */
    void add(History history, boolean cooperated);
  }

  Player(int strategy, List<State> states, double[] cooperation) {
    this.strategy = strategy;
    next = new int[AFTER.length * cooperation.length];
    for (int k = 0; k < cooperation.length; k++) {
      State state = states.get(k);
      for (int moves = 0; moves < AFTER.length; moves++) {
        next[AFTER.length * k + moves] = state.next(AFTER[moves]);
      }
    }
    this.cooperation = cooperation;
  }

  /** The position of the subject's strategy in the list. */
  public int strategy() {
    return strategy;
  }

  /**
   * Plays one supergame. {@code noise} is the chance that the experiment reverses a choice before
   * it is carried out; both players see only what was carried out.
   */
  public void play(
      Player partner,
      int rounds,
      double noise,
      RandomGenerator random,
      Recorder own,
      Recorder other) {
    int state = 0;
    int partnerState = 0;
    History seen = History.START;
    History partnerSeen = History.START;
    for (int round = 0; round < rounds; round++) {
      boolean first = random.nextDouble() < cooperation[state];
      boolean second = random.nextDouble() < partner.cooperation[partnerState];
      own.add(seen, first);
      other.add(partnerSeen, second);
      if (noise > 0) {
        first ^= random.nextDouble() < noise;
        second ^= random.nextDouble() < noise;
      }
      // Tables, since branches on random moves are mispredicted half of the time.
      int moves = (first ? 2 : 0) + (second ? 1 : 0);
      int partnerMoves = (second ? 2 : 0) + (first ? 1 : 0);
      seen = AFTER[moves];
      partnerSeen = AFTER[partnerMoves];
      state = next[AFTER.length * state + moves];
      partnerState = partner.next[AFTER.length * partnerState + partnerMoves];
    }
  }
}
