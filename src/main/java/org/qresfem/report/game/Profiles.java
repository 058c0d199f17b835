package org.qresfem.report.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qresfem.game.form.Game;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Cell;

/** Names and cells for tables that have a column for each strategy. */
final class Profiles {
  private Profiles() {}

  /** What to call a population. */
  static String player(LogitGame game, int population) {
    return game.isRestricted() ? "All players" : game.game().players().get(population);
  }

  /** Some leading columns, then one for each strategy, then some more. */
  static List<String> header(List<String> before, LogitGame game, List<String> after) {
    List<String> header = new ArrayList<>(before);
    for (int i = 0; i < game.populations(); i++) {
      String prefix = game.isRestricted() ? "" : player(game, i) + ": ";
      game.game().strategies(i).forEach(strategy -> header.add(prefix + strategy));
    }
    header.addAll(after);
    return header;
  }

  /** A row to match {@link #header}. */
  static List<Cell> row(List<Cell> before, double[] probabilities, List<Cell> after) {
    Stream<Cell> cells = Arrays.stream(probabilities).mapToObj(share -> Cell.number(share, 6));
    return Stream.of(before.stream(), cells, after.stream()).flatMap(part -> part).toList();
  }

  /** The names that go with a profile in JSON. */
  static Map<String, @Nullable Object> describe(LogitGame logit) {
    Game game = logit.game();
    return Json.object(
        "title",
        game.title(),
        "players",
        game.players(),
        "strategies",
        IntStream.range(0, game.players().size()).mapToObj(game::strategies).toList(),
        "symmetric_profiles",
        logit.isRestricted());
  }
}
