// QRE-SFEM (Bland 2025): in each treatment the strategies' shares are the logit
// equilibrium shares = softmax(lambda V shares) on the principal branch.
functions {
  #include functions/mixture.stan

  #include functions/payoffs.stan

  #include functions/lattice.stan

  #include functions/equilibrium.stan

  /**
   * The log likelihood at a lattice point, and its derivatives in log lambda
   * and epsilon. A mixture's derivative is the mean of its components', each
   * weighted by the probability that the subject plays that strategy.
   */
  row_vector likelihood_tangent(array[] int index, array[] matrix tangents,
                                array[] int treatment, vector weight,
                                matrix followed, matrix trembled, matrix mixed) {
    int S = cols(mixed);
    real epsilon = lattice_point(index)[2];
    matrix[rows(mixed), S] kernel = common_kernel(epsilon, followed, trembled, mixed);
    matrix[rows(mixed), S] players = rep_matrix(0, rows(mixed), S);
    matrix[S, size(tangents)] by_treatment = rep_matrix(0, S, size(tangents));
    row_vector[3] total = [0, 0, 0];
    vector[S] joint;
    for (p in 1:rows(weight)) {
      real top;
      joint = row(kernel, p)' + col(tangents[treatment[p]], 1);
      top = max(joint);
      joint = exp(joint - top);
      total[1] += weight[p] * (top + log(sum(joint)));
      joint *= weight[p] / sum(joint);
      for (s in 1:S) {
        players[p, s] = joint[s];
        by_treatment[s, treatment[p]] += joint[s];
      }
    }
    total[3] = sum(players .* (trembled / epsilon - followed / (1 - epsilon)));
    for (t in 1:size(tangents)) {
      total[2] += dot_product(col(by_treatment, t), col(tangents[t], 2));
      total[3] += dot_product(col(by_treatment, t), col(tangents[t], 3));
    }
    return total;
  }
}
data {
  #include data/choices.stan

  #include data/priors.stan

  #include data/games.stan

  #include data/seeds.stan
}
transformed data {
  matrix[P_all, S] n_followed = to_matrix(followed);
  matrix[P_all, S] n_trembled = to_matrix(trembled);
  array[G] matrix[S * S, series_length(delta)] series
    = payoff_series(g, l, delta, first_state, cooperation, next_state,
                    most_states, realized);
}
parameters {
  real<lower=0> lambda;
  real<lower=0, upper=0.5> epsilon;
}
transformed parameters {
  // Both keep every constant, and are saved so that each draw can be checked.
  real log_prior = tremble_lpdf(epsilon | epsilon_alpha, epsilon_beta)
    + lognormal_lpdf(lambda | lambda_log_mean, lambda_log_sd);
  real log_likelihood;
  {
    array[4] int index = lattice_index(log(lambda), epsilon);
    // Nothing in this call depends on a parameter, so it runs in plain numbers.
    row_vector[3] tangent = likelihood_tangent(
      index, equilibria(T, index, series, origin, spacing, seeds, smooth),
      treatment, weight, n_followed, n_trembled, mixed);
    log_likelihood = tangent * from_lattice(index, log(lambda), epsilon);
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
    matrix[P_all, S] kernel = common_kernel(epsilon, n_followed, n_trembled, mixed);
    log_lik = mixture_log_lik(pattern, kernel, log_shares, treatment);
    log_lik_left_out = mixture_log_lik(left_out_pattern, kernel, log_shares, treatment);
  }
}
