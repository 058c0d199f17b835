package org.qresfem.strategy;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;

/**
 * A named automaton. Every supergame starts it in state 0.
 *
 * @param name the label shown in tables
 * @param definition what it does, in a sentence
 * @param states its states
 */
public record Strategy(String name, String definition, List<State> states) {
  static final int MOST_STATES = 64;

  /** Checks that there is a name and that every move leads to a state. */
  public Strategy {
    states = List.copyOf(states);
    if (name.isBlank()) {
      throw new BadInputException("A strategy has no name. Give it one.");
    }
    if (states.isEmpty() || states.size() > MOST_STATES) {
      throw new BadInputException(
          "Strategy "
              + name
              + " has "
              + states.size()
              + " states. The limit is 1 to "
              + MOST_STATES
              + ".");
    }
    for (State state : states) {
      for (History history : History.values()) {
        int next = state.next(history);
        if (next < 0 || next >= states.size()) {
          throw new BadInputException(
              "Strategy "
                  + name
                  + " moves to state "
                  + next
                  + " after "
                  + history
                  + ", but its states are 0 to "
                  + (states.size() - 1)
                  + ".");
        }
      }
    }
  }

  // Written out for a quick start, as in State.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Strategy that
        && name.equals(that.name)
        && definition.equals(that.definition)
        && states.equals(that.states);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, definition, states);
  }
}
