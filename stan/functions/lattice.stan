/**
 * Stan differentiates every operation on a parameter, and an equilibrium takes
 * thousands. An integer carries no derivative. So the parameters are rounded
 * to a lattice of 2^30 points, the work is done there in plain numbers, and
 * the tangent leads back to the parameters. That last step is at most 3e-8
 * long: the value is good to rounding error, and the gradient to about 1e-7.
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

/** The lattice point beside the parameters, for log lambda within +-32. */
array[] int lattice_index(real log_lambda, real epsilon) {
  return {cell_of(log_lambda, -32.0, 64 / 2^30, 1073741824),
          cell_of(epsilon, 0.0, 0.5 / 2^30, 1073741824)};
}

/** A lattice point's log lambda and epsilon. */
vector lattice_point(array[] int index) {
  return [-32 + (index[1] - 0.5) * 64 / 2^30, (index[2] - 0.5) * 0.5 / 2^30]';
}

/** Multiplies a tangent [value, d/d log lambda, d/d epsilon] to give a value. */
vector from_lattice(array[] int index, real log_lambda, real epsilon) {
  return append_row(1, [log_lambda, epsilon]' - lattice_point(index));
}
