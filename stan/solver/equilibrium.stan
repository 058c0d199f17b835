functions {
  /*
   * logit_equilibrium, at the end, solves x = log_softmax(log_base + U exp(x))
   * for the log shares x, where U = lambda V. There may be several solutions.
   * It takes the first that is met on the branch from log_base as t U grows from
   * t = 0 to 1. It needs no starting point, and knows nothing of parameters.
   */

  /**
   * Moves a point ahead, and takes one Newton step there at a fixed t. A point
   * holds the log shares, their slopes and half their curvatures in t, the size
   * of the step, and a determinant that falls to 0 at a fold. Arrays and plain
   * loops are much quicker than Stan's matrix functions at this size.
   */
  array[] real corrected(array[] real point, real ahead, real t, matrix U, vector log_base) {
    int S = rows(U);
    array[3 * S + 2] real result;
    matrix[S, S + 3] m;                 // Newton's matrix, the residuals, payoffs and shares
    real total = 0;
    real mean_change = 0;
    real mean_slope = 0;
    real product = 1;
    real moved = 0;
    for (s in 1:S) {
      result[s] = point[s] + ahead * (point[S + s] + ahead * point[2 * S + s]);
      m[s, S + 3] = exp(result[s]);
      total += m[s, S + 3];
    }
    for (s in 1:S) {
      m[s, S + 3] /= total;
    }
    for (i in 1:S) {
      real payoff = 0;
      for (j in 1:S) {
        payoff += U[i, j] * m[j, S + 3];
      }
      for (j in 1:S) {
        m[i, j] = t * (payoff - U[i, j]) * m[j, S + 3];
      }
      m[i, i] += 1;
      m[i, S + 1] = log_base[i] + t * payoff - result[i];
      m[i, S + 2] = payoff;
    }
    // Gaussian elimination. A pivot of 0 gives NaN, which counts as an endless step.
    for (k in 1:(t == 0 ? 0 : S)) {
      real scale = 1 / m[k, k];
      product *= m[k, k];
      for (j in (k + 1):(S + 2)) {
        real entry = m[k, j] * scale;
        m[k, j] = entry;
        for (i in (k + 1):S) {
          m[i, j] -= m[i, k] * entry;
        }
      }
    }
    for (back in 1:(t == 0 ? 0 : S - 1)) {
      int k = S + 1 - back;
      real change = m[k, S + 1];
      real slope = m[k, S + 2];
      for (i in 1:(k - 1)) {
        real entry = m[i, k];
        m[i, S + 1] -= entry * change;
        m[i, S + 2] -= entry * slope;
      }
    }
    for (s in 1:S) {
      mean_change += m[s, S + 3] * m[s, S + 1];
      mean_slope += m[s, S + 3] * m[s, S + 2];
    }
    total = log(total);
    for (s in 1:S) {
      real change = m[s, S + 1] - mean_change;
      // A small share counts for less, unless the step makes it grow.
      real grown = change > 0.5 ? (m[s, S + 3] + 1e-300) * exp(change) : m[s, S + 3];
      real counted = square(change) * (grown < 0.03 ? grown * (1 / 0.03) : 1);
      moved = counted > moved ? counted : moved;
      result[s] += change - total;
      result[S + s] = m[s, S + 2] - mean_slope;
      result[2 * S + s]
        = ahead > 0 ? (result[S + s] - point[S + s]) / (2 * ahead) : point[2 * S + s];
    }
    result[3 * S + 1] = is_nan(mean_change) ? positive_infinity() : sqrt(moved);
    result[3 * S + 2] = product;
    return result;
  }

  /** Newton's method at t = 1. It gives NaN if it fails, or ends with too small a determinant. */
  vector polished(array[] real start, matrix U, vector log_base, real least) {
    int S = rows(U);
    array[3 * S + 2] real point = start;
    for (iteration in 1:6) {
      point = corrected(point, 0.0, 1.0, U, log_base);
      if (point[3 * S + 1] < 1e-4 && point[3 * S + 2] > least) {
        return to_vector(point[1:S]);
      }
    }
    return rep_vector(not_a_number(), S);
  }

  /** The longest step in t that changes no share by much, and lets no small one grow large. */
  real longest_step(array[] real point, int S) {
    real longest = 1;
    for (s in 1:S) {
      real slope = point[S + s];
      real room = point[s] > log(0.015) ? 0.8
        : slope > 0 ? log(0.03) - point[s] : positive_infinity();
      real speed = slope < 0 ? -slope : slope;
      longest = room < longest * speed ? room / speed : longest;
    }
    return longest;
  }

  /** Log shares as a point, with no slope. */
  array[] real resting(vector x) {
    array[3 * rows(x) + 2] real point;
    for (s in 1:size(point)) {
      point[s] = s > rows(x) ? 0 : x[s];
    }
    return point;
  }

  /**
   * Plain steps in t, for as long as the branch is far from a fold: a step must
   * land near its prediction, and the determinant must stay large and fall
   * slowly. The result is NaN where that cannot be done.
   */
  vector climb(matrix U, vector log_base) {
    int S = rows(U);
    real opening = 4 / (max(U) - min(U) + 1e-9);
    array[3 * S + 2] real here = corrected(resting(log_base), 0.0, 0.0, U, log_base);
    array[3 * S + 2] real there;
    real t = 0;
    real stride = fmin(longest_step(here, S), opening);
    for (attempt in 1:50) {
      real goal = fmin(1, t + stride);
      int near;
      there = corrected(here, goal - t, goal, U, log_base);
      near = there[3 * S + 1] <= 0.2;
      if (near && there[3 * S + 1] > 0.05) {
        real moved = there[3 * S + 1];
        there = corrected(there, 0.0, goal, U, log_base);
        near = there[3 * S + 1] <= moved / 4;
      }
      if ((near && !(there[3 * S + 2] > 0.1)) || goal > 750 * opening) {
        break;
      }
      if (near && there[3 * S + 2] >= 0.6 * here[3 * S + 2]) {
        if (goal == 1) {
          return polished(there, U, log_base, 0.1);
        }
        here = there;
        t = goal;
        stride = fmin(longest_step(here, S), 2 * t + opening);
      } else {
        stride = (goal - t) / 2;
      }
    }
    return rep_vector(not_a_number(), S);
  }

  /**
   * Newton's method for a point z = (x, t) of the branch, within the plane
   * through the guess that is normal to a vector. The columns of the result are
   * z, the branch's direction there, and a determinant whose sign is constant
   * along a branch between bifurcations. They are NaN if it did not converge.
   */
  matrix project(vector guess, vector plane, matrix U, vector log_base) {
    int S = rows(U);
    vector[S + 1] z = guess;
    for (iteration in 1:8) {
      vector[S] share = exp(z[1:S]);
      vector[S] payoff = U * share;
      vector[S] response;
      matrix[S, S + 1] effects = append_col(diag_post_multiply(U, z[S + 1] * share), payoff);
      matrix[S + 1, S + 1] slopes;
      matrix[S + 1, 2] solved = rep_matrix(0, S + 1, 2);
      if (!(sum(share) < 10)) {
        break;
      }
      response = log_softmax(log_base + z[S + 1] * payoff);
      slopes[1:S] = add_diag(rep_matrix(exp(response)' * effects, S) - effects, 1);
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
   * share, and t by its relative change once it is large for the payoffs.
   */
  vector arc_weights(vector z, matrix U) {
    int S = rows(U);
    return append_row(exp(z[1:S]), inv_square(z[S + 1] + inv(max(U) - min(U) + 1e-9)));
  }

  /**
   * Follows the branch by arclength, round any folds, to its first point
   * with t = 1. No step is longer than the tangent says is left to go. Below
   * a fold, where t is concave in arclength, such a step falls short of the
   * goal, so it does not pass over the first crossing.
   */
  vector follow(matrix U, vector log_base) {
    int S = rows(U);
    matrix[S + 1, 3] here
      = project(append_row(log_base, 0), one_hot_vector(S + 1, S + 1), U, log_base);
    real stride = 0.1;
    for (attempt in 1:2000) {
      vector[S + 1] z = col(here, 1);
      vector[S + 1] weights = arc_weights(z, U);
      vector[S + 1] heading = col(here, 2) / sqrt(dot_product(weights, square(col(here, 2))));
      real left = heading[S + 1] > 0 ? (1 - z[S + 1]) / heading[S + 1] : stride;
      real move = fmax(-stride, fmin(stride, left));
      if (heading[S + 1] > 0 && square(left) < 1e-12) {
        return polished(resting(z[1:S] + left * heading[1:S]), U, log_base, negative_infinity());
      }
      {
        vector[S + 1] guess = z + move * heading;
        matrix[S + 1, 3] there = project(guess, weights .* heading, U, log_base);
        vector[S + 1] wider = weights + arc_weights(col(there, 1), U);
        real strayed = dot_product(wider, square(col(there, 1) - guess));
        real turned = dot_product(wider, square(col(there, 2) - heading));
        int overshot = there[S + 1, 1] > 1 && there[S + 1, 2] <= 0;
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

  /**
   * Log shares x beside the shares and the inverse of Newton's matrix there,
   * which is found by Gauss-Jordan elimination with the largest pivots.
   */
  matrix linearised(vector x, matrix U) {
    int S = rows(U);
    matrix[S, 2 * S + 2] m;
    real total = 0;
    if (is_nan(x[1])) {
      reject("The branch of equilibria could not be followed.");
    }
    for (s in 1:S) {
      m[s, 2 * S + 1] = x[s];
      m[s, 2 * S + 2] = exp(x[s]);
      total += m[s, 2 * S + 2];
    }
    for (s in 1:S) {
      m[s, 2 * S + 2] /= total;
    }
    for (i in 1:S) {
      real payoff = 0;
      for (j in 1:S) {
        payoff += U[i, j] * m[j, 2 * S + 2];
      }
      for (j in 1:S) {
        m[i, j] = (i == j) + (payoff - U[i, j]) * m[j, 2 * S + 2];
        m[i, S + j] = i == j;
      }
    }
    for (k in 1:S) {
      int pivot = k;
      real scale;
      for (i in (k + 1):S) {
        pivot = square(m[i, k]) > square(m[pivot, k]) ? i : pivot;
      }
      scale = 1 / m[pivot, k];
      m[pivot, k] = m[k, k];
      for (j in (k + 1):(2 * S)) {
        real entry = m[pivot, j] * scale;
        m[pivot, j] = m[k, j];
        for (i in 1:(entry == 0 ? 0 : S)) {
          m[i, j] -= m[i, k] * entry;
        }
        m[k, j] = entry;
      }
    }
    return m;
  }

  /** The solution at t = 1, linearised. It takes the quick way unless that has failed. */
  matrix first_solution(matrix U, vector log_base) {
    vector[rows(U)] x = climb(U, log_base);
    if (is_nan(x[1])) {
      x = follow(U, log_base);
    }
    return linearised(x, U);
  }

  /**
   * Numbers as 31-bit multiples of a unit, found two bits at a time. Stan records
   * every operation on a parameter for the gradient, and none on an integer.
   */
  array[] int in_units(vector x, real unit) {
    int bit = 536870912;
    array[rows(x)] int whole = rep_array(1 - 2 * bit, rows(x));
    while (bit > 0) {
      for (i in 1:rows(x)) {
        real y = x[i];
        int next = whole[i] + bit - 1;
        whole[i] += bit * ((y >= next * unit) + (y >= (next + bit) * unit)
                           + (y >= (next + 2 * bit) * unit));
      }
      bit = bit %/% 4;
    }
    return whole;
  }

  /** The power of 2 that is a fit unit for numbers up to a size. */
  int unit_power(real largest) {
    int power = -30;
    while (power < 34 && largest >= ldexp(1.0, power + 30)) {
      power += 1;
    }
    return power;
  }

  /** A Newton step from a solution, in which Stan sees how U and log_base matter. */
  vector last_step(matrix solution, matrix U, vector log_base) {
    int S = rows(U);
    return log_softmax(col(solution, 2 * S + 1) + block(solution, 1, S + 1, S, S)
      * (U * col(solution, 2 * S + 2) + (log_base - col(solution, 2 * S + 1))));
  }

  /** The logs of a base from their multiples of a unit, of which a uniform base needs none. */
  vector constant_base(array[] int whole, real unit, int S) {
    if (size(whole) == 0) {
      return rep_vector(-log(S), S);
    }
    return log_softmax(to_vector(whole) * unit);
  }

  /** Searches with U and log_base in multiples of their units, and takes the last step. */
  vector solved(matrix U, real unit, vector log_base, real base_unit) {
    int S = rows(U);
    return last_step(
      first_solution(to_matrix(in_units(to_vector(U), unit), S, S) * unit,
                     constant_base(in_units(head(log_base, max(log_base) > min(log_base) ? S : 0),
                                            base_unit), base_unit, S)),
      U, log_base);
  }

  /**
   * The log shares of the logit equilibrium on the principal branch. The search
   * runs on rounded constants. One more Newton step, on the true values, removes
   * the rounding and by the implicit function theorem has the exact gradient.
   */
  vector logit_equilibrium(real lambda, matrix V, vector log_base) {
    real high = max(V);
    real low = min(V);
    // Past this precision, rounding in V would decide the shares, so they are held.
    real held = fmin(lambda, 1e7 / fmax(high - low, 1e-3));
    return solved(held * V, ldexp(1.0, unit_power(held * fmax(high, -low))),
                  log_base, ldexp(1.0, unit_power(fmax(max(log_base), -min(log_base)))));
  }
}
