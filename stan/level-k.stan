// A Poisson cognitive hierarchy over strategies. Level 0 picks one at random, and
// level k gives the logit response to the mix of all lower levels. Levels 0 to 6
// have weights in proportion to tau^k / k!.
functions {
  #include functions/mixture.stan

  #include functions/payoffs.stan

  /** The log shares, over all levels, in the first few games. */
  array[] vector hierarchy_log_shares(int games, int S, real lambda, real epsilon,
                                      real tau, array[] matrix series) {
    vector[cols(series[1])] basis = col(chebyshev(epsilon, cols(series[1])), 1);
    array[games] vector[S] log_shares;
    for (t in 1:games) {
      matrix[S, S] V = to_matrix(series[t] * basis, S, S);
      vector[S] log_mass = rep_vector(-log(S), S);
      real log_weight = 0;
      for (level in 1:6) {
        vector[S] response = log_softmax(lambda * (V * softmax(log_mass)));
        log_weight += log(tau / level);
        for (s in 1:S) {
          log_mass[s] = log_sum_exp(log_mass[s], log_weight + response[s]);
        }
      }
      log_shares[t] = log_softmax(log_mass);
    }
    return log_shares;
  }
}
data {
  #include data/choices.stan

  #include data/priors.stan

  #include data/games.stan
}
transformed data {
  array[P] int fitted = linspaced_int_array(P, 1, P);
  matrix[P_all, S] n_followed = to_matrix(followed);
  matrix[P_all, S] n_trembled = to_matrix(trembled);
  array[G] matrix[S * S, series_length(delta)] series
    = payoff_series(g, l, delta, first_state, cooperation, next_state,
                    most_states, realized);
}
parameters {
  real<lower=0> lambda;
  real<lower=0, upper=0.5> epsilon;
  real<lower=0> tau;
}
transformed parameters {
  // Both keep every constant, and are saved so that each draw can be checked.
  real log_prior = tremble_lpdf(epsilon | epsilon_alpha, epsilon_beta)
    + lognormal_lpdf(lambda | lambda_log_mean, lambda_log_sd)
    + lognormal_lpdf(tau | tau_log_mean, tau_log_sd);
  real log_likelihood;
  {
    array[T] vector[S] logs = hierarchy_log_shares(T, S, lambda, epsilon, tau, series);
    matrix[P_all, S] kernel = common_kernel(epsilon, n_followed, n_trembled, mixed);
    log_likelihood
      = dot_product(weight, mixture_log_lik(fitted, kernel, logs, treatment));
  }
}
model {
  target += log_prior + log_likelihood;
}
generated quantities {
  array[G] vector[S] log_shares
    = hierarchy_log_shares(G, S, lambda, epsilon, tau, series);
  vector[N] log_lik;
  vector[N_left_out] log_lik_left_out;
  {
    matrix[P_all, S] kernel = common_kernel(epsilon, n_followed, n_trembled, mixed);
    log_lik = mixture_log_lik(pattern, kernel, log_shares, treatment);
    log_lik_left_out = mixture_log_lik(left_out_pattern, kernel, log_shares, treatment);
  }
}
