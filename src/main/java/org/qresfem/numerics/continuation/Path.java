package org.qresfem.numerics.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.ComputationException;

/**
 * A traced piece of a curve. Every turning point is a node, so the parameter moves one way between
 * neighbouring nodes. Immutable and safe for many threads.
 */
public final class Path {
  private final Supplier<? extends Curve> curves;
  private final List<Node> nodes;
  private final BitSet turns;
  private final BitSet leaps;
  private final boolean complete;

  /** Scratch space that no thread is using. */
  private final AtomicReference<@Nullable Corrector> spare = new AtomicReference<>();

  Path(
      Supplier<? extends Curve> curves,
      List<Node> nodes,
      BitSet turns,
      BitSet leaps,
      boolean complete) {
    this.curves = curves;
    this.nodes = List.copyOf(nodes);
    this.turns = turns;
    this.leaps = leaps;
    this.complete = complete;
  }

  /** The steps, in order; none if the start was not near a regular point of the curve. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Whether the tracer stopped because it was told to, and not because it could not go on. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether the path is a loop, whose last node is its first. */
  public boolean isClosed() {
    return nodes.size() > 1 && Arrays.equals(nodes.get(0).point, nodes.get(nodes.size() - 1).point);
  }

  /** This path, preceded by one that left the same start the other way. */
  Path after(Path back) {
    List<Node> joined = new ArrayList<>();
    BitSet joinedTurns = new BitSet();
    BitSet joinedLeaps = new BitSet();
    for (int i = back.nodes.size() - 1; i > 0; i--) {
      joinedTurns.set(joined.size(), back.turnsAt(i));
      joined.add(back.nodes.get(i).reversed());
      joinedLeaps.set(joined.size(), back.leapsTo(i));
    }
    int shift = joined.size();
    turns.stream().forEach(i -> joinedTurns.set(shift + i));
    leaps.stream().forEach(i -> joinedLeaps.set(shift + i));
    joined.addAll(nodes);
    return new Path(curves, joined, joinedTurns, joinedLeaps, complete && back.complete);
  }

  /** Whether two points are too close to be told apart beside a turning point or a bifurcation. */
  public static boolean coincide(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (!(Math.abs(a[i] - b[i]) <= 1e-4 * Chart.scale(a[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the path passes through a point. */
  public boolean holds(double[] point) {
    return all(point[point.length - 1]).stream().anyMatch(own -> coincide(own, point));
  }

  /** The points at which other curves cross this one, in order. */
  public List<Bifurcation> bifurcations() {
    return Bifurcation.along(this, new Corrector(curves.get()));
  }

  /** Points of the curve that divide the step that ends at a node into about equal parts. */
  public List<double[]> between(int end, int parts) {
    Segment segment = new Segment(nodes.get(end - 1), nodes.get(end));
    Corrector corrector = new Corrector(curves.get());
    List<double[]> points = new ArrayList<>();
    for (int i = 1; i < parts && segment.length > 0.05; i++) {
      double[] point = segment.guess((double) i / parts);
      if (corrector.correct(point, segment.heading(), segment.length)) {
        points.add(point);
      }
    }
    return points;
  }

  /** Whether the parameter turns at a node. */
  public boolean turnsAt(int node) {
    return turns.get(node);
  }

  /** The parameter at each turning point, in order. */
  public double[] turningPoints() {
    return turns.stream().mapToDouble(node -> nodes.get(node).parameter()).toArray();
  }

  /** Whether a node was reached by a step so short that it may have crossed a singular point. */
  boolean leapsTo(int node) {
    return leaps.get(node);
  }

  /** The first point with a parameter, which must lie within the range of the nodes. */
  public double[] first(double parameter) {
    if (nodes.get(0).parameter() == parameter) {
      return nodes.get(0).point();
    }
    for (int end = 1; end < nodes.size(); end++) {
      if (reaches(end, parameter)) {
        return at(end, parameter);
      }
    }
    throw new IllegalArgumentException("The path never reaches " + parameter);
  }

  /** Every point with a parameter, in order along the path. */
  public List<double[]> all(double parameter) {
    List<double[]> points = new ArrayList<>();
    if (!nodes.isEmpty() && nodes.get(0).parameter() == parameter) {
      points.add(nodes.get(0).point());
    }
    for (int end = 1; end < nodes.size(); end++) {
      if (reaches(end, parameter)) {
        points.add(at(end, parameter));
      }
    }
    return points;
  }

  /** Whether the step that ends at a node meets a parameter, other than at its start. */
  public boolean reaches(int end, double parameter) {
    double from = nodes.get(end - 1).parameter();
    double to = nodes.get(end).parameter();
    return (from < parameter && parameter <= to) || (to <= parameter && parameter < from);
  }

  /** The point with a parameter within the step that ends at a node. */
  public double[] at(int end, double parameter) {
    Segment segment = new Segment(nodes.get(end - 1), nodes.get(end));
    Corrector taken = spare.getAndSet(null);
    Corrector corrector = taken == null ? new Corrector(curves.get()) : taken;
    double[] point = segment.at(parameter, corrector);
    spare.lazySet(corrector);
    if (point == null) {
      throw new ComputationException("Newton's method lost a curve that had been traced.");
    }
    return point;
  }
}
