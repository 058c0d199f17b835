package org.qresfem.model;

import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.data.Treatment;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.PayoffMatrix;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;

/**
 * A treatment made ready for models with one list of strategies. Fits that are given the same
 * instance share work.
 */
public final class Arm {
  private final Treatment treatment;
  private final List<Strategy> strategies;
  private final StagePayoffs stagePayoffs;
  private final List<String> covariates;
  private final Scores scores;

  /** An arm with scores that were computed elsewhere. */
  public Arm(
      Treatment treatment,
      List<Strategy> strategies,
      StagePayoffs stagePayoffs,
      List<String> covariates,
      Scores scores) {
    this.treatment = treatment;
    this.strategies = List.copyOf(strategies);
    this.stagePayoffs = stagePayoffs;
    this.covariates = List.copyOf(covariates);
    this.scores = scores;
  }

  /** Scores a treatment's subjects against the strategies. */
  public static Arm of(
      Treatment treatment,
      List<Strategy> strategies,
      StagePayoffs stagePayoffs,
      List<String> covariates) {
    Scores scores = Scores.of(treatment.subjects(), strategies, covariates);
    return new Arm(treatment, strategies, stagePayoffs, covariates, scores);
  }

  /** A treatment that has not been run, for prediction or simulation. */
  public static Arm planned(
      String name, Dilemma dilemma, List<Strategy> strategies, StagePayoffs stagePayoffs) {
    return of(new Treatment(name, dilemma, List.of()), strategies, stagePayoffs, List.of());
  }

  /** The treatment's name. */
  public String name() {
    return treatment.name();
  }

  /** The treatment's data. */
  public Treatment treatment() {
    return treatment;
  }

  /** The strategies. */
  public List<Strategy> strategies() {
    return strategies;
  }

  /** The strategies' names. */
  public List<String> strategyNames() {
    return strategies.stream().map(Strategy::name).toList();
  }

  /** The convention behind the payoff matrix. */
  public StagePayoffs stagePayoffs() {
    return stagePayoffs;
  }

  /** The names of the covariates in each tally. */
  public List<String> covariates() {
    return covariates;
  }

  /** The subjects' scores. */
  public Scores scores() {
    return scores;
  }

  /** The game, or a refusal that says how to supply it. */
  public Dilemma dilemma() {
    Dilemma dilemma = treatment.dilemma();
    if (dilemma == null) {
      throw new BadInputException(
          "Treatment "
              + name()
              + " lacks some of its payoffs (R, S, T and P, or g and l) or delta, and this model"
              + " needs them. Give them in columns, with --payoffs or with --treatments, or use"
              + " \"fit --model sfem\", which needs none.");
    }
    return dilemma;
  }

  /** The payoff matrix V at a tremble rate. */
  public double[][] payoffs(double tremble) {
    return PayoffMatrix.of(strategies, dilemma(), tremble, stagePayoffs);
  }
}
