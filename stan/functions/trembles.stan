/** log x (x + 1) ... (x + k - 1) for k from 0, which is element 1, to most. */
vector log_rising_factorials(real x, int most) {
  return append_row(0, cumulative_sum(log(x + linspaced_vector(most + 1, 0, most))));
}

/**
 * The kernel when each subject's tremble rate is Beta(a, b), with mean epsilon
 * and a + b = kappa, and is integrated out: B(a + trembled, b + followed) / B(a, b).
 */
matrix beta_kernel(real epsilon, real kappa, array[,] int followed,
                   array[,] int trembled, matrix mixed, int most) {
  vector[most + 2] trembles = log_rising_factorials(epsilon * kappa, most);
  vector[most + 2] follows = log_rising_factorials((1 - epsilon) * kappa, most);
  vector[most + 2] totals = log_rising_factorials(kappa, most);
  matrix[rows(mixed), cols(mixed)] kernel;
  for (s in 1:cols(mixed)) {
    for (p in 1:rows(mixed)) {
      int f = followed[p, s];
      int t = trembled[p, s];
      kernel[p, s] = trembles[t + 1] + follows[f + 1] - totals[f + t + 1] + mixed[p, s];
    }
  }
  return kernel;
}
