package org.qresfem.engine.cmdstan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qresfem.BadInputException;
import org.qresfem.model.Arm;
import org.qresfem.model.Problem;
import org.qresfem.model.Scores;
import org.qresfem.model.Tally;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.support.Text;

/** The variables that the files in {@code stan/data} declare. No text of a user's is among them. */
final class StanData {
  /** The series for V lengthens as δ nears 1, and has 2,263 terms here. */
  private static final double LARGEST_DELTA = 0.9999;

  private StanData() {}

  /**
   * The variables of {@code choices.stan}.
   *
   * @param logLik whether Stan is to save each subject's log likelihood with every draw
   */
  static Map<String, Object> choices(Problem problem, boolean logLik) {
    List<Arm> arms = problem.all();
    List<Tally> patterns = new ArrayList<>();
    List<Integer> treatment = new ArrayList<>();
    List<Integer> weight = new ArrayList<>();
    List<Integer> fitted = new ArrayList<>();
    List<Integer> leftOut = new ArrayList<>();
    for (int t = 0; t < arms.size(); t++) {
      Scores scores = arms.get(t).scores();
      boolean learned = t < problem.arms().size();
      for (int i = 0; logLik && i < scores.subjects(); i++) {
        (learned ? fitted : leftOut).add(patterns.size() + scores.patternOf(i) + 1);
      }
      for (int p = 0; p < scores.patterns(); p++) {
        patterns.add(scores.pattern(p));
        treatment.add(t + 1);
        if (learned) {
          weight.add(scores.weight(p));
        }
      }
    }
    Arm any = problem.anyArm();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("S", any.strategies().size());
    data.put("T", problem.arms().size());
    data.put("G", arms.size());
    data.put("P", weight.size());
    data.put("P_all", patterns.size());
    data.put("treatment", treatment);
    data.put("weight", weight);
    data.put("followed", patterns.stream().map(Tally::followed).toList());
    data.put("trembled", patterns.stream().map(Tally::trembled).toList());
    data.put("mixed", patterns.stream().map(Tally::mixed).toList());
    data.put("most_choices", arms.stream().mapToInt(a -> a.scores().mostChoices()).max().orElse(0));
    data.put("F", any.scores().freeStates().size());
    data.put(
        "free_strategy", any.scores().freeStates().stream().map(f -> f.strategy() + 1).toList());
    data.put("cooperated", patterns.stream().map(Tally::cooperated).toList());
    data.put("defected", patterns.stream().map(Tally::defected).toList());
    data.put("C", any.covariates().size());
    data.put("covariates", patterns.stream().map(Tally::covariates).toList());
    data.put("N", fitted.size());
    data.put("pattern", fitted);
    data.put("N_left_out", leftOut.size());
    data.put("left_out_pattern", leftOut);
    return data;
  }

  /** The variables of {@code priors.stan}, named after the keys of a prior file. */
  static Map<String, Object> priors(Problem problem) {
    Map<String, Object> data = new LinkedHashMap<>();
    problem
        .prior()
        .describe()
        .forEach((name, numbers) -> numbers.forEach((key, x) -> data.put(name + "_" + key, x)));
    return data;
  }

  /** The variables of {@code games.stan}. */
  static Map<String, Object> games(Problem problem) {
    List<Dilemma> games = problem.all().stream().map(StanData::game).toList();
    List<Strategy> strategies = problem.anyArm().strategies();
    List<Integer> firstState = new ArrayList<>();
    List<Double> cooperation = new ArrayList<>();
    List<int[]> nextState = new ArrayList<>();
    for (Strategy strategy : strategies) {
      int first = cooperation.size() + 1;
      firstState.add(first);
      for (State state : strategy.states()) {
        cooperation.add(state.cooperation());
        nextState.add(
            IntStream.of(state.afterCc(), state.afterCd(), state.afterDc(), state.afterDd())
                .map(next -> first + next)
                .toArray());
      }
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("g", games.stream().map(Dilemma::g).toList());
    data.put("l", games.stream().map(Dilemma::l).toList());
    data.put("delta", games.stream().map(Dilemma::delta).toList());
    data.put("realized", problem.anyArm().stagePayoffs() == StagePayoffs.REALIZED);
    data.put("K", cooperation.size());
    data.put("most_states", strategies.stream().mapToInt(s -> s.states().size()).max().orElse(1));
    data.put("first_state", firstState);
    data.put("cooperation", cooperation);
    data.put("next_state", nextState);
    return data;
  }

  private static Dilemma game(Arm arm) {
    if (arm.dilemma().delta() > LARGEST_DELTA) {
      throw new BadInputException(
          "Treatment %s has delta = %s, and the Stan programs take at most %s. Use --engine embedded."
              .formatted(arm.name(), Text.significant(arm.dilemma().delta(), 12), LARGEST_DELTA));
    }
    return arm.dilemma();
  }
}
