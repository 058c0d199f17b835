package org.qresfem.report.strategies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TableFiles;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.PayoffMatrix;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Catalogue;
import org.qresfem.support.Text;

/** Strategies with their definitions and, for a given game, their payoff matrix. */
public final class StrategyListing {
  private final List<Strategy> strategies;
  private final List<Table> tables;
  private final Map<String, Object> document;

  private StrategyListing(
      List<Strategy> strategies, List<Table> tables, Map<String, Object> document) {
    this.strategies = strategies;
    this.tables = tables;
    this.document = document;
  }

  /** Lists strategies: the catalogue with its aliases, or a user's list with its automata. */
  public static StrategyListing of(List<Strategy> strategies, boolean catalogue) {
    Map<String, List<String>> aliases = Catalogue.names();
    List<List<Cell>> rows = new ArrayList<>();
    for (Strategy strategy : strategies) {
      List<String> others =
          catalogue ? aliases.getOrDefault(strategy.name(), List.of()) : List.of();
      String also = others.isEmpty() ? "" : " Also " + String.join(", ", others) + ".";
      rows.add(
          List.of(
              Cell.text(strategy.name()),
              Cell.count(strategy.states().size()),
              Cell.text(strategy.definition() + also)));
    }
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table(
            "strategies",
            "Strategies",
            List.of("Name", "States", "Definition"),
            rows,
            catalogue
                ? List.of(
                    "Named lists: bland2025 (the default), two-state, df2011, frd2012. Show one with --strategies, and add --payoffs for its payoff matrix.")
                : List.of()));
    if (!catalogue) {
      tables.add(automata(strategies));
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("format", 1);
    document.put("strategies", strategies);
    return new StrategyListing(strategies, tables, document);
  }

  private static Table automata(List<Strategy> strategies) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Strategy strategy : strategies) {
      for (int k = 0; k < strategy.states().size(); k++) {
        State state = strategy.states().get(k);
        String pure = state.cooperation() == 1 ? "C" : "D";
        String action =
            state.isPure() ? pure : state.isFree() ? "free" : Text.brief(state.cooperation());
        List<Cell> row =
            new ArrayList<>(
                List.of(Cell.text(strategy.name()), Cell.count(k + 1L), Cell.text(action)));
        IntStream.of(state.afterCc(), state.afterCd(), state.afterDc(), state.afterDd())
            .forEach(next -> row.add(Cell.count(next + 1L)));
        rows.add(row);
      }
    }
    return new Table(
        "automata",
        "Automata",
        List.of("Strategy", "State", "Action", "After CC", "After CD", "After DC", "After DD"),
        rows,
        List.of("Every supergame starts in state 1. One's own move is written first."));
  }

  /** The same listing with the payoff matrix V of a game. */
  public StrategyListing withPayoffs(Dilemma game, double tremble, StagePayoffs convention) {
    double[][] payoffs = PayoffMatrix.of(strategies, game, tremble, convention);
    List<String> header = new ArrayList<>(List.of("Strategy"));
    List<List<Cell>> rows = new ArrayList<>();
    for (int s = 0; s < payoffs.length; s++) {
      header.add(strategies.get(s).name());
      Stream<Cell> numbers = Arrays.stream(payoffs[s]).mapToObj(payoff -> Cell.number(payoff, 4));
      rows.add(Stream.concat(Stream.of(Cell.text(strategies.get(s).name())), numbers).toList());
    }
    String note =
        "The row's discounted average payoff against the column, at g = "
            + Text.brief(game.g())
            + ", l = "
            + Text.brief(game.l())
            + ", delta = "
            + Text.brief(game.delta())
            + " and epsilon = "
            + Text.brief(tremble)
            + ", with "
            + convention.name().toLowerCase(Locale.ROOT)
            + " stage payoffs.";
    Table matrix = new Table("payoffs", "Payoff matrix V", header, rows, List.of(note));
    Map<String, Object> extended = new LinkedHashMap<>(document);
    extended.putAll(
        Json.object(
            "g",
            game.g(),
            "l",
            game.l(),
            "delta",
            game.delta(),
            "epsilon",
            tremble,
            "stage_payoffs",
            convention,
            "V",
            payoffs));
    return new StrategyListing(
        strategies, Stream.concat(tables.stream(), Stream.of(matrix)).toList(), extended);
  }

  /** The tables. */
  public List<Table> tables() {
    return tables;
  }

  /** The JSON document. */
  public String json() {
    return Json.write(document);
  }

  /** The files that {@code --out} saves. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(TableFiles.of(tables));
    files.put("result.json", json());
    return files;
  }
}
