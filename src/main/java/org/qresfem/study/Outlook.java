package org.qresfem.study;

import java.util.Map;
import org.qresfem.result.Summary;
import org.qresfem.strategy.Dilemma;
import org.qresfem.support.Ordered;

/**
 * What a model expects of the population in a treatment that has not been run. The intervals hold
 * the uncertainty about the parameters; a finite sample of subjects will vary more.
 *
 * @param name the treatment
 * @param dilemma its game
 * @param shares each strategy's share, by name
 * @param cooperation the share of all choices that cooperate, under random pairing
 * @param firstRoundCooperation that share in the first round of a supergame
 * @param foldMass the probability of parameters at which the principal branch has several points
 */
public record Outlook(
    String name,
    Dilemma dilemma,
    Map<String, Summary> shares,
    Summary cooperation,
    Summary firstRoundCooperation,
    double foldMass) {
  /** Copies the shares. */
  public Outlook {
    shares = Ordered.copyOf(shares);
  }
}
