/**
 * The logit equilibrium x = log_softmax(lambda V exp(x)) in log shares x: the
 * first point with this lambda on the branch that starts from uniform play.
 *
 * The data hold that point on a grid of log lambda and epsilon. Within a
 * smooth cell of the grid, Newton's method starts from these seeds. In a cell
 * that a cliff crosses, and outside the grid, the branch is followed by
 * arclength, round any folds. The seeds buy speed; the answer needs none.
 */

/** Each column less its mean under the response: the derivative of log_softmax. */
matrix centred(matrix effects, vector log_response) {
  return effects - rep_matrix(exp(log_response)' * effects, rows(effects));
}

/**
 * Newton's method at a fixed lambda. The columns of the result are x and its
 * derivatives in log lambda and epsilon. They are NaN if it did not converge,
 * or if it went far from the guess, where it might find another branch.
 */
matrix settle(vector guess, real lambda, matrix V, matrix V_slope) {
  int S = rows(V);
  vector[S] x = guess;
  for (iteration in 1:10) {
    vector[S] weight = lambda * exp(fmin(x, 1));
    vector[S] utility = V * weight;
    vector[S] response = log_softmax(utility);
    matrix[S, S + 2] effects = centred(
      append_col(diag_post_multiply(V, weight), append_col(utility, V_slope * weight)),
      response);
    matrix[S, 3] solved = add_diag(-effects[ : , 1:S], 1)
      \ append_col(response - x, effects[ : , (S + 1):(S + 2)]);
    x += col(solved, 1);
    // The derivatives are those before the step, so the step must be tiny.
    if (dot_self(col(solved, 1)) < 4e-18 + 1e-26 * dot_self(utility)) {
      if (squared_distance(exp(x), exp(guess)) > square(0.02)) {
        break;
      }
      solved[ : , 1] = x;
      return solved;
    }
  }
  return rep_matrix(not_a_number(), S, 3);
}

/**
 * Newton's method for a point z = (x, lambda) of the branch, within the plane
 * through the guess that is normal to a vector. The columns of the result are
 * z, the branch's direction there, and a determinant whose sign is constant
 * along a branch between bifurcations. They are NaN if it did not converge.
 */
matrix project(vector guess, vector plane, matrix V) {
  int S = rows(V);
  vector[S + 1] z = guess;
  for (iteration in 1:8) {
    vector[S] share = exp(z[1:S]);
    vector[S] payoff = V * share;
    vector[S] response;
    matrix[S + 1, S + 1] slopes;
    matrix[S + 1, 2] solved = rep_matrix(0, S + 1, 2);
    if (!(sum(share) < 10)) {
      break;
    }
    response = log_softmax(z[S + 1] * payoff);
    slopes[1:S] = add_diag(
      -centred(append_col(diag_post_multiply(V, z[S + 1] * share), payoff), response), 1);
    slopes[S + 1] = plane';
    solved[1:S, 1] = response - z[1:S];
    solved[S + 1, 2] = 1;
    solved = mdivide_left(slopes, solved);
    z += col(solved, 1);
    if (dot_self(col(solved, 1)) < 1e-12 + 1e-20 * dot_self(z)) {
      return append_col(append_col(z, col(solved, 2)), rep_vector(determinant(slopes), S + 1));
    }
  }
  return rep_matrix(not_a_number(), S + 1, 3);
}

/**
 * Weights for the squared length of a step from z. A strategy counts by its
 * share, and lambda by its relative change once it is large for the payoffs.
 */
vector arc_weights(vector z, matrix V) {
  int S = rows(V);
  return append_row(exp(z[1:S]), inv_square(z[S + 1] + inv(max(V) - min(V) + 1e-9)));
}

/**
 * Follows the branch from its point (x, from) to the first one at lambda = to.
 * No step is longer than the tangent says is left to go. Below a fold, where
 * lambda is concave in arclength, such a step falls short of the goal, so it
 * does not pass over the first crossing. The result is NaN if the way is lost.
 */
vector follow(vector x, real from, real to, matrix V) {
  int S = rows(V);
  matrix[S + 1, 3] here
    = project(append_row(x, from), append_row(rep_vector(0, S), 1), V);
  real stride = 0.1;
  for (attempt in 1:2000) {
    vector[S + 1] z = col(here, 1);
    vector[S + 1] weights = arc_weights(z, V);
    vector[S + 1] heading = col(here, 2) / sqrt(dot_product(weights, square(col(here, 2))));
    real left = heading[S + 1] > 0 ? (to - z[S + 1]) / heading[S + 1] : stride;
    real move = fmax(-stride, fmin(stride, left));
    if (heading[S + 1] > 0 && square(left) < 1e-12) {
      return z[1:S] + left * heading[1:S];
    }
    {
      vector[S + 1] guess = z + move * heading;
      vector[S + 1] plane = weights .* heading;
      matrix[S + 1, 3] there = project(guess, plane, V);
      vector[S + 1] reached = col(there, 1);
      vector[S + 1] wider = weights + arc_weights(reached, V);
      real strayed = dot_product(wider, square(reached - guess));
      real turned = dot_product(wider, square(col(there, 2) - heading));
      int overshot = there[S + 1, 1] > to && there[S + 1, 2] <= 0;
      // Only a very short step may cross a bifurcation; a longer one changed branch.
      int hopped = (there[1, 3] > 0) != (here[1, 3] > 0) && square(move) > 1e-9;
      if (strayed < 0.05 * square(move) && turned < 0.2 && !overshot && !hopped) {
        here = there;
        stride = fmin(1.5 * stride, 0.25);
      } else {
        stride = fmax(move, -move) / 2;
      }
    }
    if (stride < 1e-8) {
      break;
    }
  }
  return rep_vector(not_a_number(), S);
}

/** The seeds of one cell, interpolated at fractions of its width and height. */
vector between(array[,] vector seeds, int r, int c, real across, real up) {
  return (1 - up) * ((1 - across) * seeds[r, c] + across * seeds[r, c + 1])
    + up * ((1 - across) * seeds[r + 1, c] + across * seeds[r + 1, c + 1]);
}

/**
 * One game's equilibrium at point = (log lambda, epsilon). The columns of the
 * result are the log shares and their derivatives in those two.
 */
matrix equilibrium(vector point, matrix series, matrix basis, vector origin,
                   vector spacing, array[,] vector seeds, array[,] int smooth) {
  int S = rows(seeds[1, 1]);
  matrix[S, S] V = to_matrix(series * col(basis, 1), S, S);
  matrix[S, S] V_slope = to_matrix(series * col(basis, 2), S, S);
  // Past this, rounding in V would decide the shares, so they are held there.
  real saturation = 1e7 / fmax(max(V) - min(V), 1e-3);
  real lambda = fmin(exp(point[1]), saturation);
  int c = cell_of(point[1], origin[1], spacing[1], size(smooth[1]));
  int r = cell_of(point[2], origin[2], spacing[2], size(smooth));
  real across = (point[1] - origin[1]) / spacing[1] - (c - 1);
  real up = (point[2] - origin[2]) / spacing[2] - (r - 1);
  int seeded = across >= 0 && up >= 0 && up <= 1 && lambda < saturation;
  matrix[S, 3] found = rep_matrix(not_a_number(), S, 3);
  real from = 0;
  int k = c;
  if (seeded && across <= 1 && smooth[r, c]) {
    found = settle(between(seeds, r, c, across, up), lambda, V, V_slope);
    if (!is_nan(found[1, 1])) {
      return found;
    }
  }
  // Set out from the nearest smooth cell below, or else from uniform play.
  k -= across <= 1;
  while (seeded && k > 0 && is_nan(found[1, 1])) {
    if (smooth[r, k]) {
      from = exp(origin[1] + k * spacing[1]);
      found = settle(between(seeds, r, k, 1.0, up), from, V, V_slope);
    }
    k -= 1;
  }
  if (is_nan(found[1, 1])) {
    from = 0;
    found[ : , 1] = rep_vector(-log(S), S);
  }
  found = settle(follow(col(found, 1), from, lambda, V), lambda, V, V_slope);
  if (is_nan(found[1, 1])) {
    reject("The branch could not be followed to lambda = ", lambda, ", epsilon = ", point[2]);
  }
  if (lambda == saturation) {
    found[ : , 2] = rep_vector(0, S);
  }
  return found;
}

/** The equilibria of the first few games at a lattice point. */
array[] matrix equilibria(int games, array[] int index, array[] matrix series,
                          vector origin, vector spacing, array[,,] vector seeds,
                          array[,,] int smooth) {
  vector[2] point = lattice_point(index);
  matrix[cols(series[1]), 2] basis = chebyshev(point[2], cols(series[1]));
  array[games] matrix[rows(seeds[1, 1, 1]), 3] tangents;
  for (t in 1:games) {
    tangents[t] = equilibrium(point, series[t], basis, origin, spacing, seeds[t], smooth[t]);
  }
  return tangents;
}

/** The equilibrium log shares of the first few games, with their gradient. */
array[] vector qre_log_shares(int games, real lambda, real epsilon,
                              array[] matrix series, vector origin,
                              vector spacing, array[,,] vector seeds,
                              array[,,] int smooth) {
  array[4] int index = lattice_index(log(lambda), epsilon);
  array[games] matrix[rows(seeds[1, 1, 1]), 3] tangents
    = equilibria(games, index, series, origin, spacing, seeds, smooth);
  vector[3] back = from_lattice(index, log(lambda), epsilon);
  array[games] vector[rows(seeds[1, 1, 1])] log_shares;
  for (t in 1:games) {
    log_shares[t] = tangents[t] * back;
  }
  return log_shares;
}
