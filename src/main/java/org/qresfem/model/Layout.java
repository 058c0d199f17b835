package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A model's parameters laid end to end. <i>Values</i> are on their natural scale; a <i>point</i> is
 * their unconstrained coordinates.
 */
public final class Layout {
  private final List<Parameter> parameters;
  private final int[] valueStarts;
  private final int[] pointStarts;

  Layout(List<Parameter> parameters) {
    this.parameters = List.copyOf(parameters);
    valueStarts = new int[parameters.size() + 1];
    pointStarts = new int[parameters.size() + 1];
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      valueStarts[i + 1] = valueStarts[i] + parameter.size();
      pointStarts[i + 1] = pointStarts[i] + parameter.constraint().dimension(parameter.size());
    }
  }

  /** The parameters, in order. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** The name of each value. */
  public List<String> names() {
    return parameters.stream().flatMap(parameter -> parameter.elementNames().stream()).toList();
  }

  /** The number of values. */
  public int size() {
    return valueStarts[parameters.size()];
  }

  /** The number of coordinates. */
  public int dimension() {
    return pointStarts[parameters.size()];
  }

  /** Whether the model has a parameter. */
  public boolean has(String name) {
    return position(name) >= 0;
  }

  /** The parameter with a name. */
  public Parameter parameter(String name) {
    return parameters.get(position(name));
  }

  /** Where a parameter's values begin. */
  public int offset(String name) {
    return valueStarts[position(name)];
  }

  /** The value of a scalar parameter. */
  public double scalar(double[] values, String name) {
    return values[offset(name)];
  }

  /** The values of a vector parameter; none if the model lacks it. */
  public double[] vector(double[] values, String name) {
    int position = position(name);
    return position < 0 ? new double[0] : slice(values, valueStarts, position);
  }

  /** The values at a point. */
  public double[] constrain(double[] point) {
    return join(
        valueStarts, i -> parameters.get(i).constraint().constrain(slice(point, pointStarts, i)));
  }

  /** The point of these values. */
  public double[] unconstrain(double[] values) {
    return join(
        pointStarts,
        i -> parameters.get(i).constraint().unconstrain(slice(values, valueStarts, i)));
  }

  /** Plausible values. */
  public double[] start() {
    return join(valueStarts, i -> parameters.get(i).start());
  }

  /** Values drawn from the prior. */
  public double[] draw(RandomGenerator random) {
    return join(valueStarts, i -> parameters.get(i).draw().apply(random));
  }

  /** The log prior density of values, on their natural scale. */
  public double logPrior(double[] values) {
    double total = 0;
    for (int i = 0; i < parameters.size(); i++) {
      total += parameters.get(i).logPrior().applyAsDouble(slice(values, valueStarts, i));
    }
    return total;
  }

  /** The log Jacobian of {@link #constrain} at a point. */
  public double logJacobian(double[] point) {
    double total = 0;
    for (int i = 0; i < parameters.size(); i++) {
      total += parameters.get(i).constraint().logJacobian(slice(point, pointStarts, i));
    }
    return total;
  }

  private int position(String name) {
    int position = parameters.size() - 1;
    while (position >= 0 && !parameters.get(position).name().equals(name)) {
      position--;
    }
    return position;
  }

  private double[] join(int[] starts, IntFunction<double[]> part) {
    double[] all = new double[starts[parameters.size()]];
    for (int i = 0; i < parameters.size(); i++) {
      System.arraycopy(part.apply(i), 0, all, starts[i], starts[i + 1] - starts[i]);
    }
    return all;
  }

  private static double[] slice(double[] all, int[] starts, int position) {
    return Arrays.copyOfRange(all, starts[position], starts[position + 1]);
  }
}
