package org.qresfem.game.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.game.logit.FixedPrecision;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.game.nash.NashEquilibria;
import org.qresfem.numerics.continuation.Bifurcation;
import org.qresfem.numerics.continuation.Bifurcation.Start;
import org.qresfem.numerics.continuation.Node;
import org.qresfem.numerics.continuation.Path;
import org.qresfem.numerics.continuation.Tracer;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;

/**
 * Looks for every curve of logit equilibria. A curve that is not a closed loop ends at uniform play
 * or at Nash equilibria, so those are the starts, with each bifurcation met on the way. Loops, and
 * curves that end within a continuum of Nash equilibria, are sought by Newton's method from random
 * profiles. A start that lies on a known curve is dropped.
 */
final class BranchSearch {
  private static final int MOST_BRANCHES = 1000;

  /** Starts traced side by side. It is fixed, so that no result depends on the threads. */
  private static final int BATCH = 4;

  /** The values of λ, times the scale, at which random profiles are tried. */
  private static final double[] PROBES = {6, 12, 25, 60, 200, 1000};

  private final LogitGame game;
  private final double horizon;
  private final List<Path> paths = new ArrayList<>();
  private final Queue<Start> starts = new ArrayDeque<>();

  BranchSearch(LogitGame game, double horizon) {
    this.game = game;
    this.horizon = horizon;
  }

  Branches run(double[] extraProbes) {
    keep(Branches.principal(game, horizon).paths().get(0));
    NashEquilibria nash = NashEquilibria.withinReach(game);
    List<double[]> ends = nash.profiles().stream().limit(2 * MOST_BRANCHES).toList();
    Parallel.map(ends, this::near).forEach(starts::addAll);
    exhaust();
    double[] probes =
        DoubleStream.concat(Arrays.stream(PROBES), Arrays.stream(extraProbes)).toArray();
    int tries = nash.caveats().isEmpty() ? 2 * game.size() : Math.min(300, 20 * game.size());
    Parallel.map(probes.length, i -> probe(probes[i], tries, ends)).forEach(starts::addAll);
    exhaust();
    paths.subList(1, paths.size()).sort(Comparator.comparingDouble(BranchSearch::lowest));
    return new Branches(game, paths, warnings(nash));
  }

  /** The least λ of a curve, rounded so that mirror images keep their order. */
  private static double lowest(Path path) {
    return (float) path.nodes().stream().mapToDouble(Node::parameter).min().orElseThrow();
  }

  private List<String> warnings(NashEquilibria nash) {
    List<String> warnings = new ArrayList<>();
    if (!nash.caveats().isEmpty()) {
      warnings.add("Some branches may be missing. " + String.join(" ", nash.caveats()));
    }
    if (!starts.isEmpty()) {
      warnings.add("The search stopped at " + paths.size() + " branches; there may be more.");
    }
    long unfinished = paths.stream().filter(path -> !path.isComplete()).count();
    if (unfinished > 0) {
      warnings.add(Text.count(unfinished, "curve") + " could not be followed to both ends.");
    }
    return warnings;
  }

  /** The logit equilibrium beside a Nash equilibrium, at the largest λ where one is found. */
  private List<Start> near(double[] nash) {
    double[] shortfalls = game.shortfalls(nash);
    for (double precision = horizon / 2; precision > 10; precision /= 30) {
      double[] guess = new double[nash.length];
      for (int i = 0; i < guess.length; i++) {
        guess[i] =
            nash[i] > 0 ? Math.log(nash[i]) : -precision * shortfalls[i] - Math.log(precision);
      }
      FixedPrecision.Attempt attempt = new FixedPrecision(game, precision).newton(guess, 30);
      if (attempt.converged()) {
        return List.of(start(attempt));
      }
    }
    return List.of();
  }

  /** Equilibria from random profiles, every other one close to a mixture of two Nash equilibria. */
  private List<Start> probe(double precision, int tries, List<double[]> ends) {
    RandomGenerator random = new Seed(Math.round(precision)).generator();
    FixedPrecision solver = new FixedPrecision(game, precision);
    List<Start> found = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      double[] logs = new double[game.size()];
      Arrays.setAll(logs, j -> 1.5 * random.nextGaussian());
      if (i % 2 == 1 && !ends.isEmpty()) {
        double[] one = ends.get(random.nextInt(ends.size()));
        double[] other = ends.get(random.nextInt(ends.size()));
        double part = random.nextDouble();
        Arrays.setAll(
            logs, j -> Math.log(part * one[j] + (1 - part) * other[j] + 0.01 * Math.exp(logs[j])));
      }
      FixedPrecision.Attempt attempt = solver.newton(game.logProbabilities(logs), 25);
      if (attempt.converged()
          && found.stream().noneMatch(known -> Path.coincide(known.point(), attempt.point()))) {
        found.add(start(attempt));
      }
    }
    return found;
  }

  private Start start(FixedPrecision.Attempt attempt) {
    return new Start(attempt.point(), game.equations().alongPrecision(1));
  }

  /** Traces from every waiting start, and from the bifurcations that turn up. */
  private void exhaust() {
    while (!starts.isEmpty() && paths.size() < MOST_BRANCHES) {
      List<Start> batch = new ArrayList<>();
      while (batch.size() < BATCH && !starts.isEmpty()) {
        Start start = starts.remove();
        if (isNew(start, 0)) {
          batch.add(start);
        }
      }
      int known = paths.size();
      List<Path> traced = Parallel.map(batch, this::trace);
      for (int i = 0; i < batch.size(); i++) {
        if (traced.get(i).nodes().size() > 1 && isNew(batch.get(i), known)) {
          keep(traced.get(i));
        }
      }
    }
  }

  private boolean isNew(Start start, int from) {
    return start.point()[game.size()] < horizon
        && paths.subList(from, paths.size()).stream().noneMatch(path -> path.holds(start.point()));
  }

  private Path trace(Start start) {
    return Tracer.traceBothWays(
        game.equationsThrough(start.point()),
        start.point(),
        start.heading(),
        node -> node.parameter() >= horizon || node.parameter() <= 0);
  }

  private void keep(Path path) {
    paths.add(path);
    for (Bifurcation bifurcation : path.bifurcations()) {
      starts.addAll(bifurcation.crossings(game.equations()));
    }
  }
}
