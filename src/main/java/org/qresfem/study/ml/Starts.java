package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.model.Arm;
import org.qresfem.model.Layout;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.Scores;
import org.qresfem.model.Tally;
import org.qresfem.numerics.LogMath;
import org.qresfem.support.Seed;

/** Points from which EM climbs. Each holds values by treatment, and what they share is equal. */
final class Starts {
  /** Added to a subject's counts, to keep a frequency off 0 and 1 and to give one where none is. */
  private static final double PSEUDOCOUNT = 0.1;

  private Starts() {}

  /** The models' own start for index 0, and else a random one, the same for every treatment. */
  static double[][] numbered(List<Model> models, Seed seed, int index) {
    Seed own = seed.child("start").child(index);
    return models.stream()
        .map(model -> index == 0 ? model.layout().start() : random(model.layout(), own))
        .toArray(double[][]::new);
  }

  /**
   * Copies of a point in which one mixed strategy plays as one subject did. Such a strategy can
   * describe any small group that the others fit badly, and random starts seldom hit on that.
   *
   * @param weights the number of subjects by treatment and pattern
   * @param most how many to make at most, beginning with the subjects who have most to gain
   */
  static List<double[][]> imitating(
      List<Model> models, double[][] point, int[][] weights, int most) {
    List<Scores.FreeState> free = models.get(0).problem().anyArm().scores().freeStates();
    if (free.isEmpty()) {
      return List.of();
    }
    int[] mixed = free.stream().mapToInt(Scores.FreeState::strategy).distinct().toArray();
    List<Imitation> all = new ArrayList<>();
    for (int a = 0; a < point.length; a++) {
      Model model = models.get(a);
      Arm arm = model.problem().anyArm();
      Mixture now = model.mixture(point[a], arm, model.logShares(point[a], arm));
      for (int p = 0; p < weights[a].length; p++) {
        for (int i = 0; weights[a][p] > 0 && i < mixed.length; i++) {
          Tally tally = arm.scores().pattern(p);
          double[] mixing =
              imitate(model.layout().vector(point[a], Parameter.MIXING), free, mixed[i], tally);
          double imitated =
              new Mixture(
                      arm.scores(),
                      unused -> new double[tally.mixed().length],
                      now.trembles(),
                      mixing)
                  .logJoint(p)[mixed[i]];
          all.add(
              new Imitation(
                  mixed[i], tally, weights[a][p] * (imitated - LogMath.sum(now.logJoint(p)))));
        }
      }
    }
    return all.stream()
        .sorted(Comparator.comparingDouble(Imitation::gain).reversed())
        .limit(most)
        .map(imitation -> imitation.at(point, models.get(0)))
        .toList();
  }

  /** A mixed strategy, the subject whom it imitates, and what the subject's copies gain by it. */
  private record Imitation(int strategy, Tally tally, double gain) {
    double[][] at(double[][] point, Model model) {
      Layout layout = model.layout();
      List<Scores.FreeState> free = model.problem().anyArm().scores().freeStates();
      double[][] start = Arrays.stream(point).map(double[]::clone).toArray(double[][]::new);
      for (double[] values : start) {
        double[] mixing = imitate(layout.vector(values, Parameter.MIXING), free, strategy, tally);
        System.arraycopy(mixing, 0, values, layout.offset(Parameter.MIXING), mixing.length);
      }
      return start;
    }
  }

  /** Sets one strategy's probabilities to a subject's frequencies, in place. */
  private static double[] imitate(
      double[] mixing, List<Scores.FreeState> free, int strategy, Tally tally) {
    for (int k = 0; k < mixing.length; k++) {
      if (free.get(k).strategy() == strategy) {
        double cooperated = tally.cooperated()[k] + PSEUDOCOUNT;
        mixing[k] = cooperated / (cooperated + tally.defected()[k] + PSEUDOCOUNT);
      }
    }
    return mixing;
  }

  private static double[] random(Layout layout, Seed seed) {
    RandomGenerator random = seed.generator();
    double[] values = new double[layout.size()];
    for (Parameter parameter : layout.parameters()) {
      // Trembles are spread evenly in their logarithm, from 0.005 to 0.5.
      double[] drawn =
          parameter.name().equals(Parameter.EPSILON)
              ? new double[] {0.5 * Math.pow(0.01, random.nextDouble())}
              : parameter.draw().apply(random);
      if (parameter.name().equals(Parameter.MIXING)) {
        // Narrow maxima lie where a mixed strategy is almost pure, so starts crowd towards 0 and 1.
        Arrays.setAll(drawn, k -> Math.pow(Math.sin(Math.PI / 2 * drawn[k]), 2));
      }
      System.arraycopy(drawn, 0, values, layout.offset(parameter.name()), drawn.length);
    }
    return values;
  }
}
