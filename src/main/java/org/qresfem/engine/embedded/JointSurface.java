package org.qresfem.engine.embedded;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.qresfem.model.Mixture;
import org.qresfem.model.Model;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.ShareLikelihood;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.numerics.LogMath;

/**
 * The QRE-SFEM likelihoods of some treatments over (λ, ε). A pooled fit and its left-out fits have
 * the same treatments, so each finds what the others computed. Values depend on their arguments
 * alone, so threads may race for them and the JVM may drop them when memory is short.
 */
final class JointSurface {
  private final Model model;
  private final List<PreparedTreatment> treatments;
  private final int strategies;
  private final Map<Double, SoftReference<Cut>> cuts = new ConcurrentHashMap<>();
  private final Map<Double, double[]> ceilings = new ConcurrentHashMap<>();
  private final Map<Double, double[]> bounds = new ConcurrentHashMap<>();

  /** The surfaces of all the treatments of a model. */
  JointSurface(Model model) {
    this.model = model;
    treatments =
        model.all().stream().sorted(Comparator.comparing(PreparedTreatment::name)).toList();
    strategies = model.anyTreatment().strategies().size();
  }

  /** Where a treatment stands in each cut and point. */
  int position(PreparedTreatment treatment) {
    return treatments.indexOf(treatment);
  }

  /** A treatment's likelihood at a tremble rate, but for its shares. */
  private Mixture mixture(int position, double tremble) {
    return model.mixture(new double[] {0, tremble}, treatments.get(position), new double[0]);
  }

  /** Each treatment's {@link Mixture#ceiling} at a tremble rate. Not to be changed. */
  double[] ceilings(double tremble) {
    return ceilings.computeIfAbsent(tremble, key -> each(a -> mixture(a, tremble).ceiling()));
  }

  /** The same for the tighter {@link ShareLikelihood#bound}. */
  double[] bounds(double tremble) {
    return bounds.computeIfAbsent(
        tremble, key -> each(a -> new ShareLikelihood(mixture(a, tremble)).bound()));
  }

  private double[] each(IntToDoubleFunction byPosition) {
    double[] all = new double[treatments.size()];
    Arrays.setAll(all, byPosition);
    return all;
  }

  Cut at(double tremble) {
    SoftReference<Cut> known = cuts.get(tremble);
    Cut cut = known == null ? null : known.get();
    if (cut == null) {
      cut = new Cut(tremble);
      if (treatments.size() > 1) {
        cuts.put(tremble, new SoftReference<>(cut));
      }
    }
    return cut;
  }

  /** The surfaces at one tremble rate. */
  final class Cut {
    final Equilibria[] branches = new Equilibria[treatments.size()];

    /** The branches that turn, and log λ at each of their turning points. */
    final List<Equilibria> turning;

    final double[] logTurningPoints;

    /** The least and the greatest log λ at which a branch ends. */
    final double firstEnd;

    final double lastEnd;
    private final ShareLikelihood[] likelihoods = new ShareLikelihood[branches.length];
    private final Map<Double, Point> points = new ConcurrentHashMap<>();

    private Cut(double tremble) {
      for (int a = 0; a < branches.length; a++) {
        branches[a] = model.branch(new double[] {0, tremble}, treatments.get(a), /* again= */ true);
        likelihoods[a] = new ShareLikelihood(mixture(a, tremble));
      }
      turning = Arrays.stream(branches).filter(b -> b.branch().turningPoints().length > 0).toList();
      logTurningPoints =
          LogMath.log(
              turning.stream()
                  .flatMapToDouble(b -> Arrays.stream(b.branch().turningPoints()))
                  .toArray());
      double[] ends = Arrays.stream(branches).mapToDouble(Equilibria::end).sorted().toArray();
      firstEnd = Math.log(ends[0]);
      lastEnd = Math.log(ends[ends.length - 1]);
    }

    Point at(double logPrecision) {
      Double key = Math.min(logPrecision, lastEnd);
      Point point = points.get(key);
      if (point == null) {
        point = new Point(this, Math.exp(key));
        if (branches.length > 1 || key == lastEnd) {
          points.put(key, point);
        }
      }
      return point;
    }
  }

  private record Distances(Point to, double[] byTreatment) {}

  /** The surfaces at one (λ, ε). */
  final class Point {
    final double[] logLikelihoods;

    /** By treatment and within it by strategy. */
    final double[] shares;

    private volatile @Nullable Distances last;

    private Point(Cut cut, double precision) {
      logLikelihoods = new double[cut.branches.length];
      shares = new double[logLikelihoods.length * strategies];
      for (int a = 0; a < logLikelihoods.length; a++) {
        double[] logShares = cut.branches[a].logShares(precision);
        double[] own = LogMath.exp(logShares);
        logLikelihoods[a] = cut.likelihoods[a].at(own, logShares);
        System.arraycopy(own, 0, shares, a * strategies, strategies);
      }
    }

    /** In each treatment, the squared Hellinger distance Σ(√a − √b)² to another point's shares. */
    double[] distancesTo(Point other) {
      Distances known = last;
      if (known == null || !known.to().equals(other)) {
        known = new Distances(other, new double[logLikelihoods.length]);
        for (int a = 0, cell = 0; a < logLikelihoods.length; a++) {
          double overlap = 0;
          for (int end = cell + strategies; cell < end; cell++) {
            overlap += Math.sqrt(shares[cell] * other.shares[cell]);
          }
          known.byTreatment()[a] = 2 * (1 - overlap);
        }
        last = known;
      }
      return known.byTreatment();
    }
  }
}
