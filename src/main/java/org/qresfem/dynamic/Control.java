package org.qresfem.dynamic;

import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/**
 * One number that a player chooses, such as an output or an investment.
 *
 * @param lower its least value, which may be negative infinity
 * @param upper its greatest value, which may be infinity
 * @param start the solver's first guess, at which payoffs must be finite
 */
public record Control(double lower, double upper, double start) {
  /**
   * Checks the range.
   *
   * @throws BadInputException unless the start is finite and between the bounds
   */
  public Control {
    if (!(lower <= start && start <= upper && Double.isFinite(start))) {
      throw new BadInputException(
          "A control's start is "
              + Text.brief(start)
              + ", but must be a finite number from its lower bound, "
              + Text.brief(lower)
              + ", to its upper bound, "
              + Text.brief(upper)
              + ".");
    }
  }
}
