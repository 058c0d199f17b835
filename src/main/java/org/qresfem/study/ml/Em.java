package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.SfemCovariates;
import org.qresfem.strategy.State;
import org.qresfem.study.MaximumLikelihood.Pooled;

/**
 * Climbs the likelihood of treatments with free shares, by Liu and Rubin's (1994) variant of EM:
 * each iteration maximises the likelihood itself over the shares, then takes an EM step in the
 * trembles and mixing probabilities. Values are held by treatment, in the order of the models'
 * layout; a parameter that treatments share has the same value in each.
 */
final class Em {
  /** Maxima whose log likelihoods differ by more than this are different maxima. */
  static final double DISTINCT = 1e-3;

  private static final int MOST_ITERATIONS = 5000;

  /** Exact shares would at once give up on a mixed strategy that starts from poor probabilities. */
  private static final int GENTLE_ITERATIONS = 8;

  private final List<Model> models;
  private final Restrictions restrictions;
  private final Layout layout;
  private final List<LogitShares> logits;
  private final List<ShareStep> steps;
  private final int strategies;
  private final int freeStates;
  private final boolean allPure;
  private final int epsilon;
  private final int shares;

  /** Where a climb ended. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[][] values, double logLikelihood, boolean converged) {}

  /** Takes each treatment's model and restrictions, which may differ in their fixed shares. */
  Em(List<Model> models, List<Restrictions> byTreatment) {
    this.models = models;
    restrictions = byTreatment.get(0);
    layout = models.get(0).layout();
    boolean covariates = layout.has(SfemCovariates.BASELINE);
    logits = covariates ? models.stream().map(LogitShares::new).toList() : List.of();
    strategies = models.get(0).problem().anyArm().strategies().size();
    steps = byTreatment.stream().map(own -> new ShareStep(own, strategies)).toList();
    freeStates = models.get(0).problem().anyArm().scores().freeStates().size();
    allPure =
        models.get(0).problem().anyArm().strategies().stream()
            .allMatch(s -> s.states().stream().allMatch(State::isPure));
    epsilon = layout.offset(Parameter.EPSILON);
    shares = layout.offset(covariates ? SfemCovariates.BASELINE : Parameter.SHARES);
  }

