package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;

/**
 * All that any model needs to know of one subject. The arrays must not be changed.
 *
 * @param followed by strategy, the choices in pure states that were as it prescribes
 * @param trembled by strategy, those that were not
 * @param mixed by strategy, the log probability of the choices in its fixed mixed states
 * @param cooperated by free state (see {@link Scores#freeStates}), the cooperative choices there
 * @param defected by free state, the defections there
 * @param covariates the subject's covariates
 */
public record Tally(
    int[] followed,
    int[] trembled,
    double[] mixed,
    int[] cooperated,
    int[] defected,
    double[] covariates) {

  /** Runs each strategy through the histories that the subject saw. */
  static Tally of(
      Subject subject,
      List<Strategy> strategies,
      List<Scores.FreeState> free,
      List<String> covariates) {
    int n = strategies.size();
    Tally tally =
        new Tally(
            new int[n],
            new int[n],
            new double[n],
            new int[free.size()],
            new int[free.size()],
            covariates.stream()
                .mapToDouble(name -> subject.covariates().getOrDefault(name, Double.NaN))
                .toArray());
    int slot = 0;
    for (int s = 0; s < n; s++) {
      List<State> states = strategies.get(s).states();
      int[] visits = visits(subject.choices(), states);
      for (int k = 0; k < states.size(); k++) {
        double p = states.get(k).cooperation();
        int defections = visits[2 * k];
        int cooperations = visits[2 * k + 1];
        if (states.get(k).isFree()) {
          tally.cooperated[slot] = cooperations;
          tally.defected[slot++] = defections;
        } else if (states.get(k).isPure()) {
          tally.followed[s] += p == 1 ? cooperations : defections;
          tally.trembled[s] += p == 1 ? defections : cooperations;
        } else {
          tally.mixed[s] += cooperations * Math.log(p) + defections * Math.log1p(-p);
        }
      }
    }
    return tally;
  }

  /** For each state in turn, the number of defections and of cooperations made in it. */
  private static int[] visits(Choices choices, List<State> states) {
    int[] visits = new int[2 * states.size()];
    int state = 0;
    for (int i = 0; i < choices.size(); i++) {
      state = states.get(state).next(choices.history(i));
      visits[2 * state + (choices.cooperated(i) ? 1 : 0)]++;
    }
    return visits;
  }

  /** Whether every strategy prescribes every choice. */
  boolean isPure() {
    return IntStream.range(0, followed.length)
        .allMatch(s -> mixed[s] == 0 && followed[s] + trembled[s] == followed[0] + trembled[0]);
  }

  /** Orders tallies by their contents, so that nothing depends on the subjects' labels. */
  static int compare(Tally a, Tally b) {
    int order = Arrays.compare(a.followed, b.followed);
    order = order != 0 ? order : Arrays.compare(a.trembled, b.trembled);
    order = order != 0 ? order : Arrays.compare(a.mixed, b.mixed);
    order = order != 0 ? order : Arrays.compare(a.cooperated, b.cooperated);
    order = order != 0 ? order : Arrays.compare(a.defected, b.defected);
    return order != 0 ? order : Arrays.compare(a.covariates, b.covariates);
  }
}
