package org.qresfem.numerics.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation: a step along the tangent, then Newton's method back to the curve.
 *
 * <p>Two curves that nearly cross look, from a long step, like two that do. So the tracer slows as
 * the Jacobian nears a loss of rank, and follows any bend that it then finds. Only when the
 * singular point is as close as rounding lets it come does it leap straight across, as a
 * bifurcation.
 */
public final class Tracer {
  private static final int MAX_ATTEMPTS = 100_000;
  private static final double FIRST_STEP = 0.3;

  /** The most that any coordinate of the chart moves in a step. */
  private static final double LONGEST_MOVE = 2;

  /** The distance from prediction to curve, and the turn in radians, that a step aims at. */
  private static final double DRIFT = 0.02;

  private static final double TURN = 0.25;

  /** A leap's length, as a multiple of the closest approach to a singular point. */
  private static final double LEAP = 6;

  /** A bend that needs steps shorter than this multiple of it is made by rounding. */
  private static final double SHORTEST = 0.02;

  private final Supplier<? extends Curve> curves;
  private final Curve curve;
  private final Corrector corrector;
  private final double caution;
  private final List<Node> nodes = new ArrayList<>();
  private final BitSet turns = new BitSet();
  private final BitSet leaps = new BitSet();
  private double step;

  private Tracer(Supplier<? extends Curve> curves, double caution, double firstStep) {
    this.curves = curves;
    this.curve = curves.get();
    this.corrector = new Corrector(curve);
    this.caution = caution;
    this.step = firstStep;
  }

  /**
   * Follows a curve until a node satisfies a condition, a loop closes, or it can go no further.
   *
   * @param curves makes the equations, once for each thread that needs them
   * @param start a point on the curve or very near it
   * @param heading a direction, not at right angles to the curve, that says which way to go
   * @param caution 1 for ordinary steps, 10 for steps a tenth as long
   * @param done asked of each node in turn
   */
  public static Path trace(
      Supplier<? extends Curve> curves,
      double[] start,
      double[] heading,
      double caution,
      Predicate<Node> done) {
    return new Tracer(curves, caution, FIRST_STEP / caution).run(start, heading, done);
  }

  /**
   * Follows a curve both ways from a point, each until a node satisfies a condition. The first
   * steps are short, since the point may lie beside a bifurcation.
   */
  public static Path traceBothWays(
      Supplier<? extends Curve> curves, double[] start, double[] heading, Predicate<Node> done) {
    Path ahead = new Tracer(curves, 1, FIRST_STEP / 50).run(start, heading, done);
    if (ahead.nodes().isEmpty() || ahead.isClosed()) {
      return ahead;
    }
    double[] back = Arrays.stream(heading).map(part -> -part).toArray();
    return ahead.after(new Tracer(curves, 1, FIRST_STEP / 50).run(start, back, done));
  }

  private Path run(double[] start, double[] heading, Predicate<Node> done) {
    boolean complete = begin(start, heading) && follow(done);
    return new Path(curves, nodes, turns, leaps, complete);
  }

  private boolean begin(double[] start, double[] heading) {
    double[] normal = new double[start.length];
    for (int i = 0; i < start.length; i++) {
      normal[i] = heading[i] / Chart.scale(start[i]);
    }
    Node first = corrector.node(start.clone(), normal, 1);
    return first != null && nodes.add(first);
  }

