#include common/one-rate.stan
#include solver/chains.stan
functions {
  /** Sums the distinct Chebyshev series at a tremble rate, and puts each in its places. */
  array[] matrix frequencies_at(real rate, matrix series, array[] int series_of, int S, int A) {
    int terms = cols(series);
    int cells = S * S * A * A;
    vector[rows(series)] sums
      = series * cos(linspaced_vector(terms, 0, terms - 1) * acos(2 * rate * A / (A - 1) - 1));
    array[size(series_of) %/% cells] matrix[S * S, A * A] frequencies;
    for (d in 1:size(frequencies)) {
      frequencies[d]
        = to_matrix(sums[series_of[(cells * d - cells + 1):(cells * d)]], S * S, A * A);
    }
    return frequencies;
  }
}
data {
  int<lower=2> terms;                   // of a series that is good to rounding error
}
transformed data {
  // With one tremble rate, the chains are solved before sampling at Chebyshev
  // nodes, and the series through those gives their outcomes at any other rate.
  vector[terms] node_angle = (linspaced_vector(terms, 1, terms) - 0.5) * pi() / terms;
  matrix[D * S * S * A * A, terms] at_nodes;
  for (d in 1:D) {
    for (i in 1:terms) {
      int cells = S * S * A * A;
      at_nodes[(cells * d - cells + 1):(cells * d), i] = to_vector(outcome_frequencies(
        rep_matrix((1 + cos(node_angle[i])) * (A - 1) / (2 * A), S, K), delta[d], horizon[d],
        noise[d], realized, prescribed, role_rate, chain_start[d], roles, successor));
    }
  }
  array[rows(at_nodes)] int series_of = row_kinds(at_nodes);
  matrix[max(series_of), terms] series = distinct_rows(at_nodes, series_of)
    * cos(node_angle * linspaced_row_vector(terms, 0, terms - 1)) * 2 / terms;
  series[ : , 1] = col(series, 1) / 2;
}
transformed parameters {
  // How often each pair of moves is made when two strategies meet.
  array[D] matrix[S * S, A * A] frequencies
    = frequencies_at(one_rate(rate), series, series_of, S, A);
}
