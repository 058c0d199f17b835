package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.data.Subject;
import org.qresfem.model.Arm;
import org.qresfem.model.Mixture;
import org.qresfem.model.Scores;
import org.qresfem.numerics.LogMath;
import org.qresfem.posterior.PsisLoo;
import org.qresfem.result.Classification;
import org.qresfem.support.Ordered;
import org.qresfem.support.Parallel;

/** Each subject's cross-validation term and probability of each strategy, in one treatment. */
record SubjectTerms(List<PsisLoo.Term> loo, List<Classification> classification) {

  private record Pattern(PsisLoo.Term loo, double[] probabilities) {}

  /** Averages over the treatment's likelihood at thinned, and so nearly independent, draws. */
  static SubjectTerms of(Arm arm, List<Mixture> draws) {
    Scores scores = arm.scores();
    List<Subject> subjects = arm.treatment().subjects();
    String[] names = new String[scores.patterns()];
    for (int i = 0; i < subjects.size(); i++) {
      names[scores.patternOf(i)] = name(arm, subjects.get(i));
    }
    List<Pattern> patterns =
        Parallel.map(names.length, p -> pattern(p, names[p], draws, arm.strategies().size()));
    List<String> strategies = arm.strategyNames();
    List<PsisLoo.Term> loo = new ArrayList<>();
    List<Classification> classification = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      Pattern pattern = patterns.get(scores.patternOf(i));
      loo.add(pattern.loo());
      classification.add(
          new Classification(
              subjects.get(i).id(),
              subjects.get(i).choices().size(),
              Ordered.byPosition(strategies, s -> pattern.probabilities()[s])));
    }
    return new SubjectTerms(loo, classification);
  }

  static String name(Arm arm, Subject subject) {
    return "subject " + subject.id() + " of " + arm.name();
  }

  private static Pattern pattern(int pattern, String name, List<Mixture> draws, int strategies) {
    double[] logLikelihoods = new double[draws.size()];
    double[] probabilities = new double[strategies];
    for (int d = 0; d < logLikelihoods.length; d++) {
      double[] joint = draws.get(d).logJoint(pattern);
      double best = LogMath.max(joint);
      double total = 0;
      for (int s = 0; s < strategies; s++) {
        joint[s] = LogMath.relative(joint[s], best);
        total += joint[s];
      }
      for (int s = 0; s < strategies; s++) {
        probabilities[s] += joint[s] / total;
      }
      logLikelihoods[d] = best + Math.log(total);
    }
    for (int s = 0; s < strategies; s++) {
      probabilities[s] /= logLikelihoods.length;
    }
    return new Pattern(PsisLoo.subject(name, logLikelihoods, 1), probabilities);
  }
}
