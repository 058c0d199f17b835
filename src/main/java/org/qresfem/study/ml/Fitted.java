package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.data.Subject;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.model.Arm;
import org.qresfem.model.GameTerms;
import org.qresfem.model.Mixture;
import org.qresfem.model.Parameter;
import org.qresfem.numerics.LogMath;
import org.qresfem.result.Classification;
import org.qresfem.result.Fit;
import org.qresfem.result.Maximum;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.study.MaximumLikelihood.Criterion;
import org.qresfem.support.Ordered;

/**
 * A model at its maximum, and what follows from that alike for every model.
 *
 * @param mixtures each treatment's likelihood there
 */
record Fitted(Request request, List<Mixture> mixtures, int freeParameters) {
  double logLikelihood() {
    return mixtures.stream().mapToDouble(Mixture::logLikelihood).sum();
  }

  /** Subjects are the independent observations, so BIC counts them and not their choices. */
  double criterion(Criterion criterion) {
    double price = criterion == Criterion.AIC ? 2 : Math.log(request.subjects());
    return price * freeParameters
        - 2 * logLikelihood()
        + (criterion == Criterion.ICL ? 2 * entropy() : 0);
  }

  private double entropy() {
    double total = 0;
    for (Mixture mixture : mixtures) {
      for (int p = 0; p < mixture.scores().patterns(); p++) {
        for (double log : LogMath.normalize(mixture.logJoint(p))) {
          total -= Double.isFinite(log) ? mixture.scores().weight(p) * Math.exp(log) * log : 0;
        }
      }
    }
    return total;
  }

  /** Assembles the result. */
  Fit fit(
      Map<Quantity, Summary> summaries,
      List<Maximum.RatioTest> tests,
      Maximum.@Nullable Selection selection,
      List<String> warnings) {
    List<TreatmentFit> treatments = new ArrayList<>();
    for (int a = 0; a < mixtures.size(); a++) {
      Arm arm = request.arms().get(a);
      GameTerms game = GameTerms.of(arm.treatment());
      Map<String, Summary> parameters = select(summaries, a, false);
      Summary epsilon = parameters.remove(Parameter.EPSILON);
      treatments.add(
          new TreatmentFit(
              arm.name(),
              game.g(),
              game.l(),
              game.delta(),
              arm.scores().subjects(),
              arm.treatment().choices(),
              epsilon,
              parameters,
              select(summaries, a, true),
              List.of(),
              classify(arm, mixtures.get(a))));
    }
    Maximum maximum =
        new Maximum(
            freeParameters,
            criterion(Criterion.AIC),
            criterion(Criterion.BIC),
            criterion(Criterion.ICL),
            request.settings().bootstrapSamples(),
            tests,
            selection);
    return new Fit(
        request.kind().label(),
        request.scope(),
        EmbeddedEngine.NAME,
        null,
        logLikelihood(),
        maximum,
        select(summaries, Quantity.SHARED, false),
        treatments,
        null,
        Map.of(),
        Map.of(),
        null,
        warnings);
  }

  private static Map<String, Summary> select(
      Map<Quantity, Summary> summaries, int treatment, boolean shares) {
    Map<String, Summary> selected = new LinkedHashMap<>();
    summaries.forEach(
        (quantity, summary) -> {
          if (quantity.treatment() == treatment && quantity.isShare() == shares) {
            selected.put(quantity.name(), summary);
          }
        });
    return selected;
  }

  private static List<Classification> classify(Arm arm, Mixture mixture) {
    List<String> strategies = arm.strategyNames();
    List<Classification> all = new ArrayList<>();
    for (Subject subject : arm.treatment().subjects()) {
      double[] logs = LogMath.normalize(mixture.logJoint(arm.scores().patternOf(all.size())));
      all.add(
          new Classification(
              subject.id(),
              subject.choices().size(),
              Ordered.byPosition(strategies, s -> Math.exp(logs[s]))));
    }
    return all;
  }
}
