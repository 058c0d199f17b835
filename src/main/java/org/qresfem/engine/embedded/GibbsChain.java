package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.FreeStates;
import org.qresfem.model.Layout;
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
  private final RateClasses classes;
  private final FreeStates free;
  private final double concentration;
  private final int firstRate;
  private final Prior.Beta[] ratePriors;
  private final RandomGenerator random;
  private final double[] values;
  private final int[] weights;

  /** By pattern and strategy, the likelihood over that of the pattern's best strategy. */
  private final double[] relative;

  /** By pattern, the mean of those under the shares. */
  private final double[] mixed;

  /** Space for {@link #resplit}. */
  private final double[] slopes;

  private final int[] slopeWeights;
  private double[] shares;
  private List<Pair> pairs = List.of();

  private record Pair(int first, int second, double overlap) {}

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
    classes = model.rateClassesOfFreeMixture().orElseThrow();
    free = model.anyTreatment().freeStates();
    concentration = ((Prior.Dirichlet) layout.prior(FreeShares.SHARES).prior()).concentration();
    firstRate = model.firstRate();
    ratePriors = new Prior.Beta[model.rateCount()];
    Arrays.setAll(
        ratePriors,
        r -> (Prior.Beta) layout.prior(layout.parameterOfValue(firstRate + r).name()).prior());
    values = layout.draw(random);
    shares = layout.vector(values, FreeShares.SHARES);
    weights = patterns.weights();
    relative = new double[weights.length * shares.length];
    mixed = new double[weights.length];
    slopes = new double[weights.length];
    slopeWeights = new int[weights.length];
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
    return values.clone();
  }

  private void sweep() {
    model.mixture(values, patterns.treatment(), new double[0]).relative(relative);
    if (!pairs.isEmpty()) {
      mix();
    }
    for (Pair pair : pairs) {
      resplit(pair.first(), pair.second());
    }
    double[] playing = new double[shares.length];
    Arrays.fill(playing, concentration);
    int[] trembled = new int[shares.length * patterns.situations()];
    int[] followed = new int[trembled.length];
    int[] visits = new int[free.size() * free.actions()];
    assign(playing, trembled, followed, visits);
    shares = Variates.dirichlet(random, playing);
    drawRates(trembled, followed);
    drawMixing(visits);
  }

  private void mix() {
    double[] shares = this.shares;
    double[] relative = this.relative;
    for (int p = 0, cell = 0; p < mixed.length; p++) {
      double sum = 0;
      for (double share : shares) {
        sum += share * relative[cell++];
      }
      mixed[p] = sum;
    }
  }

  /** Gives each subject a strategy, and adds the subject and the choices to its counts. */
  private void assign(double[] playing, int[] trembled, int[] followed, int[] visits) {
    double[] shares = this.shares;
    double[] relative = this.relative;
    double[] cumulative = new double[shares.length];
    int situations = patterns.situations();
    for (int p = 0; p < weights.length; p++) {
      double total = 0;
      for (int s = 0, cell = p * shares.length; s < shares.length; s++, cell++) {
        total += shares[s] * relative[cell];
        cumulative[s] = total;
      }
      ChoiceCounts counts = patterns.pattern(p);
      for (int left = weights[p]; left > 0; left--) {
        double drawn = random.nextDouble() * total;
        int s = 0;
        while (s < cumulative.length - 1 && drawn >= cumulative[s]) {
          s++;
        }
        playing[s]++;
        for (int cell = s * situations; cell < (s + 1) * situations; cell++) {
          trembled[cell] += counts.trembled()[cell];
          followed[cell] += counts.followed()[cell];
        }
        for (int cell = 0; cell < visits.length; cell++) {
          visits[cell] += free.strategy(cell / free.actions()) == s ? counts.free()[cell] : 0;
        }
      }
    }
  }

  private void drawRates(int[] trembled, int[] followed) {
    for (int r = 0; r < ratePriors.length; r++) {
      double a = ratePriors[r].alpha();
      double b = ratePriors[r].beta();
      for (int cell = 0; cell < trembled.length; cell++) {
        if (classes.rateClass(cell / patterns.situations(), cell % patterns.situations()) == r) {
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
    int strategies = shares.length;
    double current = shares[small];
    double total = current + shares[large];
    double[] relative = this.relative;
    double[] mixed = this.mixed;
    int found = 0;
    for (int p = 0; p < mixed.length; p++) {
      double gap = relative[p * strategies + small] - relative[p * strategies + large];
      // A subject whom the two fit equally well says nothing of the split.
      if (gap != 0) {
        slopes[found] = gap / mixed[p];
        slopeWeights[found++] = weights[p];
      }
    }
    int count = found;
    double power = concentration - 1;
    double next =
        slice(
            current,
            total,
            x ->
                (x == current ? 0 : logGain(x - current, count))
                    + (power == 0 ? 0 : power * (Math.log(x) + Math.log(total - x))));
    shares[small] = next;
    shares[large] = total - next;
    for (int p = 0; p < mixed.length; p++) {
      mixed[p] +=
          (next - current) * (relative[p * strategies + small] - relative[p * strategies + large]);
    }
  }

  /** The rise in the log likelihood when so much share passes within the pair. */
  private double logGain(double passed, int count) {
    double[] slopes = this.slopes;
    int[] weights = slopeWeights;
    double log = 0;
    double product = 1;
    for (int i = 0; i < count; i++) {
      double factor = 1 + passed * slopes[i];
      double next = product * (weights[i] == 2 ? factor * factor : factor);
      if (weights[i] <= 2 && next > 1e-100 && next < 1e100) {
        product = next;
      } else {
        log += weights[i] * Math.log(factor) + Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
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
    model.mixture(values, patterns.treatment(), new double[0]).relative(relative);
    for (int p = 0; p < weights.length; p++) {
      double[] fits = Arrays.copyOfRange(relative, p * n, (p + 1) * n);
      double total = Arrays.stream(fits).sum();
      for (int a = 0; a < shares.length; a++) {
        for (int b = 0; b < a; b++) {
          overlaps[a][b] += weights[p] * fits[a] * fits[b] / (total * total);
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
