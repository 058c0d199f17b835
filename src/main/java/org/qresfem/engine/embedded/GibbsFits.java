package org.qresfem.engine.embedded;

import java.util.Arrays;
import org.qresfem.model.Contenders;
import org.qresfem.model.Mixture;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.numerics.LogProduct;

/**
 * How well the strategies fit each group of subjects in one sweep of a {@link GibbsChain}, and the
 * likelihood of how two of them divide their joint share.
 */
final class GibbsFits {
  /** A part of a sum that is too small to change it. */
  private static final double ROUNDING = 0x1p-54;

  private final Contenders all;

  /** The likelihoods as a mixture gives them, and where each entry of all is among them. */
  private final double[] byPattern;

  private final int[] cells;

  /** The groups in this sweep. */
  Contenders groups;

  /** By entry of those, the likelihood over that of the group's best strategy. */
  final double[] relative;

  /** By group, the mean of those under the shares. */
  final double[] mixed;

  /** For the groups that can tell a pair apart: which, their size, and how fast they gain. */
  private final int[] sloping;

  private final int[] weights;
  private final double[] slopes;
  private int count;

  GibbsFits(SubjectPatterns patterns) {
    all = Contenders.all(patterns);
    groups = all;
    int strategies = patterns.treatment().strategies().size();
    cells = new int[all.strategies().length];
    Arrays.setAll(cells, entry -> entry - entry % strategies + all.strategies()[entry]);
    relative = new double[all.strategies().length];
    byPattern = new double[relative.length];
    mixed = new double[patterns.size()];
    sloping = new int[mixed.length];
    weights = new int[mixed.length];
    slopes = new double[mixed.length];
  }

  /** Every pattern with all the strategies. */
  Contenders all() {
    return all;
  }

  /** Starts a sweep. */
  void update(Mixture trembles, double[] shares) {
    Contenders few = trembles.contenders();
    if (few != null && mix(few, trembles.costs(), few.extra(), shares) >= Contenders.LEAST_SUM) {
      return;
    }
    trembles.relative(byPattern);
    mix(all, byPattern, cells, shares);
  }

  /** Takes up some groups, whose entries have these places in a table. Returns the least mean. */
  private double mix(Contenders chosen, double[] table, int[] places, double[] shares) {
    groups = chosen;
    int[] ends = chosen.ends();
    int[] strategies = chosen.strategies();
    double[] relative = this.relative;
    double least = 1;
    for (int g = 0, entry = 0; g < ends.length; g++) {
      double sum = 0;
      for (int end = ends[g]; entry < end; entry++) {
        double fit = table[places[entry]];
        relative[entry] = fit;
        sum += shares[strategies[entry]] * fit;
      }
      mixed[g] = sum;
      least = sum < least ? sum : least;
    }
    return least;
  }

  /** Prepares for share to pass from one strategy to another. */
  void pair(int gaining, int losing) {
    int[] gains = groups.entries()[gaining];
    int[] losses = groups.entries()[losing];
    int found = 0;
    for (int g = 0; g < gains.length; g++) {
      double gap =
          (gains[g] < 0 ? 0 : relative[gains[g]]) - (losses[g] < 0 ? 0 : relative[losses[g]]);
      // A subject whom the two fit equally well, or hardly at all, says nothing of the split.
      if (Math.abs(gap) > ROUNDING * mixed[g]) {
        sloping[found] = g;
        slopes[found] = gap / mixed[g];
        weights[found++] = groups.weights()[g];
      }
    }
    count = found;
  }

  /** The rise in the log likelihood if so much share passed within the pair. */
  double logGain(double passed) {
    double[] slopes = this.slopes;
    int[] weights = this.weights;
    double log = 0;
    double product = 1;
    for (int i = 0; i < count; i++) {
      double factor = 1 + passed * slopes[i];
      double next = product * (weights[i] == 1 ? factor : LogProduct.power(factor, weights[i]));
      if (next > 1e-100 && next < 1e100) {
        product = next;
      } else {
        log += weights[i] * Math.log(factor) + Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
  }

  /** Passes so much. */
  void pass(double passed) {
    for (int i = 0; i < count; i++) {
      mixed[sloping[i]] *= 1 + passed * slopes[i];
    }
  }
}
