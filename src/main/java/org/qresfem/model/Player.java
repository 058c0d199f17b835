package org.qresfem.model;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.strategy.History;
import org.qresfem.strategy.State;

/** A simulated subject. */
public final class Player {
  private final int strategy;
  private final State[] states;
  private final double[] cooperation;

  /** Hears one side's choices. */
  @FunctionalInterface
  public interface Recorder {
    /** Takes a choice and the history that it followed. */
    void add(History history, boolean cooperated);
  }

  Player(int strategy, List<State> states, double[] cooperation) {
    this.strategy = strategy;
    this.states = states.toArray(new State[0]);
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
      seen = History.after(first, second);
      partnerSeen = History.after(second, first);
      state = states[state].next(seen);
      partnerState = partner.states[partnerState].next(partnerSeen);
    }
  }
}
