// SFEM for one treatment, where a subject's probability of each strategy is a
// multinomial logit in their covariates. The baseline is the shares of a subject
// with the mean covariates, and the first strategy's coefficients are 0.
functions {
  #include functions/mixture.stan

  #include functions/mixing.stan

  /** Each pattern's log probability of each strategy. */
  array[] vector logit_log_shares(vector baseline, vector coefficients, matrix centred) {
    int S = rows(baseline);
    int C = cols(centred);
    matrix[S, rows(centred)] effects
      = to_matrix(append_row(rep_vector(0, C), coefficients), C, S)' * centred';
    vector[S] log_baseline = log(baseline);
    array[rows(centred)] vector[S] logs;
    for (p in 1:rows(centred)) {
      logs[p] = log_softmax(log_baseline + col(effects, p));
    }
    return logs;
  }
}
data {
  #include data/choices.stan

  #include data/priors.stan
}
transformed data {
  array[P] int fitted = linspaced_int_array(P, 1, P);
  matrix[P_all, S] n_followed = to_matrix(followed);
  matrix[P_all, S] n_trembled = to_matrix(trembled);
  matrix[P, C] centred = covariates - rep_matrix(weight' * covariates / sum(weight), P);
  vector[C] spread = sqrt(square(centred)' * weight / (sum(weight) - 1));
  vector[(S - 1) * C] prior_sd = to_vector(rep_matrix(coefficients_sd ./ spread, S - 1));
}
parameters {
  real<lower=0, upper=0.5> epsilon;
  simplex[S] baseline;
  vector[(S - 1) * C] coefficients;  // by strategy from the second, then by covariate
  vector<lower=0, upper=1>[F] mixing;
}
transformed parameters {
  // Both keep every constant, and are saved so that each draw can be checked.
  real log_prior = tremble_lpdf(epsilon | epsilon_alpha, epsilon_beta)
    + dirichlet_lpdf(baseline | rep_vector(shares_concentration, S))
    + normal_lpdf(coefficients | 0, prior_sd);
  real log_likelihood;
  {
    array[P] vector[S] logs = logit_log_shares(baseline, coefficients, centred);
    matrix[P_all, S] kernel = with_free_states(
      common_kernel(epsilon, n_followed, n_trembled, mixed),
      mixing, free_strategy, cooperated, defected);
    log_likelihood
      = dot_product(weight, mixture_log_lik(fitted, kernel, logs, fitted));
  }
}
model {
  target += log_prior + log_likelihood;
}
generated quantities {
  array[1] vector[S] log_shares;  // the mean of the subjects' probabilities
  vector[N] log_lik;
  {
    array[P] vector[S] logs = logit_log_shares(baseline, coefficients, centred);
    matrix[P_all, S] kernel = with_free_states(
      common_kernel(epsilon, n_followed, n_trembled, mixed),
      mixing, free_strategy, cooperated, defected);
    vector[S] players = rep_vector(0, S);
    for (p in 1:P) {
      players += weight[p] * exp(logs[p]);
    }
    log_shares[1] = log(players / sum(weight));
    log_lik = mixture_log_lik(pattern, kernel, logs, fitted);
  }
}
