package org.qresfem.numerics.continuation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A point of a path at which the Jacobian loses rank, so that other curves may cross there. */
public final class Bifurcation {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** How far from the path, in the chart, the crossing curves are sought. */
  private static final double SIDESTEP = 0.02;

  /** The directions tried. One would do where a single curve crosses. */
  private static final int DIRECTIONS = 8;

  private final Segment segment;
  private final int end;
  private final double[] point;

  /**
   * A point of a curve, and a direction that is not at right angles to the curve there.
   *
   * @param point the unknowns
   * @param heading the direction
   */
  public record Start(double[] point, double[] heading) {}

  private Bifurcation(Segment segment, int end, double[] point) {
    this.segment = segment;
    this.end = end;
    this.point = point;
  }

  /**
   * Searches the path's leaps. An odd loss of rank reverses the orientation; an even one only makes
   * the determinant touch zero.
   */
  static List<Bifurcation> along(Path path, Corrector corrector) {
    List<Bifurcation> found = new ArrayList<>();
    List<Node> nodes = path.nodes();
    for (int end = 1; end < nodes.size(); end++) {
      boolean flips = nodes.get(end - 1).orientation != nodes.get(end).orientation;
      if (!flips && !(path.leapsTo(end) && (dipsAt(nodes, end - 1) || dipsAt(nodes, end)))) {
        continue;
      }
      Segment segment = new Segment(nodes.get(end - 1), nodes.get(end));
      double fraction = mostSingular(segment, corrector);
      double atEnds = Math.min(size(segment, 0, corrector), size(segment, 1, corrector));
      double[] point = segment.guess(fraction);
      if ((flips || size(segment, fraction, corrector) < atEnds - 2)
          && (found.isEmpty() || !Path.coincide(found.get(found.size() - 1).point, point))) {
        found.add(new Bifurcation(segment, end, point));
      }
    }
    return found;
  }

  private static boolean dipsAt(List<Node> nodes, int i) {
    double here = nodes.get(i).logRegularity;
    return (i == 0 || here <= nodes.get(i - 1).logRegularity)
        && (i == nodes.size() - 1 || here <= nodes.get(i + 1).logRegularity);
  }

  private static double size(Segment segment, double fraction, Corrector corrector) {
    return corrector.logDeterminant(segment.guess(fraction), segment.heading());
  }

  /** Golden sections, since the logarithm of a determinant is no parabola near its zero. */
  private static double mostSingular(Segment segment, Corrector corrector) {
    double near = 0;
    double far = 1;
    double best = GOLDEN;
    double least = size(segment, best, corrector);
    while (Math.abs(far - near) * segment.length > 1e-10) {
      double trial = far + GOLDEN * (near - far);
      double size = size(segment, trial, corrector);
      if (size < least) {
        far = best;
        best = trial;
        least = size;
      } else {
        near = far;
        far = trial;
      }
    }
    return best;
  }

  /** The index of the first node of the path after this point. */
  public int nextNode() {
    return end;
  }

  /** The unknowns, with the parameter last. */
  public double[] point() {
    return point.clone();
  }

  /** Points of the crossing curves close to this one; the same curve may appear several times. */
  public List<Start> crossings(Curve curve) {
    Corrector corrector = new Corrector(curve);
    SplittableRandom random = new SplittableRandom(0);
    double[] centre = Chart.position(point);
    List<Start> starts = new ArrayList<>();
    for (int attempt = 0; attempt < DIRECTIONS; attempt++) {
      double[] across = random.doubles(point.length, -1, 1).toArray();
      across[point.length - 1] = 0;
      if (!corrector.alignWithKernel(segment.from.point, segment.heading(), across)) {
        continue;
      }
      double[] guess = new double[point.length];
      double[] heading = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        guess[i] = Chart.value(centre[i] + SIDESTEP * across[i]);
        heading[i] = across[i] * Chart.scale(point[i]);
      }
      if (corrector.correct(guess, across, 20 * SIDESTEP)) {
        starts.add(new Start(guess, heading));
      }
    }
    return starts;
  }
}
