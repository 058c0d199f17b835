package org.qresfem.strategy;

/**
 * What a player saw just before a choice: the start of a supergame, or the moves carried out in the
 * previous round, the player's own first.
 */
public enum History {
  /** The first round of a supergame. */
  START,
  /** Both cooperated. */
  CC,
  /** The player cooperated and the partner defected. */
  CD,
  /** The player defected and the partner cooperated. */
  DC,
  /** Both defected. */
  DD;

  /** The history after a round with these moves. */
  public static History after(boolean cooperated, boolean partnerCooperated) {
    if (cooperated) {
      return partnerCooperated ? CC : CD;
    }
    return partnerCooperated ? DC : DD;
  }
}
