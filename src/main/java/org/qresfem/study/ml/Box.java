package org.qresfem.study.ml;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.qresfem.model.Layout;
import org.qresfem.model.Parameter;
import org.qresfem.study.ml.NelderMead.Vertex;

/**
 * The region in which a predicting model's parameters are sought. A point holds their logarithms,
 * and the box is so wide that its sides stand for zero and infinity.
 */
final class Box {
  private static final double SMALLEST = Math.log(1e-9);
  private static final double LARGEST = Math.log(1e6);

  /** Outside this range the likelihood may be too flat for a search to find its way back. */
  private static final double LEAST_USUAL = Math.log(1e-3);

  private static final double MOST_USUAL = Math.log(300);
  private static final double TIE = 1e-6;

  private final double[] lower;
  private final double[] upper;
  private final int tremble;

  private Box(double[] lower, double[] upper, int tremble) {
    this.lower = lower;
    this.upper = upper;
    this.tremble = tremble;
  }

  static Box of(Layout layout, OptionalDouble fixedTremble) {
    int tremble = layout.offset(Parameter.EPSILON);
    double[] lower = new double[layout.size()];
    double[] upper = new double[layout.size()];
    Arrays.fill(lower, SMALLEST);
    Arrays.fill(upper, LARGEST);
    upper[tremble] = Math.log(0.5);
    Box box = new Box(lower, upper, tremble);
    return fixedTremble.isPresent()
        ? box.holding(tremble, Math.log(fixedTremble.getAsDouble()))
        : box;
  }

  /** The slice on which one coordinate has a value. */
  Box holding(int index, double value) {
    Box slice = new Box(lower.clone(), upper.clone(), tremble);
    slice.lower[index] = value;
    slice.upper[index] = value;
    return slice;
  }

  int dimension() {
    return lower.length;
  }

  /** The position of the tremble. */
  int tremble() {
    return tremble;
  }

  boolean isFree(int index) {
    return lower[index] < upper[index];
  }

  /** The nearest value of a coordinate within the box. */
  double clamp(int index, double value) {
    return Math.max(lower[index], Math.min(upper[index], value));
  }

  /** The upper side for a positive direction, and the lower for a negative one. */
  double side(int index, int direction) {
    return direction > 0 ? upper[index] : lower[index];
  }

  /** A parameter's value as it is reported. */
  double value(int index, double coordinate) {
    if (isFree(index) && coordinate <= SMALLEST) {
      return 0;
    }
    return coordinate >= LARGEST ? Double.POSITIVE_INFINITY : Math.exp(coordinate);
  }

  /** Climbs from a start, and if that is far out also from nearer in. */
  Vertex climb(
      ToDoubleFunction<double[]> function, double[] start, double[] steps, double shrinkage) {
    Vertex top = NelderMead.maximise(function, lower, upper, start, steps, shrinkage);
    double[] usual = start.clone();
    Arrays.setAll(
        usual, i -> isFree(i) ? Math.max(LEAST_USUAL, Math.min(MOST_USUAL, start[i])) : start[i]);
    if (Arrays.equals(usual, start)) {
      return top;
    }
    Vertex other = NelderMead.maximise(function, lower, upper, usual, steps, shrinkage);
    return other.value() > top.value() + TIE ? other : top;
  }

  /** Moves each coordinate to a side of the box, if just one side is as good as where it is. */
  Vertex settle(ToDoubleFunction<double[]> function, Vertex top) {
    Vertex settled = top;
    for (int i = 0; i < dimension(); i++) {
      Vertex low = atSide(function, settled, i, -1);
      Vertex high = atSide(function, settled, i, 1);
      if (asGood(low, settled) != asGood(high, settled)) {
        settled = asGood(low, settled) ? low : high;
      }
    }
    return settled;
  }

  /** The parameters as they are reported: NaN for one that makes no difference to the function. */
  double[] values(ToDoubleFunction<double[]> function, Vertex settled) {
    double[] values = new double[dimension()];
    for (int i = 0; i < values.length; i++) {
      boolean flat =
          isFree(i)
              && asGood(atSide(function, settled, i, -1), settled)
              && asGood(atSide(function, settled, i, 1), settled);
      values[i] = flat ? Double.NaN : value(i, settled.point()[i]);
    }
    return values;
  }

  private Vertex atSide(
      ToDoubleFunction<double[]> function, Vertex from, int index, int direction) {
    double[] point = from.point().clone();
    point[index] = side(index, direction);
    return new Vertex(point, function.applyAsDouble(point));
  }

  private static boolean asGood(Vertex other, Vertex top) {
    return other.value() > top.value() - TIE;
  }
}
