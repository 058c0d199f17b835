package org.qresfem.study.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.Prior;
import org.qresfem.study.ml.Em.Solution;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/** Treatments that must be fitted together, and the maxima that EM reached from several starts. */
final class Block {
  /** Log likelihoods this close count as equal. */
  static final double TIE = 1e-6;

  private static final double TOLERANCE = 1e-11;
  private static final double SAMPLE_TOLERANCE = 1e-6;

  /** A local maximum that is less than this below the best may overtake it in a resample. */
  private static final double RIVAL_GAP = 8;

  private static final int MOST_RIVALS = 5;

  /** Maxima whose log likelihoods differ by more than this are different maxima. */
  private static final double DISTINCT = 1e-3;

  /** Starts that disagree show that there are several maxima, so this many times more follow. */
  private static final int MORE_STARTS = 9;

  private final Request request;
  private final List<Model> models;
  private final Em em;
  private final List<Solution> climbs = new ArrayList<>();
  private final List<Solution> rivals = new ArrayList<>();

  /** Climbs from the models' own start, from random ones, and from any others given. */
  Block(Request request, Restrictions restrictions, List<double[][]> otherStarts) {
    this.request = request;
    models =
        request.arms().stream().map(arm -> request.kind().of(List.of(arm), Prior.DEFAULT)).toList();
    em = new Em(models, Collections.nCopies(models.size(), restrictions));
    int count = request.settings().starts();
    int[][] weights = request.weights();
    climbs.addAll(Parallel.map(count, i -> em.climb(start(i), weights, TOLERANCE)));
    DoubleSummaryStatistics first =
        climbs.stream().mapToDouble(Solution::logLikelihood).summaryStatistics();
    if (first.getMax() - first.getMin() > DISTINCT) {
      climbs.addAll(
          Parallel.map(MORE_STARTS * count, i -> em.climb(start(count + i), weights, TOLERANCE)));
    }
    climbs.addAll(Parallel.map(otherStarts, start -> em.climb(start, weights, TOLERANCE)));
    double highest = climbs.stream().mapToDouble(Solution::logLikelihood).max().orElseThrow();
    // Of maxima that tie the earliest wins, so that rounding does not choose among them.
    rivals.add(
        climbs.stream()
            .filter(c -> c.logLikelihood() > highest - TIE / 10)
            .findFirst()
            .orElseThrow());
    for (Solution climb :
        climbs.stream().sorted(Comparator.comparing(Solution::logLikelihood).reversed()).toList()) {
      if (rivals.size() < MOST_RIVALS
          && climb.logLikelihood() > highest - RIVAL_GAP
          && climb.logLikelihood() < rivals.get(rivals.size() - 1).logLikelihood() - DISTINCT) {
        rivals.add(climb);
      }
    }
  }

  Request request() {
    return request;
  }

  List<Model> models() {
    return models;
  }

  Em em() {
    return em;
  }

  Solution best() {
    return rivals.get(0);
  }

  /** Whether another local maximum comes near the best. */
  boolean hasRivals() {
    return rivals.size() > 1;
  }

  /** The climbs that reached the best log likelihood. */
  List<Solution> ties() {
    return climbs.stream().filter(c -> c.logLikelihood() > best().logLikelihood() - TIE).toList();
  }

  /** The maximum for a resample. */
  Solution refit(int[][] weights) {
    return climbFromRivals(em, weights, SAMPLE_TOLERANCE);
  }

  /** The maximum of a changed problem, from the data's own maximum and its nearest rivals. */
  Solution climbFromRivals(Em changed, int[][] weights, double tolerance) {
    Solution best = changed.climb(best().values(), weights, tolerance);
    for (Solution rival : rivals.subList(1, rivals.size())) {
      Solution other = changed.climb(rival.values(), weights, tolerance);
      best = other.logLikelihood() > best.logLikelihood() + DISTINCT ? other : best;
    }
    return best;
  }

  /** Every treatment reads the same random numbers, so what they share starts equal. */
  private double[][] start(int index) {
    Seed seed = request.seed().child("start").child(index);
    double[][] values = new double[models.size()][];
    Arrays.setAll(
        values,
        a -> index == 0 ? models.get(a).layout().start() : random(models.get(a).layout(), seed));
    return values;
  }

  private static double[] random(Layout layout, Seed seed) {
    RandomGenerator random = seed.generator();
    double[] values = new double[layout.size()];
    for (Parameter parameter : layout.parameters()) {
      // Trembles are spread evenly in their logarithm, from 0.005 to 0.5.
      double[] drawn =
          parameter.name().equals(Parameter.EPSILON)
              ? new double[] {0.5 * Math.pow(0.01, random.nextDouble())}
              : parameter.draw().apply(random);
      if (parameter.name().equals(Parameter.MIXING)) {
        // Narrow maxima lie where a mixed strategy is almost pure, so starts crowd towards 0 and 1.
        Arrays.setAll(drawn, k -> Math.pow(Math.sin(Math.PI / 2 * drawn[k]), 2));
      }
      System.arraycopy(drawn, 0, values, layout.offset(parameter.name()), drawn.length);
    }
    return values;
  }
}
