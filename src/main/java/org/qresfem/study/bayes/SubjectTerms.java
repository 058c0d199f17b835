package org.qresfem.study.bayes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.qresfem.data.Subject;
import org.qresfem.model.Likelihood;
import org.qresfem.model.MixtureDraws;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.posterior.PsisLoo;
import org.qresfem.support.Parallel;

/** In one treatment, each subject's cross-validation term and each pattern's classification. */
record SubjectTerms(List<PsisLoo.Term> loo, List<double[]> probabilities) {

  /** Averages over the treatment's likelihood at thinned, and so nearly independent, draws. */
  static SubjectTerms of(List<Likelihood> draws) {
    SubjectPatterns patterns = draws.get(0).patterns();
    PreparedTreatment treatment = patterns.treatment();
    String[] names = new String[patterns.size()];
    for (int i = 0; i < patterns.subjects(); i++) {
      names[patterns.patternOf(i)] = name(treatment, treatment.treatment().subjects().get(i));
    }
    double[][] probabilities = new double[names.length][treatment.strategies().size()];
    MixtureDraws plain = MixtureDraws.of(draws);
    List<PsisLoo.Term> terms =
        Parallel.map(
            names.length,
            p -> {
              double[] byDraw = new double[draws.size()];
              double log = plain == null ? Double.NaN : plain.classify(p, probabilities[p], byDraw);
              if (!Double.isNaN(log)) {
                return PsisLoo.subject(log, byDraw, 1);
              }
              for (int d = 0; d < byDraw.length; d++) {
                byDraw[d] = draws.get(d).classify(p, probabilities[p]);
              }
              MathArrays.scaleInPlace(1.0 / draws.size(), probabilities[p]);
              return PsisLoo.subject(names[p], byDraw, 1);
            });
    return new SubjectTerms(
        IntStream.range(0, patterns.subjects())
            .mapToObj(i -> terms.get(patterns.patternOf(i)))
            .toList(),
        List.of(probabilities));
  }

  static String name(PreparedTreatment treatment, Subject subject) {
    return "subject " + subject.id() + " of " + treatment.name();
  }
}