  private boolean follow(Predicate<Node> done) {
    int asked = 0;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      for (; asked < nodes.size(); asked++) {
        if (done.test(nodes.get(asked))) {
          truncate(asked + 1);
          turns.clear(asked);
          return true;
        }
        if (asked > 2 && returnsToStart(asked)) {
          truncate(asked);
          return nodes.add(nodes.get(0));
        }
      }
      if (step >= SHORTEST * closestApproach(nodes.get(nodes.size() - 1))) {
        advance();
      } else if (escape()) {
        asked = nodes.size() - 1;
      } else {
        return false;
      }
    }
    return false;
  }

  /** Whether the step that ends at a node passes through the first node, closing a loop. */
  private boolean returnsToStart(int end) {
    Node start = nodes.get(0);
    Node from = nodes.get(end - 1);
    Node to = nodes.get(end);
    if ((from.parameter() < start.parameter()) == (to.parameter() < start.parameter())
        || Chart.dot(from.tangent, start.tangent) < 0.5) {
      return false;
    }
    double[] abreast = new Segment(from, to).at(start.parameter(), corrector);
    return abreast != null && Path.coincide(abreast, start.point);
  }

  /** Rounding r in the equations blurs a crossing over a distance of about √r. */
  private double closestApproach(Node node) {
    return 10 * Math.sqrt(curve.rounding(node.point));
  }

  /** Tries one step, keeps it if it is sound, and chooses the length of the next. */
  private void advance() {
    Node from = nodes.get(nodes.size() - 1);
    double closest = closestApproach(from);
    step = Math.min(step, LONGEST_MOVE / caution / Chart.largest(from.tangent, from.point.length));
    Node to = stepFrom(from, step);
    if (to == null) {
      step *= 0.4;
      return;
    }
    double strain = strain(from, to);
    if (!(strain <= 1.6)) {
      step *= Math.max(0.2, 0.9 / strain);
      return;
    }
    Segment segment = new Segment(from, to);
    boolean leap = step <= 1.01 * LEAP * closest;
    boolean flipped = to.orientation != from.orientation;
    double shrinkage = Math.exp(from.logRegularity - to.logRegularity);
    if (flipped && !leap) {
      double toCrossing = step / (1 + 1 / shrinkage);
      step = toCrossing < closest ? LEAP * closest : Math.max(0.1 * step, 0.7 * toCrossing);
      return;
    }
    if (!leap && segment.mayHideFold() && step > 1e-3) {
      step *= 0.5;
      return;
    }
    if ((from.slope() > 0) != (to.slope() > 0)) {
      Node turn = flipped ? null : segment.turningPoint(corrector);
      if (turn == null && !leap) {
        step *= 0.5;
        return;
      }
      markTurn(turn, from, to);
    }
    leaps.set(nodes.size(), leap);
    nodes.add(to);
    step *= Math.min(3, 0.9 / strain);
    if (!flipped && shrinkage > 1) {
      double toSingularity = segment.length / (shrinkage - 1);
      step = Math.min(step, toSingularity < closest ? LEAP * closest : 0.8 * toSingularity);
    }
  }

  /** Records a turning point: the one located, or else the end of a leap that is further out. */
  private void markTurn(@Nullable Node turn, Node from, Node to) {
    if (turn != null) {
      turns.set(nodes.size());
      nodes.add(turn);
    } else {
      boolean endIsFurther = (to.parameter() > from.parameter()) == (from.slope() > 0);
      turns.flip(endIsFurther ? nodes.size() : nodes.size() - 1);
    }
  }

  private @Nullable Node stepFrom(Node from, double length) {
    double[] guess = new double[from.point.length];
    for (int i = 0; i < guess.length; i++) {
      guess[i] = Chart.value(from.position[i] + length * from.tangent[i]);
    }
    return corrector.node(guess, from.tangent, Math.min(0.5 * length, 10 * DRIFT));
  }

  /** The step's length as a multiple of the length that its curvature calls for. */
  private double strain(Node from, Node to) {
    double drift = 0;
    for (int i = 0; i < from.point.length; i++) {
      double miss = to.position[i] - from.position[i] - step * from.tangent[i];
      double bend = 0.5 * step * (to.tangent[i] - from.tangent[i]);
      drift = Math.max(drift, Math.max(Math.abs(miss), Math.abs(bend)));
    }
    double turn = Math.max(Chart.distance(from.tangent, to.tangent), 2 * drift / step);
    return caution * Math.max(Math.sqrt(drift / DRIFT), turn / TURN);
  }

  /**
   * Leaves a point so nearly singular that its tangent is lost in rounding: backs away, and leaps
   * over it from ever further off.
   */
  private boolean escape() {
    Node stuck = nodes.get(nodes.size() - 1);
    int index = nodes.size() - 1;
    for (double gap = closestApproach(stuck); gap < 0.1; gap *= 3) {
      while (index > 0 && Chart.distance(nodes.get(index).position, stuck.position) < gap) {
        index--;
      }
      Node from = nodes.get(index);
      step = Chart.distance(from.position, stuck.position) + gap;
      Node to = stepFrom(from, step);
      if (to != null && Chart.distance(from.tangent, to.tangent) < 2 * TURN) {
        truncate(index + 1);
        if ((from.slope() > 0) != (to.slope() > 0)) {
          markTurn(null, from, to);
        }
        leaps.set(nodes.size());
        return nodes.add(to);
      }
    }
    return false;
  }

  private void truncate(int size) {
    turns.clear(size, nodes.size());
    leaps.clear(size, nodes.size());
    nodes.subList(size, nodes.size()).clear();
  }
}
