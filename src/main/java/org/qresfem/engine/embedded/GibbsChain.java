package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.model.Arm;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.model.Prior;
import org.qresfem.model.Scores;
import org.qresfem.model.ShareLikelihood;
import org.qresfem.model.Tally;
import org.qresfem.numerics.LogProduct;
import org.qresfem.numerics.Variates;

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

  private final Layout layout;
  private final Arm arm;
  private final Scores scores;
  private final Prior prior;
  private final RandomGenerator random;
  private final double[] mixing;
  private double[] shares;
  private double tremble;
  private List<Pair> pairs = List.of();

  private record Pair(int first, int second, double overlap) {}

  /** Starts from a draw from the prior, which is overdispersed. */
  GibbsChain(Model model, RandomGenerator random) {
    this.layout = model.layout();
    this.arm = model.problem().anyArm();
    this.scores = arm.scores();
    this.prior = model.problem().prior();
    this.random = random;
    double[] values = layout.draw(random);
    shares = layout.vector(values, Parameter.SHARES);
    mixing = layout.vector(values, Parameter.MIXING);
    tremble = layout.scalar(values, Parameter.EPSILON);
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
    double[] values = new double[layout.size()];
    values[layout.offset(Parameter.EPSILON)] = tremble;
    System.arraycopy(shares, 0, values, layout.offset(Parameter.SHARES), shares.length);
    System.arraycopy(mixing, 0, values, layout.offset(Parameter.MIXING), mixing.length);
    return values;
  }

  private ShareLikelihood likelihood() {
    return new ShareLikelihood(arm, tremble, mixing);
  }

  private void sweep() {
    ShareLikelihood likelihood = likelihood();
    for (Pair pair : pairs) {
      resplit(likelihood, pair.first(), pair.second());
    }
    double[] counts = new double[shares.length];
    Arrays.fill(counts, prior.shareConcentration());
    double trembled = prior.trembleAlpha();
    double followed = prior.trembleBeta();
    double[] cooperated = new double[mixing.length];
    double[] defected = new double[mixing.length];
    double[] weights = new double[shares.length];
    for (int p = 0; p < scores.patterns(); p++) {
      double[] relative = likelihood.relative(p);
      for (int s = 0; s < weights.length; s++) {
        weights[s] = shares[s] * relative[s];
      }
      Tally tally = scores.pattern(p);
      for (int subject = 0; subject < scores.weight(p); subject++) {
        int s = Variates.category(random, weights);
        counts[s]++;
        trembled += tally.trembled()[s];
        followed += tally.followed()[s];
        for (int k = 0; k < mixing.length; k++) {
          if (scores.freeStates().get(k).strategy() == s) {
            cooperated[k] += tally.cooperated()[k];
            defected[k] += tally.defected()[k];
          }
        }
      }
    }
    shares = Variates.dirichlet(random, counts);
    tremble = nextTremble(trembled, followed);
    for (int k = 0; k < mixing.length; k++) {
      mixing[k] = Variates.beta(random, 1 + cooperated[k], 1 + defected[k]);
    }
  }

  /** Beta(a, b) below 0.5, by rejection, or where most of it lies above, by a slice step. */
  private double nextTremble(double a, double b) {
    for (int attempt = 0; attempt < REJECTIONS; attempt++) {
      double drawn = Variates.beta(random, a, b);
      if (drawn < 0.5) {
        return drawn;
      }
    }
    return slice(tremble, 0.5, x -> (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x));
  }

  /** Redraws how two strategies divide their joint share. */
  private void resplit(ShareLikelihood likelihood, int first, int second) {
    // The smaller share is the variable, since total − smaller cannot round to zero.
    int small = shares[first] < shares[second] ? first : second;
    int large = first + second - small;
    double total = shares[first] + shares[second];
    double[] others = Arrays.copyOf(shares, shares.length);
    others[first] = 0;
    others[second] = 0;
    // A subject whom the two fit equally well says nothing of the split.
    int[] telling = new int[scores.patterns()];
    double[] rest = new double[telling.length];
    int found = 0;
    for (int p = 0; p < telling.length; p++) {
      double[] relative = likelihood.relative(p);
      if (relative[small] != relative[large]) {
        rest[found] = dot(others, relative);
        telling[found++] = p;
      }
    }
    int count = found;
    double power = prior.shareConcentration() - 1;
    shares[small] =
        slice(
            shares[small],
            total,
            x -> {
              LogProduct product = new LogProduct();
              for (int i = 0; i < count; i++) {
                double[] relative = likelihood.relative(telling[i]);
                product.multiply(
                    rest[i] + x * relative[small] + (total - x) * relative[large],
                    scores.weight(telling[i]));
              }
              return product.log() + (power == 0 ? 0 : power * (Math.log(x) + Math.log(total - x)));
            });
    shares[large] = total - shares[small];
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int s = 0; s < a.length; s++) {
      sum += a[s] * b[s];
    }
    return sum;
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
    ShareLikelihood likelihood = likelihood();
    double[][] overlaps = new double[shares.length][shares.length];
    for (int p = 0; p < scores.patterns(); p++) {
      double[] relative = likelihood.relative(p);
      double total = Arrays.stream(relative).sum();
      for (int a = 0; a < shares.length; a++) {
        for (int b = 0; b < a; b++) {
          overlaps[a][b] += scores.weight(p) * relative[a] * relative[b] / (total * total);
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
