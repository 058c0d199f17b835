/** A kernel with the choices made in states whose probability is estimated. */
matrix with_free_states(matrix kernel, vector mixing, array[] int free_strategy,
                        matrix cooperated, matrix defected) {
  matrix[rows(kernel), cols(kernel)] whole = kernel;
  for (k in 1:rows(mixing)) {
    whole[ : , free_strategy[k]] = col(whole, free_strategy[k])
      + log(mixing[k]) * col(cooperated, k) + log1m(mixing[k]) * col(defected, k);
  }
  return whole;
}
