package org.qresfem.engine.maximum;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.Model;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.model.trembles.TrembleRates;

/** The M-step for the trembles of some treatments whose subjects have been classified. */
final class TrembleCounts {
  /** Beyond this concentration subjects' rates are as good as equal. */
  static final double LARGEST_KAPPA = 1e6;

  private static final double SMALLEST = 1e-9;
  private static final double DIFFERENCE = 1e-3;

  private final Model model;
  private final List<EStep> treatments;
  private final double[] trembled;
  private final double[] choices;
  private int mostChoices;

  TrembleCounts(Model model, int classes, List<EStep> treatments) {
    this.model = model;
    this.treatments = treatments;
    RateClasses rule = model.rateClassesOfFreeMixture().orElseThrow();
    int situations = model.patterns(model.anyTreatment()).situations();
    trembled = new double[classes];
    choices = new double[classes];
    for (int s = 0; s < model.anyTreatment().strategies().size(); s++) {
      for (int situation = 0; situation < situations; situation++) {
        for (EStep expected : treatments) {
          add(expected, s, s * situations + situation, rule.rateClass(s, situation));
        }
      }
    }
  }

  private void add(EStep expected, int strategy, int cell, int rateClass) {
    double strayed = 0;
    double all = 0;
    for (int i = 0; i < expected.size(); i++) {
      ChoiceCounts counts = expected.counts(i);
      double members = expected.members(i)[strategy];
      int made = counts.trembled()[cell] + counts.followed()[cell];
      strayed += members * counts.trembled()[cell];
      all += members * made;
      mostChoices = made > mostChoices ? made : mostChoices;
    }
    trembled[rateClass] += strayed;
    choices[rateClass] += all;
  }

  /** Whether no choice of a class was made in a pure state, and so none could tremble. */
  boolean isEmpty(int rateClass) {
    return choices[rateClass] == 0;
  }

  /** The best rate of a class, where subjects have none of their own. */
  double rate(int rateClass) {
    return trembled[rateClass] / choices[rateClass];
  }

  /**
   * A better value of the mean or the concentration of subjects' own rates: one Newton step in its
   * logarithm, shortened until it gains.
   */
  double ascend(double[] values, int position, double largest) {
    double[] trial = values.clone();
    DoubleUnaryOperator function =
        value -> {
          trial[position] = value;
          return expected(trial);
        };
    double from = values[position];
    double here = function.applyAsDouble(from);
    double above = function.applyAsDouble(from * Math.exp(DIFFERENCE));
    double below = function.applyAsDouble(from * Math.exp(-DIFFERENCE));
    double step = DIFFERENCE * (above - below) / 2 / Math.abs(above + below - 2 * here);
    step = Math.max(-2, Math.min(2, step));
    for (int tries = 0; tries < 4 && !Double.isNaN(step); tries++, step /= 4) {
      double next = Math.max(SMALLEST, Math.min(largest, from * Math.exp(step)));
      if (function.applyAsDouble(next) > here) {
        return next;
      }
    }
    return from;
  }

  private double expected(double[] values) {
    TrembleRates.Terms terms = model.rates(values).terms(mostChoices);
    double total = 0;
    for (EStep expected : treatments) {
      for (int i = 0; i < expected.size(); i++) {
        double[] logs = terms.logLikelihoods(expected.counts(i));
        double[] members = expected.members(i);
        for (int s = 0; s < members.length; s++) {
          total += members[s] == 0 ? 0 : members[s] * logs[s];
        }
      }
    }
    return total;
  }
}
