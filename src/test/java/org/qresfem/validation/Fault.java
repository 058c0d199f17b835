package org.qresfem.validation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.data.Subject;
import org.qresfem.model.Arm;
import org.qresfem.model.Scores;
import org.qresfem.model.Tally;
import org.qresfem.strategy.StrategyList;

/** Ways to break a likelihood on purpose, which show that a check can fail. */
enum Fault {
  /** The likelihood as it is. */
  NONE,
  /** Grim is scored as "cooperate once, then always defect". */
  GRIM_MISSCORED,
  /** Every subject is counted four times, which makes intervals half as wide as they should be. */
  SUBJECTS_REPEATED,
  /** Every tremble is counted twice. */
  TREMBLES_DOUBLED;

  /** The arm with its subjects scored in this way. */
  Arm apply(Arm arm) {
    List<Subject> subjects = arm.treatment().subjects();
    Scores scores =
        switch (this) {
          case NONE -> arm.scores();
          case GRIM_MISSCORED ->
              Scores.of(
                  subjects,
                  arm.strategies().stream()
                      .map(
                          s ->
                              s.name().equals("Grim")
                                  ? StrategyList.parse("1000100").strategies().get(0)
                                  : s)
                      .toList(),
                  arm.covariates());
          case SUBJECTS_REPEATED ->
              Scores.of(
                  Collections.nCopies(4, subjects).stream().flatMap(List::stream).toList(),
                  arm.strategies(),
                  arm.covariates());
          case TREMBLES_DOUBLED ->
              new Scores(
                  IntStream.range(0, subjects.size())
                      .mapToObj(i -> doubled(arm.scores().pattern(arm.scores().patternOf(i))))
                      .toList(),
                  arm.scores().freeStates());
        };
    return new Arm(arm.treatment(), arm.strategies(), arm.stagePayoffs(), arm.covariates(), scores);
  }

  private static Tally doubled(Tally tally) {
    return new Tally(
        tally.followed(),
        Arrays.stream(tally.trembled()).map(count -> 2 * count).toArray(),
        tally.mixed(),
        tally.cooperated(),
        tally.defected(),
        tally.covariates());
  }
}
