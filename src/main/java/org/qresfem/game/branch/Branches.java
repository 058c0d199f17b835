package org.qresfem.game.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.qresfem.ComputationException;
import org.qresfem.game.logit.LogitEquations;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.numerics.continuation.Node;
import org.qresfem.numerics.continuation.Path;
import org.qresfem.numerics.continuation.Tracer;
import org.qresfem.support.Text;

/**
 * Traced curves of a game's logit equilibria. Here λ is always multiplied by the game's scale.
 *
 * @param game the game
 * @param paths the curves, the principal branch first
 * @param warnings reasons why a curve may be missing or cut short
 */
public record Branches(LogitGame game, List<Path> paths, List<String> warnings) {
  /**
   * An equilibrium and the curve that holds it.
   *
   * @param branch the index of the curve
   * @param point log probabilities, then λ
   */
  public record Crossing(int branch, double[] point) {}

  /** Copies the lists. */
  public Branches {
    paths = List.copyOf(paths);
    warnings = List.copyOf(warnings);
  }

  /** The principal branch, until λ first passes a limit. */
  public static Branches principal(LogitGame game, double horizon) {
    return principal(game, node -> node.parameter() >= horizon);
  }

  /** The principal branch, until a step satisfies a condition. */
  public static Branches principal(LogitGame game, Predicate<Node> done) {
    LogitEquations equations = game.equations();
    double[] centroid = equations.centroid();
    Path path =
        Tracer.trace(
            game.equationsThrough(centroid),
            centroid,
            equations.alongPrecision(1),
            1,
            done.or(node -> node.parameter() < 0));
    Node last = path.nodes().get(path.nodes().size() - 1);
    if (!done.test(last)) {
      throw new ComputationException(
          "The principal branch of "
              + game.game().title()
              + " could not be followed beyond lambda = "
              + Text.brief(last.parameter() / game.scale())
              + ".");
    }
    return new Branches(game, List.of(path), List.of());
  }

  /** The principal branch's first point with a λ: log probabilities, then λ. */
  public static double[] firstPoint(LogitGame game, double scaledPrecision) {
    return principal(game, scaledPrecision).paths().get(0).first(scaledPrecision);
  }

  /**
   * Every curve that can be found, each followed until λ passes a limit.
   *
   * @param probes values of λ at which to look for closed loops, besides the usual ones
   */
  public static Branches all(LogitGame game, double horizon, double... probes) {
    return new BranchSearch(game, horizon).run(probes);
  }

  /** The distinct equilibria with a λ, in order of curve and then along it. */
  public List<Crossing> at(double scaledPrecision) {
    List<Crossing> crossings = new ArrayList<>();
    for (int branch = 0; branch < paths.size(); branch++) {
      for (double[] point : paths.get(branch).all(scaledPrecision)) {
        if (crossings.stream().noneMatch(known -> Path.coincide(known.point(), point))) {
          crossings.add(new Crossing(branch, point));
        }
      }
    }
    return crossings;
  }
}
