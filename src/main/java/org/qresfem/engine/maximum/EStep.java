package org.qresfem.engine.maximum;

import java.util.Arrays;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.numerics.LogProduct;

/**
 * How well each strategy fits the subjects of one sample of a treatment, at given trembles and
 * mixing probabilities. Patterns that the sample lacks are left out.
 */
final class EStep {
  private final SubjectPatterns counted;
  private final int[] weights;
  private final int[] patterns;
  private final double[][] rows;
  private final double[][] members;
  private final double logScale;
  private final int subjects;

  /**
   * Evaluates the model's likelihood.
   *
   * @param weights the number of subjects with each pattern
   * @param allowed 0 for each strategy that may be played, and −∞ for any other
   */
  EStep(Model model, double[] values, int[] weights, double[] allowed) {
    this.weights = weights;
    Mixture unweighted = model.mixture(values, model.anyTreatment(), allowed);
    counted = unweighted.patterns();
    int[] present = new int[weights.length];
    int size = 0;
    int drawn = 0;
    for (int p = 0; p < weights.length; p++) {
      if (weights[p] > 0) {
        present[size++] = p;
        drawn += weights[p];
      }
    }
    subjects = drawn;
    patterns = Arrays.copyOf(present, size);
    rows = new double[size][];
    members = new double[size][];
    double total = 0;
    for (int i = 0; i < size; i++) {
      rows[i] = new double[allowed.length];
      members[i] = new double[allowed.length];
      total += weight(i) * unweighted.relativeJoint(patterns[i], rows[i]);
    }
    logScale = total;
  }

  /** The number of patterns in the sample. */
  int size() {
    return patterns.length;
  }

  /** The number of subjects in the sample, which may differ from that in the data. */
  int subjects() {
    return subjects;
  }

  /** The position of one of the sample's patterns among all the treatment's. */
  int pattern(int index) {
    return patterns[index];
  }

  ChoiceCounts counts(int index) {
    return counted.pattern(patterns[index]);
  }

  int weight(int index) {
    return weights[patterns[index]];
  }

  /** A pattern's likelihood under each strategy, relative to its best. */
  double[] row(int index) {
    return rows[index];
  }

  /** The expected number of a pattern's subjects who play each strategy, once classified. */
  double[] members(int index) {
    return members[index];
  }

  /** The E-step, given the shares for each of the treatment's patterns. Returns log L. */
  double classify(double[][] shares) {
    LogProduct total = new LogProduct();
    for (int i = 0; i < rows.length; i++) {
      double[] prior = shares[patterns[i]];
      double[] row = rows[i];
      double[] expected = members[i];
      double mixture = ShareSolver.dot(row, prior);
      double factor = weight(i) / mixture;
      for (int s = 0; s < prior.length; s++) {
        expected[s] = factor * prior[s] * row[s];
      }
      total.multiply(mixture, weight(i));
    }
    return logScale + total.log();
  }

  /** The number of patterns in the treatment. */
  int patterns() {
    return counted.size();
  }

  /** Adds the expected number of choices of each action in a free state, once classified. */
  void addVisits(int freeState, double[] sums) {
    int strategy = counted.treatment().freeStates().strategy(freeState);
    for (int i = 0; i < rows.length; i++) {
      for (int action = 0; action < sums.length; action++) {
        sums[action] += members[i][strategy] * counts(i).free()[freeState * sums.length + action];
      }
    }
  }
}
