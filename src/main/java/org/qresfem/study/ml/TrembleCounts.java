package org.qresfem.study.ml;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.qresfem.model.Tally;
import org.qresfem.model.Trembles;

/** The M-step for the trembles of some treatments whose subjects have been classified. */
final class TrembleCounts {
  /** Beyond this concentration subjects' rates are as good as equal. */
  static final double LARGEST_KAPPA = 1e6;

  private static final double SMALLEST = 1e-9;
  private static final double DIFFERENCE = 1e-3;

  private final List<Evidence> treatments;
  private double trembled;
  private double choices;
  private int mostChoices;

  TrembleCounts(List<Evidence> treatments) {
    this.treatments = treatments;
    for (Evidence evidence : treatments) {
      for (int i = 0; i < evidence.size(); i++) {
        Tally tally = evidence.tally(i);
        double[] members = evidence.members(i);
        for (int s = 0; s < members.length; s++) {
          int made = tally.trembled()[s] + tally.followed()[s];
          trembled += members[s] * tally.trembled()[s];
          choices += members[s] * made;
          mostChoices = Math.max(mostChoices, made);
        }
      }
    }
  }

  /** Whether no choice was made in a pure state, and so none could tremble. */
  boolean isEmpty() {
    return choices == 0;
  }

  /** The best common rate. */
  double rate() {
    return Math.min(0.5, trembled / choices);
  }

  /** A better mean for subjects' own rates. */
  double mean(double mean, double kappa) {
    return ascend(value -> expected(value, kappa), mean, 0.5);
  }

  /** A better concentration for them. */
  double kappa(double mean, double kappa) {
    return ascend(value -> expected(mean, value), kappa, LARGEST_KAPPA);
  }

  private double expected(double mean, double kappa) {
    Trembles trembles = Trembles.beta(mean, kappa, mostChoices);
    double total = 0;
    for (Evidence evidence : treatments) {
      for (int i = 0; i < evidence.size(); i++) {
        Tally tally = evidence.tally(i);
        double[] members = evidence.members(i);
        for (int s = 0; s < members.length; s++) {
          total += members[s] * trembles.logLikelihood(tally.followed()[s], tally.trembled()[s]);
        }
      }
    }
    return total;
  }

  /** One Newton step in the logarithm of a positive number, shortened until it gains. */
  private static double ascend(DoubleUnaryOperator function, double from, double largest) {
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
}
