package org.qresfem.engine.cmdstan;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.engine.fit.Draw;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.support.Seed;

/** Starting values near the posterior, spread more widely than it so that R-hat means something. */
final class Starts {
  private static final double STRETCH = 2;

  private Starts() {}

  /**
   * For each chain, a pilot draw moved to twice its distance from the pilot's mean. A draw stays
   * where it is if the move would take it over a cliff.
   */
  static List<double[]> of(Model model, List<Draw> pilot, int chains, Seed seed) {
    Layout layout = model.layout();
    List<double[]> points = pilot.stream().map(draw -> layout.unconstrain(draw.values())).toList();
    double[] mean = new double[model.dimension()];
    for (double[] point : points) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += point[i] / points.size();
      }
    }
    // Under a normal posterior the move costs 1.5 in log density for each dimension, on average.
    double greatestFall = 6 + 3.0 * mean.length;
    RandomGenerator random = seed.generator();
    List<double[]> starts = new ArrayList<>();
    for (int chain = 0; chain < chains; chain++) {
      double[] point = points.get(random.nextInt(points.size()));
      double[] moved = new double[mean.length];
      for (int i = 0; i < mean.length; i++) {
        moved[i] = mean[i] + STRETCH * (point[i] - mean[i]);
      }
      boolean safe = model.logDensity(moved) > model.logDensity(point) - greatestFall;
      starts.add(layout.constrain(safe ? moved : point));
    }
    return starts;
  }
}
