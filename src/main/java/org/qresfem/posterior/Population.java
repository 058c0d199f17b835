package org.qresfem.posterior;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.qresfem.ComputationException;
import org.qresfem.Density;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Chains that share a kernel and learn it from each other's draws. There are more of them in
 * warm-up than are kept, so that a second mode is less likely to be missed.
 */
final class Population {
  private static final int LEAST_WALKERS = 12;

  /** In few dimensions scouts are cheap, so this many coordinates are sent out in all. */
  private static final int SCOUTED = 72;

  private static final int SWEEPS = 40;
  private static final double WALK_ACCEPTANCE = 0.3;

  private final List<Walker> walkers;
  private final int dimension;
  private final Seed seed;
  private Walker.Kernel kernel;
  private List<double[]> remembered = List.of();
  private double rememberedWorth;
  private long steps;

  /** Sends scouts from scattered starts, and fits the first kernel to where they arrive. */
  Population(Density density, int chains, Seed seed) {
    this.seed = seed;
    dimension = density.dimension();
    walkers =
        Parallel.map(
            Math.max(Math.max(chains, LEAST_WALKERS), SCOUTED / Math.max(3, dimension)),
            i -> new Walker(density, seed.child("chain").child(i)));
    List<List<double[]>> paths = Parallel.map(walkers, walker -> walker.scout(SWEEPS));
    steps = (long) walkers.size() * SWEEPS * dimension;
    List<double[]> arrived = new ArrayList<>();
    for (int i : rescueStragglers()) {
      arrived.addAll(paths.get(i).subList(SWEEPS * 3 / 5, SWEEPS));
    }
    Proposal first =
        Proposal.fit(arrived.toArray(double[][]::new), arrived.size() / 3.0, seed.child(steps))
            .orElseThrow(
                () ->
                    new ComputationException(
                        "Sampling failed: the chains could not move from their starting points."));
    kernel = new Walker.Kernel(first, 0.5, Math.min(0.7, 2 / Math.sqrt(dimension)));
  }

  int size() {
    return walkers.size();
  }

  /** The calls of the density so far. */
  long steps() {
    return steps;
  }

  /** Advances the first few chains without changing the kernel. */
  List<Walker.Stretch> run(int chains, int draws, int thin) {
    steps += (long) chains * draws * thin;
    return Parallel.map(walkers.subList(0, chains), walker -> walker.run(kernel, draws, thin));
  }

  /** Refits the kernel to some stretches and to those of the time before. */
  void learn(List<Walker.Stretch> stretches) {
    double jumps = stretches.stream().mapToDouble(Walker.Stretch::jumps).sum();
    double jumped = stretches.stream().mapToDouble(Walker.Stretch::jumped).sum();
    double walks = stretches.stream().mapToDouble(Walker.Stretch::walks).sum();
    double walked = stretches.stream().mapToDouble(Walker.Stretch::walked).sum();
    List<double[]> points = stretches.stream().flatMap(s -> s.points().stream()).toList();
    double stride = kernel.stride();
    double worth = Math.min(points.size(), 1 + jumped / 2 + walked * stride * stride / 4);
    List<double[]> both = new ArrayList<>(remembered);
    both.addAll(points);
    Proposal proposal =
        Proposal.fit(both.toArray(double[][]::new), worth + rememberedWorth, seed.child(steps))
            .orElse(kernel.proposal());
    remembered = stretches.stream().flatMap(s -> s.halved().points().stream()).toList();
    rememberedWorth = worth / 2;
    double acceptance = (walked + WALK_ACCEPTANCE) / (walks + 1);
    kernel =
        new Walker.Kernel(
            proposal,
            Math.max(0.1, Math.min(0.8, 3 * jumped / (jumps + 1))),
            Math.min(0.8, stride * Math.exp(3 * (acceptance - WALK_ACCEPTANCE))));
  }

  /**
   * Moves each chain whose density is too low for its surroundings to hold any mass to the best
   * one, and returns the others.
   */
  private List<Integer> rescueStragglers() {
    Walker best = walkers.stream().max(Comparator.comparing(Walker::logDensity)).orElseThrow();
    List<Integer> sound = new ArrayList<>();
    for (int i = 0; i < walkers.size(); i++) {
      if (walkers.get(i).logDensity() < best.logDensity() - 20 - 2 * dimension) {
        walkers.get(i).join(best);
      } else {
        sound.add(i);
      }
    }
    return sound;
  }
}
