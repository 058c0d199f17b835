package org.qresfem.game.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qresfem.BadInputException;
import org.qresfem.game.form.Game;
import org.qresfem.support.DelimitedText.Row;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * Counts in the columns game, player, strategy and count. One game needs no game column, and
 * symmetric games need no player column. Rows for the same strategy add up.
 */
final class CountsTable {
  private final String name;
  private final List<Game> games;
  private final List<Path> files;

  CountsTable(String name, List<Game> games, List<Path> files) {
    this.name = name;
    this.games = games;
    this.files = files;
  }

  List<double[][]> read(List<Row> rows) {
    Row top = rows.get(0);
    int gameColumn = column(top, "game", games.size() > 1);
    int playerColumn = column(top, "player", !games.stream().allMatch(Game::isSymmetric));
    int strategyColumn = column(top, "strategy", true);
    int countColumn = column(top, "count", true);
    List<double[][]> counts = new ArrayList<>();
    for (Game game : games) {
      double[][] own = new double[playerColumn < 0 ? 1 : game.players().size()][];
      Arrays.setAll(own, player -> new double[game.size(player)]);
      counts.add(own);
    }
    for (Row row : rows.subList(1, rows.size())) {
      String where = name + " line " + row.line();
      List<String> cells = padded(row.cells(), top.cells(), where);
      int index =
          gameColumn < 0
              ? 0
              : find(cells.get(gameColumn), games.size(), this::aliases, where + ": game");
      Game game = games.get(index);
      int player =
          playerColumn < 0 ? 0 : find(cells.get(playerColumn), game.players(), where + ": player");
      int strategy = find(cells.get(strategyColumn), game.strategies(player), where + ": strategy");
      counts.get(index)[player][strategy] += CountsReader.count(cells.get(countColumn), where);
    }
    return counts;
  }

  private static List<String> padded(List<String> cells, List<String> header, String where) {
    if (cells.size() > header.size()) {
      throw new BadInputException(
          where
              + " has "
              + Text.count(cells.size(), "cell")
              + ", but the header has "
              + header.size()
              + ". Write decimals with a point.");
    }
    return IntStream.range(0, header.size())
        .mapToObj(i -> i < cells.size() ? cells.get(i) : "")
        .toList();
  }

  private int column(Row top, String wanted, boolean required) {
    List<String> header = top.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    int column = header.indexOf(wanted);
    if ((column < 0 && required) || column != header.lastIndexOf(wanted)) {
      throw new BadInputException(
          name
              + " line "
              + top.line()
              + ": the header needs exactly one column named "
              + wanted
              + ", but has "
              + UserText.list(top.cells())
              + ".");
    }
    return column;
  }

  private List<String> aliases(int game) {
    String file = String.valueOf(files.get(game).getFileName());
    return List.of(
        file.replaceFirst("\\.[^.]*$", ""),
        file,
        files.get(game).toString(),
        games.get(game).title());
  }

  private static int find(String cell, List<String> names, String thing) {
    return find(cell, names.size(), i -> List.of(names.get(i)), thing);
  }

  /**
   * The item with this name, in any case; or else at this position, if no name is another number.
   */
  private static int find(String cell, int count, IntFunction<List<String>> names, String thing) {
    int[] matches = IntStream.range(0, count).filter(i -> names.apply(i).contains(cell)).toArray();
    if (matches.length == 0) {
      matches =
          IntStream.range(0, count)
              .filter(i -> names.apply(i).stream().anyMatch(cell::equalsIgnoreCase))
              .toArray();
    }
    List<String> shown = IntStream.range(0, count).mapToObj(i -> names.apply(i).get(0)).toList();
    boolean numbered =
        IntStream.range(0, count)
            .allMatch(i -> !shown.get(i).matches("[\\d.]+") || shown.get(i).equals("" + (i + 1)));
    if (matches.length == 0 && numbered) {
      matches = IntStream.range(0, count).filter(i -> cell.matches((i + 1) + "(\\.0+)?")).toArray();
    }
    if (matches.length != 1) {
      throw new BadInputException(
          thing
              + " "
              + UserText.quote(cell)
              + (matches.length == 0 ? " is not one of " : " could be more than one of ")
              + UserText.list(shown)
              + ". Use one of those names.");
    }
    return matches[0];
  }
}
