package org.qresfem.strategy;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/**
 * One state of an automaton. States are numbered from 0, and the next one depends on the moves that
 * were carried out, the player's own first.
 *
 * @param cooperation the probability of cooperating here: 1 or 0 for an action that is subject to
 *     trembles, a number between for a mixed one that is not, or NaN for one to be estimated
 * @param afterCc the next state when both cooperated
 * @param afterCd the next state when the player cooperated and the partner defected
 * @param afterDc the next state when the player defected and the partner cooperated
 * @param afterDd the next state when both defected
 */
public record State(double cooperation, int afterCc, int afterCd, int afterDc, int afterDd) {
  /** Checks the probability. */
  public State {
    if (cooperation < 0 || cooperation > 1) {
      throw new BadInputException(
          "A probability of cooperating of "
              + Text.brief(cooperation)
              + " is outside [0, 1]. Write it like 0.35.");
    }
  }

  /** The state that follows a history. Every supergame starts in state 0. */
  public int next(History history) {
    return switch (history) {
      case START -> 0;
      case CC -> afterCc;
      case CD -> afterCd;
      case DC -> afterDc;
      case DD -> afterDd;
    };
  }

  /** Whether the state prescribes one action. */
  public boolean isPure() {
    return cooperation == 0 || cooperation == 1;
  }

  /** Whether the probability of cooperating is to be estimated. */
  public boolean isFree() {
    return Double.isNaN(cooperation);
  }

  // Written out because a record's own take tens of milliseconds to link when a command starts.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State that
        && Double.compare(cooperation, that.cooperation) == 0
        && afterCc == that.afterCc
        && afterCd == that.afterCd
        && afterDc == that.afterDc
        && afterDd == that.afterDd;
  }

  @Override
  public int hashCode() {
    return Objects.hash(cooperation, afterCc, afterCd, afterDc, afterDd);
  }
}
