package org.qresfem.model;

import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.qresfem.data.Choices;
import org.qresfem.model.part.Trembles;
import org.qresfem.strategy.automata.Actions;
import org.qresfem.strategy.automata.PairChain;
import org.qresfem.strategy.automata.TransitionTable;

/** A simulated subject. */
public final class Player {
  /** A probability of 1. */
  static final long UNIT = 1L << 53;

  private final Mixture mixture;
  private final PreparedTreatment treatment;
  private final int n;
  private final int situations;
  private @Nullable Experience experience;

  private int strategy;
  private TransitionTable table;

  /**
   * By state, situation and action: the probability of choosing that action or an earlier one, in
   * units of 2⁻⁵³, which are those of a uniform double.
   */
  private long[] cumulative = new long[0];

  /** Hears one side of a supergame. */
  @FunctionalInterface
  public interface Recorder {
    /**
     * Takes a round, counted from 0.
     *
     * @param before the last round's moves, as own × n + partner's; −1 in the first round
     */
    void add(int round, int before, int chosen, int carriedOut, int partner);
  }

  /** What makes a player change strategy. */
  public interface Experience {
    /** Hears the moves that were carried out in a round. */
    void see(int own, int partner);

    /** Ends a supergame, and gives the strategy for the next. */
    int next(int strategy, RandomGenerator random);
  }

  /** A subject with a strategy, who draws any tremble rates of their own. */
  public Player(Mixture mixture, int strategy, RandomGenerator random) {
    this.mixture = mixture;
    treatment = mixture.patterns().treatment();
    n = treatment.game().actions().size();
    situations = mixture.patterns().situations();
    table = treatment.tables().get(strategy);
    adopt(strategy, random);
  }

  /** Lets the subject's strategy change between supergames. */
  public Player changingWith(Experience changes) {
    experience = changes;
    return this;
  }

  private void adopt(int next, RandomGenerator random) {
    strategy = next;
    table = treatment.tables().get(next);
    cumulative = chances(mixture, next, random);
  }

  /** A new subject's {@link #cumulative} with a strategy. Not to be changed. */
  static long[] chances(Mixture mixture, int strategy, RandomGenerator random) {
    boolean alike = Double.isInfinite(mixture.rates().concentration());
    long[] known = alike ? mixture.choiceTables().get(strategy) : null;
    if (known != null) {
      return known;
    }
    PreparedTreatment treatment = mixture.patterns().treatment();
    TransitionTable table = treatment.tables().get(strategy);
    int n = treatment.game().actions().size();
    int situations = mixture.patterns().situations();
    long[] cumulative = new long[table.size() * situations * n];
    double[] moves = new double[n];
    for (int situation = 0; situation < situations; situation++) {
      double tremble = mixture.rates().draw(strategy, situation, random);
      for (int state = 0; state < table.size(); state++) {
        if (table.action(state) == TransitionTable.FREE) {
          int free = treatment.freeStates().position(strategy, table.origin(state));
          System.arraycopy(mixture.mixing(), free * n, moves, 0, n);
        } else {
          PairChain.moves(table, state, tremble, 0, moves);
        }
        double total = 0;
        for (int a = 0; a < n; a++) {
          total += moves[a];
          cumulative[(state * situations + situation) * n + a] =
              a == n - 1 ? UNIT : Math.round(total * UNIT);
        }
      }
    }
    if (alike) {
      mixture.choiceTables().set(strategy, cumulative);
    }
    return cumulative;
  }

  /** The position in the list of the strategy for the next supergame. */
  public int strategy() {
    return strategy;
  }

  /** Draws an action, without a branch that would be mispredicted. */
  private int choose(int from, RandomGenerator random) {
    long uniform = random.nextLong() >>> 11;
    int action = (int) ((cumulative[from] - uniform - 1) >>> 63);
    for (int a = 1; a < n - 1; a++) {
      action += (int) ((cumulative[from + a] - uniform - 1) >>> 63);
    }
    return action;
  }

  private int carryOut(int chosen, double noise, RandomGenerator random) {
    return noise > 0 && random.nextDouble() < noise
        ? (chosen + 1 + (n == 2 ? 0 : random.nextInt(n - 1))) % n
        : chosen;
  }

  static int situation(int situations, int own, int partner) {
    return situations == 1 ? 0 : own == partner ? Trembles.AGREED : Trembles.DIFFERED;
  }

  /**
   * Plays one supergame. Both players see only what was carried out.
   *
   * @param noise the chance that the experiment changes a choice before it is carried out
   * @param other hears the partner's side; null if the partner only stands in, and learns nothing
   */
  public void play(
      Player partner,
      int rounds,
      double noise,
      RandomGenerator random,
      Recorder own,
      @Nullable Recorder other) {
    int[] next = table.transitions();
    int[] partnerNext = partner.table.transitions();
    int outcomes = n * n;
    int stride = situations * n;
    int state = 0;
    int partnerState = 0;
    int situation = 0;
    int seen = -1;
    int partnerSeen = -1;
    for (int round = 0; round < rounds; round++) {
      int chosen = choose(state * stride + situation * n, random);
      int partnerChosen = partner.choose(partnerState * stride + situation * n, random);
      int first = noise == 0 ? chosen : carryOut(chosen, noise, random);
      int second = noise == 0 ? partnerChosen : carryOut(partnerChosen, noise, random);
      own.add(round, seen, chosen, first, second);
      if (other != null) {
        other.add(round, partnerSeen, partnerChosen, second, first);
      }
      if (experience != null) {
        experience.see(first, second);
        if (other != null && partner.experience != null) {
          partner.experience.see(second, first);
        }
      }
      seen = first * n + second;
      partnerSeen = second * n + first;
      situation = situation(situations, first, second);
      state = next[state * outcomes + seen];
      partnerState = partnerNext[partnerState * outcomes + partnerSeen];
    }
    finish(random);
    if (other != null) {
      partner.finish(random);
    }
  }

  /**
   * Plays all of a real subject's supergames against the partners' moves and the signals that the
   * subject met, for strategies that cannot play each other.
   */
  public void replay(Choices real, double noise, RandomGenerator random, Recorder own) {
    int state = 0;
    int round = 0;
    int made = 0;
    for (int i = 0; i < real.size(); i++) {
      round = real.startsSupergame(i) ? 0 : round + 1;
      state = round == 0 ? 0 : state;
      int lag = table.automaton().lag();
      if (round >= lag) {
        String column = table.automaton().column();
        int input =
            column == null
                ? made * n + Math.max(0, real.partner(i - lag))
                : Actions.find(
                    table.automaton().signals(), String.valueOf(real.signal(column, i - lag)));
        state = table.next(state, input);
      }
      int partner = round == 0 ? Choices.UNKNOWN : real.partner(i - 1);
      int situation = round == 0 ? 0 : situation(situations, made, partner);
      int chosen = choose((state * situations + situation) * n, random);
      int before = partner == Choices.UNKNOWN ? -1 : made * n + partner;
      made = carryOut(chosen, noise, random);
      own.add(round, before, chosen, made, real.partner(i));
      if (i + 1 == real.size() || real.startsSupergame(i + 1)) {
        finish(random);
      }
    }
  }

  private void finish(RandomGenerator random) {
    int next = experience == null ? strategy : experience.next(strategy, random);
    if (next != strategy) {
      adopt(next, random);
    }
  }
}
