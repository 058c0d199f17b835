functions {
  /** The tremble rate, for code that is right only if there is just one. */
  real one_rate(matrix rate) {
    if (max(rate) != min(rate)) {
      reject("This program is written for one tremble rate. For several, begin with the",
             " export of a model with +strategy-trembles or +situations.");
    }
    return rate[1, 1];
  }

  /** Numbers the rows from 1, with the same number for rows that differ only by rounding. */
  array[] int row_kinds(matrix m) {
    // The keys need a variable: given an expression, Stan's sort reads freed memory.
    vector[rows(m)] keys = m * cos(cumulative_sum(rep_vector(1, cols(m))));
    array[rows(m)] int order = sort_indices_asc(keys);
    array[rows(m)] int kind = rep_array(1, rows(m));
    for (i in 2:rows(m)) {
      kind[order[i]] = kind[order[i - 1]]
        + (squared_distance(m[order[i]], m[order[i - 1]]) > 1e-29);
    }
    return kind;
  }

  /** One row of each kind. */
  matrix distinct_rows(matrix m, array[] int kind) {
    matrix[max(kind), cols(m)] distinct;
    for (i in 1:rows(m)) {
      distinct[kind[i]] = m[i];
    }
    return distinct;
  }
}
