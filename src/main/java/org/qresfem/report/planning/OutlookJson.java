package org.qresfem.report.planning;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.result.Summary;
import org.qresfem.strategy.Dilemma;
import org.qresfem.study.Outlook;

/** A predicted treatment as JSON lists it. The names of the components are those of the fields. */
record OutlookJson(
    String name,
    @Nullable Map<String, Double> payoffs,
    double g,
    double l,
    double delta,
    Map<String, Summary> shares,
    Summary cooperation,
    Summary firstRoundCooperation,
    double foldMass) {
  static OutlookJson of(Outlook outlook, @Nullable Map<String, Double> payoffs) {
    Dilemma game = outlook.dilemma();
    return new OutlookJson(
        outlook.name(),
        payoffs,
        game.g(),
        game.l(),
        game.delta(),
        outlook.shares(),
        outlook.cooperation(),
        outlook.firstRoundCooperation(),
        outlook.foldMass());
  }
}
