package org.qresfem.game.form;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.qresfem.BadInputException;
import org.qresfem.support.DelimitedText.Row;
import org.qresfem.support.Numbers;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * A symmetric two-player game as the row player's square matrix, with or without names above and
 * beside it.
 */
final class MatrixReader {
  /** Both players' payoffs, or else a decimal comma. */
  private static final Pattern PAIR_OR_DECIMAL = Pattern.compile("-?\\d+,(0|[1-9]\\d?)");

  /** Both players' payoffs, as in (3,5) or 3, 5 or 3/3. */
  private static final Pattern PAIR =
      Pattern.compile("\\([-\\d.]+[,;] ?[-\\d.]+\\)|[-\\d.]+, [-\\d.]+|(-?\\d+)/\\1");

  private MatrixReader() {}

  static Game parse(List<Row> rows, String name) {
    if (rows.isEmpty()) {
      throw new BadInputException(name + " is empty. It should hold a square matrix of payoffs.");
    }
    List<String> top = rows.get(0).cells();
    boolean headed =
        rows.size() > 1
            && (top.get(0).isEmpty()
                || top.stream().skip(top.size() > 1 ? 1 : 0).allMatch(MatrixReader::isName)
                || (top.subList(1, top.size()).equals(column(rows.subList(1, rows.size())))
                    && isName(top.get(0))));
    List<Row> body = rows.subList(headed ? 1 : 0, rows.size());
    int size = body.size();
    Game.cells(name, new int[] {size, size});
    List<String> side = column(body);
    // R's write.table leaves out the corner above the row names.
    boolean labelled =
        side.stream().allMatch(MatrixReader::isName)
            || (headed
                && (top.get(0).isEmpty()
                    || top.subList(1, top.size()).equals(side)
                    || (top.size() == size && body.get(0).cells().size() == size + 1)));
    refusePairs(body, labelled ? 1 : 0, name);
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = payoffs(body.get(i), labelled ? 1 : 0, size, name);
    }
    if (!headed) {
      return Game.symmetric(name, labelled ? side : Collections.nCopies(size, ""), matrix);
    }
    List<String> above = labelled && top.size() > size ? top.subList(1, top.size()) : top;
    if (above.size() != size) {
      throw notSquare(name, rows.get(0), Text.count(above.size(), "name"), size);
    }
    if (labelled && Set.copyOf(side).size() == size && above.containsAll(side)) {
      return Game.symmetric(name, side, reordered(matrix, above, side));
    }
    boolean namedBeside = labelled && side.stream().anyMatch(MatrixReader::isName);
    if (namedBeside && !Collections.disjoint(above, side) && !above.equals(side)) {
      throw new BadInputException(
          name
              + " line "
              + rows.get(0).line()
              + ": the columns are "
              + UserText.list(above)
              + " but the rows are "
              + UserText.list(side)
              + ". Give them the same names.");
    }
    return Game.symmetric(name, namedBeside ? side : above, matrix);
  }

  private static boolean isName(String cell) {
    return Numbers.parse(cell).isEmpty() && cell.chars().anyMatch(Character::isLetter);
  }

  private static List<String> column(List<Row> rows) {
    return rows.stream().map(row -> row.cells().get(0)).toList();
  }

  /** A table as papers print it would otherwise be read as decimals or fractions. */
  private static void refusePairs(List<Row> body, int skipped, String name) {
    boolean allAmbiguous =
        body.stream()
            .flatMap(row -> row.cells().stream().skip(skipped))
            .allMatch(PAIR_OR_DECIMAL.asMatchPredicate());
    for (Row row : body) {
      for (String cell : row.cells().subList(skipped, row.cells().size())) {
        if (allAmbiguous || PAIR.matcher(cell).matches()) {
          throw new BadInputException(
              name
                  + " line "
                  + row.line()
                  + ": "
                  + UserText.quote(cell)
                  + " looks like a pair of payoffs. Give only the row player's payoff, with a point"
                  + " for decimals; write a game that is not symmetric as .nfg.");
        }
      }
    }
  }

  private static double[] payoffs(Row row, int skipped, int size, String name) {
    double[] payoffs =
        row.cells().stream()
            .skip(skipped)
            .mapToDouble(cell -> Numbers.require(cell, name + " line " + row.line() + ": payoff"))
            .toArray();
    if (payoffs.length != size) {
      throw notSquare(name, row, Text.count(payoffs.length, "payoff"), size);
    }
    return payoffs;
  }

  private static BadInputException notSquare(String name, Row row, String found, int size) {
    return new BadInputException(
        name
            + " line "
            + row.line()
            + ": "
            + found
            + " in a matrix of "
            + Text.count(size, "row")
            + ". The matrix of a symmetric game is square; write any other game as .nfg.");
  }

  private static double[][] reordered(double[][] matrix, List<String> from, List<String> to) {
    double[][] reordered = new double[matrix.length][matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      int column = from.indexOf(to.get(j));
      for (int i = 0; i < matrix.length; i++) {
        reordered[i][j] = matrix[i][column];
      }
    }
    return reordered;
  }
}
