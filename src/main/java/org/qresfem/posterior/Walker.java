package org.qresfem.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.ComputationException;
import org.qresfem.Density;
import org.qresfem.support.Seed;

/** One Metropolis–Hastings chain, with its own random numbers. */
final class Walker {
  private static final double START_SPREAD = 2;
  private static final int START_TRIES = 60;

  private final Density density;
  private final RandomGenerator random;
  private double[] point;
  private double logDensity = Double.NEGATIVE_INFINITY;

  /**
   * A fixed way of moving.
   *
   * @param proposal the approximation of the density
   * @param jumpShare the share of steps that are independent draws from it
   * @param stride the typical stride of the others
   */
  record Kernel(Proposal proposal, double jumpShare, double stride) {}

  /**
   * What a stretch of a chain gave.
   *
   * @param points the points kept
   * @param jumps the number of independent proposals
   * @param jumped how many of those were accepted
   * @param walks the number of local proposals
   * @param walked how many of those were accepted
   */
  record Stretch(List<double[]> points, int jumps, int jumped, int walks, int walked) {
    /** This stretch and the next as one. */
    Stretch then(Stretch next) {
      List<double[]> both = new ArrayList<>(points);
      both.addAll(next.points);
      return new Stretch(
          both, jumps + next.jumps, jumped + next.jumped, walks + next.walks, walked + next.walked);
    }

    /** Keeps every second point, ending with the last. */
    Stretch halved() {
      List<double[]> half = new ArrayList<>();
      for (int i = 1 - points.size() % 2; i < points.size(); i += 2) {
        half.add(points.get(i));
      }
      return new Stretch(half, jumps, jumped, walks, walked);
    }
  }

  /** Starts at random, far around the density's own start, and nearer if the density is 0 there. */
  Walker(Density density, Seed seed) {
    this.density = density;
    random = seed.generator();
    point = density.start();
    double spread = START_SPREAD;
    for (int tries = 0; logDensity == Double.NEGATIVE_INFINITY; tries++) {
      if (tries == START_TRIES) {
        throw new ComputationException(
            "Sampling could not start: the posterior density is zero at every point tried."
                + " Check that the prior allows values that could have produced the data.");
      }
      point = density.start().clone();
      for (int i = 0; i < point.length; i++) {
        point[i] += spread * random.nextGaussian();
      }
      logDensity = evaluate(point);
      spread *= 0.85;
    }
  }

  double logDensity() {
    return logDensity;
  }

  /** Goes to where another chain is. */
  void join(Walker other) {
    point = other.point;
    logDensity = other.logDensity;
  }

  /**
   * Climbs to the nearest mass one coordinate at a time, learning each one's scale on the way. It
   * flattens the density, so as to reach minor modes and plateaus, and adapts at every step, so the
   * points that it returns, one a sweep, serve only for warm-up.
   */
  List<double[]> scout(int sweeps) {
    double power = point.length / (point.length + 3.0);
    double[] scales = new double[point.length];
    Arrays.fill(scales, 1);
    List<double[]> points = new ArrayList<>();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int i = 0; i < scales.length; i++) {
        double[] next = point.clone();
        next[i] += scales[i] * random.nextGaussian();
        scales[i] *= accept(next, power, 0) ? 1.7 : 0.7;
      }
      points.add(point);
    }
    return points;
  }

  /** Takes {@code draws × thin} steps that leave the density invariant. */
  Stretch run(Kernel kernel, int draws, int thin) {
    Proposal proposal = kernel.proposal();
    Proposal.Site site = proposal.site(point);
    double logProposal = proposal.logDensity(site);
    List<double[]> points = new ArrayList<>();
    int[] tried = new int[2];
    int[] accepted = new int[2];
    while (points.size() < draws) {
      for (int step = 0; step < thin; step++) {
        int move = random.nextDouble() < kernel.jumpShare() ? 0 : 1;
        Proposal.Site next =
            move == 0 ? proposal.jump(random) : proposal.walk(site, stride(kernel), random);
        double logNext = proposal.logDensity(next);
        tried[move]++;
        if (accept(proposal.point(next), 1, logProposal - logNext)) {
          site = next;
          logProposal = logNext;
          accepted[move]++;
        }
      }
      points.add(point);
    }
    return new Stretch(points, tried[0], accepted[0], tried[1], accepted[1]);
  }

  /** Strides vary, so that a chain can leave a corner where the usual one is too long. */
  private double stride(Kernel kernel) {
    return Math.min(1, kernel.stride() * Math.exp(0.5 * random.nextGaussian()));
  }

  private boolean accept(double[] next, double power, double logHastings) {
    double logNext = evaluate(next);
    if (!(Math.log(random.nextDouble()) < power * (logNext - logDensity) + logHastings)) {
      return false;
    }
    point = next;
    logDensity = logNext;
    return true;
  }

  /** Wide proposals reach points where a density's arithmetic overflows; those have no mass. */
  private double evaluate(double[] at) {
    double log = density.logDensity(at);
    return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
  }
}
