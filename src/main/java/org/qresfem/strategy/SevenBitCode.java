package org.qresfem.strategy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qresfem.strategy.automata.Automata;

/**
 * Two-state automata as seven bits, {@code x0 a0 x00 x01 a1 x10 x11}: the start state, then for
 * each state its action (1 = cooperate) and its next state after the partner defects and
 * cooperates.
 */
final class SevenBitCode {
  private SevenBitCode() {}

  static boolean matches(String text) {
    return text.matches("[01]{7}");
  }

  static Strategy strategy(String name, String code) {
    List<State> states = states(code);
    return new Strategy(name, "Code " + code + ": " + describe(states), states);
  }

  /**
   * One code for each distinct behaviour. As in the literature, it is all zeros, all ones, or the
   * one whose state 0 defects and whose state 1 cooperates.
   */
  static List<String> distinct() {
    List<String> codes = new ArrayList<>();
    List<List<State>> behaviours = new ArrayList<>();
    Stream.concat(Stream.of(0, 127), IntStream.range(1, 127).boxed())
        .map(number -> Integer.toBinaryString(128 + number).substring(1))
        .sorted(Comparator.comparing(code -> !code.matches("0+|1+|.0..1..")))
        .forEach(
            code -> {
              List<State> behaviour = states(code);
              if (!behaviours.contains(behaviour)) {
                behaviours.add(behaviour);
                codes.add(code);
              }
            });
    return codes;
  }

  private static List<State> states(String code) {
    int[] bits = code.chars().map(digit -> digit - '0').toArray();
    return Automata.minimal(
        Automata.explore(
            bits[0],
            state -> bits[1 + 3 * state],
            (state, outcome) -> bits[3 * state + (Automata.partnerDefected(outcome) ? 2 : 3)]));
  }

  private static String describe(List<State> states) {
    String first = states.get(0).cooperation() == 1 ? "C" : "D";
    if (states.size() == 1) {
      return "always plays " + first + ".";
    }
    String second = first.equals("C") ? "D" : "C";
    return "starts with "
        + first
        + ", turns to "
        + second
        + " "
        + when(states.get(0), 1)
        + ", and turns back "
        + when(states.get(1), 0)
        + ".";
  }

  private static String when(State state, int target) {
    if (state.afterCc() == state.afterCd()) {
      return state.afterCc() == target ? "after one round" : "never";
    }
    return state.afterCc() == target ? "when the partner cooperates" : "when the partner defects";
  }
}
