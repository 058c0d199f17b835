package org.qresfem.study.planning;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.BadInputException;
import org.qresfem.model.Constraint;
import org.qresfem.model.Model;
import org.qresfem.model.Parameter;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/** Checks the parameter values that a user stated, and puts them in a model's order. */
final class StatedValues {
  /** The shares may miss 1 by this much, as rounded ones copied from a table do. */
  private static final double ROUNDING = 0.0101;

  private static final double LARGEST = 1e9;

  private final Model model;
  private final Map<String, Double> given = new LinkedHashMap<>();

  private StatedValues(Model model) {
    this.model = model;
  }

  /**
   * The values, from a map by element name. A share or a coefficient that is not mentioned is 0,
   * and {@code shares[…]} stands for whichever simplex the model has.
   */
  static double[] of(Model model, Map<String, Double> stated) {
    StatedValues values = new StatedValues(model);
    stated.forEach(values::accept);
    return model.layout().parameters().stream()
        .map(values::of)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private void accept(String typed, double value) {
    List<String> known = model.layout().names();
    String wanted =
        model.layout().parameters().stream()
            .filter(
                parameter ->
                    parameter.constraint() == Constraint.SIMPLEX
                        && typed.startsWith(Parameter.SHARES + "["))
            .map(parameter -> parameter.name() + typed.substring(Parameter.SHARES.length()))
            .findFirst()
            .orElse(typed);
    List<String> matches =
        known.contains(wanted)
            ? List.of(wanted)
            : known.stream().filter(wanted::equalsIgnoreCase).toList();
    if (matches.size() != 1) {
      throw new BadInputException(
          "Model "
              + label()
              + " has no parameter "
              + UserText.quote(typed)
              + ". Its parameters are "
              + UserText.list(known)
              + (typed.contains(":")
                  ? ". Before a colon, give a treatment's exact name, such as "
                      + UserText.quote(model.problem().anyArm().name())
                  : "")
              + ".");
    }
    given.put(matches.get(0), value);
  }

  private double[] of(Parameter parameter) {
    double[] values =
        parameter.elementNames().stream()
            .mapToDouble(name -> value(name, parameter.constraint()))
            .toArray();
    if (parameter.constraint() != Constraint.SIMPLEX) {
      return values;
    }
    double total = Arrays.stream(values).sum();
    if (Math.abs(total - 1) > ROUNDING) {
      throw new BadInputException(
          "Model "
              + label()
              + " needs shares that sum to 1, and those of treatment "
              + UserText.quote(model.problem().anyArm().name())
              + " sum to "
              + Text.brief(total)
              + ". Give them like --shares AD=0.6,TFT=0.4.");
    }
    return Arrays.stream(values).map(value -> value / total).toArray();
  }

  private double value(String name, Constraint constraint) {
    Double value = given.get(name);
    if (value == null && (constraint == Constraint.SIMPLEX || constraint == Constraint.REAL)) {
      return 0;
    }
    if (value == null) {
      throw new BadInputException(
          "Model "
              + label()
              + " needs a value of "
              + name
              + ". Give "
              + (name.contains("[") ? "--set '" + name + "=VALUE'." : "--" + name + " VALUE."));
    }
    double least =
        constraint == Constraint.REAL
            ? -LARGEST
            : constraint == Constraint.POSITIVE && !name.equals(Parameter.LAMBDA) ? 1 / LARGEST : 0;
    double most =
        switch (constraint) {
          case REAL, POSITIVE -> LARGEST;
          case PROBABILITY, SIMPLEX -> 1;
          case TREMBLE -> 0.5;
        };
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          name
              + " = "
              + Text.brief(value)
              + " must lie between "
              + Text.brief(least)
              + " and "
              + Text.brief(most)
              + ".");
    }
    return value;
  }

  private String label() {
    return model.problem().kind().label();
  }
}
