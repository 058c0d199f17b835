package org.qresfem.engine.embedded;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.qresfem.BadInputException;
import org.qresfem.Density;
import org.qresfem.engine.Engine;
import org.qresfem.engine.Sample;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.fit.EngineOptions;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Arm;
import org.qresfem.model.Model;
import org.qresfem.posterior.AdaptiveSampler;
import org.qresfem.support.Numbers;
import org.qresfem.support.Resources;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;

/**
 * The engine that needs only Java. It integrates QRE-SFEM on a grid, samples the classic SFEM by
 * Gibbs, and samples any other density adaptively. Fits by one instance share likelihood surfaces.
 */
public final class EmbeddedEngine implements Engine {
  /** The engine's name. */
  public static final String NAME = "embedded";

  /** The option that sets the largest relative error of one panel of the grid. */
  public static final String GRID_TOLERANCE = "grid-tolerance";

  private static final String DEFAULT_TOLERANCE = "3e-4";

  private final Map<Arm, Surface> surfaces = new ConcurrentHashMap<>();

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
    return switch (model.problem().kind()) {
      case QRE_SFEM -> GridPosterior.of(grid(model, sampling), sampling);
      case SFEM -> Posterior.fromPoints(model, NAME, GibbsSampler.sample(model, sampling), seed);
      default -> Posterior.fromPoints(model, NAME, adaptively(model, sampling), seed);
    };
  }

  private Grid grid(Model model, Sampling sampling) {

    List<Surface> used =
        model.problem().all().stream()
            .map(arm -> surfaces.computeIfAbsent(arm, Surface::new))
            .toList();
    double tolerance =
        Numbers.require(
            sampling.options().getOrDefault(GRID_TOLERANCE, DEFAULT_TOLERANCE),
            "The grid tolerance");
    if (!(tolerance >= 1e-9 && tolerance <= 1e-2)) {
      throw new BadInputException(
          "The grid tolerance " + Text.brief(tolerance) + " is outside the limits, 1e-9 to 0.01.");
    }
    return new Grid(model, used, tolerance);
  }

  private static double[][][] adaptively(Density density, Sampling sampling) {
    return AdaptiveSampler.sample(
        density, sampling.chains(), sampling.warmup(), sampling.draws(), new Seed(sampling.seed()));
  }
}
