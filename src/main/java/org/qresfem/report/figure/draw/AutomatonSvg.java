package org.qresfem.report.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.qresfem.report.figure.Series;
import org.qresfem.strategy.History;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.support.Text;

/** Draws automata side by side: states in a row, forward arrows above, backward ones below. */
public final class AutomatonSvg {
  private static final double CELL = Svg.WIDTH / 5.0;
  private static final double RADIUS = 14;
  private static final double SPACING = 84;
  private static final double LEAD = 44;
  private static final double TITLE = 20;
  private static final double LOOP = 44;
  private static final int MOST_STATES = 10;
  private static final List<History> MOVES =
      List.of(History.CC, History.CD, History.DC, History.DD);

  private final Svg svg = new Svg();
  private final SvgGraphics graphics = new SvgGraphics(svg);

  private AutomatonSvg() {}

  /** The strategies as an SVG document. */
  public static String of(String title, List<Strategy> strategies) {
    AutomatonSvg drawing = new AutomatonSvg();
    double top = 0;
    for (int first = 0; first < strategies.size(); ) {
      int end = first;
      for (double used = 0;
          end < strategies.size() && used + width(strategies.get(end)) <= Svg.WIDTH;
          end++) {
        used += width(strategies.get(end));
      }
      top += drawing.row(strategies.subList(first, end), top);
      first = end;
    }
    return drawing.svg.document(title, top);
  }

  private static int shown(Strategy strategy) {
    return strategy.states().size() > MOST_STATES ? 0 : strategy.states().size();
  }

  private static double width(Strategy strategy) {
    return CELL
        * Math.ceil((LEAD + SPACING * Math.max(0, shown(strategy) - 1) + 2 * RADIUS) / CELL);
  }

  /** How far from the row of states an arrow across so many of them reaches. */
  private static double rise(int span) {
    return Math.max(15, 33 * span - 20);
  }

  private static double reach(List<Strategy> row, int direction) {
    int span = 0;
    for (Strategy strategy : row) {
      for (int s = 0; s < shown(strategy); s++) {
        for (History move : MOVES) {
          span = Math.max(span, direction * (strategy.states().get(s).next(move) - s));
        }
      }
    }
    return rise(span) + 16;
  }

  private double row(List<Strategy> row, double top) {
    double middle = top + TITLE + Math.max(LOOP + 8, reach(row, 1));
    double height = middle - top + reach(row, -1) + 8;
    double left = 0;
    for (Strategy strategy : row) {
      graphics.setColor(Palette.INK);
      graphics.setFont(Typeface.TITLE);
      graphics.drawString(
          Typeface.TITLE.fit(strategy.name(), width(strategy) - 12),
          (float) left + 4,
          (float) top + 14);
      automaton(strategy, left + LEAD, middle);
      svg.hover(
          new Rectangle2D.Double(left + 1, top + 1, width(strategy) - 2, height - 2),
          strategy.name() + ": " + strategy.definition());
      left += width(strategy);
    }
    return height;
  }

  private void automaton(Strategy strategy, double left, double y) {
    graphics.setFont(Typeface.TICK);
    graphics.setStroke(new BasicStroke(1.1f));
    if (shown(strategy) == 0) {
      graphics.drawString(
          strategy.states().size() + " states, too many to draw",
          (float) (left - LEAD + 4),
          (float) y);
      return;
    }
    graphics.draw(new Line2D.Double(left - LEAD + 6, y, left - RADIUS, y));
    head(left - LEAD, y, left - RADIUS, y);
    for (int s = 0; s < shown(strategy); s++) {
      State state = strategy.states().get(s);
      Map<Integer, List<History>> targets = new TreeMap<>();
      MOVES.forEach(
          move -> targets.computeIfAbsent(state.next(move), t -> new ArrayList<>()).add(move));
      for (Map.Entry<Integer, List<History>> target : targets.entrySet()) {
        arrow(left + s * SPACING, y, target.getKey() - s, label(target.getValue()));
      }
      state(state, left + s * SPACING, y);
    }
  }

  private static String label(List<History> moves) {
    String all =
        String.join(
            " ",
            moves.stream()
                .map(m -> m.name().charAt(0) + (m.name().endsWith("C") ? "c" : "d"))
                .toList());
    return switch (all) {
      case "Cc Cd Dc Dd" -> "c, d";
      case "Cc Dc" -> "c";
      case "Cd Dd" -> "d";
      default -> all;
    };
  }

  private void state(State state, double x, double y) {
    Series look =
        state.isPure() ? Series.of("", state.cooperation() == 1 ? 0 : 1) : Series.grey("");
    Ellipse2D disc = new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS);
    graphics.setColor(Palette.translucent(look, 0.22));
    graphics.fill(disc);
    graphics.setColor(Palette.colour(look));
    graphics.draw(disc);
    graphics.setColor(Color.BLACK);
    graphics.setFont(state.isPure() ? Typeface.TITLE : Typeface.TICK);
    String action =
        state.isPure()
            ? state.cooperation() == 1 ? "C" : "D"
            : state.isFree() ? "?" : Text.fixed(state.cooperation(), 2);
    TextUtils.drawAlignedString(action, graphics, (float) x, (float) y, TextAnchor.CENTER);
  }

  /** An arrow from the state at x to the one so many places on. */
  private void arrow(double x, double y, int places, String label) {
    int sign = places < 0 ? -1 : 1;
    double angle = Math.toRadians(places == 0 ? 115 : Math.abs(places) == 1 ? 25 : 48);
    double dx = sign * RADIUS * Math.cos(angle);
    double dy = -sign * RADIUS * Math.sin(angle);
    double end = x + places * SPACING - dx;
    double peak = -sign * (places == 0 ? LOOP - 10 : rise(Math.abs(places)));
    // A cubic whose two controls are level peaks three quarters of the way to them.
    double control = y + dy + (peak - dy) / 0.75;
    double pull = places == 0 ? -13 : places * SPACING / 5;
    graphics.setColor(Palette.INK);
    graphics.draw(
        new CubicCurve2D.Double(
            x + dx, y + dy, x + dx + pull, control, end - pull, control, end, y + dy));
    head(end - pull, control, end, y + dy);
    graphics.setFont(Typeface.TICK);
    TextUtils.drawAlignedString(
        label,
        graphics,
        (float) (x + places * SPACING / 2),
        (float) (y + peak - sign),
        sign > 0 ? TextAnchor.BOTTOM_CENTER : TextAnchor.TOP_CENTER);
  }

  private void head(double fromX, double fromY, double x, double y) {
    double angle = Math.atan2(y - fromY, x - fromX);
    Path2D head = new Path2D.Double();
    head.moveTo(x, y);
    head.lineTo(x - 7 * Math.cos(angle - 0.4), y - 7 * Math.sin(angle - 0.4));
    head.lineTo(x - 7 * Math.cos(angle + 0.4), y - 7 * Math.sin(angle + 0.4));
    head.closePath();
    graphics.fill(head);
  }
}
