package org.qresfem.study.ml;

import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.model.Arm;
import org.qresfem.model.ModelKind;
import org.qresfem.result.Scope;
import org.qresfem.support.Seed;

/** What is asked for one fit. */
record Request(ModelKind kind, Scope scope, List<Arm> arms, Options settings, Seed seed) {
  /** The same for some of the treatments. */
  Request with(List<Arm> others) {
    return new Request(kind, scope, others, settings, seed);
  }

  /** The same for another model. */
  Request with(ModelKind other) {
    return new Request(other, scope, arms, settings, seed);
  }

  List<String> strategies() {
    return arms.get(0).strategyNames();
  }

  int subjects() {
    return arms.stream().mapToInt(arm -> arm.scores().subjects()).sum();
  }

  /** The number of subjects in the data, by treatment and pattern. */
  int[][] weights() {
    return arms.stream()
        .map(Arm::scores)
        .map(scores -> IntStream.range(0, scores.patterns()).map(scores::weight).toArray())
        .toArray(int[][]::new);
  }
}
