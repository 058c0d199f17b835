package org.qresfem.data.reading;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.qresfem.strategy.History;
import org.qresfem.support.UserText;

/**
 * What a subject saw before each choice. Last-round columns come first, since under noise they hold
 * the moves that were carried out; then a column of the partner's moves; then the partner's row.
 */
final class Histories {
  private final Coding.Moves own;
  private final Coding.Moves other;
  private final boolean ownIsLagged;
  private final boolean otherIsLagged;
  private final String description;

  Histories(
      Request request,
      Records records,
      Index index,
      Coding coding,
      Key treatment,
      BitSet kept,
      Ledger ledger) {
    Coding.Moves actions = coding.of(Role.ACTION);
    ownIsLagged = records.has(Role.LAST_ACTION);
    otherIsLagged = records.has(Role.LAST_OTHER_ACTION);
    own = ownIsLagged ? coding.of(Role.LAST_ACTION) : actions;
    String source;
    if (otherIsLagged) {
      other = coding.of(Role.LAST_OTHER_ACTION);
      source = "the last-round column " + name(records, Role.LAST_OTHER_ACTION);
    } else if (records.has(Role.OTHER_ACTION)) {
      other = coding.of(Role.OTHER_ACTION);
      source = "the column " + name(records, Role.OTHER_ACTION);
      if (records.has(Role.PARTNER) || records.has(Role.GROUP)) {
        new Partners(records, index, treatment, kept).compare(actions, other, ledger);
      }
    } else {
      Partners partners = new Partners(records, index, treatment, kept);
      other = partners.moves(actions, request.one(Setting.ALLOW_DROPOUTS) != null, ledger);
      source = "the partner's row, found through " + name(records, partners.role());
    }
    description =
        source + (ownIsLagged ? ", and own last move from " + name(records, Role.LAST_ACTION) : "");
  }

  private static String name(Records records, Role role) {
    return UserText.quote(records.column(role).name());
  }

  /** The history in a row that follows another, or null if a move of it is missing. */
  @Nullable History between(int previous, int row) {
    Move mine = own.at(ownIsLagged ? row : previous);
    Move theirs = other.at(otherIsLagged ? row : previous);
    if (mine == Move.MISSING || theirs == Move.MISSING) {
      return null;
    }
    return History.after(mine == Move.COOPERATE, theirs == Move.COOPERATE);
  }

  /** Where the partner's move comes from. */
  String description() {
    return description;
  }
}
