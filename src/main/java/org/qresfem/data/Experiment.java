package org.qresfem.data;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qresfem.BadInputException;
import org.qresfem.support.Ordered;
import org.qresfem.support.UserText;

/**
 * Checked choice data, ready for any model.
 *
 * @param treatments the treatments, at least one
 * @param covariates the names of the numeric covariates that every subject has, in order
 * @param inputs the SHA-256 of each file that was read, by its name as given
 * @param reading one line that says how the files were understood
 * @param warnings what a user should know about dropped or doubtful rows
 */
public record Experiment(
    List<Treatment> treatments,
    List<String> covariates,
    Map<String, String> inputs,
    String reading,
    List<String> warnings) {
  /**
   * Copies the collections.
   *
   * @throws BadInputException if there is no treatment, two have one name, or one has no subjects;
   *     or if a subject repeats an id, made no choice or lacks a covariate
   */
  public Experiment {
    treatments = List.copyOf(treatments);
    covariates = List.copyOf(covariates);
    inputs = Ordered.copyOf(inputs);
    warnings = List.copyOf(warnings);
    if (treatments.isEmpty()) {
      throw new BadInputException("The experiment has no treatments. Give it at least one.");
    }
    Set<String> names = new HashSet<>();
    for (Treatment treatment : treatments) {
      if (!names.add(treatment.name())) {
        throw refusal(treatment, "occurs twice. Rename one.");
      }
      checkSubjects(treatment, covariates);
    }
  }

  private static void checkSubjects(Treatment treatment, List<String> covariates) {
    if (treatment.subjects().isEmpty()) {
      throw refusal(treatment, "has no subjects. Leave it out.");
    }
    Set<String> ids = new HashSet<>();
    for (Subject subject : treatment.subjects()) {
      if (!ids.add(subject.id())) {
        throw refusal(treatment, subject, "twice. Give each subject an id of their own.");
      }
      if (subject.choices().size() == 0) {
        throw refusal(treatment, subject, "without choices. Leave the subject out.");
      }
      for (String covariate : covariates) {
        if (!Double.isFinite(subject.covariates().getOrDefault(covariate, Double.NaN))) {
          throw refusal(
              treatment,
              subject,
              "without a number for the covariate " + UserText.quote(covariate) + ". Give one.");
        }
      }
    }
  }

  private static BadInputException refusal(Treatment treatment, Subject subject, String fault) {
    return refusal(treatment, "has the subject " + UserText.quote(subject.id()) + " " + fault);
  }

  private static BadInputException refusal(Treatment treatment, String fault) {
    return new BadInputException("Treatment " + UserText.quote(treatment.name()) + " " + fault);
  }
}
