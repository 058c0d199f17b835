// QRE-SFEM, where each subject has a tremble rate of their own. The rates follow
// a Beta distribution with mean epsilon and concentration kappa, and payoffs are
// computed at their mean.
functions {
  #include functions/mixture.stan

  #include functions/trembles.stan

  #include functions/payoffs.stan

  #include functions/lattice.stan

  #include functions/equilibrium.stan
}
data {
  #include data/choices.stan

  #include data/priors.stan

  #include data/games.stan

  #include data/seeds.stan
}
transformed data {
  array[P] int fitted = linspaced_int_array(P, 1, P);
  array[G] matrix[S * S, series_length(delta)] series
    = payoff_series(g, l, delta, first_state, cooperation, next_state,
                    most_states, realized);
}
parameters {
  real<lower=0> lambda;
  real<lower=0, upper=0.5> epsilon;
  real<lower=0> kappa;
}
transformed parameters {
  // Both keep every constant, and are saved so that each draw can be checked.
  real log_prior = tremble_lpdf(epsilon | epsilon_alpha, epsilon_beta)
    + lognormal_lpdf(lambda | lambda_log_mean, lambda_log_sd)
    + lognormal_lpdf(kappa | kappa_log_mean, kappa_log_sd);
  real log_likelihood;
  {
    array[T] vector[S] logs
      = qre_log_shares(T, lambda, epsilon, series, origin, spacing, seeds, smooth);
    matrix[P_all, S] kernel
      = beta_kernel(epsilon, kappa, followed, trembled, mixed, most_choices);
    log_likelihood
      = dot_product(weight, mixture_log_lik(fitted, kernel, logs, treatment));
  }
}
model {
  target += log_prior + log_likelihood;
}
generated quantities {
  array[G] vector[S] log_shares
    = qre_log_shares(G, lambda, epsilon, series, origin, spacing, seeds, smooth);
  vector[N] log_lik;
  vector[N_left_out] log_lik_left_out;
  {
    matrix[P_all, S] kernel
      = beta_kernel(epsilon, kappa, followed, trembled, mixed, most_choices);
    log_lik = mixture_log_lik(pattern, kernel, log_shares, treatment);
    log_lik_left_out = mixture_log_lik(left_out_pattern, kernel, log_shares, treatment);
  }
}
