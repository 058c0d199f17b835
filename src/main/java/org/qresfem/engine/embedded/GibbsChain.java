package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.FreeStates;
import org.qresfem.model.Layout;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.model.part.Prior;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.trembles.OwnTrembles;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.numerics.Variates;
import org.qresfem.strategy.automata.Actions;

/**
 * One Markov chain for the classic SFEM. A sweep assigns each subject a strategy, and then draws
 * the shares, the tremble and any free probabilities from their conjugate distributions. That alone
 * crawls where the data barely separate two strategies, so each sweep first redraws the split
 * between such pairs with the assignments summed out.
 */
final class GibbsChain {
  private static final int REJECTIONS = 5;

  /** A pair is redrawn if it shares more than about this many subjects. */
  private static final double CONFUSED_SUBJECTS = 0.3;

  private final Model model;
  private final Layout layout;
  private final SubjectPatterns patterns;
  private final FreeStates free;
  private final double concentration;
  private final int firstRate;
  private final Prior.Beta[] ratePriors;
  private final RandomGenerator random;
  private final double[] values;
  private final GibbsFits fits;

  /** By strategy and situation: the class of its rate, and the counts if all played their first. */
  private final int[] rateClasses;

  private final Assigned allFirst;

  private double[] shares;
  private List<Pair> pairs = List.of();

  private record Pair(int first, int second, double overlap) {}

  /** The subjects who play each strategy, and their choices. */
  private record Assigned(double[] playing, int[] trembled, int[] followed, int[] visits) {
    Assigned copy() {
      // Under Java's quick compiler, clone is a slow native call.
      return new Assigned(
          Arrays.copyOf(playing, playing.length),
          Arrays.copyOf(trembled, trembled.length),
          Arrays.copyOf(followed, followed.length),
          visits.length == 0 ? visits : visits.clone());
    }
  }

  /** Whether the shares are free, and every other parameter has a conjugate prior. */
  static boolean suits(Model model) {
    return model.rateClassesOfFreeMixture().isPresent()
        && !model.label().usesCovariates()
        && !model.layout().has(OwnTrembles.KAPPA);
  }

  /** Starts from a draw from the prior, which is overdispersed. */
  GibbsChain(Model model, RandomGenerator random) {
    this.model = model;
    this.random = random;
    layout = model.layout();
    patterns = model.patterns(model.anyTreatment());
    RateClasses classes = model.rateClassesOfFreeMixture().orElseThrow();
    free = model.anyTreatment().freeStates();
    concentration = ((Prior.Dirichlet) layout.prior(FreeShares.SHARES).prior()).concentration();
    firstRate = model.firstRate();
    ratePriors = new Prior.Beta[model.rateCount()];
    Arrays.setAll(
        ratePriors,
        r -> (Prior.Beta) layout.prior(layout.parameterOfValue(firstRate + r).name()).prior());
    values = layout.draw(random);
    shares = layout.vector(values, FreeShares.SHARES);
    fits = new GibbsFits(patterns);
    int situations = patterns.situations();
    rateClasses = new int[shares.length * situations];
    Arrays.setAll(rateClasses, cell -> classes.rateClass(cell / situations, cell % situations));
    allFirst =
        new Assigned(
            new double[shares.length],
            new int[rateClasses.length],
            new int[rateClasses.length],
            new int[free.size() * free.actions()]);
    for (int p = 0; p < patterns.size(); p++) {
      count(p, fits.all().strategies()[p * shares.length], patterns.weight(p), allFirst);
    }
  }

  /** Runs the warm-up, choosing the pairs afresh at its start, at its middle and at its end. */
  void warmUp(int sweeps) {
    for (int i = 0; i < sweeps; i++) {
      sweep();
      if (i == 0 || i == sweeps / 2 || i == sweeps - 1) {
        pairs = confusedPairs();
      }
    }
  }

  /** Makes one sweep and returns the parameters, in the order of the layout. */
  double[] next() {
    sweep();
    System.arraycopy(shares, 0, values, layout.offset(FreeShares.SHARES), shares.length);
    return Arrays.copyOf(values, values.length);
  }

  private void sweep() {
    fits.update(trembles(), shares);
    for (Pair pair : pairs) {
      resplit(pair.first(), pair.second());
    }
    Assigned assigned = assign();
    for (int s = 0; s < shares.length; s++) {
      assigned.playing()[s] += concentration;
    }
    shares = Variates.quickDirichlet(random, assigned.playing());
    drawRates(assigned.trembled(), assigned.followed());
    drawMixing(assigned.visits());
  }

  private Mixture trembles() {
    return model.mixture(values, patterns.treatment(), new double[0]);
  }

  /** Gives each subject a strategy. Most get their first, so only the others are counted anew. */
  private Assigned assign() {
    Assigned assigned = allFirst.copy();
    double[] relative = fits.relative;
    int[] ends = fits.groups.ends();
    int[] strategies = fits.groups.strategies();
    for (int g = 0, first = 0; g < ends.length; first = ends[g++]) {
      int end = ends[g];
      double total = fits.mixed[g];
      double own = shares[strategies[first]] * relative[first];
      for (int left = end > first + 1 ? fits.groups.weights()[g] : 0; left > 0; left--) {
        double drawn = random.nextDouble() * total - own;
        int entry = first;
        while (drawn >= 0 && ++entry < end) {
          drawn -= shares[strategies[entry]] * relative[entry];
        }
        // Rounding alone can carry the draw past the last strategy.
        if (entry > first && entry < end) {
          count(fits.groups.patterns()[g], strategies[first], -1, assigned);
          count(fits.groups.patterns()[g], strategies[entry], 1, assigned);
        }
      }
    }
    return assigned;
  }

