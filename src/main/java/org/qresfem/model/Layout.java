package org.qresfem.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.BadInputException;
import org.qresfem.model.part.Constraint;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Values;

/**
 * A model's parameters laid end to end, with their priors. <i>Values</i> are on their natural
 * scale; a <i>point</i> is their unconstrained coordinates.
 */
public final class Layout {
  private final List<Parameter> parameters;
  private final Transform[] transforms;
  private final PriorDensity[] priors;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int[] valueStarts;
  private final int[] pointStarts;

  Layout(List<Parameter> parameters, Priors chosen) {
    this.parameters = List.copyOf(parameters);
    int count = parameters.size();
    transforms = new Transform[count];
    priors = new PriorDensity[count];
    valueStarts = new int[count + 1];
    pointStarts = new int[count + 1];
    for (int i = 0; i < count; i++) {
      Parameter parameter = parameters.get(i);
      if (positions.put(parameter.name(), i) != null) {
        throw new BadInputException(
            "Two parts of the model have a parameter " + parameter.name() + ". Drop one of them.");
      }
      int size = Math.max(1, parameter.labels().size());
      transforms[i] = new Transform(parameter.constraint());
      priors[i] = new PriorDensity(parameter, chosen.of(parameter));
      valueStarts[i + 1] = valueStarts[i] + size;
      pointStarts[i + 1] = pointStarts[i] + transforms[i].dimension(size);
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
    return positions.containsKey(name);
  }

  /** The parameter with a name. */
  public Parameter parameter(String name) {
    return parameters.get(position(name));
  }

  /** The parameter that the value at a position belongs to. */
  public Parameter parameterOfValue(int position) {
    return owner(valueStarts, position);
  }

  /** The parameter that a coordinate belongs to. */
  public Parameter parameterOfCoordinate(int coordinate) {
    return owner(pointStarts, coordinate);
  }

  private Parameter owner(int[] starts, int index) {
    int i = 0;
    while (starts[i + 1] <= index) {
      i++;
    }
    return parameters.get(i);
  }

  /** A parameter's prior. */
  public PriorDensity prior(String name) {
    return priors[position(name)];
  }

  /** Where a parameter's values begin. */
  public int offset(String name) {
    return valueStarts[position(name)];
  }

  /** Where a parameter's coordinates begin. */
  public int coordinate(String name) {
    return pointStarts[position(name)];
  }

  /** The value of a scalar parameter. */
  public double scalar(double[] values, String name) {
    return values[offset(name)];
  }

  /** The values of a vector parameter; none if the model lacks it. */
  public double[] vector(double[] values, String name) {
    return has(name) ? slice(values, position(name)) : new double[0];
  }

  /** The values by name, as the parts read them. */
  public Values named(double[] values) {
    return new Values() {
      @Override
      public double get(String name) {
        return values[offset(name)];
      }

      @Override
      public double[] vector(String name) {
        return slice(values, position(name));
      }
    };
  }

  /** The values at a point. */
  public double[] constrain(double[] point) {
    double[] values = new double[size()];
    for (int i = 0; i < transforms.length; i++) {
      transforms[i].constrain(point, pointStarts[i], values, valueStarts[i], size(i));
    }
    return values;
  }

  /** The point of these values. */
  public double[] unconstrain(double[] values) {
    double[] point = new double[dimension()];
    for (int i = 0; i < transforms.length; i++) {
      transforms[i].unconstrain(values, valueStarts[i], point, pointStarts[i], size(i));
    }
    return point;
  }

  /** Plausible values. */
  public double[] start() {
    return join(i -> priors[i].start());
  }

  /** Values drawn from the prior. */
  public double[] draw(RandomGenerator random) {
    return join(i -> priors[i].draw(random));
  }

  /** Whether each value lies in its parameter's set. */
  public boolean allows(double[] values) {
    return IntStream.range(0, size())
        .allMatch(
            i -> {
              Constraint set = parameterOfValue(i).constraint();
              return Double.isFinite(values[i])
                  && values[i] <= set.upper()
                  && (values[i] > 0
                      || set.kind() == Constraint.Kind.REAL
                      || (values[i] == 0 && set.kind() == Constraint.Kind.SIMPLEX));
            });
  }

  /** The log prior density of values, on their natural scale. */
  public double logPrior(double[] values) {
    double total = 0;
    for (int i = 0; i < priors.length; i++) {
      total += priors[i].log(values, valueStarts[i]);
    }
    return total;
  }

  /** The log Jacobian of {@link #constrain} at a point. */
  public double logJacobian(double[] point) {
    double total = 0;
    for (int i = 0; i < transforms.length; i++) {
      total += transforms[i].logJacobian(point, pointStarts[i], size(i));
    }
    return total;
  }

  private int size(int position) {
    return valueStarts[position + 1] - valueStarts[position];
  }

  private int position(String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new IllegalArgumentException(
          "The model has no parameter " + name + ". It has " + String.join(", ", names()) + ".");
    }
    return position;
  }

  private double[] join(IntFunction<double[]> part) {
    double[] values = new double[size()];
    for (int i = 0; i < parameters.size(); i++) {
      System.arraycopy(part.apply(i), 0, values, valueStarts[i], size(i));
    }
    return values;
  }

  private double[] slice(double[] values, int position) {
    return Arrays.copyOfRange(values, valueStarts[position], valueStarts[position + 1]);
  }
}
