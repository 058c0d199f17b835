package org.qresfem.study.ml;

import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.Progress;
import org.qresfem.model.Arm;
import org.qresfem.model.ModelKind;
import org.qresfem.result.Fit;
import org.qresfem.result.Scope;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/** Fits any registered model by maximum likelihood. */
public final class MaximumLikelihoodFits {
  private MaximumLikelihoodFits() {}

  /** One fit of all the treatments, or else a fit of each alone. */
  public static List<Fit> of(
      ModelKind kind,
      List<Arm> arms,
      boolean byTreatment,
      Options settings,
      Seed seed,
      Progress progress) {
    if (byTreatment && !settings.pooled().isEmpty()) {
      throw new BadInputException(
          "--pool makes treatments share parameters, and --by-treatment fits each alone."
              + " Drop one of them.");
    }
    Restrictions restrictions = Restrictions.of(settings, kind, arms.get(0));
    if (!byTreatment) {
      return List.of(
          fit(new Request(kind, Scope.POOLED, arms, settings, seed), restrictions, progress));
    }
    return Parallel.map(
        arms.size(),
        "Fitting treatments",
        progress,
        a ->
            fit(
                new Request(kind, Scope.TREATMENT, List.of(arms.get(a)), settings, seed),
                restrictions,
                Progress.NONE));
  }

  private static Fit fit(Request request, Restrictions restrictions, Progress progress) {
    return request.kind().predicts()
        ? new PredictingFit(request).fit(progress)
        : FreeShareFit.of(request, restrictions, progress);
  }
}
