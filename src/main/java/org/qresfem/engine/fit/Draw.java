package org.qresfem.engine.fit;

import java.util.Arrays;
import java.util.List;
import org.qresfem.model.Arm;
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
    List<Arm> arms = model.problem().reported();
    double[][] logShares = new double[arms.size()][];
    Arrays.setAll(logShares, a -> model.logShares(values, arms.get(a)));
    return new Draw(values, logShares);
  }
}
