package org.qresfem.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qresfem.strategy.Dilemma;

/**
 * The subjects who played one game.
 *
 * @param name the label shown in tables, unique within the experiment
 * @param dilemma the payoffs and continuation probability, or null where they are not known
 * @param subjects the subjects, each with at least one choice
 */
public record Treatment(String name, @Nullable Dilemma dilemma, List<Subject> subjects) {
  /** Copies the subjects. */
  public Treatment {
    subjects = List.copyOf(subjects);
  }

  /** The number of choices by all subjects. */
  public long choices() {
    return subjects.stream().mapToLong(subject -> subject.choices().size()).sum();
  }
}
