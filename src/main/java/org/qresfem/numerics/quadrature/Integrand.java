package org.qresfem.numerics.quadrature;

import java.util.List;

/** A function of one variable, evaluated in batches so that it may use several threads. */
@FunctionalInterface
public interface Integrand<T extends Ordinate> {
  /** The function at each abscissa. */
  List<T> at(double[] abscissas);

  /** How far the log density might rise between two neighbours without their values showing it. */
  default double hiddenRise(T left, T right) {
    return 0;
  }
}
