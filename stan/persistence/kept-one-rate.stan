#include common/one-rate.stan
functions {
  /**
   * The log likelihood of each pattern. A strategy's likelihood is that of the
   * pattern's best times a ratio, and few ratios differ. Counts have the columns
   * followed, trembled and mixed.
   */
  vector mixture_log_lik(real rate, array[] vector log_shares, matrix best_counts,
                         matrix ratio_counts, array[] int ratio_of, array[] int before) {
    int S = rows(log_shares[1]);
    vector[3] factors = [log1m(rate), log(rate), 1]';
    vector[rows(ratio_counts)] log_ratio = ratio_counts * factors;
    vector[rows(best_counts)] total;
    if (max(log_ratio) < 200) {
      vector[rows(ratio_counts)] ratio = exp(log_ratio);
      for (g in 1:size(log_shares)) {
        if (before[g + 1] > before[g]) {
          total[(before[g] + 1):before[g + 1]]
            = to_matrix(ratio[ratio_of[(S * before[g] + 1):(S * before[g + 1])]], S,
                        before[g + 1] - before[g])' * exp(log_shares[g]);
        }
      }
      if (min(total) > 1e-150) {
        return best_counts * factors + log(total);
      }
    }
    // The same in logs, where terms are too large or too small for a sum.
    for (g in 1:size(log_shares)) {
      for (p in (before[g] + 1):before[g + 1]) {
        total[p] = log_sum_exp(log_shares[g] + log_ratio[ratio_of[(S * p - S + 1):(S * p)]]);
      }
    }
    return best_counts * factors + total;
  }

  /** By pattern, the counts of its best strategy, and then those of each less the best's. */
  matrix beside_best(array[,] int followed, array[,] int trembled, matrix mixed) {
    int P = rows(mixed);
    int S = cols(mixed);
    matrix[P + P * S, 3] all_counts;
    for (p in 1:P) {
      matrix[S, 3] counts;
      vector[S] fit;
      for (s in 1:S) {
        counts[s] = [followed[p, s], trembled[p, s], fmax(mixed[p, s], -1e100)];
      }
      fit = counts * [log(0.95), log(0.05), 1]';
      all_counts[p] = counts[sort_indices_desc(fit)[1]];
      all_counts[(P + S * p - S + 1):(P + S * p)] = counts - rep_matrix(all_counts[p], S);
    }
    return all_counts;
  }
}
transformed data {
  matrix[P_all + P_all * S, 3] pattern_counts = beside_best(followed[1], trembled[1], mixed);
  matrix[P_all, 3] best_counts = pattern_counts[1:P_all];
  array[P_all * S] int ratio_of = row_kinds(pattern_counts[(P_all + 1):]);
  matrix[max(ratio_of), 3] ratio_counts = distinct_rows(pattern_counts[(P_all + 1):], ratio_of);
  array[G + 1] int patterns_before = rep_array(0, G + 1);  // the patterns of earlier treatments
  for (p in 1:P_all) {
    for (g in treatment[p]:G) {
      patterns_before[g + 1] = p;
    }
  }
}
transformed parameters {
  // Persistence: a subject draws a strategy from the shares of their treatment,
  // and keeps it. To change the likelihood, use this loop in place of the
  // quicker line below it.
  //   for (p in 1:P_all) {
  //     pattern_log_lik[p] = log_sum_exp(log_shares[treatment[p]] + mixed[p]'
  //       + to_vector(followed[1, p]) .* log1m(col(rate, 1))
  //       + to_vector(trembled[1, p]) .* log(col(rate, 1)));
  //   }
  pattern_log_lik = mixture_log_lik(one_rate(rate), log_shares, best_counts, ratio_counts,
                                    ratio_of, patterns_before);
}
