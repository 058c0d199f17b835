package org.qresfem.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qresfem.game.Games;
import org.qresfem.game.PrincipalBranch;
import org.qresfem.game.branch.Branches;
import org.qresfem.game.branch.Diagram;
import org.qresfem.game.branch.TraceRequest;
import org.qresfem.game.form.Game;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.PayoffMatrix;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.StrategyList;

/**
 * Warm times of the tracer, as means over twenty games. Given a folder, it also saves the random
 * games there as .nfg, so that another program can be timed on the same ones. The regret of 1e-8 is
 * Gambit's default.
 */
public final class GameBenchmark {
  private static final int GAMES = 20;
  private static final double REGRET = 1e-8;

  private GameBenchmark() {}

  /** Prints the milliseconds that each job takes. */
  public static void main(String[] args) throws IOException {
    for (int[] shape : new int[][] {{3, 3}, {26, 26}, {5, 5, 5}}) {
      String name = Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining("x"));
      List<Game> games = IntStream.range(0, GAMES).mapToObj(i -> Games.random(i, shape)).toList();
      for (int i = 0; args.length > 0 && i < GAMES; i++) {
        Files.writeString(Path.of(args[0], name + "-" + i + ".nfg"), nfg(games.get(i)));
      }
      time(name + " principal branch", i -> principal(new LogitGame(games.get(i), false)));
    }
    TraceRequest all =
        new TraceRequest(true, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    time(
        "3x3 all symmetric branches",
        i -> Diagram.of(new LogitGame(Games.symmetric(Games.randomMatrix(i, 3)), true), all));
    time("3x3 all branches", i -> Diagram.of(new LogitGame(Games.random(i, 3, 3), false), all));
    for (String list : List.of("bland2025", "two-state")) {
      List<double[][]> matrices = IntStream.range(0, GAMES).mapToObj(i -> matrix(list, i)).toList();
      time(list + " to lambda 5e6", i -> PrincipalBranch.trace(matrices.get(i), 5e6));
    }
  }

  private static void principal(LogitGame game) {
    Branches.principal(game, node -> game.regret(game.probabilities(node.point())) <= REGRET);
  }

  private static double[][] matrix(String list, int index) {
    return PayoffMatrix.of(
        StrategyList.parse(list).strategies(),
        new Dilemma(2.0 / 3, 13.0 / 15, 0.75),
        0.01 * (index + 1),
        StagePayoffs.INTENDED);
  }

  /** The thread's CPU time leaves out any work that it hands to others. */
  private static void time(String name, IntConsumer job) {
    repeat(job);
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long wall = System.nanoTime();
    double runs = repeat(job);
    System.out.printf(
        Locale.ROOT,
        "%-30s %8.3f ms wall %8.3f ms thread CPU%n",
        name,
        (System.nanoTime() - wall) / 1e6 / runs,
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu) / 1e6 / runs);
  }

  private static int repeat(IntConsumer job) {
    long end = System.nanoTime() + 3_000_000_000L;
    int runs = 0;
    do {
      IntStream.range(0, GAMES).forEach(job);
      runs += GAMES;
    } while (System.nanoTime() < end);
    return runs;
  }

  private static String nfg(Game game) {
    int players = game.players().size();
    StringBuilder text = new StringBuilder("NFG 1 R \"Random\" {");
    game.players().forEach(player -> text.append(" \"").append(player).append('"'));
    text.append(" } {");
    IntStream.range(0, players).forEach(player -> text.append(' ').append(game.size(player)));
    text.append(" }\n");
    for (int i = 0; i < players * game.cells(); i++) {
      text.append(String.format(Locale.ROOT, "%.17f%n", game.payoff(i % players, i / players)));
    }
    return text.toString();
  }
}
