package org.qresfem.result;

/**
 * One treatment's data in brief.
 *
 * @param name the treatment
 * @param g its gain from defecting, or NaN if not known
 * @param l its loss from cooperating, or NaN
 * @param delta its continuation probability, or NaN
 * @param subjects the number of subjects
 * @param supergames the supergames played, summed over subjects
 * @param choices the number of choices
 * @param cooperation the share of choices that cooperated
 * @param firstRoundCooperation that share in first rounds
 */
public record TreatmentData(
    String name,
    double g,
    double l,
    double delta,
    int subjects,
    long supergames,
    long choices,
    double cooperation,
    double firstRoundCooperation) {}
