package org.qresfem.report.figure.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.qresfem.report.figure.Axis;
import org.qresfem.support.Text;

/** An axis fitted to its values. A logarithmic one plots their base-10 logarithms. */
record Scale(Axis axis, double from, double to) {
  private static final double MARGIN = 0.035;
  private static final double WIDEST_NAME = 170;

  /** A labelled position, as plotted. */
  record Tick(double position, String label) {}

  static Scale of(Axis axis, DoubleStream values) {
    if (!axis.categories().isEmpty()) {
      return new Scale(axis, -0.5, axis.categories().size() - 0.5);
    }
    DoubleSummaryStatistics seen =
        values.map(v -> position(axis, v)).filter(Double::isFinite).summaryStatistics();
    double from = position(axis, axis.from());
    double to = position(axis, axis.to());
    from = !Double.isNaN(from) ? from : seen.getCount() > 0 ? seen.getMin() : 0;
    to = !Double.isNaN(to) ? to : seen.getCount() > 0 ? seen.getMax() : from + 1;
    to = Math.max(from, to);
    boolean flat = to - from <= 1e-9 * Math.abs(to) + 1e-200;
    double margin = flat ? Math.max(0.5, 0.1 * Math.abs(to)) : MARGIN * (to - from);
    return new Scale(axis, from - margin, to + margin);
  }

  private static double position(Axis axis, double value) {
    double position = axis.isLog() ? Math.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }

  /** Where a value is plotted, or NaN if it cannot be. */
  double position(double value) {
    return position(axis, value);
  }

  /** The same, with what lies beyond the axis put just outside it. */
  double clamped(double value) {
    double position = axis.isLog() ? Math.log10(Math.max(0, value)) : value;
    double beyond = to - from;
    return Math.max(from - beyond, Math.min(to + beyond, position));
  }

  /** How far along the axis a position lies, from 0 to 1. */
  double fraction(double position) {
    return (position - from) / (to - from);
  }

  boolean hasCategories() {
    return !axis.categories().isEmpty();
  }

  /** Whether the two look alike. A record's own test of equality takes long to link. */
  boolean isLike(Scale other) {
    return from == other.from
        && to == other.to
        && axis.label().equals(other.axis.label())
        && axis.categories().equals(other.axis.categories())
        && axis.isLog() == other.axis.isLog()
        && axis.hasTicks() == other.axis.hasTicks()
        && axis.isWhole() == other.axis.isWhole();
  }

  /** A value as it is shown on hover. */
  String describe(double value) {
    if (hasCategories()) {
      int last = axis.categories().size() - 1;
      return axis.categories().get(Math.max(0, Math.min(last, (int) Math.round(value))));
    }
    return (axis.label().isEmpty() ? "" : axis.label() + " = ") + Text.significant(value, 4);
  }

  /** At most about so many ticks. */
  List<Tick> ticks(double most) {
    List<Tick> ticks = new ArrayList<>();
    if (!axis.hasTicks()) {
      return ticks;
    }
    if (hasCategories()) {
      int step = (int) Math.ceil(axis.categories().size() / Math.max(1, most));
      for (int i = 0; i < axis.categories().size(); i += step) {
        ticks.add(new Tick(i, Typeface.TICK.fit(axis.categories().get(i), WIDEST_NAME)));
      }
    } else if (!axis.isLog()) {
      evenly(axis.isWhole() ? Math.max(0.5, from) : from, to, most, axis.isWhole() ? 1 : 0)
          .forEach(v -> add(ticks, v));
    } else if (to - from < 0.9) {
      evenly(Math.pow(10, from), Math.pow(10, to), most - 1, 0).forEach(v -> add(ticks, v));
    } else {
      double perDecade = most / (to - from);
      int[] digits =
          perDecade >= 3.3
              ? new int[] {1, 2, 5}
              : perDecade >= 2 ? new int[] {1, 3} : new int[] {1};
      evenly(from - 1, to, most + perDecade + 1, 1)
          .flatMap(power -> Arrays.stream(digits).mapToDouble(d -> d * Math.pow(10, power)))
          .forEach(v -> add(ticks, v));
    }
    return ticks;
  }

  private void add(List<Tick> ticks, double value) {
    if (position(value) >= from && position(value) <= to) {
      ticks.add(new Tick(position(value), Text.significant(value, 10).replaceFirst("^-", "−")));
    }
  }

  private static DoubleStream evenly(double from, double to, double most, double leastStep) {
    double wanted = Math.max(leastStep, (to - from) / Math.max(3, most));
    double power = Math.pow(10, Math.floor(Math.log10(wanted)));
    double digit = wanted * (1 - 1e-9) / power;
    double step = power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    return DoubleStream.iterate(Math.ceil(from / step), k -> k * step <= to, k -> k + 1)
        .limit(100)
        .map(k -> k * step);
  }
}