  private void count(int pattern, int strategy, int subjects, Assigned assigned) {
    ChoiceCounts counts = patterns.pattern(pattern);
    int situations = patterns.situations();
    assigned.playing()[strategy] += subjects;
    for (int cell = strategy * situations; cell < (strategy + 1) * situations; cell++) {
      assigned.trembled()[cell] += subjects * counts.trembled()[cell];
      assigned.followed()[cell] += subjects * counts.followed()[cell];
    }
    int[] visits = assigned.visits();
    for (int cell = 0; cell < visits.length; cell++) {
      if (free.strategy(cell / free.actions()) == strategy) {
        visits[cell] += subjects * counts.free()[cell];
      }
    }
  }

  private void drawRates(int[] trembled, int[] followed) {
    for (int r = 0; r < ratePriors.length; r++) {
      double a = ratePriors[r].alpha();
      double b = ratePriors[r].beta();
      for (int cell = 0; cell < trembled.length; cell++) {
        if (rateClasses[cell] == r) {
          a += trembled[cell];
          b += followed[cell];
        }
      }
      values[firstRate + r] = nextRate(values[firstRate + r], a, b);
    }
  }

  /** Beta(a, b) below the largest rate, by rejection, or where most lies above by a slice step. */
  private double nextRate(double current, double a, double b) {
    double largest = Actions.randomError(free.actions());
    for (int attempt = 0; attempt < REJECTIONS; attempt++) {
      double drawn = Variates.beta(random, a, b);
      if (drawn < largest) {
        return drawn;
      }
    }
    return slice(current, largest, x -> (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x));
  }

  private void drawMixing(int[] visits) {
    for (int k = 0; k < free.size(); k++) {
      Prior prior = layout.prior(FreeStates.MIXING).prior();
      double[] shapes = new double[free.actions()];
      for (int a = 0; a < shapes.length; a++) {
        shapes[a] =
            visits[k * shapes.length + a]
                + (prior instanceof Prior.Beta beta
                    ? a == 0 ? beta.alpha() : beta.beta()
                    : ((Prior.Dirichlet) prior).concentration());
      }
      free.set(values, layout.offset(FreeStates.MIXING), k, Variates.dirichlet(random, shapes));
    }
  }

  /** Redraws how two strategies divide their joint share. */
  private void resplit(int first, int second) {
    // The smaller share is the variable, since total − smaller cannot round to zero.
    int small = shares[first] < shares[second] ? first : second;
    int large = first + second - small;
    double current = shares[small];
    double total = current + shares[large];
    fits.pair(small, large);
    double power = concentration - 1;
    double next =
        slice(
            current,
            total,
            x ->
                (x == current ? 0 : fits.logGain(x - current))
                    + (power == 0 ? 0 : power * (Math.log(x) + Math.log(total - x))));
    shares[small] = next;
    shares[large] = total - next;
    fits.pass(next - current);
  }

  /** Neal's (2003) slice sampler on (0, end), shrinking from the whole interval. */
  private double slice(double current, double end, DoubleUnaryOperator logDensity) {
    double level = logDensity.applyAsDouble(current) + Math.log(1 - random.nextDouble());
    double low = 0;
    double high = end;
    while (true) {
      double x = low + (high - low) * random.nextDouble();
      if (x == current || high - low <= 2 * Math.ulp(current)) {
        return current;
      }
      if (x > 0 && x < end && logDensity.applyAsDouble(x) >= level) {
        return x;
      }
      low = x < current ? x : low;
      high = x < current ? high : x;
    }
  }

  /** The pairs that subjects' choices separate least, at most two for each strategy on average. */
  private List<Pair> confusedPairs() {
    int n = shares.length;
    double[][] overlaps = new double[n][n];
    double[] relative = new double[patterns.size() * n];
    trembles().relative(relative);
    for (int p = 0; p < patterns.size(); p++) {
      double[] own = Arrays.copyOfRange(relative, p * n, (p + 1) * n);
      double total = StatUtils.sum(own);
      for (int a = 0; a < shares.length; a++) {
        for (int b = 0; b < a; b++) {
          overlaps[a][b] += patterns.weight(p) * own[a] * own[b] / (total * total);
        }
      }
    }
    List<Pair> confused = new ArrayList<>();
    for (int a = 0; a < shares.length; a++) {
      for (int b = 0; b < a; b++) {
        if (overlaps[a][b] > CONFUSED_SUBJECTS) {
          confused.add(new Pair(a, b, overlaps[a][b]));
        }
      }
    }
    confused.sort((x, y) -> Double.compare(y.overlap(), x.overlap()));
    return confused.subList(0, Math.min(confused.size(), 2 * shares.length));
  }
}
