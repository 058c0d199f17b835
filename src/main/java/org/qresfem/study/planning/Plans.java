package org.qresfem.study.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.qresfem.data.Payoffs;
import org.qresfem.study.Plan;

/** What the commands and reports need to know of a {@link Plan}, and a library user does not. */
public final class Plans {
  /** The most treatments that a plan may have. */
  public static final int MOST_TREATMENTS = 1000;

  private static final List<String> NAMES = List.of("R", "S", "T", "P", "g", "l", "delta");

  private Plans() {}

  /** A new map of whichever of R, S, T, P, g, l and delta were given, in that order. */
  public static Map<String, Double> values(Payoffs payoffs) {
    Map<String, Double> values = new LinkedHashMap<>();
    NAMES.forEach(name -> payoffs.get(name).ifPresent(value -> values.put(name, value)));
    return values;
  }

  /** The same for one of a plan's treatments. */
  public static Map<String, Double> values(Plan plan, String treatment) {
    return values(Objects.requireNonNull(plan.treatments().get(treatment)));
  }
}
