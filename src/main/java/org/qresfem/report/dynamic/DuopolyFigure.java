package org.qresfem.report.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.dynamic.games.Duopoly;
import org.qresfem.dynamic.games.SolvedDuopoly;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Point;
import org.qresfem.report.figure.Series;

/** Each firm's value and policies against its own position, for a few positions of its rival. */
final class DuopolyFigure {
  private static final int RIVAL_POSITIONS = 5;
  private static final int MOST_POSITIONS_WITH_SYMBOLS = 10;
  private static final int PANEL_HEIGHT = 240;

  private DuopolyFigure() {}

  static Figure of(SolvedDuopoly solved) {
    List<Panel> panels = new ArrayList<>();
    int measures = solved.measures().size();
    for (int firm = 0; firm < DuopolyTables.firmsShown(solved); firm++) {
      for (int measure = 0; measure < measures; measure++) {
        panels.add(panel(solved, measure, firm));
      }
    }
    String name = solved.game().positionName();
    String caption =
        "Each line follows a firm through its own "
            + name
            + "s while its rival's is fixed. The value is the expected discounted payoff."
            + (solved.symmetric() ? " Firm 2's lines are the same as firm 1's." : "");
    return Figure.of("equilibrium", "Values and policies", caption, panels)
        .grid(measures, PANEL_HEIGHT);
  }

  private static Panel panel(SolvedDuopoly solved, int measure, int firm) {
    Duopoly game = solved.game();
    int count = game.positionsInPlay();
    boolean few = count <= MOST_POSITIONS_WITH_SYMBOLS;
    // A few positions are drawn as categories, so that no tick falls between two of them.
    double[] x = new double[count];
    Arrays.setAll(x, own -> few ? own : own + game.firstLabel());
    List<Mark> marks = new ArrayList<>();
    int look = 0;
    for (int rival : DuopolyTables.spread(game, RIVAL_POSITIONS)) {
      String name = "Rival in " + game.positionName() + " " + (rival + game.firstLabel());
      Series series = Series.of(name, look++);
      double[] y = new double[count];
      Arrays.setAll(y, own -> solved.ofFirm(measure, firm, own, rival));
      marks.add(new Mark.Line(series, x, y));
      if (few) {
        marks.add(
            new Mark.Points(
                series, IntStream.range(0, count).mapToObj(i -> Point.at(x[i], y[i])).toList()));
      }
    }
    String label = "Own " + game.positionName();
    List<String> positions =
        IntStream.range(0, count).mapToObj(i -> Integer.toString(i + game.firstLabel())).toList();
    return new Panel(
        DuopolyTables.heading(solved, measure, firm),
        few ? Axis.categories(label, positions) : Axis.linear(label).range(x[0], x[count - 1]),
        Axis.linear(solved.measures().get(measure)),
        marks);
  }
}
