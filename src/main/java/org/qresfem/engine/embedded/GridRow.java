package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.PriorDensity;
import org.qresfem.model.part.Prior.LogNormal;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.model.shares.Tastes;
import org.qresfem.numerics.quadrature.Integral;
import org.qresfem.numerics.quadrature.Integrand;
import org.qresfem.numerics.quadrature.LogQuadrature;
import org.qresfem.numerics.quadrature.Ordinate;

/**
 * The QRE-SFEM posterior at one tremble rate, integrated over log λ with a break at every turning
 * point of every branch. The integrands are the density times 1, λ and λ², so that a long tail is
 * followed for as long as it moves the sd.
 */
final class GridRow implements GridRows.Row {
  /**
   * Where ε, ε² and the fold indicator stand among the features; shares and their squares follow.
   */
  static final int TREMBLE = 0;

  static final int FOLDED = 2;
  static final int SHARES = 3;

  private static final int PANEL_WIDTH = 2;
  private static final double PRIOR_SDS = 7;

  /** Below this λ·(max V − min V), play is uniform for any amount of data. */
  private static final double UNIFORM = 1e-4;

  private static final double NEARLY_UNIFORM = 0.02;
  private static final double NEARLY_NASH = 3000;

  private final double coordinate;
  private final double tremble;
  private final double logTremblePrior;
  private final PriorDensity precisionPrior;
  private final JointSurface.Cut cut;
  private final int[] positions;
  private final int[] subjects;
  private final int[] reported;
  private final int strategies;
  private final Integral<Node> integral;
  private double[] features = new double[0];

  GridRow(PosteriorGrid grid, double coordinate, double[] logFloors) {
    this.coordinate = coordinate;
    tremble = grid.tremble(coordinate);
    logTremblePrior = grid.logTremblePrior(coordinate);
    precisionPrior = grid.model().layout().prior(Tastes.LAMBDA);
    cut = grid.joint().at(tremble);
    positions = grid.positions();
    subjects = grid.model().treatments().stream().mapToInt(PreparedTreatment::subjects).toArray();
    reported = Arrays.copyOfRange(positions, grid.firstReported(), positions.length);
    strategies = grid.model().anyTreatment().strategies().size();
    integral =
        LogQuadrature.integrate(
            new AlongPrecision(), edges(), cut.logTurningPoints, grid.tolerance(), logFloors);
  }

  /** Covers the prior, the prior times λ², and all that the likelihood could prefer to them. */
  private double[] edges() {
    LogNormal prior = (LogNormal) precisionPrior.prior();
    double low = prior.logMean() - PRIOR_SDS * prior.logSd();
    double high = prior.logMean() + (PRIOR_SDS + 2 * prior.logSd()) * prior.logSd();
    low = Math.min(low, cut.firstEnd + Math.log(UNIFORM / Equilibria.SATURATION));
    high = Math.max(high, cut.lastEnd);
    int first = (int) Math.floor(low / PANEL_WIDTH);
    int last = (int) Math.ceil(high / PANEL_WIDTH);
    return IntStream.rangeClosed(first, last)
        .filter(k -> k == first || k == last || k % panelsJoinedAt(k * PANEL_WIDTH) == 0)
        .mapToDouble(k -> k * PANEL_WIDTH)
        .toArray();
  }

  /** First panels are wider where play is nearly uniform, or nearly a Nash equilibrium. */
  private int panelsJoinedAt(double logPrecision) {
    boolean low = logPrecision <= cut.firstEnd + Math.log(NEARLY_UNIFORM / Equilibria.SATURATION);
    boolean high = logPrecision >= cut.lastEnd + Math.log(NEARLY_NASH / Equilibria.SATURATION);
    return low ? 4 : high ? 2 : 1;
  }

  double coordinate() {
    return coordinate;
  }

  @Override
  public double error() {
    return integral.error();
  }

  Integral<Node> integral() {
    return integral;
  }

  /** Where a reported treatment's shares begin among a node's. */
  int firstShare(int treatment) {
    return reported[treatment] * strategies;
  }

  /** The branch of a reported treatment. */
  Equilibria equilibria(int treatment) {
    return cut.branches[reported[treatment]];
  }

  @Override
  public double[] logValues() {
    return integral.logTotals();
  }

  @Override
  public double[] features() {
    if (features.length == 0) {
      features = integral.means();
    }
    return features;
  }

  /** The posterior at one (λ, ε). */
  final class Node implements Ordinate {
    private final double logPrecision;
    private final JointSurface.Point point;
    private final double[] logValues;

    private Node(double logPrecision) {
      this.logPrecision = logPrecision;
      double log = logTremblePrior + precisionPrior.logAt(logPrecision);
      point = cut.at(logPrecision);
      for (int a = 0; a < subjects.length; a++) {
        log += point.logLikelihoods[positions[a]];
      }
      logValues = new double[] {log, log + logPrecision, log + 2 * logPrecision};
    }

    /** The shares of all treatments. Not to be changed. */
    double[] shares() {
      return point.shares;
    }

    @Override
    public double[] logValues() {
      return logValues;
    }

    @Override
    public double[] features() {
      double[] all = new double[SHARES + 2 * strategies * reported.length];
      all[TREMBLE] = tremble;
      all[TREMBLE + 1] = tremble * tremble;
      for (Equilibria branch : cut.turning) {
        if (branch.isFolded(Math.exp(logPrecision))) {
          all[FOLDED] = 1;
        }
      }
      int at = SHARES;
      for (int position : reported) {
        for (int s = 0; s < strategies; s++) {
          double share = point.shares[position * strategies + s];
          all[at++] = share;
          all[at++] = share * share;
        }
      }
      return all;
    }
  }

  private final class AlongPrecision implements Integrand<Node> {
    @Override
    public List<Node> at(double[] logPrecisions) {
      List<Node> nodes = new ArrayList<>(logPrecisions.length);
      for (double logPrecision : logPrecisions) {
        nodes.add(new Node(logPrecision));
      }
      return nodes;
    }

    /**
     * Where a branch is steep, the shares can sweep past those that fit best between two nodes.
     * With n subjects the log likelihood then gains about n/2 times their squared Hellinger
     * distance, and twice that is allowed for.
     */
    @Override
    public double hiddenRise(Node left, Node right) {
      double rise = 0;
      double[] distances = left.point.distancesTo(right.point);
      for (int a = 0; a < subjects.length; a++) {
        rise += subjects[a] * distances[positions[a]];
      }
      return rise;
    }
  }
}
