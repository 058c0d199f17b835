package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.engine.Sampling;
import org.qresfem.model.Model;
import org.qresfem.posterior.Diagnostics;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/** Runs Gibbs chains for the classic SFEM until every parameter has enough effective draws. */
final class GibbsSampler {
  private static final int WARMUP = 200;
  private static final int FIRST_DRAWS = 6000;
  private static final int MOST_DRAWS = 16_000;
  private static final int MOST_THINNING = 64;

  /** 4,000, and a margin for rounding on the way to the study's own estimate. */
  private static final double WANTED_ESS = 4010;

  private GibbsSampler() {}

  /** The unconstrained draws, by chain. A stated number of draws is taken as it is. */
  static double[][][] sample(Model model, Sampling sampling) {
    Seed seed = new Seed(sampling.seed());
    List<Run> runs =
        Parallel.map(
            sampling.chains(),
            c ->
                new Run(
                    new GibbsChain(model, seed.child(c).generator()),
                    sampling.warmup().orElse(WARMUP)));
    int length = sampling.draws().orElse(FIRST_DRAWS / runs.size());
    int thinning = 1;
    while (true) {
      int wanted = length;
      int step = thinning;
      double[][][] values =
          Parallel.map(runs, run -> run.extend(wanted, step)).toArray(double[][][]::new);
      double ess = sampling.draws().isPresent() ? WANTED_ESS : leastEss(values);
      if (ess >= WANTED_ESS || thinning >= MOST_THINNING) {
        return Arrays.stream(values)
            .map(
                chain ->
                    Arrays.stream(chain).map(model.layout()::unconstrain).toArray(double[][]::new))
            .toArray(double[][][]::new);
      }
      length = (int) Math.ceil(length * Math.min(2, 1.1 * WANTED_ESS / ess));
      if (length * runs.size() > MOST_DRAWS) {
        runs.forEach(Run::halve);
        length = (length + 1) / 2;
        thinning *= 2;
      }
    }
  }

  private static double leastEss(double[][][] values) {
    return IntStream.range(0, values[0][0].length)
        .mapToDouble(q -> Diagnostics.essBulk(Diagnostics.coordinate(values, q)))
        .filter(ess -> !Double.isNaN(ess))
        .min()
        .orElse(WANTED_ESS);
  }

  /** A chain with the draws kept so far. */
  private static final class Run {
    private final GibbsChain chain;
    private List<double[]> kept = new ArrayList<>();

    Run(GibbsChain chain, int warmup) {
      this.chain = chain;
      chain.warmUp(warmup);
    }

    double[][] extend(int length, int thinning) {
      for (int sweep = 1; kept.size() < length; sweep++) {
        double[] values = chain.next();
        if (sweep % thinning == 0) {
          kept.add(values);
        }
      }
      return kept.toArray(double[][]::new);
    }

    void halve() {
      kept =
          new ArrayList<>(
              IntStream.range(0, kept.size() / 2).mapToObj(i -> kept.get(2 * i + 1)).toList());
    }
  }
}
