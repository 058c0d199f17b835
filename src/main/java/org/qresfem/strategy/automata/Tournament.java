package org.qresfem.strategy.automata;

import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.strategy.RepeatedGame;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.support.UserText;

/** Every strategy of a list against every other in one game, at any tremble rates. */
public final class Tournament {
  private final RepeatedGame game;
  private final Setting setting;
  private final int n;
  private final PairChain[][] chains;

  /** The expected payoff of each pair of chosen moves, after any imposed noise. */
  private final double[] stage;

  /** All of a game but its payoffs, which is what decides play. With a horizon, δ is 0. */
  public record Setting(double delta, int horizon, double noise) {
    /** Whether the two are equal. A record's own method takes long to link on its first call. */
    public boolean isLike(Setting other) {
      return delta == other.delta && horizon == other.horizon && noise == other.noise;
    }
  }

  /**
   * Explores each pair's chain.
   *
   * @throws BadInputException if a strategy has other actions, free probabilities, or reads
   *     anything but the last round's moves
   */
  public Tournament(List<Strategy> strategies, RepeatedGame game, boolean bySituation) {
    this.game = game;
    setting = new Setting(game.horizon() > 0 ? 0 : game.delta(), game.horizon(), game.noise());
    n = game.actions().size();
    List<TransitionTable> tables = strategies.stream().map(this::playable).toList();
    chains = new PairChain[tables.size()][tables.size()];
    for (int s = 0; s < chains.length; s++) {
      for (int t = s; t < chains.length; t++) {
        chains[s][t] = new PairChain(tables.get(s), tables.get(t), game, bySituation);
      }
    }
    List<List<Double>> payoffs = game.stage().payoffs();
    stage = new double[n * n];
    for (int chosen = 0; !payoffs.isEmpty() && chosen < n * n; chosen++) {
      for (int made = 0; made < n * n; made++) {
        stage[chosen] +=
            carriedOut(chosen / n, made / n)
                * carriedOut(chosen % n, made % n)
                * payoffs.get(made / n).get(made % n);
      }
    }
  }

  private double carriedOut(int chosen, int made) {
    return chosen == made ? 1 - game.noise() : game.noise() / (n - 1);
  }

  private TransitionTable playable(Strategy strategy) {
    TransitionTable table = TransitionTable.of(strategy, game.horizon());
    String name = "Strategy " + strategy.name();
    if (!table.automaton().actions().equals(game.actions())) {
      throw new BadInputException(
          name
              + " has the actions "
              + UserText.list(table.automaton().actions())
              + ", and the game has "
              + UserText.list(game.actions())
              + ". Give that game's payoffs with --stage-game.");
    }
    if (!Automata.isFullySpecified(strategy)) {
      throw new BadInputException(
          name
              + " has free probabilities, so it has no payoffs. Fix them, as in SemiGrim:0.35,"
              + " or use it with SFEM only.");
    }
    if (!table.readsLastMoves()) {
      throw new BadInputException(
          name
              + " reads more than the last round's moves, so it has no payoffs. Use it with SFEM"
              + " only.");
    }
    return table;
  }

  /** The chain of strategy s against strategy t ≥ s. */
  public PairChain chain(int s, int t) {
    return chains[s][t];
  }

  /** The game's setting. */
  public Setting setting() {
    return setting;
  }

  /** The matrix V, given each strategy's tremble rate in each situation. */
  public double[][] payoffs(double[][] rates, StagePayoffs convention) {
    return payoffs(outcomes(rates, convention));
  }

  /** For each pair of strategies s ≤ t, how often each pair of moves is paid for. */
  public double[][] outcomes(double[][] rates, StagePayoffs convention) {
    double[][] outcomes = new double[chains.length * (chains.length + 1) / 2][];
    int pair = 0;
    for (int s = 0; s < chains.length; s++) {
      for (int t = s; t < chains.length; t++) {
        outcomes[pair++] =
            chains[s][t].outcomes(rates[s], rates[t], convention == StagePayoffs.REALIZED);
      }
    }
    return outcomes;
  }

  /** The matrix V, given the {@link #outcomes} of the same strategies in the same setting. */
  public double[][] payoffs(double[][] byPair) {
    double[][] payoffs = new double[chains.length][];
    for (int s = 0; s < chains.length; s++) {
      payoffs[s] = new double[chains.length];
    }
    int pair = 0;
    for (int s = 0; s < chains.length; s++) {
      for (int t = s; t < chains.length; t++) {
        double[] outcomes = byPair[pair++];
        double own = 0;
        double other = 0;
        for (int a = 0; a < n; a++) {
          for (int b = 0; b < n; b++) {
            own += outcomes[a * n + b] * stage[a * n + b];
            other += outcomes[a * n + b] * stage[b * n + a];
          }
        }
        payoffs[t][s] = other;
        payoffs[s][t] = own;
      }
    }
    return payoffs;
  }

  /**
   * Adds a weight times the share of choices that are of each action, over both players, when
   * strategy s meets strategy t ≥ s.
   */
  public void addChoices(
      int s, double[] ratesOfS, int t, double[] ratesOfT, double weight, double[] sums) {
    double[] outcomes = chains[s][t].outcomes(ratesOfS, ratesOfT, /* trembled= */ true);
    for (int o = 0; o < outcomes.length; o++) {
      sums[o / n] += weight * outcomes[o] / 2;
      sums[o % n] += weight * outcomes[o] / 2;
    }
  }
}
