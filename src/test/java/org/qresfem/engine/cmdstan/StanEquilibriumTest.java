package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.model.Model;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.RepeatedGame;

/**
 * Stan's density against Java's at points that the test chooses. Sampling alone would hide a point
 * where Stan finds no equilibrium, because it never draws there.
 */
@Tag("cmdstan")
class StanEquilibriumTest {
  private static final int POINTS = 1000;

  @TempDir Path folder;

  /** These games fold, or pass close to another branch, or are so long that sums underflow. */
  @ParameterizedTest
  @CsvSource({
    "qre-sfem, df2011, 0.7, 0.9, 0.95",
    "qre-sfem, df2011, 0.3, 0.5, 0.75",
    "qre-sfem, bland2025, 1.5, 1, 0.8",
    "qre-sfem, 'AD,AC,Random', 3, 3, 0.995",
    CoveringModels.RICHEST + ", df2011, 0.7, 0.9, 0.95",
    CoveringModels.RICHEST + ", bland2025, 1.5, 1, 0.8"
  })
  void agreesEverywhere(String label, String list, double g, double l, double delta)
      throws Exception {
    Model model =
        CoveringModels.of(
            label,
            CoveringModels.strategies(list),
            List.of(RepeatedGame.of(new Dilemma(g, l, delta))));
    RandomGenerator random = Tools.SEED.generator();
    List<double[]> points = Stream.generate(() -> scattered(model, random)).limit(POINTS).toList();
    StanJob job = Tools.job(model, StanProgram.of(model), new Nuts(1, 1, 0.8, false, 1));
    Path run = writeAsDraws(points, job);
    Tools.run(
        job.program(),
        run,
        "log_prob constrained_params=points.csv jacobian=0 data file=data.json output sig_figs=17");
    List<String> rows =
        Files.readAllLines(run.resolve("output.csv")).stream()
            .filter(line -> !line.startsWith("#") && !line.startsWith("lp__"))
            .toList();

    assertThat(rows).hasSize(POINTS).noneMatch(row -> row.contains("nan"));
    for (int i = 0; i < POINTS; i++) {
      double[] values = points.get(i);
      double density = model.layout().logPrior(values) + model.logLikelihood(values);
      assertThat(Double.parseDouble(rows.get(i).split(",", -1)[0]))
          .as("at %s", Arrays.toString(values))
          .isCloseTo(density, within(1e-6));
    }
  }

  /** Values from the prior, but with λ from 7 to 1,100, and mostly small trembles. */
  private static double[] scattered(Model model, RandomGenerator random) {
    double[] values = model.layout().draw(random);
    values[0] = Math.exp(2 + 5 * random.nextDouble());
    for (int k = 0; k < model.rateCount(); k++) {
      values[model.firstRate() + k] = 0.002 + 0.35 * random.nextDouble() * random.nextDouble();
    }
    return values;
  }

  /** Puts the points in place of the draws of a real run, whose layout CmdStan insists on. */
  private Path writeAsDraws(List<double[]> points, StanJob job) throws Exception {
    Tools.sample(job, folder);
    Path run = folder.resolve("test-" + job.digest(Tools.compiled(job.program()).toString()));
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(run.resolve("chain-1.csv"))) {
      if (line.startsWith("#") || line.startsWith("lp__")) {
        lines.add(line.replace("num_samples = 1", "num_samples = " + POINTS));
      } else {
        String[] cells = line.split(",", -1);
        for (double[] point : points) {
          // The parameters follow the sampler's seven columns.
          for (int k = 0; k < point.length; k++) {
            cells[7 + k] = Double.toString(point[k]);
          }
          lines.add(String.join(",", cells));
        }
      }
    }
    Files.write(run.resolve("points.csv"), lines);
    return run;
  }
}
