/**
 * Stan differentiates every operation on a parameter, and an equilibrium takes
 * thousands. An integer carries no derivative. So the parameters are rounded
 * to a lattice of 2^48 points, the work is done there in plain numbers, and
 * the tangent leads back to the parameters. That last step is shorter than
 * 1e-12, so it costs no accuracy, and it gives Stan the gradient.
 */

/** Which of so many equal cells holds x, from 1. The outer cells are open. */
int cell_of(real x, real from, real width, int cells) {
  int least = 1;
  int most = cells;
  while (least < most) {
    int middle = least + (most - least) %/% 2;
    if (x < from + middle * width) {
      most = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

/** The place of x in a span, as a coarse cell and a fine one within it. */
array[] int place_of(real x, real from, real span) {
  int coarse = cell_of(x, from, span / 2^24, 16777216);
  return {coarse, cell_of(x, from + (coarse - 1) * span / 2^24, span / 2^48, 16777216)};
}

/** The middle of a place in a span. */
real middle_of(int coarse, int fine, real from, real span) {
  return from + (coarse - 1) * span / 2^24 + (fine - 0.5) * span / 2^48;
}

/** The lattice point beside the parameters, for log lambda within +-32. */
array[] int lattice_index(real log_lambda, real epsilon) {
  return append_array(place_of(log_lambda, -32.0, 64.0), place_of(epsilon, 0.0, 0.5));
}

/** A lattice point's log lambda and epsilon. */
vector lattice_point(array[] int index) {
  return [middle_of(index[1], index[2], -32.0, 64.0),
          middle_of(index[3], index[4], 0.0, 0.5)]';
}

/** Multiplies a tangent [value, d/d log lambda, d/d epsilon] to give a value. */
vector from_lattice(array[] int index, real log_lambda, real epsilon) {
  return append_row(1, [log_lambda, epsilon]' - lattice_point(index));
}
