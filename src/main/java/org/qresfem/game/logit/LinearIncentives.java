package org.qresfem.game.logit;

/** The incentives of a two-player game, which are a matrix times the probabilities. */
public final class LinearIncentives implements Incentives {
  private final int[] offsets;
  private final double scale;
  private final double[][] matrix;

  /**
   * Takes the payoff of each strategy (row) against each strategy (column), with zeros where the
   * two never meet.
   */
  LinearIncentives(int[] offsets, double[][] payoffs) {
    this.offsets = offsets.clone();
    int size = payoffs.length;
    double widest = 0;
    for (int player = 0; player + 1 < offsets.length; player++) {
      for (int j = 0; j < size; j++) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = offsets[player]; i < offsets[player + 1]; i++) {
          low = Math.min(low, payoffs[i][j]);
          high = Math.max(high, payoffs[i][j]);
        }
        widest = Math.max(widest, high - low);
      }
    }
    if (!Double.isFinite(widest)) {
      throw new IllegalArgumentException("Payoffs must be finite");
    }
    scale = widest;
    matrix = new double[size][size];
    for (int player = 0; scale > 0 && player + 1 < offsets.length; player++) {
      for (int i = offsets[player]; i < offsets[player + 1]; i++) {
        for (int j = 0; j < size; j++) {
          matrix[i][j] = (payoffs[i][j] - payoffs[offsets[player]][j]) / scale;
        }
      }
    }
  }

  /** One population that plays itself, with the row player's payoffs. */
  public static LinearIncentives symmetric(double[][] payoffs) {
    return new LinearIncentives(new int[] {0, payoffs.length}, payoffs);
  }

  @Override
  public int[] offsets() {
    return offsets;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public void advantages(int player, int reference, double[] probabilities, double[] advantages) {
    for (int i = offsets[player]; i < offsets[player + 1]; i++) {
      advantages[i] = Incentives.advantage(matrix[i], matrix[reference], probabilities);
    }
  }

  @Override
  public void derivatives(double[] probabilities, double[][] rows) {
    for (int i = 0; i < matrix.length; i++) {
      System.arraycopy(matrix[i], 0, rows[i], 0, matrix.length);
    }
  }
}
