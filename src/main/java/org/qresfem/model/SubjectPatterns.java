package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One treatment's subjects counted against a list of strategies. Subjects with equal counts form
 * one <i>pattern</i>, whose likelihood is computed once. So do equal supergames, where those are
 * counted apart.
 */
public final class SubjectPatterns {
  /** Lists of {@link #contenders} with more extra trembles than this would not be much shorter. */
  static final int MOST_EXTRA = 64;

  private final PreparedTreatment treatment;
  private final int situations;
  private final Distinct patterns;
  private final Distinct supergames;
  private final Distinct partners;
  private final int[] weights;
  private final int[] patternOf;
  private final int[][] supergamesOf;
  private final int[][] partnersOf;
  private final int mostChoices;
  private final @Nullable PureCounts pure;
  private final AtomicReferenceArray<Contenders> contenders =
      new AtomicReferenceArray<>(MOST_EXTRA + 1);

  /** The different ones among some counts, in order. */
  private static final class Distinct {
    private final ChoiceCounts[] sorted;

    Distinct(Stream<ChoiceCounts> counts) {
      TreeSet<ChoiceCounts> set = new TreeSet<>(ChoiceCounts::compare);
      counts.forEach(set::add);
      sorted = set.toArray(ChoiceCounts[]::new);
    }

    int[] positions(List<ChoiceCounts> counts) {
      return counts.stream()
          .mapToInt(one -> Arrays.binarySearch(sorted, one, ChoiceCounts::compare))
          .toArray();
    }
  }

  SubjectPatterns(PreparedTreatment treatment, List<ChoiceCounts> subjects, int situations) {
    this.treatment = treatment;
    this.situations = situations;
    patterns = new Distinct(subjects.stream());
    supergames = new Distinct(subjects.stream().flatMap(s -> s.supergames().stream()));
    partners = new Distinct(subjects.stream().flatMap(s -> s.partners().stream()));
    patternOf = patterns.positions(subjects);
    weights = new int[size()];
    Arrays.stream(patternOf).forEach(p -> weights[p]++);
    supergamesOf = new int[size()][];
    partnersOf = new int[size()][];
    int most = 0;
    boolean allPure = treatment.freeStates().size() == 0;
    for (int p = 0; p < size(); p++) {
      ChoiceCounts counts = pattern(p);
      supergamesOf[p] = supergames.positions(counts.supergames());
      partnersOf[p] = partners.positions(counts.partners());
      allPure &= counts.isPure();
      for (int cell = 0; cell < counts.followed().length; cell++) {
        most = Math.max(most, counts.followed()[cell] + counts.trembled()[cell]);
      }
    }
    mostChoices = most;
    pure = allPure && size() > 0 ? new PureCounts(patterns.sorted, weights) : null;
  }

  /** The treatment. */
  public PreparedTreatment treatment() {
    return treatment;
  }

  /** The number of situations that are counted apart: 1 or 3. */
  public int situations() {
    return situations;
  }

  /** The number of patterns. */
  public int size() {
    return patterns.sorted.length;
  }

  /** One pattern. */
  public ChoiceCounts pattern(int pattern) {
    return patterns.sorted[pattern];
  }

  /** The number of subjects who have a pattern. */
  public int weight(int pattern) {
    return weights[pattern];
  }

  /** A copy of the number of subjects with each pattern. */
  public int[] weights() {
    return weights.clone();
  }

  /** The number of subjects. */
  public int subjects() {
    return patternOf.length;
  }

  /** The pattern of the subject at this position in the treatment. */
  public int patternOf(int subject) {
    return patternOf[subject];
  }

  /** The different supergames, or with {@code ofPartners} the partners' sides of them. */
  public List<ChoiceCounts> supergames(boolean ofPartners) {
    return Arrays.asList((ofPartners ? partners : supergames).sorted);
  }

  /** The position among those of each of a pattern's supergames. Not to be changed. */
  public int[] supergamesOf(int pattern, boolean ofPartners) {
    return (ofPartners ? partnersOf : supergamesOf)[pattern];
  }

  /** The counts, if the strategies differ for every subject in the number of trembles alone. */
  @Nullable PureCounts pure() {
    return pure;
  }

  /** The strategies that need fewer than so many extra trembles, for pure counts. */
  Contenders contenders(int limit) {
    Contenders known = contenders.get(limit);
    if (known == null) {
      known = Contenders.of(this, limit);
      contenders.set(limit, known);
    }
    return known;
  }

  /** The most choices that any subject made in one strategy's pure states and one situation. */
  public int mostChoices() {
    return mostChoices;
  }
}
