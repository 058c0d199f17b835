package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.BadInputException;
import org.qresfem.Density;
import org.qresfem.engine.Engine;
import org.qresfem.engine.Sample;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.fit.EngineOptions;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.posterior.AdaptiveSampler;
import org.qresfem.posterior.ImportanceSampler;
import org.qresfem.support.Numbers;
import org.qresfem.support.Resources;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;

/**
 * The engine that needs only Java. It integrates QRE-SFEM on a grid, samples the classic SFEM by
 * Gibbs, and samples any other model from its modes, or failing that adaptively. Fits by one
 * instance share likelihood surfaces.
 */
public final class EmbeddedEngine implements Engine {
  /** The engine's name. */
  public static final String NAME = "embedded";

  /** The option that sets the largest relative error of one panel of the grid. */
  public static final String GRID_TOLERANCE = "grid-tolerance";

  private static final int MODE_STARTS = 6;
  private static final String DEFAULT_TOLERANCE = "3e-4";

  private final Map<Set<PreparedTreatment>, JointSurface> joints = new ConcurrentHashMap<>();

  /** An engine that has computed nothing yet. */
  public EmbeddedEngine() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return Resources.version();
  }

  @Override
  public Sample sample(Density density, Sampling sampling) {
    EngineOptions.allowOnly(sampling, NAME, List.of(GRID_TOLERANCE));
    if (density instanceof Model model) {
      return fit(model, sampling);
    }
    double[][][] points = adaptively(density, sampling);
    return () -> points;
  }

  /** The posterior of a model. */
  public Posterior fit(Model model, Sampling sampling) {
    Seed seed = new Seed(sampling.seed());
    if (model.suitsGrid()) {
      return GridPosterior.of(grid(model, sampling), sampling);
    }
    if (GibbsChain.suits(model)) {
      return Posterior.fromPoints(model, NAME, GibbsSampler.sample(model, sampling), seed);
    }
    // Sampling from the modes has no warm-up, so it is not what a stated warm-up asks for.
    return (sampling.warmup().isPresent()
            ? Optional.<ImportanceSampler.Chains>empty()
            : fromModes(model, sampling))
        .map(chains -> Posterior.of(model, NAME, chains.points(), chains.logIntegral()))
        .orElseGet(() -> Posterior.fromPoints(model, NAME, adaptively(model, sampling), seed));
  }

  /** Whether a model has a path of its own, whose draws are nearly independent. */
  public static boolean hasFastPath(Model model) {
    return model.suitsGrid() || GibbsChain.suits(model);
  }

  private static Optional<ImportanceSampler.Chains> fromModes(Model model, Sampling sampling) {
    Seed seed = new Seed(sampling.seed()).child("modes");
    RandomGenerator random = seed.generator();
    List<double[]> starts = new ArrayList<>(List.of(model.start()));
    while (starts.size() < MODE_STARTS) {
      starts.add(model.scatteredStart(random));
    }
    return ImportanceSampler.sample(model, starts, sampling.chains(), sampling.draws(), seed);
  }

  private PosteriorGrid grid(Model model, Sampling sampling) {
    double tolerance =
        Numbers.require(
            sampling.options().getOrDefault(GRID_TOLERANCE, DEFAULT_TOLERANCE),
            "The grid tolerance");
    if (!(tolerance >= 1e-9 && tolerance <= 1e-2)) {
      throw new BadInputException(
          "The grid tolerance " + Text.brief(tolerance) + " is outside the limits, 1e-9 to 0.01.");
    }
    JointSurface joint =
        joints.computeIfAbsent(Set.copyOf(model.all()), key -> new JointSurface(model));
    return new PosteriorGrid(
        model, joint, model.all().stream().mapToInt(joint::position).toArray(), tolerance);
  }

  private static double[][][] adaptively(Density density, Sampling sampling) {
    return AdaptiveSampler.sample(
        density, sampling.chains(), sampling.warmup(), sampling.draws(), new Seed(sampling.seed()));
  }
}
