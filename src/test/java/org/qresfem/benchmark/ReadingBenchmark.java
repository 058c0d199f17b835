package org.qresfem.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.qresfem.data.ExperimentReader;
import org.qresfem.data.Treatment;

/**
 * Times the reading of made-up files of growing size. Run it with -Xmx1g. The arguments are the
 * numbers of choices, by default 1,250,000, 2,500,000 and 5,000,000.
 */
public final class ReadingBenchmark {
  private static final int SUPERGAMES = 25;
  private static final int ROUNDS = 4;

  private ReadingBenchmark() {}

  public static void main(String[] args) throws IOException {
    String[] sizes = args.length > 0 ? args : new String[] {"1250000", "2500000", "5000000"};
    Path file = Files.createTempFile("choices", ".csv");
    try {
      for (boolean groups : new boolean[] {false, true}) {
        for (String size : sizes) {
          write(file, Integer.parseInt(size), groups);
          time(file, groups ? "partner through group" : "canonical");
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void time(Path file, String layout) {
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long start = System.nanoTime();
    long choices =
        ExperimentReader.of(file).read().treatments().stream().mapToLong(Treatment::choices).sum();
    System.out.printf(
        Locale.ROOT,
        "%-22s %,10d choices  %5.1f s  (%.1f s of the reading thread's CPU)%n",
        layout,
        choices,
        (System.nanoTime() - start) / 1e9,
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu) / 1e9);
  }

  /** Writes round by round, as lab software does, with a new group number for every pairing. */
  private static void write(Path file, int choices, boolean groups) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int pairs = choices / (2 * SUPERGAMES * ROUNDS);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "treatment,subject,supergame,round,action,"
              + (groups ? "group" : "other_action")
              + ",R,S,T,P,delta\n");
      for (int period = 0; period < SUPERGAMES * ROUNDS; period++) {
        String time = "," + (period / ROUNDS + 1) + "," + (period % ROUNDS + 1) + ",";
        for (int pair = 0; pair < pairs; pair++) {
          int[] moves = {random.nextInt(2), random.nextInt(2)};
          for (int seat = 0; seat < 2; seat++) {
            int partner = groups ? period / ROUNDS * pairs + pair : moves[1 - seat];
            out.write(
                "arm"
                    + pair % 6
                    + ","
                    + (2 * pair + seat)
                    + time
                    + moves[seat]
                    + ","
                    + partner
                    + ","
                    + (32 + pair % 6)
                    + ",12,50,25,0.75\n");
          }
        }
      }
    }
  }
}
