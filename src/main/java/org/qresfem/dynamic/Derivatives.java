package org.qresfem.dynamic;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.differentiation.DSCompiler;

/** Makes the variables of automatic differentiation, and reads derivatives off the results. */
final class Derivatives {
  private static final Map<List<Integer>, Derivatives> CACHE = new ConcurrentHashMap<>();

  private final DSCompiler layout;
  private final int[] firsts;
  private final int[][] seconds;

  private Derivatives(int variables, int order) {
    layout = DSCompiler.getCompiler(variables, order);
    firsts = new int[variables];
    seconds = new int[variables][order < 2 ? 0 : variables];
    int[] orders = new int[variables];
    for (int i = 0; i < variables; i++) {
      orders[i]++;
      firsts[i] = layout.getPartialDerivativeIndex(orders);
      for (int j = 0; j < seconds[i].length; j++) {
        orders[j]++;
        seconds[i][j] = layout.getPartialDerivativeIndex(orders);
        orders[j]--;
      }
      orders[i]--;
    }
  }

  /** Differentiation in so many variables, to order 1 or 2. */
  static Derivatives of(int variables, int order) {
    return CACHE.computeIfAbsent(
        List.of(variables, order), key -> new Derivatives(variables, order));
  }

  Real variable(int index, double value) {
    double[] expansion = new double[layout.getSize()];
    expansion[0] = value;
    expansion[firsts[index]] = 1;
    return new Real(layout, expansion);
  }

  double first(Real result, int variable) {
    return result.derivative(firsts[variable]);
  }

  double second(Real result, int variable, int other) {
    return result.derivative(seconds[variable][other]);
  }
}
