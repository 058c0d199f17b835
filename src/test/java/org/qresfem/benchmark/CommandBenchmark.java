package org.qresfem.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qresfem.support.Text;

/**
 * Times whole commands, JVM start included. Arguments: the launcher, Dal Bó and Fréchette's
 * DBF2011.txt, and optionally the number of runs. The commands take turns, so that a slow spell of
 * the machine does not spoil their ratios. Peak memory is read from Linux's /proc.
 */
public final class CommandBenchmark {
  private final String launcher;
  private final int runs;
  private final Path scratch;
  private final List<Job> jobs = new ArrayList<>();

  private record Job(String name, String words, List<String> paths) {}

  private CommandBenchmark(String launcher, int runs, Path scratch) {
    this.launcher = launcher;
    this.runs = runs;
    this.scratch = scratch;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("qresfem-benchmark");
    try {
      new CommandBenchmark(args[0], args.length > 2 ? Integer.parseInt(args[2]) : 5, scratch)
          .all(args[1]);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void all(String data) throws IOException, InterruptedException {
    String filtered = " --payoffs T=50,S=12,P=25 --after-interactions 110";
    String many = "study" + filtered + " --strategies two-state --models qre-sfem";
    String out = "--out=" + scratch.resolve("out");
    run(Redirect.DISCARD, "--version", List.of());
    add("--help", "--help");
    add("Five strategies", "study" + filtered, data);
    add("Five strategies, with the report", "study" + filtered, data, out);
    add("26 strategies, with the report", many, data, out);
    add("26 strategies, two threads", many + " --threads 2", data);
    add("26 strategies, one thread", many + " --threads 1", data);
    add(
        "Maximum likelihood, 1,000 bootstraps",
        "fit --model sfem --method ml --strategies df2011" + filtered,
        data);
    for (int[] size : new int[][] {{44, 3}, {440, 3}, {44, 30}}) {
      Path file = scratch.resolve("simulated-" + jobs.size() + ".csv");
      String rewards =
          IntStream.range(0, size[1])
              .mapToObj(i -> Text.brief(32 + 16.0 * i / (size[1] - 1)))
              .collect(Collectors.joining(","));
      run(
          Redirect.to(file.toFile()),
          "simulate --model qre-sfem --lambda 5.6 --epsilon 0.066 --payoffs T=50,S=12,P=25 --vary delta=0.5,0.75"
              + " --supergames 10 --vary R="
              + rewards
              + " --subjects "
              + size[0],
          List.of());
      add(2 * size[1] + " treatments of " + size[0] + " subjects", "study", file.toString());
    }
    add(
        "Cournot, 200 states",
        "dynamic cournot",
        Files.writeString(scratch.resolve("cournot.json"), "{\"states\": 200}").toString());
    timeInTurn();
  }

  private void add(String name, String words, String... paths) {
    jobs.add(new Job(name, words, List.of(paths)));
  }

  private void timeInTurn() throws IOException, InterruptedException {
    double[][] seconds = new double[jobs.size()][runs];
    long[] peaks = new long[jobs.size()];
    for (int i = 0; i < runs; i++) {
      for (int j = 0; j < jobs.size(); j++) {
        Job job = jobs.get(j);
        long start = System.nanoTime();
        peaks[j] = Math.max(peaks[j], run(Redirect.DISCARD, job.words(), job.paths()));
        seconds[j][i] = (System.nanoTime() - start) / 1e9;
      }
    }
    for (int j = 0; j < jobs.size(); j++) {
      Arrays.sort(seconds[j]);
      System.out.printf(
          Locale.ROOT,
          "%-38s %6.2f s (%.2f to %.2f) %5d MB%n",
          jobs.get(j).name(),
          seconds[j][runs / 2],
          seconds[j][0],
          seconds[j][runs - 1],
          peaks[j] / 1024);
    }
  }

  /** Runs the launcher, and returns the largest resident size seen, in kilobytes. */
  private long run(Redirect output, String words, List<String> paths)
      throws IOException, InterruptedException {
    List<String> command =
        Stream.of(List.of(launcher), List.of(words.split(" ", -1)), paths)
            .flatMap(List::stream)
            .toList();
    Path log = scratch.resolve("log.txt");
    Process process =
        new ProcessBuilder(command).redirectOutput(output).redirectError(log.toFile()).start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, residentPeak(process));
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log));
    }
    return peak;
  }

  private static long residentPeak(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
