package org.qresfem.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.qresfem.dynamic.Equilibrium;
import org.qresfem.dynamic.games.Cournot;
import org.qresfem.support.JsonFile;

/**
 * Times the dynamic Cournot game, deviation check included, at growing numbers of states: those
 * given as arguments, or 20, 50, 100 and 200. The first size pays for compilation. The target is
 * 200 states in 20 s under {@code -Xmx2g}, at a steady cost per unknown.
 */
public final class DynamicCournotBenchmark {
  private DynamicCournotBenchmark() {}

  /** Prints one line for each size. */
  public static void main(String[] args) {
    List<MemoryPoolMXBean> heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    System.out.println(
        "states unknowns iterations residual    gain wall_s cpu_s cpu_us_per_unknown peak_heap_mb");
    for (String states : args.length > 0 ? List.of(args) : List.of("20", "50", "100", "200")) {
      heap.forEach(MemoryPoolMXBean::resetPeakUsage);
      Duration cpuBefore = cpuTime();
      long started = System.nanoTime();
      Cournot game = new Cournot(JsonFile.parse("{\"states\": " + states + "}", "arguments"));
      Equilibrium equilibrium = Equilibrium.of(game);
      double wall = (System.nanoTime() - started) / 1e9;
      double cpu = cpuTime().minus(cpuBefore).toNanos() / 1e9;
      System.out.printf(
          Locale.ROOT,
          "%6s %8d %10d %8.1e %7.1e %6.2f %5.2f %18.1f %12d%n",
          states,
          game.unknowns(),
          equilibrium.iterations(),
          equilibrium.residual(),
          equilibrium.deviationGain(),
          wall,
          cpu,
          1e6 * cpu / game.unknowns(),
          heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() >> 20);
    }
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
