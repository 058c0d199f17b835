package org.qresfem.model.shares;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.game.LogitSteps;
import org.qresfem.game.PrincipalBranch;
import org.qresfem.numerics.LogMath;

/**
 * A treatment's equilibrium shares as a function of λ. They are held constant once λ times the
 * range of V passes {@value #SATURATION}, beyond which rounding in V would decide them.
 */
public final class Equilibria {
  /** The largest λ·(max V − min V) that is traced. */
  public static final double SATURATION = 1e7;

  /** The probability of lying on a fold above which the user is warned. */
  public static final double WARNED_FOLD_MASS = 0.01;

  /** Rounding in V does not shrink with its range, so a narrower one counts as this. */
  private static final double SMALLEST_RANGE = 1e-3;

  private final PrincipalBranch branch;
  private final double end;

  /** The strategies whose base is not 0. No λ gives any other a share. */
  private final int[] played;

  private final int strategies;

  private Equilibria(double precision, double[][] payoffs, double[] logBase) {
    strategies = payoffs.length;
    played = IntStream.range(0, strategies).filter(s -> Double.isFinite(logBase[s])).toArray();
    double[][] kept = new double[played.length][];
    Arrays.setAll(kept, i -> amongPlayed(payoffs[played[i]]));
    end = Math.min(precision, SATURATION / Math.max(range(kept), SMALLEST_RANGE));
    branch = PrincipalBranch.trace(kept, amongPlayed(logBase), end);
  }

  private double[] amongPlayed(double[] all) {
    return played.length == strategies
        ? all
        : Arrays.stream(played).mapToDouble(s -> all[s]).toArray();
  }

  /** Traces the whole branch from a base. */
  public static Equilibria of(double[][] payoffs, double[] logBase) {
    return new Equilibria(Double.POSITIVE_INFINITY, payoffs, logBase);
  }

  /** Traces the branch from a base as far as a precision. */
  public static Equilibria upTo(double precision, double[][] payoffs, double[] logBase) {
    return new Equilibria(precision, payoffs, logBase);
  }

  /** Traces the whole branch from uniform play. */
  public static Equilibria of(double[][] payoffs) {
    return of(payoffs, LogMath.normalize(new double[payoffs.length]));
  }

  /** The log shares at one λ: by plain steps where the branch is tame, and else by tracing it. */
  static double[] at(double precision, double[][] payoffs, double[] logBase) {
    double[] quick = LogitSteps.climb(payoffs, range(payoffs), logBase, precision);
    return quick != null ? quick : new Equilibria(precision, payoffs, logBase).logShares(precision);
  }

  /** The precisions up to a limit just above which the shares jump, in ascending order. */
  public static double[] jumpsUpTo(double limit, double[][] payoffs, double[] logBase) {
    return LogitSteps.climb(payoffs, range(payoffs), logBase, limit) != null
        ? new double[0]
        : Arrays.stream(upTo(limit, payoffs, logBase).branch.jumps())
            .filter(jump -> jump <= limit)
            .toArray();
  }

  private static double range(double[][] payoffs) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] row : payoffs) {
      for (double payoff : row) {
        low = payoff < low ? payoff : low;
        high = payoff > high ? payoff : high;
      }
    }
    return high - low;
  }

  /** The log shares at the first point of the branch with this precision. */
  public double[] logShares(double precision) {
    return amongAll(branch.logShares(Math.min(precision, end)));
  }

  /** The tracer's steps, in order along the curve. */
  public List<PrincipalBranch.Point> points() {
    return branch.points().stream()
        .map(point -> new PrincipalBranch.Point(point.precision(), amongAll(point.logShares())))
        .toList();
  }

  private double[] amongAll(double[] logs) {
    if (played.length == strategies) {
      return logs;
    }
    double[] all = new double[strategies];
    Arrays.fill(all, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < played.length; i++) {
      all[played[i]] = logs[i];
    }
    return all;
  }

  /** Whether the branch has several points with this precision. */
  public boolean isFolded(double precision) {
    return branch.isFolded(Math.min(precision, end));
  }

  /** The precision at which tracing stopped. */
  public double end() {
    return end;
  }

  /** The branch itself. */
  public PrincipalBranch branch() {
    return branch;
  }
}
