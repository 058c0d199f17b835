package org.qresfem.report.figure.draw;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.draw.Drawing.Area;

/** One panel, with its axes fitted. */
final class PanelPlot {
  private static final double LINE = 13;
  private static final double LABEL = 18;

  private final Panel panel;
  private final Scale x;
  private final Scale y;

  PanelPlot(Panel panel) {
    this.panel = panel;
    x = Scale.of(panel.x(), panel.marks().stream().flatMapToDouble(m -> values(m, true)));
    y = Scale.of(panel.y(), panel.marks().stream().flatMapToDouble(m -> values(m, false)));
  }

  private static DoubleStream values(Mark mark, boolean across) {
    if (mark instanceof Mark.Line line) {
      return Arrays.stream(across ? line.x() : line.y());
    }
    if (mark instanceof Mark.Dots dots) {
      return Arrays.stream(across ? dots.x() : dots.y());
    }
    if (mark instanceof Mark.Points points) {
      return points.points().stream()
          .flatMapToDouble(
              p ->
                  across
                      ? DoubleStream.of(p.x(), p.left(), p.right())
                      : DoubleStream.of(p.y(), p.bottom(), p.top()));
    }
    if (mark instanceof Mark.Band band) {
      return across
          ? Arrays.stream(band.x())
          : DoubleStream.concat(Arrays.stream(band.lower()), Arrays.stream(band.upper()));
    }
    if (mark instanceof Mark.Rule rule && rule.isVertical() == across) {
      return DoubleStream.of(rule.at());
    }
    return mark instanceof Mark.Span span && across
        ? DoubleStream.of(span.from(), span.to())
        : DoubleStream.empty();
  }

  /** The height at which every category has room for its name. */
  double leastHeight() {
    return panel.y().hasTicks() ? LINE * panel.y().categories().size() : 0;
  }

  /** Whether the vertical axis is the same as another panel's, so that one set of labels serves. */
  boolean sharesAxisWith(PanelPlot other) {
    return y.isLike(other.y);
  }

  /** The room that the vertical axis needs. */
  double left(double height) {
    return widest(ticksUp(height)) + 11 + (panel.y().label().isEmpty() ? 0 : LABEL);
  }

  /** The room that the horizontal axis needs. */
  double bottom(double width) {
    double labels = isTurned(width) ? widest(ticksAcross(width)) : panel.x().hasTicks() ? LINE : 0;
    return labels + 7 + (panel.x().label().isEmpty() ? 0 : LABEL);
  }

  private List<Scale.Tick> ticksUp(double height) {
    return y.ticks(y.hasCategories() ? Math.ceil(height / LINE) : Math.min(8, height / 24));
  }

  private List<Scale.Tick> ticksAcross(double width) {
    if (x.hasCategories()) {
      return x.ticks(width / LINE);
    }
    double most = Math.min(10, width / 30);
    List<Scale.Tick> ticks = x.ticks(most);
    while (most > 3 && ticks.size() * (widest(ticks) + 9) > width) {
      ticks = x.ticks(--most);
    }
    return ticks;
  }

  private boolean isTurned(double width) {
    return x.hasCategories()
        && panel.x().hasTicks()
        && widest(ticksAcross(width)) + 4 > width / panel.x().categories().size();
  }

  private static double widest(List<Scale.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> Typeface.TICK.width(tick.label())).max().orElse(0);
  }

  /** Draws the marks in this area, the axes outside it and the title above it. */
  void draw(Drawing drawing, Area area, boolean labelsVerticalAxis, Set<Integer> withSymbols) {
    MarkPainter painter = new MarkPainter(drawing, x, y, area, withSymbols);
    String title = Typeface.TITLE.fit(panel.title(), area.width() + 10);
    drawing.text(title, Typeface.TITLE, area.x(), area.y() - 6, 0);
    horizontalAxis(drawing, painter, area);
    verticalAxis(drawing, painter, area, labelsVerticalAxis);
    drawing.clip(area);
    panel.marks().stream()
        .sorted(
            Comparator.comparingInt(
                m -> m instanceof Mark.Span ? 0 : m instanceof Mark.Rule ? 1 : 2))
        .forEach(painter::paint);
    drawing.clip(null);
    drawing.draw(area.outline(), Palette.FRAME);
    drawing.coverWithHovers();
  }

  private void horizontalAxis(Drawing drawing, MarkPainter painter, Area area) {
    boolean turned = isTurned(area.width());
    for (Scale.Tick tick : ticksAcross(area.width())) {
      double u = painter.across(tick.position());
      if (turned) {
        drawing.turnedText(tick.label(), Typeface.TICK, u + 4, area.bottom() + 4, 1);
      } else {
        drawing.text(tick.label(), Typeface.TICK, u, area.bottom() + 14, 0.5);
      }
      if (!x.hasCategories()) {
        drawing.draw(Outline.through(u, area.y(), u, area.bottom()), Palette.GRID);
      }
    }
    String label = Typeface.LABEL.fit(panel.x().label(), area.width() + 14);
    double baseline = area.bottom() + bottom(area.width()) - 6;
    drawing.text(label, Typeface.LABEL, area.x() + area.width() / 2, baseline, 0.5);
  }

  private void verticalAxis(Drawing drawing, MarkPainter painter, Area area, boolean labelled) {
    for (Scale.Tick tick : ticksUp(area.height())) {
      double v = painter.down(tick.position());
      drawing.text(labelled ? tick.label() : "", Typeface.TICK, area.x() - 5, v + 4, 1);
      if (!y.hasCategories()) {
        drawing.draw(Outline.through(area.x(), v, area.right(), v), Palette.GRID);
      }
    }
    // Stripes show which category a point belongs to, when several lie side by side in each.
    for (int row = 1;
        !x.hasCategories() && panel.y().hasTicks() && row < panel.y().categories().size();
        row += 2) {
      drawing.draw(
          Outline.rectangle(
              area.x(), painter.down(row - 0.5), area.right(), painter.down(row + 0.5)),
          Palette.STRIPE);
    }
    String label = labelled ? Typeface.LABEL.fit(panel.y().label(), area.height() + 40) : "";
    double baseline = area.x() - left(area.height()) + 14;
    drawing.turnedText(label, Typeface.LABEL, baseline, area.y() + area.height() / 2, 0.5);
  }
}
