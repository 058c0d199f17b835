package org.qresfem.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.qresfem.Density;
import org.qresfem.posterior.AdaptiveSampler;
import org.qresfem.posterior.Diagnostics;
import org.qresfem.posterior.Targets;
import org.qresfem.support.Seed;

/**
 * Counts the density calls that the adaptive sampler needs. The argument is the number of seeds.
 */
public final class SamplerBenchmark {
  private SamplerBenchmark() {}

  public static void main(String[] args) {
    Map<String, Density> targets = new LinkedHashMap<>();
    targets.put("two modes", Targets.twoModes());
    targets.put("cliff", Targets.cliff());
    targets.put("long tail", Targets.longTail());
    targets.put("needle", Targets.needle());
    targets.put("skewed 10", Targets.logGammas(10));
    targets.put("skewed 40", Targets.logGammas(40));
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
    targets.forEach((name, density) -> measure(name, density, seeds));
  }

  /** Prints the median and the worst of some runs. */
  public static void measure(String name, Density density, int seeds) {
    long[] calls = new long[seeds];
    double ess = Double.POSITIVE_INFINITY;
    double rhat = 1;
    for (int seed = 0; seed < seeds; seed++) {
      LongAdder count = new LongAdder();
      Density counted =
          new Density() {
            @Override
            public int dimension() {
              return density.dimension();
            }

            @Override
            public double logDensity(double[] point) {
              count.increment();
              return density.logDensity(point);
            }

            @Override
            public double[] start() {
              return density.start();
            }
          };
      double[][][] points =
          AdaptiveSampler.sample(
              counted, 4, OptionalInt.empty(), OptionalInt.empty(), new Seed(seed));
      calls[seed] = count.sum();
      for (int i : IntStream.range(0, density.dimension()).toArray()) {
        ess = Math.min(ess, Diagnostics.essBulk(Diagnostics.coordinate(points, i)));
        rhat = Math.max(rhat, Diagnostics.rhat(Diagnostics.coordinate(points, i)));
      }
    }
    Arrays.sort(calls);
    System.out.printf(
        Locale.ROOT,
        "%-28s %2d dimensions: median %,9d calls, most %,9d; least ESS %5.0f, worst R-hat %.3f%n",
        name,
        density.dimension(),
        calls[seeds / 2],
        calls[seeds - 1],
        ess,
        rhat);
  }
}
