package org.qresfem.report.game;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.game.branch.SolvedProfile;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;

/**
 * The equilibrium that a solver found at one λ.
 *
 * @param solved the equilibrium
 */
public record SolveOutput(SolvedProfile solved) implements GameOutput {
  @Override
  public String title() {
    return "Logit equilibrium: " + solved.game().game().title();
  }

  @Override
  public List<Table> tables() {
    List<Cell> row =
        Profiles.row(
            List.of(Cell.significant(solved.precision(), 7)),
            solved.probabilities(),
            List.of(Cell.count(solved.iterations()), Cell.significant(solved.residual(), 2)));
    List<String> header =
        Profiles.header(List.of("Lambda"), solved.game(), List.of("Iterations", "Residual"));
    return List.of(new Table("equilibrium", title(), header, List.of(row), List.of()));
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return Json.object(
        "game", Profiles.describe(solved.game()),
        "lambda", solved.precision(),
        "profile", solved.game().split(solved.probabilities()),
        "iterations", solved.iterations(),
        "residual", solved.residual(),
        "principal", solved.principal());
  }

  @Override
  public List<String> warnings() {
    return solved.principal()
        ? List.of()
        : List.of(
            "This equilibrium is not the principal branch's first point with this lambda. For that"
                + " one, use game trace --at.");
  }
}
