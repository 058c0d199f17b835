package org.qresfem.dynamic;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The best that one player can do in one period against a profile. The search uses no derivative
 * and none of the stacked equations, so it checks them independently.
 *
 * <p>Each action in turn is scanned over its whole range, and every peak of the scan is refined by
 * Brent's method. With several actions, a coarse grid of joint moves is tried too.
 */
final class BestReply {
  private static final int SCAN_INTERVALS = 8;
  private static final int JOINT_POINTS = 16;
  private static final int MAX_ROUNDS = 50;

  /** How closely a peak is located, as a share of its bracket. The gain missed is its square. */
  private static final double RESOLUTION = 1e-8;

  private final CheckedGame game;
  private final double[] profile;
  private final int state;
  private final int player;
  private final Real[][] actions;
  private final Real[] own;
  private final Control[] controls;
  private double best;

  BestReply(CheckedGame game, double[] profile, int state, int player) {
    this.game = game;
    this.profile = profile;
    this.state = state;
    this.player = player;
    actions = game.actions(state, k -> Real.of(profile[game.offset(state) + k]));
    own = actions[player];
    int first = game.actionAt(state, player) - game.offset(state);
    controls = Arrays.copyOfRange(game.controls(state), first, first + own.length);
    best = evaluate();
    climb();
    if (own.length > 1 && tryJointMoves()) {
      climb();
    }
  }

  /** What the reply is worth, if play follows the profile afterwards. */
  double value() {
    return best;
  }

  /** How much more that is than the profile's value; never negative. */
  double gain() {
    return Math.max(0, best - profile[game.valueAt(state, player)]);
  }

  double[] levels() {
    return Arrays.stream(own).mapToDouble(Real::value).toArray();
  }

  private double evaluate() {
    double expected = 0;
    for (Transition transition : game.transitions(state, actions)) {
      expected +=
          transition.probability().value() * profile[game.valueAt(transition.state(), player)];
    }
    double value = game.payoff(state, player, actions).value() + game.discount * expected;
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
  }

  private double rounding() {
    return 8 * Math.ulp(best);
  }

  private void climb() {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double before = best;
      for (int k = 0; k < own.length; k++) {
        optimise(k);
      }
      if (own.length == 1 || !(best - before > rounding())) {
        return;
      }
    }
  }

  /** Moves one action to its best level, with the others fixed. */
  private void optimise(int k) {
    DoubleUnaryOperator worth =
        level -> {
          Real held = own[k];
          own[k] = Real.of(level);
          double value = evaluate();
          if (value > best) {
            best = value;
          } else {
            own[k] = held;
          }
          return value;
        };
    double[] levels = grid(k, SCAN_INTERVALS);
    double[] values = new double[levels.length];
    Arrays.setAll(values, i -> worth.applyAsDouble(levels[i]));
    for (int i = 0; i < levels.length; i++) {
      int left = Math.max(0, i - 1);
      int right = Math.min(levels.length - 1, i + 1);
      double span = levels[right] - levels[left];
      if (span > 0 && (i == left || values[i] > values[left]) && values[i] >= values[right]) {
        boolean fallsFromEnd =
            (i == left || i == right)
                && worth.applyAsDouble(levels[i] + (i == left ? span : -span) * RESOLUTION)
                    < values[i] - rounding();
        if (!fallsFromEnd) {
          refine(worth, levels[left], levels[right]);
        }
      }
    }
  }

  private static void refine(DoubleUnaryOperator worth, double from, double to) {
    new BrentOptimizer(1e-14, RESOLUTION * (to - from))
        .optimize(
            MaxEval.unlimited(),
            GoalType.MAXIMIZE,
            new SearchInterval(from, to),
            new UnivariateObjectiveFunction(worth::applyAsDouble));
  }

  /** Moves to the best point of a grid in all the actions at once, if it is an improvement. */
  private boolean tryJointMoves() {
    int side = Math.max(2, (int) Math.round(Math.pow(JOINT_POINTS, 1.0 / own.length)));
    double[][] grids = new double[own.length][];
    Arrays.setAll(grids, k -> grid(k, side - 1));
    Real[] leader = own.clone();
    double before = best;
    int points = (int) Math.min(Math.pow(side, own.length), JOINT_POINTS * JOINT_POINTS);
    for (int point = 0; point < points; point++) {
      for (int k = 0, digits = point; k < own.length; k++, digits /= side) {
        own[k] = Real.of(grids[k][digits % side]);
      }
      double value = evaluate();
      if (value > best) {
        best = value;
        leader = own.clone();
      }
    }
    System.arraycopy(leader, 0, own, 0, own.length);
    return best > before;
  }

  /**
   * Rising levels that span a control. An unbounded side is cut off at some hundreds of times the
   * size of the current level, and the levels then spread out geometrically from that level.
   */
  private double[] grid(int k, int intervals) {
    Control control = controls[k];
    boolean bounded = Double.isFinite(control.upper() - control.lower());
    double level = own[k].value();
    double unit = Math.max(1, Math.abs(level));
    double from = bounded ? control.lower() : squeeze((control.lower() - level) / unit);
    double to = bounded ? control.upper() : squeeze((control.upper() - level) / unit);
    double[] levels = new double[intervals + 1];
    for (int i = 0; i <= intervals; i++) {
      double even = from + (to - from) * i / intervals;
      double spread = bounded ? even : level + unit * Math.sinh(even);
      levels[i] = Math.max(control.lower(), Math.min(control.upper(), spread));
    }
    return levels;
  }

  /** The inverse of sinh, cut off at ±6. */
  private static double squeeze(double distance) {
    double size = Math.log(Math.abs(distance) + Math.hypot(distance, 1));
    return Math.copySign(Math.min(6, size), distance);
  }
}
