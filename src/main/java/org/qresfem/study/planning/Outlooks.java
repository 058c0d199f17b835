package org.qresfem.study.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qresfem.Progress;
import org.qresfem.model.Arm;
import org.qresfem.model.Equilibria;
import org.qresfem.model.Layout;
import org.qresfem.model.Model;
import org.qresfem.model.ModelKind;
import org.qresfem.model.Parameter;
import org.qresfem.model.Prior;
import org.qresfem.model.QreSfem;
import org.qresfem.numerics.LogMath;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.Summary;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Automata;
import org.qresfem.study.Outlook;
import org.qresfem.study.Plan;
import org.qresfem.support.Ordered;
import org.qresfem.support.Parallel;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/** Turns a sample of a model's parameters, from a prior or a posterior, into an outlook. */
public final class Outlooks {

  private final Model model;
  private final Arm arm;

  private record Play(double[] shares, double cooperation, double firstRound, boolean isFolded) {}

  private Outlooks(Model model) {
    this.model = model;
    this.arm = model.problem().anyArm();
  }

  /** A plan's treatments, ready for a model. Missing payoffs are refused here. */
  public static List<Arm> arms(Plan plan, List<Strategy> strategies, StagePayoffs stagePayoffs) {
    return plan.treatments().keySet().stream()
        .map(name -> Arm.planned(name, plan.dilemma(name), strategies, stagePayoffs))
        .toList();
  }

  /**
   * The outlook in each treatment, from equally likely values in the order of the model's layout.
   */
  public static List<Outlook> of(
      ModelKind kind, List<Arm> arms, List<double[]> sample, Progress progress) {
    return Parallel.map(
        arms.size(),
        "Treatments",
        progress,
        a -> new Outlooks(kind.of(List.of(arms.get(a)), Prior.DEFAULT)).over(sample));
  }

  /**
   * A warning that names the treatments whose prediction may lie across a fold, if there are any.
   */
  public static Optional<String> foldWarning(List<Outlook> outlooks) {
    List<String> folded =
        outlooks.stream()
            .filter(outlook -> outlook.foldMass() > Equilibria.WARNED_FOLD_MASS)
            .map(outlook -> outlook.name() + " (" + Text.fixed(100 * outlook.foldMass(), 0) + "%)")
            .toList();
    return folded.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The equilibrium branch folds, so that there are several equilibria, with these probabilities: "
                + UserText.list(folded)
                + ". The first equilibrium on the branch is used. It jumps at the fold, so the mean may lie between two very different outcomes.");
  }

  /** Values with the same tremble share one traced branch. */
  private Outlook over(List<double[]> sample) {
    Map<Double, List<double[]>> byTremble =
        sample.stream()
            .collect(
                Collectors.groupingBy(
                    values -> model.layout().scalar(values, Parameter.EPSILON),
                    TreeMap::new,
                    Collectors.toList()));
    List<Play> plays =
        Parallel.map(
                List.copyOf(byTremble.entrySet()), group -> play(group.getKey(), group.getValue()))
            .stream()
            .flatMap(List::stream)
            .toList();
    return new Outlook(
        arm.name(),
        arm.dilemma(),
        Ordered.byPosition(arm.strategyNames(), s -> summary(plays, play -> play.shares[s])),
        summary(plays, Play::cooperation),
        summary(plays, Play::firstRound),
        (double) plays.stream().filter(Play::isFolded).count() / plays.size());
  }

  private List<Play> play(double tremble, List<double[]> group) {
    Layout layout = model.layout();
    Equilibria branch = model instanceof QreSfem ? Equilibria.of(arm, tremble) : null;
    double delta = arm.dilemma().delta();
    List<Play> plays = new ArrayList<>();
    for (double[] values : group) {
      double precision = layout.scalar(values, Parameter.LAMBDA);
      double[] shares =
          LogMath.exp(branch == null ? model.logShares(values, arm) : branch.logShares(precision));
      double cooperation =
          layout.has(Parameter.KAPPA)
              ? Cooperation.rate(
                  arm.strategies(), shares, tremble, layout.scalar(values, Parameter.KAPPA), delta)
              : Cooperation.rate(arm.strategies(), shares, tremble, delta);
      double firstRound =
          IntStream.range(0, shares.length)
              .mapToDouble(
                  s ->
                      shares[s]
                          * Automata.cooperation(arm.strategies().get(s).states().get(0), tremble))
              .sum();
      plays.add(
          new Play(shares, cooperation, firstRound, branch != null && branch.isFolded(precision)));
    }
    return plays;
  }

  private static Summary summary(List<Play> plays, ToDoubleFunction<Play> quantity) {
    return Summaries.plain(plays.stream().mapToDouble(quantity).toArray());
  }
}
