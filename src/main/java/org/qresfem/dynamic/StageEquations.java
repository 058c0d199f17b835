package org.qresfem.dynamic;

import java.util.Arrays;
import java.util.List;
import org.qresfem.numerics.solve.EquationSystem;
import org.qresfem.numerics.solve.Jacobian;
import org.qresfem.numerics.solve.SparseJacobian;

/**
 * The first-order conditions and Bellman equations of a stage's states, stacked. With Qᵢ = πᵢ + β
 * E[Wᵢ(next state)], they are −∂Qᵢ/∂a = 0 for each action a of player i, and Vᵢ − Qᵢ = 0.
 *
 * <p>Outside the stage, the continuation value W is the one in the profile. Inside, it is w V + (1
 * − w) × the value in the profile. The weight w = 1 gives the equilibrium, and w = 0 one period of
 * backward induction from the profile.
 */
final class StageEquations implements EquationSystem {
  private final CheckedGame game;
  private final int[] states;
  private final double[] profile;
  private final double weight;

  /** Where each state's unknowns begin among those of the stage; lastly, their number. */
  private final int[] offsets;

  private final double[] lower;
  private final double[] upper;

  /** For each transition of each state, where the next state's values are; −1 if outside. */
  private final int[][] nextValues;

  StageEquations(CheckedGame game, int[] states, double[] profile, double weight) {
    this.game = game;
    this.states = states;
    this.profile = profile;
    this.weight = weight;
    offsets = new int[states.length + 1];
    for (int s = 0; s < states.length; s++) {
      offsets[s + 1] = offsets[s] + game.width(states[s]);
    }
    lower = new double[offsets[states.length]];
    upper = new double[lower.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    nextValues = new int[states.length][];
    for (int s = 0; s < states.length; s++) {
      Control[] controls = game.controls(states[s]);
      for (int k = 0; k < controls.length; k++) {
        lower[offsets[s] + k] = controls[k].lower();
        upper[offsets[s] + k] = controls[k].upper();
      }
      int[] successors = game.successors(states[s]);
      nextValues[s] = new int[successors.length];
      for (int t = 0; t < successors.length; t++) {
        int place = Arrays.binarySearch(states, successors[t]);
        nextValues[s][t] = place < 0 ? -1 : offsets[place + 1] - game.players;
      }
    }
  }

  /** The stage's unknowns as they stand in the profile. */
  double[] read() {
    double[] x = new double[lower.length];
    for (int s = 0; s < states.length; s++) {
      System.arraycopy(profile, game.offset(states[s]), x, offsets[s], game.width(states[s]));
    }
    return x;
  }

  /** Puts the stage's unknowns into the profile. */
  void write(double[] x) {
    for (int s = 0; s < states.length; s++) {
      System.arraycopy(x, offsets[s], profile, game.offset(states[s]), game.width(states[s]));
    }
  }

  @Override
  public double lower(int i) {
    return lower[i];
  }

  @Override
  public double upper(int i) {
    return upper[i];
  }

  @Override
  public double[] residuals(double[] x) {
    double[] f = new double[x.length];
    for (int s = 0; s < states.length; s++) {
      double[] own = new Period(s, x, 1).residuals();
      System.arraycopy(own, 0, f, offsets[s], own.length);
    }
    return f;
  }

  @Override
  public double residual(int i, double[] x) {
    int found = Arrays.binarySearch(offsets, i);
    int s = found >= 0 ? found : -found - 2;
    return new Period(s, x, 1).residuals()[i - offsets[s]];
  }

  @Override
  public Jacobian jacobian(double[] x) {
    int entries = 0;
    for (int s = 0; s < states.length; s++) {
      entries += game.width(states[s]) * (game.width(states[s]) + nextValues[s].length);
    }
    SparseJacobian jacobian = new SparseJacobian(x.length, entries);
    for (int s = 0; s < states.length; s++) {
      Period period = new Period(s, x, 2);
      int k = 0;
      for (int player = 0; player < game.players; player++) {
        for (int end = k + period.actions[player].length; k < end; k++) {
          period.addFirstOrderRow(jacobian, player, k);
        }
      }
      for (int player = 0; player < game.players; player++) {
        period.addBellmanRow(jacobian, player);
      }
    }
    return jacobian;
  }

  /** One state's payoffs and transitions, differentiated in its actions. */
  private final class Period {
    private final Derivatives derivatives;
    final Real[][] actions;

    /** Qᵢ − Vᵢ for each player. */
    private final Real[] surpluses;

    /** Where the state's values are among the unknowns of the stage. */
    private final int values;

    private final int offset;
    private final int[] next;
    private final List<Transition> transitions;

    Period(int s, double[] x, int order) {
      int state = states[s];
      offset = offsets[s];
      values = offsets[s + 1] - game.players;
      next = nextValues[s];
      derivatives = Derivatives.of(values - offset, order);
      actions = game.actions(state, k -> derivatives.variable(k, x[offsets[s] + k]));
      transitions = game.transitions(state, actions);
      surpluses = new Real[game.players];
      for (int player = 0; player < game.players; player++) {
        // Next values are measured from this one, so that large values cancel before rounding.
        double value = x[values + player];
        double lost = next.length == 0 ? value : (1 - game.discount) * value;
        Real surplus = game.payoff(state, player, actions).minus(lost);
        for (int t = 0; t < next.length; t++) {
          Transition transition = transitions.get(t);
          double later = profile[game.valueAt(transition.state(), player)];
          if (next[t] >= 0) {
            later = weight * x[next[t] + player] + (1 - weight) * later;
          }
          surplus = surplus.plusMultiple(game.discount * (later - value), transition.probability());
        }
        surpluses[player] = surplus;
      }
    }

    double[] residuals() {
      double[] f = new double[values - offset + game.players];
      int k = 0;
      for (int player = 0; player < game.players; player++) {
        for (int end = k + actions[player].length; k < end; k++) {
          f[k] = -derivatives.first(surpluses[player], k);
        }
        f[values - offset + player] = -surpluses[player].value();
      }
      return f;
    }

    void addFirstOrderRow(SparseJacobian jacobian, int player, int action) {
      for (int k = 0; k < values - offset; k++) {
        jacobian.add(offset + k, -derivatives.second(surpluses[player], action, k));
      }
      for (int t = 0; t < next.length; t++) {
        addNextValue(
            jacobian, player, t, derivatives.first(transitions.get(t).probability(), action));
      }
      endRow(jacobian);
    }

    void addBellmanRow(SparseJacobian jacobian, int player) {
      for (int k = 0; k < values - offset; k++) {
        jacobian.add(offset + k, -derivatives.first(surpluses[player], k));
      }
      jacobian.add(values + player, 1);
      for (int t = 0; t < next.length; t++) {
        addNextValue(jacobian, player, t, transitions.get(t).probability().value());
      }
      endRow(jacobian);
    }

    private void addNextValue(SparseJacobian jacobian, int player, int t, double chance) {
      if (next[t] >= 0 && weight > 0) {
        jacobian.add(next[t] + player, -game.discount * weight * chance);
      }
    }

    /** Stored zeros let the incomplete factorisation eliminate within a state exactly. */
    private void endRow(SparseJacobian jacobian) {
      for (int player = 0; player < game.players; player++) {
        jacobian.add(values + player, 0);
      }
      jacobian.endRow();
    }
  }
}
