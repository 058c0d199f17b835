package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qresfem.model.Arm;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.support.Parallel;

/**
 * The maximum of a model with free shares under some restrictions.
 *
 * @param blocks one for each treatment, or one for all if they share anything
 */
record FreeShares(Request request, Restrictions restrictions, List<Block> blocks) {
  static FreeShares maximise(Request request, Restrictions restrictions) {
    return maximise(request, restrictions, List.of());
  }

  /** Also climbs from some given values, held by treatment. */
  static FreeShares maximise(Request request, Restrictions restrictions, List<double[][]> starts) {
    int size = restrictions.poolsAnything() ? request.arms().size() : 1;
    List<Block> blocks =
        Parallel.map(
            request.arms().size() / size,
            b ->
                new Block(
                    request.with(request.arms().subList(b * size, (b + 1) * size)),
                    restrictions,
                    starts.stream()
                        .map(start -> Arrays.copyOfRange(start, b * size, (b + 1) * size))
                        .toList()));
    return new FreeShares(request, restrictions, blocks);
  }

  /** Each treatment's model. */
  List<Model> models() {
    return blocks.stream().flatMap(block -> block.models().stream()).toList();
  }

  /** Each treatment's values at the maximum. */
  double[][] values() {
    return blocks.stream()
        .flatMap(block -> Arrays.stream(block.best().values()))
        .toArray(double[][]::new);
  }

  double logLikelihood() {
    return blocks.stream().mapToDouble(block -> block.best().logLikelihood()).sum();
  }

  int freeParameters() {
    return restrictions.freeParameters(blocks.get(0).models().get(0), request.arms().size());
  }

  /** Each treatment's likelihood at the maximum, as its model defines it. */
  Fitted fitted() {
    List<Model> models = models();
    double[][] values = values();
    List<Mixture> mixtures = new ArrayList<>();
    for (int a = 0; a < values.length; a++) {
      Arm arm = request.arms().get(a);
      mixtures.add(models.get(a).mixture(values[a], arm, models.get(a).logShares(values[a], arm)));
    }
    return new Fitted(request, mixtures, freeParameters());
  }
}