  /**
   * Climbs until an iteration gains less than the tolerance.
   *
   * @param weights the number of subjects by treatment and pattern
   */
  Solution climb(double[][] start, int[][] weights, double tolerance) {
    double[][] values = new double[start.length][];
    Arrays.setAll(values, a -> interior(start[a], a));
    int gentle = freeStates > 0 || !logits.isEmpty() ? GENTLE_ITERATIONS : 0;
    double last = Double.NEGATIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      List<Evidence> evidence = evidence(values, weights);
      improveShares(values, evidence, iteration < gentle);
      double reached = classify(values, evidence);
      boolean converged = iteration > gentle && reached - last < tolerance;
      if (converged || iteration == MOST_ITERATIONS) {
        return new Solution(values, reached, converged);
      }
      last = reached;
      improveTrembles(values, evidence);
      improveMixing(values, evidence);
    }
  }

  /** The highest maximum that climbs from some starts reach, if it is above one that is known. */
  Solution highest(Solution known, List<double[][]> starts, int[][] weights, double tolerance) {
    Solution best = known;
    for (double[][] start : starts) {
      Solution other = climb(start, weights, tolerance);
      best = other.logLikelihood() > best.logLikelihood() + DISTINCT ? other : best;
    }
    return best;
  }

  /**
   * The values as they are reported: NaN for one that the sample says nothing about, and ±∞ for one
   * that has no finite maximum.
   */
  double[][] reported(double[][] values, int[][] weights) {
    double[][] reported = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    if (allPure && logits.isEmpty() && !layout.has(Parameter.KAPPA)) {
      return reported;
    }
    List<Evidence> evidence = evidence(values, weights);
    classify(values, evidence);
    for (int[] group : restrictions.groups(Pooled.TREMBLES, values.length)) {
      boolean unseen = new TrembleCounts(members(evidence, group)).isEmpty();
      if (layout.has(Parameter.KAPPA)) {
        int position = layout.offset(Parameter.KAPPA);
        double kappa = values[group[0]][position];
        kappa = kappa > TrembleCounts.LARGEST_KAPPA / 10 ? Double.POSITIVE_INFINITY : kappa;
        set(
            reported,
            group,
            position,
            unseen || values[group[0]][epsilon] < 1e-6 ? Double.NaN : kappa);
      }
      if (unseen && restrictions.tremble().isEmpty()) {
        set(reported, group, epsilon, Double.NaN);
      }
    }
    for (int[] group : restrictions.groups(Pooled.MIXING, values.length)) {
      for (int k = 0; k < freeStates; k++) {
        if (visits(evidence, group, k)[1] < 1e-4) {
          set(reported, group, layout.offset(Parameter.MIXING) + k, Double.NaN);
        }
      }
    }
    for (int a = 0; a < logits.size(); a++) {
      boolean[] undetermined = logits.get(a).undetermined(values[a], evidence.get(a));
      int first = layout.offset(SfemCovariates.COEFFICIENTS);
      for (int i = 0; i < undetermined.length; i++) {
        reported[a][first + i] *= undetermined[i] ? Double.POSITIVE_INFINITY : 1;
      }
    }
    return reported;
  }

  /** Applies the fixed values, and leaves the bounds from which EM could never return. */
  private double[] interior(double[] start, int treatment) {
    double[] values = start.clone();
    values[epsilon] = restrictions.tremble().orElse(Math.max(1e-3, values[epsilon]));
    if (layout.has(Parameter.KAPPA)) {
      int kappa = layout.offset(Parameter.KAPPA);
      values[kappa] = Math.max(0.1, Math.min(1000, values[kappa]));
    }
    for (int k = 0; k < freeStates; k++) {
      int position = layout.offset(Parameter.MIXING) + k;
      values[position] = Math.max(0.01, Math.min(0.99, values[position]));
    }
    for (int s = 0; freeStates > 0 && s < strategies; s++) {
      values[shares + s] = 0.95 * values[shares + s] + 0.05 / strategies;
    }
    if (!logits.isEmpty()) {
      logits.get(treatment).moderate(values);
    }
    return values;
  }

  private List<Evidence> evidence(double[][] values, int[][] weights) {
    List<Evidence> evidence = new ArrayList<>();
    for (int a = 0; a < values.length; a++) {
      evidence.add(new Evidence(models.get(a), values[a], weights[a], steps.get(a).allowed()));
    }
    return evidence;
  }

  private double classify(double[][] values, List<Evidence> evidence) {
    double total = 0;
    for (int a = 0; a < values.length; a++) {
      double[][] byPattern = new double[models.get(a).problem().anyArm().scores().patterns()][];
      Arrays.fill(byPattern, shares(values[a]));
      total +=
          evidence.get(a).classify(logits.isEmpty() ? byPattern : logits.get(a).shares(values[a]));
    }
    return total;
  }

  private void improveShares(double[][] values, List<Evidence> evidence, boolean gently) {
    for (int[] group : restrictions.groups(Pooled.SHARES, values.length)) {
      int lead = group[0];
      if (logits.isEmpty()) {
        double[] best =
            steps.get(lead).improve(shares(values[lead]), members(evidence, group), gently);
        for (int a : group) {
          System.arraycopy(best, 0, values[a], shares, strategies);
        }
      } else {
        logits.get(lead).improve(values[lead], evidence.get(lead), gently);
      }
    }
  }

  private double[] shares(double[] values) {
    return Arrays.copyOfRange(values, shares, shares + strategies);
  }

  private void improveTrembles(double[][] values, List<Evidence> evidence) {
    for (int[] group : restrictions.groups(Pooled.TREMBLES, values.length)) {
      TrembleCounts counts = new TrembleCounts(members(evidence, group));
      double mean = values[group[0]][epsilon];
      boolean estimated = restrictions.tremble().isEmpty() && !counts.isEmpty();
      if (layout.has(Parameter.KAPPA)) {
        int position = layout.offset(Parameter.KAPPA);
        double kappa = values[group[0]][position];
        mean = estimated ? counts.mean(mean, kappa) : mean;
        set(values, group, position, counts.kappa(mean, kappa));
      } else if (estimated) {
        mean = counts.rate();
      }
      set(values, group, epsilon, mean);
    }
  }

  private void improveMixing(double[][] values, List<Evidence> evidence) {
    for (int k = 0; k < freeStates; k++) {
      for (int[] group : restrictions.groups(Pooled.MIXING, values.length)) {
        double[] visits = visits(evidence, group, k);
        if (visits[1] > 0) {
          set(values, group, layout.offset(Parameter.MIXING) + k, visits[0] / visits[1]);
        }
      }
    }
  }

  private static double[] visits(List<Evidence> evidence, int[] group, int freeState) {
    double[] total = new double[2];
    for (int a : group) {
      double[] visits = evidence.get(a).visits(freeState);
      total[0] += visits[0];
      total[1] += visits[1];
    }
    return total;
  }

  /** A group's treatments are always adjacent. */
  private static List<Evidence> members(List<Evidence> evidence, int[] group) {
    return evidence.subList(group[0], group[0] + group.length);
  }

  private static void set(double[][] values, int[] group, int position, double value) {
    for (int a : group) {
      values[a][position] = value;
    }
  }
}
