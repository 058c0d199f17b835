package org.qresfem.study.planning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qresfem.BadInputException;
import org.qresfem.data.Experiment;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.strategy.Automaton;
import org.qresfem.strategy.RepeatedGame;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Automata;
import org.qresfem.study.Plan;
import org.qresfem.study.SimulatedExperiment;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * Everything that decides a simulated experiment but its size and its seed.
 *
 * @param plan the treatments
 * @param kind the true model
 * @param strategies its strategies
 * @param stagePayoffs the convention behind its payoff matrices
 * @param covariates the subjects' covariates
 * @param stated the parameters' values
 */
public record Scenario(
    Plan plan,
    ModelLabel kind,
    List<Strategy> strategies,
    StagePayoffs stagePayoffs,
    List<String> covariates,
    List<Stated> stated) {
  private static final int MOST_SUBJECTS = 200_000;
  private static final long MOST_CHOICES = 5_000_000;

  /** Refuses a size that cannot be played, or that is past the limits. */
  void check(int subjects, int supergames) {
    if (subjects < 2 || subjects % 2 != 0) {
      throw new BadInputException(
          "subjects = "
              + subjects
              + " cannot be paired. Give an even number of at least 2 for each treatment.");
    }
    if (supergames < 1) {
      throw new BadInputException(
          "supergames = " + supergames + " leaves nothing to play. Give at least 1.");
    }
    long everyone = (long) subjects * plan.treatments().size();
    double choices =
        plan.treatments().keySet().stream()
            .mapToDouble(name -> (double) subjects * supergames * meanRounds(game(name)))
            .sum();
    if (everyone > MOST_SUBJECTS || choices > MOST_CHOICES) {
      throw new BadInputException(
          "The experiment would have "
              + Text.count(everyone, "subject")
              + " and about "
              + Text.count(Math.round(choices), "choice")
              + ". The limits are "
              + Text.count(MOST_SUBJECTS, "subject")
              + " and "
              + Text.count(MOST_CHOICES, "choice")
              + ". Lower --subjects or --supergames.");
    }
  }

  /**
   * Plays the experiment, with so many subjects in each treatment. They are numbered throughout.
   */
  public SimulatedExperiment play(int subjects, int supergames, Seed seed) {
    check(subjects, supergames);
    List<String> names = List.copyOf(plan.treatments().keySet());
    List<Simulator.Played> played =
        Parallel.map(
            names.size(),
            t -> {
              String name = names.get(t);
              Seed own = seed.child(name);

              List<Subject> recruits =
                  Simulator.recruit(
                      subjects, 1 + t * subjects, covariates, own.child("covariates"));
              PreparedTreatment prepared =
                  new PreparedTreatment(
                      new Treatment(name, recruits, game(name)),
                      strategies,
                      stagePayoffs,
                      covariates);
              Model model = kind.of(List.of(prepared), Priors.DEFAULT);
              return Simulator.play(
                  model, StatedValues.of(model, stated), prepared, supergames, own.child("play"));
            });
    Experiment experiment =
        new Experiment(
            played.stream().map(Simulator.Played::treatment).toList(),
            covariates,
            Map.of(),
            "Simulated from " + kind.text() + " with seed " + seed.value() + ".",
            List.of());
    return new SimulatedExperiment(
        kind.text(),
        seed.value(),
        plan,
        experiment,
        played.stream().map(Simulator.Played::truth).toList());
  }

  /** SFEM, or if the truth has free shares QRE-SFEM, unless that cannot be fitted. */
  public Optional<ModelLabel> usualRival() {
    boolean hasEquilibria =
        plan.treatments().keySet().stream().allMatch(this::hasPayoffs)
            && strategies.stream().allMatch(Automata::isFullySpecified);
    return Optional.of(kind.predicts() ? ModelLabel.SFEM : ModelLabel.QRE_SFEM)
        .filter(rival -> hasEquilibria);
  }

  private boolean hasPayoffs(String treatment) {
    return game(treatment).isComplete();
  }

  private static double meanRounds(RepeatedGame game) {
    return game.horizon() > 0 ? game.horizon() : 1 / (1 - game.delta());
  }

  /** The treatment's game, whose payoffs may be missing if the model needs none. */
  private RepeatedGame game(String treatment) {
    RepeatedGame game =
        kind.needsPayoffs()
            ? plan.game(treatment)
            : Plans.knownGame(plan, treatment, Automaton.of(strategies.get(0)).actions());
    if (game.horizon() == 0 && Double.isNaN(game.delta())) {
      throw new BadInputException(
          "Treatment "
              + UserText.quote(treatment)
              + " lacks delta, the probability that play continues, or a horizon. Give it with --payoffs, --treatments or --vary.");
    }
    return game;
  }
}
