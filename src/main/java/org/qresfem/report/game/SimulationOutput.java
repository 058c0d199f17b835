package org.qresfem.report.game;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.game.form.Game;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;

/**
 * Simulated counts, as a table that {@code game estimate} can read.
 *
 * @param game the game
 * @param precision the true λ
 * @param seed the seed
 * @param counts each player's counts
 */
public record SimulationOutput(LogitGame game, double precision, long seed, long[][] counts)
    implements GameOutput {
  @Override
  public String title() {
    return "Simulated counts: " + game.game().title();
  }

  @Override
  public List<Table> tables() {
    Game form = game.game();
    List<List<Cell>> rows = new ArrayList<>();
    for (int player = 0; player < counts.length; player++) {
      for (int i = 0; i < counts[player].length; i++) {
        rows.add(
            List.of(
                Cell.text(form.players().get(player)),
                Cell.text(form.strategies(player).get(i)),
                Cell.count(counts[player][i])));
      }
    }
    List<String> header = List.of("player", "strategy", "count");
    return List.of(new Table("counts", title(), header, rows, List.of()));
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return Json.object(
        "game", Profiles.describe(game), "lambda", precision, "seed", seed, "counts", counts);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
