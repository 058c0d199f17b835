package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qresfem.Progress;
import org.qresfem.model.ModelKind;
import org.qresfem.testing.Programs;

/** The parts of recent Stan releases that can be had without building them. */
@Tag("cmdstan")
class CurrentStanTest {
  private static final String TRANSLATE =
      """
      import { readFileSync } from "node:fs";
      import { stanc } from "stanc3";
      for (const file of process.argv.slice(1)) {
        const code = readFileSync(file, "utf8");
        const { errors = [], warnings = [], result = "" } = stanc("checked_model", code, []);
        const version = /stanc_version = (stanc[^"]*)"/.exec(result)?.[1];
        console.log([...errors, ...warnings, version].join("\\n"));
      }
      """;

  @TempDir Path folder;

  @Test
  void stanc240TranslatesEveryProgramWithoutAWord() throws Exception {
    List<String> names =
        Stream.concat(Stream.of("doctor"), Stream.of(ModelKind.values()).map(ModelKind::label))
            .toList();
    List<String> command = new ArrayList<>(List.of("node", "--input-type=module", "-e", TRANSLATE));
    for (String name : names) {
      Path file = folder.resolve(name + ".stan");
      command.add(Files.writeString(file, StanProgram.named(name).source()).toString());
    }

    assertThat(Programs.run(Tools.installed("stanc3"), command.toArray(String[]::new)).lines())
        .allMatch(line -> line.matches("stanc\\S* v?2\\.40\\.0.*"))
        .hasSameSizeAs(names);
  }

  /**
   * Prophet with a flat trend is a linear regression: here y = 1 + 2x₁ − x₂ with a little noise.
   */
  @Test
  void aSamplerBuiltByCmdStan237TakesOurArgumentsAndWeReadItsOutput() {
    Path prophet = Tools.installed("prophet/prophet/stan_model/prophet_model.bin");
    int n = 60;
    double[][] x =
        IntStream.range(0, n)
            .mapToObj(i -> new double[] {Math.sin(i), Math.cos(3 * i)})
            .toArray(double[][]::new);
    Map<String, Object> data =
        new HashMap<>(Map.of("T", n, "K", 2, "S", 1, "tau", 1.0, "trend_indicator", 2, "X", x));
    data.put("t", IntStream.range(0, n).mapToDouble(i -> i / (double) n).toArray());
    data.put("y", IntStream.range(0, n).mapToDouble(i -> response(x[i], i)).toArray());
    data.put("cap", new double[n]);
    data.put("t_change", new double[] {0.5});
    data.put("sigmas", new double[] {10, 10});
    data.put("s_a", new double[] {1, 1});
    data.put("s_m", new double[2]);
    StanJob job =
        new StanJob(
            "prophet",
            new StanProgram("prophet", ""),
            StanJson.of(data),
            Collections.nCopies(2, StanJson.of(Map.of("sigma_obs", 0.1))),
            new Nuts(300, 200, 0.9, true, Long.MIN_VALUE));

    List<StanCsv> chains =
        new ChainRunner(prophet, Map.of(), job, name -> true, Progress.NONE).run(folder, true);

    for (StanCsv chain : chains) {
      assertThat(chain.count("stan_version_minor")).isEqualTo(37);
      assertThat(StatUtils.mean(chain.column("m"))).isCloseTo(1, within(0.02));
      assertThat(StatUtils.mean(chain.column("beta", 0))).isCloseTo(2, within(0.02));
      assertThat(StatUtils.mean(chain.column("beta", 1))).isCloseTo(-1, within(0.02));
    }
    assertThat(chains.get(0).column("m")).isNotEqualTo(chains.get(1).column("m"));
    assertThat(SamplerHealth.of(chains).draws()).isEqualTo(400);
  }

  private static double response(double[] x, int i) {
    return 1 + 2 * x[0] - x[1] + 0.05 * Math.sin(2.1 * i);
  }
}
