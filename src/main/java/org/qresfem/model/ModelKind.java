package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.qresfem.BadInputException;
import org.qresfem.support.UserText;

/**
 * The register of models. Each has a class, a line here and the program {@code stan/LABEL.stan}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The factories are stateless method references.
public enum ModelKind {
  QRE_SFEM("qre-sfem", true, QreSfem::common),
  SFEM("sfem", false, Sfem::common),
  QRE_SFEM_TREMBLES("qre-sfem-trembles", true, QreSfem::withOwnTrembles),
  SFEM_TREMBLES("sfem-trembles", false, Sfem::withOwnTrembles),
  LEVEL_K("level-k", true, LevelK::new),
  SFEM_COVARIATES("sfem-covariates", false, SfemCovariates::new);

  private final String label;
  private final boolean predicts;
  private final Function<Problem, Model> factory;

  ModelKind(String label, boolean predicts, Function<Problem, Model> factory) {
    this.label = label;
    this.predicts = predicts;
    this.factory = factory;
  }

  /** The model with this label, in any letter case. */
  public static ModelKind named(String name) {
    for (ModelKind kind : values()) {
      if (kind.label.equalsIgnoreCase(UserText.strip(name))) {
        return kind;
      }
    }
    List<String> labels = Arrays.stream(values()).map(ModelKind::label).toList();
    throw new BadInputException(
        "There is no model "
            + UserText.quote(name)
            + ". Choose from "
            + String.join(", ", labels)
            + ".");
  }

  /** The name that users type and results show. */
  public String label() {
    return label;
  }

  /**
   * Whether the shares follow from the payoffs. Such a model shares its parameters between
   * treatments and can predict new ones. Any other is fitted to one treatment at a time.
   */
  public boolean predicts() {
    return predicts;
  }

  /** The model of some treatments. */
  public Model of(List<Arm> arms, Prior prior) {
    return of(arms, List.of(), prior);
  }

  /** The model that learns from some treatments and predicts others. */
  public Model of(List<Arm> arms, List<Arm> predicted, Prior prior) {
    if (!predicts && (arms.size() != 1 || !predicted.isEmpty())) {
      throw new IllegalArgumentException(label + " models one treatment at a time.");
    }
    return factory.apply(new Problem(this, arms, predicted, prior));
  }
}
