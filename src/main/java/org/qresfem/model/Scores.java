package org.qresfem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.data.Subject;
import org.qresfem.strategy.Strategy;

/**
 * One treatment's subjects scored against a list of strategies. Subjects with equal tallies form
 * one <i>pattern</i>, whose likelihood is computed once.
 */
public final class Scores {
  private final List<FreeState> freeStates;
  private final List<Tally> patterns = new ArrayList<>();
  private final int[] weights;
  private final int[] patternOf;
  private final int mostChoices;
  private final boolean pure;

  /**
   * A state whose probability of cooperating is a parameter, by positions in the list and
   * automaton.
   */
  public record FreeState(int strategy, int state) {}

  /** Groups the subjects' tallies into patterns. */
  public Scores(List<Tally> subjects, List<FreeState> freeStates) {
    this.freeStates = List.copyOf(freeStates);
    patternOf = new int[subjects.size()];
    weights = new int[subjects.size()];
    List<Integer> order =
        IntStream.range(0, subjects.size())
            .boxed()
            .sorted((a, b) -> Tally.compare(subjects.get(a), subjects.get(b)))
            .toList();
    int most = 0;
    for (int subject : order) {
      Tally tally = subjects.get(subject);
      if (patterns.isEmpty() || Tally.compare(patterns.get(patterns.size() - 1), tally) != 0) {
        patterns.add(tally);
      }
      patternOf[subject] = patterns.size() - 1;
      weights[patterns.size() - 1]++;
      for (int s = 0; s < tally.followed().length; s++) {
        most = Math.max(most, tally.followed()[s] + tally.trembled()[s]);
      }
    }
    mostChoices = most;
    pure = freeStates.isEmpty() && patterns.stream().allMatch(Tally::isPure);
  }

  /** Scores subjects against strategies, keeping the named covariates. */
  public static Scores of(
      List<Subject> subjects, List<Strategy> strategies, List<String> covariates) {
    List<FreeState> free = new ArrayList<>();
    for (int s = 0; s < strategies.size(); s++) {
      for (int k = 0; k < strategies.get(s).states().size(); k++) {
        if (strategies.get(s).states().get(k).isFree()) {
          free.add(new FreeState(s, k));
        }
      }
    }
    return new Scores(
        subjects.stream().map(subject -> Tally.of(subject, strategies, free, covariates)).toList(),
        free);
  }

  /** The free states of all strategies, in the order of the {@code mixing} parameter. */
  public List<FreeState> freeStates() {
    return freeStates;
  }

  /** The number of distinct tallies. */
  public int patterns() {
    return patterns.size();
  }

  /** One distinct tally. */
  public Tally pattern(int pattern) {
    return patterns.get(pattern);
  }

  /** The number of subjects who have a pattern. */
  public int weight(int pattern) {
    return weights[pattern];
  }

  /** The number of subjects. */
  public int subjects() {
    return patternOf.length;
  }

  /** The pattern of the subject at this position in the treatment. */
  public int patternOf(int subject) {
    return patternOf[subject];
  }

  /** Whether the strategies differ, for every subject, in the number of trembles alone. */
  boolean isPure() {
    return pure;
  }

  /** The most choices that any subject made in one strategy's pure states. */
  public int mostChoices() {
    return mostChoices;
  }
}
