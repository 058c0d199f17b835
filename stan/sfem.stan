// The strategy frequency estimation method for one treatment: the shares are free.
functions {
  #include functions/mixture.stan

  #include functions/mixing.stan
}
data {
  #include data/choices.stan

  #include data/priors.stan
}
transformed data {
  array[P] int fitted = linspaced_int_array(P, 1, P);
  matrix[P_all, S] n_followed = to_matrix(followed);
  matrix[P_all, S] n_trembled = to_matrix(trembled);
}
parameters {
  real<lower=0, upper=0.5> epsilon;
  simplex[S] shares;
  vector<lower=0, upper=1>[F] mixing;
}
transformed parameters {
  // Both keep every constant, and are saved so that each draw can be checked.
  real log_prior = tremble_lpdf(epsilon | epsilon_alpha, epsilon_beta)
    + dirichlet_lpdf(shares | rep_vector(shares_concentration, S));
  real log_likelihood;
  {
    array[1] vector[S] logs = {log(shares)};
    matrix[P_all, S] kernel = with_free_states(
      common_kernel(epsilon, n_followed, n_trembled, mixed),
      mixing, free_strategy, cooperated, defected);
    log_likelihood
      = dot_product(weight, mixture_log_lik(fitted, kernel, logs, treatment));
  }
}
model {
  target += log_prior + log_likelihood;
}
generated quantities {
  array[1] vector[S] log_shares = {log(shares)};
  vector[N] log_lik;
  {
    matrix[P_all, S] kernel = with_free_states(
      common_kernel(epsilon, n_followed, n_trembled, mixed),
      mixing, free_strategy, cooperated, defected);
    log_lik = mixture_log_lik(pattern, kernel, log_shares, treatment);
  }
}
