package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.Layout;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.PriorDensity;
import org.qresfem.model.Priors;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.model.Transform;
import org.qresfem.model.part.Prior;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.LogProduct;
import org.qresfem.numerics.Variates;
import org.qresfem.result.Estimate;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * The marginal likelihood of SFEM with one tremble for all treatments, ∫ p(ε) Πₜ mₜ(ε) dε. With the
 * shares integrated out, subjects take strategies from a Pólya urn, and mₜ is a sum over their
 * assignments. Sequential imputation (Kong, Liu and Wong 1994) samples those at one ε, and an
 * assignment's counts of trembles carry it to any other.
 */
final class CommonTremble {
  /** Independent unbiased estimates, whose spread gives the error. */
  private static final int BATCHES = 16;

  private static final int ASSIGNMENTS = 100;
  private static final int PILOTS = 4;
  private static final double NEGLIGIBLE = 20;

  private final List<SubjectPatterns> treatments;
  private final PriorDensity prior;
  private final Transform transform;
  private final double concentration;

  /** Strategies for a treatment's subjects. The weight lacks the factors that hold ε. */
  private record Assignment(double logWeight, long trembled, long followed) {}

  private CommonTremble(List<PreparedTreatment> preparedTreatments, Layout layout) {
    treatments = preparedTreatments.stream().map(PreparedTreatment::patterns).toList();
    prior = layout.prior(RateClasses.EPSILON);
    transform = new Transform(layout.parameter(RateClasses.EPSILON).constraint());
    concentration = ((Prior.Dirichlet) layout.prior(FreeShares.SHARES).prior()).concentration();
  }

  /** Its log, or nothing if the strategies have probabilities that are estimated. */
  static Optional<Estimate> logMarginal(
      List<PreparedTreatment> preparedTreatments, Priors priors, Seed seed) {
    return preparedTreatments.get(0).freeStates().size() > 0
        ? Optional.empty()
        : Optional.of(
            new CommonTremble(
                    preparedTreatments,
                    ModelLabel.SFEM.of(preparedTreatments.subList(0, 1), priors).layout())
                .estimate(seed));
  }

  private Estimate estimate(Seed seed) {
    double[] found = {0, -2};
    for (int pilot = 0; pilot < PILOTS; pilot++) {
      found = integrate(found[1], ASSIGNMENTS / 10, seed.child("pilot").child(pilot));
    }
    double centre = found[1];
    double[] logs =
        Parallel.map(BATCHES, b -> integrate(centre, ASSIGNMENTS, seed.child(b))[0]).stream()
            .mapToDouble(log -> log)
            .toArray();
    double variance = StatUtils.variance(LogMath.exp(LogMath.normalize(logs)));
    return new Estimate(LogMath.mean(logs), Math.sqrt(BATCHES * variance));
  }

  /**
   * The log integral and the coordinate of its peak, from assignments sampled at one coordinate of
   * ε. The trapezoid rule takes steps of less than an sd, outwards until nothing is left.
   */
  private double[] integrate(double centre, int count, Seed seed) {
    RandomGenerator random = seed.generator();
    List<List<Assignment>> sampled =
        treatments.stream().map(t -> assign(t, transform.value(centre), count, random)).toList();
    double trembles = sampled.stream().mapToDouble(own -> own.get(0).trembled()).sum();
    double step = 0.7 / Math.sqrt(2 + trembles + ((Prior.Beta) prior.prior()).alpha());
    double total = Double.NEGATIVE_INFINITY;
    double[] peak = {total, centre};
    for (int direction : new int[] {1, -1}) {
      double log = Double.POSITIVE_INFINITY;
      for (int k = direction > 0 ? 0 : 1; log > peak[0] - NEGLIGIBLE; k++) {
        double coordinate = centre + direction * k * step;
        log = logIntegrand(sampled, coordinate);
        total = Double.isFinite(log) ? LogMath.add(total, log) : total;
        peak = log > peak[0] ? new double[] {log, coordinate} : peak;
      }
    }
    return new double[] {total + Math.log(step), peak[1]};
  }

  private double logIntegrand(List<List<Assignment>> sampled, double coordinate) {
    double logTremble = Math.log(transform.value(coordinate));
    double logFollow = Math.log1p(-transform.value(coordinate));
    double total = prior.logAt(coordinate);
    for (List<Assignment> own : sampled) {
      double[] logs = new double[own.size()];
      for (int i = 0; i < logs.length; i++) {
        Assignment a = own.get(i);
        logs[i] = a.logWeight() + a.trembled() * logTremble + a.followed() * logFollow;
      }
      total += LogMath.mean(logs);
    }
    return total;
  }

  /** The clearest subjects come first, so that the urn is nearly the posterior for the rest. */
  private List<Assignment> assign(
      SubjectPatterns patterns, double tremble, int count, RandomGenerator random) {
    double logTremble = Math.log(tremble);
    double logFollow = Math.log1p(-tremble);
    int strategies = patterns.treatment().strategies().size();
    double[][] fits = new double[patterns.size()][];
    double logScale = 0;
    for (int p = 0; p < fits.length; p++) {
      ChoiceCounts c = patterns.pattern(p);
      double[] logs = new double[strategies];
      Arrays.setAll(
          logs, s -> c.mixed()[s] + c.trembled()[s] * logTremble + c.followed()[s] * logFollow);
      logScale += patterns.weight(p) * LogMath.sum(logs);
      fits[p] = LogMath.exp(LogMath.normalize(logs));
    }
    int[] order =
        IntStream.range(0, fits.length)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> -StatUtils.sumSq(fits[p])))
            .flatMapToInt(p -> IntStream.range(0, patterns.weight(p)).map(copy -> p))
            .toArray();
    List<Assignment> assignments = new ArrayList<>();
    double[] urn = new double[strategies];
    double[] cumulative = new double[strategies];
    while (assignments.size() < count) {
      Arrays.fill(urn, concentration);
      LogProduct weight = new LogProduct();
      long trembled = 0;
      long followed = 0;
      for (int i = 0; i < order.length; i++) {
        double[] own = fits[order[i]];
        double sum = 0;
        for (int s = 0; s < own.length; s++) {
          sum += urn[s] * own[s];
          cumulative[s] = sum;
        }
        weight.multiply(sum / (strategies * concentration + i), 1);
        int s = Variates.passed(cumulative, random.nextDouble() * sum);
        urn[s]++;
        ChoiceCounts counts = patterns.pattern(order[i]);
        trembled += counts.trembled()[s];
        followed += counts.followed()[s];
      }
      double log = logScale + weight.log() - trembled * logTremble - followed * logFollow;
      assignments.add(new Assignment(log, trembled, followed));
    }
    return assignments;
  }
}
