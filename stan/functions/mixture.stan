/**
 * The likelihood of every model: a subject plays one strategy throughout, and
 * trembles. A kernel holds log P(choices | strategy), with a row for each
 * pattern of choices and a column for each strategy.
 */

/** The log density of a Beta distribution that is cut off at 0.5. */
real tremble_lpdf(real epsilon, real alpha, real beta) {
  return beta_lpdf(epsilon | alpha, beta) - beta_lcdf(0.5 | alpha, beta);
}

/** The kernel when everyone trembles at one rate. */
matrix common_kernel(real epsilon, matrix followed, matrix trembled, matrix mixed) {
  return log1m(epsilon) * followed + log(epsilon) * trembled + mixed;
}

/** The log likelihood of a subject with each of the chosen patterns. */
vector mixture_log_lik(array[] int patterns, matrix kernel,
                       array[] vector log_shares, array[] int group) {
  vector[size(patterns)] log_lik;
  for (i in 1:size(patterns)) {
    int p = patterns[i];
    log_lik[i] = log_sum_exp(row(kernel, p)' + log_shares[group[p]]);
  }
  return log_lik;
}
