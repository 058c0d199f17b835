package org.qresfem.strategy.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.qresfem.strategy.History;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;

/** Builds automata from rules, and says how they behave. */
public final class Automata {
  private static final List<History> OUTCOMES =
      List.of(History.CC, History.CD, History.DC, History.DD);

  private Automata() {}

  /** The probability that cooperation is carried out in a state. Only a pure one trembles. */
  public static double cooperation(State state, double tremble) {
    return state.isPure() ? Math.abs(state.cooperation() - tremble) : state.cooperation();
  }

  /** Whether every probability is given, as a payoff matrix needs. */
  public static boolean isFullySpecified(Strategy strategy) {
    return strategy.states().stream().noneMatch(State::isFree);
  }

  /** Whether two act alike after every history, including those that only trembles reach. */
  public static boolean behaveAlike(Strategy first, Strategy second) {
    return minimal(first.states()).equals(minimal(second.states()));
  }

  /** Whether the partner defected in the round that a history records. */
  public static boolean partnerDefected(History outcome) {
    return outcome == History.CD || outcome == History.DD;
  }

  /**
   * The states of a rule that keeps some memory, numbered in the order in which play meets them.
   */
  public static <M> List<State> explore(
      M start, ToDoubleFunction<M> cooperation, BiFunction<M, History, M> update) {
    List<M> memories = new ArrayList<>(List.of(start));
    List<State> states = new ArrayList<>();
    while (states.size() < memories.size()) {
      M memory = memories.get(states.size());
      int[] next = new int[OUTCOMES.size()];
      for (int o = 0; o < next.length; o++) {
        M updated = update.apply(memory, OUTCOMES.get(o));
        if (!memories.contains(updated)) {
          memories.add(updated);
        }
        next[o] = memories.indexOf(updated);
      }
      states.add(new State(cooperation.applyAsDouble(memory), next[0], next[1], next[2], next[3]));
    }
    return states;
  }

  /**
   * The smallest automaton that acts as this one after every history, trembles included. Two
   * automata behave alike exactly when these are equal. States are split until no history tells two
   * in one class apart (Moore's algorithm); each free state is a class of its own.
   */
  public static List<State> minimal(List<State> states) {
    List<Integer> classes = states.stream().map(state -> 0).toList();
    while (true) {
      List<Integer> refined = refine(states, classes);
      if (refined.equals(classes)) {
        return explore(
            0,
            first -> states.get(first).cooperation(),
            (first, outcome) -> refined.get(states.get(first).next(outcome)));
      }
      classes = refined;
    }
  }

  /**
   * Names each state's class by the first state that acts as it does and moves to the same classes.
   */
  private static List<Integer> refine(List<State> states, List<Integer> classes) {
    Map<List<Number>, Integer> firstWith = new HashMap<>();
    List<Integer> refined = new ArrayList<>();
    for (State state : states) {
      int index = refined.size();
      List<Number> signature = new ArrayList<>();
      signature.add(state.isFree() ? -1.0 - index : state.cooperation());
      OUTCOMES.forEach(outcome -> signature.add(classes.get(state.next(outcome))));
      refined.add(firstWith.computeIfAbsent(signature, key -> index));
    }
    return refined;
  }
}
