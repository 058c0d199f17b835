package org.qresfem.engine.fit;

import org.qresfem.model.Model;

/**
 * One draw from a posterior. The arrays must not be changed.
 *
 * @param values the parameters, in the order of the model's layout
 * @param logShares the log shares in each of the model's reported treatments
 */
public record Draw(double[] values, double[][] logShares) {
  /** The draw with these parameters. */
  public static Draw at(Model model, double[] values) {
    return new Draw(values, model.logShares(values, model.reported()));
  }

  /** The shares that are reported for each of those treatments. */
  public double[][] reportedShares(Model model) {
    double[][] shares = new double[logShares.length][];
    for (int a = 0; a < shares.length; a++) {
      shares[a] = model.reportedShares(values, model.reported().get(a), logShares[a]);
    }
    return shares;
  }
}
