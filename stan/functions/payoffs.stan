/**
 * The payoff matrix V of the repeated game, as a function of the tremble rate.
 *
 * V is a ratio of polynomials in epsilon. It is solved exactly at Chebyshev
 * nodes once, before sampling, and a gradient then costs one product with
 * the series through those nodes, which is good to about 1e-13.
 */

/** The probabilities of CC, CD, DC and DD when two players mix. */
row_vector outcomes(real p, real q) {
  return [p * q, p * (1 - q), (1 - p) * q, (1 - p) * (1 - q)];
}

/** The probability that C is carried out. Mixed states do not tremble. */
real with_tremble(real cooperation, real epsilon) {
  if (cooperation == 0) {
    return epsilon;
  }
  return cooperation == 1 ? 1 - epsilon : cooperation;
}

/**
 * The discounted frequency of each outcome (columns CC, CD, DC, DD) at each
 * tremble rate (rows), when automata that start in states a and b meet.
 */
matrix outcome_rates(int a, int b, real delta, vector epsilons,
                     array[] real cooperation, array[,] int next_state,
                     int most_states, int realized) {
  array[4] int partners_view = {1, 3, 2, 4};
  // The pairs of states that can be reached, numbered as they are found.
  array[most_states, most_states] int number
    = rep_array(0, most_states, most_states);
  array[most_states * most_states] int own;
  array[most_states * most_states] int other;
  array[most_states * most_states, 4] int successor;
  int found = 1;
  int done = 0;
  matrix[rows(epsilons), 4] rates;
  own[1] = a;
  other[1] = b;
  number[1, 1] = 1;
  while (done < found) {
    done += 1;
    for (outcome in 1:4) {
      int i = next_state[own[done], outcome];
      int j = next_state[other[done], partners_view[outcome]];
      if (number[i - a + 1, j - b + 1] == 0) {
        found += 1;
        own[found] = i;
        other[found] = j;
        number[i - a + 1, j - b + 1] = found;
      }
      successor[done, outcome] = number[i - a + 1, j - b + 1];
    }
  }
  for (e in 1:rows(epsilons)) {
    matrix[found, found] chain = diag_matrix(rep_vector(1, found));  // I - delta H
    matrix[found, 4] counted;
    row_vector[found] start = rep_row_vector(0, found);
    start[1] = 1 - delta;
    for (k in 1:found) {
      real p = cooperation[own[k]];
      real q = cooperation[other[k]];
      row_vector[4] played
        = outcomes(with_tremble(p, epsilons[e]), with_tremble(q, epsilons[e]));
      for (outcome in 1:4) {
        chain[k, successor[k, outcome]] -= delta * played[outcome];
      }
      counted[k] = realized ? played : outcomes(p, q);
    }
    rates[e] = (start / chain) * counted;
  }
  return rates;
}

/**
 * The length of series that reaches rounding error. V has no pole where
 * |epsilon| + |1 - epsilon| < 1 / sqrt(delta), which sets the rate of decay.
 */
int series_length(array[] real delta) {
  real decay = acosh(2 / sqrt(fmax(max(delta), 0.25)) - 1);
  int terms = 1;
  while (terms * decay < 32) {
    terms += 1;
  }
  return terms;
}

/** For each game, the Chebyshev coefficients (columns) of V's entries (rows). */
array[] matrix payoff_series(array[] real g, array[] real l, array[] real delta,
                             array[] int first_state, array[] real cooperation,
                             array[,] int next_state, int most_states,
                             int realized) {
  int G = size(delta);
  int S = size(first_state);
  int terms = series_length(delta);
  vector[terms] angles = (linspaced_vector(terms, 1, terms) - 0.5) * pi() / terms;
  matrix[terms, terms] transform
    = 2 * cos(linspaced_vector(terms, 0, terms - 1) * angles') / terms;
  array[G] matrix[S * S, terms] series;
  transform[1] = transform[1] / 2;
  for (s in 1:S) {
    for (t in s:S) {
      array[G] matrix[terms, 4] rates;
      for (game in 1:G) {
        // Games with one delta share their rates.
        int twin = 1;
        while (delta[twin] != delta[game]) {
          twin += 1;
        }
        if (twin == game) {
          rates[game] = transform
            * outcome_rates(first_state[s], first_state[t], delta[game],
                            (1 + cos(angles)) / 4, cooperation, next_state,
                            most_states, realized);
        }
        series[game, s + S * (t - 1)] = (rates[twin] * [1, -l[game], 1 + g[game], 0]')';
        series[game, t + S * (s - 1)] = (rates[twin] * [1, 1 + g[game], -l[game], 0]')';
      }
    }
  }
  return series;
}

/**
 * The Chebyshev polynomials on [0, 0.5] at epsilon (first column) and their
 * derivatives (second). A series times a column is V, or dV/d epsilon.
 */
matrix chebyshev(real epsilon, int terms) {
  real x = 4 * epsilon - 1;
  matrix[terms, 2] basis;
  basis[1] = [1, 0];
  basis[2] = [x, 4];
  for (k in 3:terms) {
    basis[k, 1] = 2 * x * basis[k - 1, 1] - basis[k - 2, 1];
    basis[k, 2] = 8 * basis[k - 1, 1] + 2 * x * basis[k - 1, 2] - basis[k - 2, 2];
  }
  return basis;
}
