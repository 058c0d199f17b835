package org.qresfem.engine.cmdstan;

import java.nio.file.Path;
import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.Density;
import org.qresfem.engine.Engine;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.support.Seed;

/**
 * Samples with CmdStan: Java prepares the game, Stan draws, and Java checks every draw. It knows
 * the options {@code cmdstan} (the installation's folder), {@code adapt-delta} and {@code out} (a
 * folder below which the raw output is kept).
 */
public final class CmdStanEngine implements Engine {
  static final String NAME = "cmdstan";

  private final EmbeddedEngine embedded = new EmbeddedEngine();
  private volatile String version = "CmdStan";

  /** Makes the engine. It looks for CmdStan only when it is asked for a fit. */
  public CmdStanEngine() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Posterior sample(Density density, Sampling sampling) {
    if (!(density instanceof Model model)) {
      throw new BadInputException(
          "The cmdstan engine fits only models that have a Stan program. Use the embedded engine.");
    }
    Installation cmdstan = Installation.find(sampling.options().get("cmdstan"), Host.current());
    version = "CmdStan " + cmdstan.version();
    String out = sampling.options().get("out");
    boolean keep = out != null;
    Preparation preparation = Preparation.of(model, sampling, embedded, keep);
    StanJob job = preparation.job();
    List<StanCsv> output =
        new ChainRunner(
                new ProgramCache(cmdstan).executable(job.program(), sampling.progress()),
                cmdstan.environment(),
                job,
                name -> model.layout().has(name) || Validation.VARIABLES.contains(name),
                sampling.progress())
            .run(out == null ? cmdstan.host().cache().resolve("runs") : Path.of(out, NAME), keep);
    return new Verdict(preparation, output).posterior(new Seed(sampling.seed()).child("bridge"));
  }
}
