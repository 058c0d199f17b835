package org.qresfem.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qresfem.BadInputException;
import org.qresfem.Density;
import org.qresfem.data.ExperimentReader;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Summary;
import org.qresfem.study.Study;

class PlugInTest {
  /** Random-walk Metropolis, written against the exported types alone. */
  public static final class Metropolis implements Engine {
    private static final int WARMUP = 500;
    private static final int DRAWS = 2000;
    private static final double STEP = 0.1;

    @Override
    public String name() {
      return "metropolis";
    }

    @Override
    public String version() {
      return "7.7";
    }

    @Override
    public Sample sample(Density density, Sampling sampling) {
      SplittableRandom random = new SplittableRandom(sampling.seed());
      double[][][] points = new double[sampling.chains()][DRAWS][];
      for (double[][] chain : points) {
        double[] point = density.start();
        double height = density.logDensity(point);
        for (int i = -WARMUP; i < DRAWS; i++) {
          double[] proposal = point.clone();
          for (int k = 0; k < proposal.length; k++) {
            proposal[k] += STEP * random.nextGaussian();
          }
          double proposed = density.logDensity(proposal);
          if (Math.log(random.nextDouble()) < proposed - height) {
            point = proposal;
            height = proposed;
          }
          chain[Math.max(i, 0)] = point;
        }
      }
      return new Sample() {
        @Override
        public double[][][] points() {
          return points;
        }

        @Override
        public List<String> warnings() {
          return List.of("The step was not tuned.");
        }
      };
    }
  }

  @Test
  void anEngineOnTheClassPathIsFoundAndAgreesWithTheEmbeddedOne(@TempDir Path jar)
      throws IOException {
    Study study = Study.of(ExperimentReader.of(Path.of("data/example.csv")).read());
    assertThatThrownBy(() -> study.engine("metropolis").fit("qre-sfem"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("embedded, cmdstan");

    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(Engine.class.getName()), Metropolis.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Result result;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      result = study.engine("metropolis").fit("qre-sfem").result();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }

    Fit plugged = result.fits().get(0);
    Fit exact = study.fit("qre-sfem").result().fits().get(0);
    assertThat(plugged.engine()).isEqualTo("metropolis");
    assertThat(plugged.warnings()).contains("The step was not tuned.");
    assertThat(result.provenance().toString()).contains("7.7");
    for (String name : List.of("lambda", "epsilon")) {
      Summary drawn = plugged.parameters().get(name);
      assertThat(drawn.mean())
          .isCloseTo(exact.parameters().get(name).mean(), within(4 * drawn.mcse()));
    }
    assertThat(plugged.logMarginalLikelihood().estimate())
        .isCloseTo(exact.logMarginalLikelihood().estimate(), within(0.05));
  }
}
