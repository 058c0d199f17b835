package org.qresfem.study.bayes;

import java.util.Arrays;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.model.Player;
import org.qresfem.strategy.History;

/** Counts choices and cooperative choices after each history. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every count.
public final class CooperationCounts implements Player.Recorder {
  private final long[] choices = new long[History.values().length];
  private final long[] cooperations = new long[choices.length];

  /** The counts in a treatment's data. */
  public static CooperationCounts of(Treatment treatment) {
    CooperationCounts counts = new CooperationCounts();
    for (Subject subject : treatment.subjects()) {
      Choices made = subject.choices();
      for (int i = 0; i < made.size(); i++) {
        counts.add(made.history(i), made.cooperated(i));
      }
    }
    return counts;
  }

  @Override
  public void add(History history, boolean cooperated) {
    choices[history.ordinal()]++;
    cooperations[history.ordinal()] += cooperated ? 1 : 0;
  }

  /** The number of choices after a history. */
  public long choices(History history) {
    return choices[history.ordinal()];
  }

  /** The share of them that cooperated, or NaN of none. */
  public double rate(History history) {
    return (double) cooperations[history.ordinal()] / choices(history);
  }

  /** The share of all choices that cooperated. */
  public double rate() {
    return (double) Arrays.stream(cooperations).sum() / Arrays.stream(choices).sum();
  }
}
