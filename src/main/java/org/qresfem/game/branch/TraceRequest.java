package org.qresfem.game.branch;

import java.util.List;
import java.util.OptionalDouble;
import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/**
 * What to trace.
 *
 * @param allBranches whether to look beyond the principal branch
 * @param maxPrecision the λ at which to stop, if any
 * @param maxRegret the regret at which to stop, if any, as a part of the game's scale
 * @param at values of λ at which the equilibria are wanted
 */
public record TraceRequest(
    boolean allBranches, OptionalDouble maxPrecision, OptionalDouble maxRegret, List<Double> at) {
  private static final double LEAST_REGRET = 1e-8;

  /** Checks that the limits make sense together. */
  public TraceRequest {
    at = List.copyOf(at);
    if (maxPrecision.isPresent() && maxRegret.isPresent()) {
      throw new BadInputException("Give --max-lambda or --max-regret, not both.");
    }
    double regret = maxRegret.orElse(1);
    if (!(regret >= LEAST_REGRET && regret <= 1)) {
      throw new BadInputException(
          "--max-regret is " + Text.brief(regret) + ", but must lie between 1e-8 and 1.");
    }
    for (double precision : at) {
      if (precision > maxPrecision.orElse(Double.POSITIVE_INFINITY)) {
        throw new BadInputException(
            "--at " + Text.brief(precision) + " is beyond --max-lambda. Raise or drop the limit.");
      }
    }
  }
}
