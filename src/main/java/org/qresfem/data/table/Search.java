package org.qresfem.data.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How to find the wanted table among whatever else a file holds.
 *
 * @param score how many of the expected columns a row names
 * @param essential whether a column is the one that a part of the file must have to be of use
 * @param sheet the sheet of a workbook, if the user chose one
 * @param apps the apps of a wide oTree export, if the user chose any
 * @param table the table of z-Tree output, if the user chose one
 */
public record Search(
    ToIntFunction<List<String>> score,
    Predicate<String> essential,
    @Nullable String sheet,
    List<String> apps,
    @Nullable String table) {
  /** The score at which a row is taken for the header without looking further. */
  public static final int CONVINCING = 3;

  /** How many rows are searched for the header. */
  static final int ROWS_SEARCHED = 500;

  /** The position of the header: the first convincing row, or the best, or -1 if none will do. */
  int headerAmong(List<List<String>> rows) {
    int best = -1;
    int bestScore = 1;
    for (int i = 0; i < rows.size() && bestScore < CONVINCING; i++) {
      int points = score.applyAsInt(rows.get(i));
      if (points > bestScore) {
        best = i;
        bestScore = points;
      }
    }
    return best;
  }
}
