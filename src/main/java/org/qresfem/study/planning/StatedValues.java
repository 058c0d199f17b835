package org.qresfem.study.planning;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.BadInputException;
import org.qresfem.model.FreeStates;
import org.qresfem.model.Model;
import org.qresfem.model.part.Constraint;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.shares.Tastes;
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
   * The values for a model of one treatment. A share or a coefficient that is not mentioned is 0,
   * and {@code shares[…]} stands for the first set of shares that the model has. A treatment that
   * is given any share of a set takes none of that set from those stated for all.
   */
  static double[] of(Model model, List<Stated> stated) {
    StatedValues values = new StatedValues(model);
    Map<String, Double> own = new LinkedHashMap<>();
    for (Stated one : stated) {
      if (one.treatment() == null) {
        values.given.put(values.named(one.name()), one.value());
      } else if (one.treatment().equals(model.anyTreatment().name())) {
        own.put(values.named(one.name()), one.value());
      }
    }
    values
        .setsOfShares()
        .map(Parameter::elementNames)
        .filter(names -> names.stream().anyMatch(own::containsKey))
        .forEach(names -> names.forEach(values.given::remove));
    values.given.putAll(own);
    return model.layout().parameters().stream()
        .map(values::of)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The name in the model of what a user typed. */
  private String named(String typed) {
    List<String> known = model.layout().names();
    String wanted =
        firstShares()
            .filter(parameter -> typed.startsWith(FreeShares.SHARES + "["))
            .map(parameter -> parameter.name() + typed.substring(FreeShares.SHARES.length()))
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
                      + UserText.quote(model.anyTreatment().name())
                  : "")
              + ".");
    }
    return matches.get(0);
  }

  private double[] of(Parameter parameter) {
    double[] values =
        parameter.elementNames().stream().mapToDouble(name -> value(name, parameter)).toArray();
    int length = parameter.constraint().length();
    boolean isSimplex = parameter.constraint().kind() == Constraint.Kind.SIMPLEX;
    for (int from = 0; isSimplex && from < values.length; from += length) {
      double total = StatUtils.sum(values, from, length);
      if (Math.abs(total - 1) > ROUNDING) {
        boolean first = parameter.equals(firstShares().orElse(null));
        throw new BadInputException(
            "Model "
                + label()
                + " needs "
                + (first ? "shares that sum" : "values of " + parameter.name() + " that sum")
                + " to 1, and those of treatment "
                + UserText.quote(model.anyTreatment().name())
                + " sum to "
                + Text.brief(total)
                + (first
                    ? ". Give them like --shares AD=0.6,TFT=0.4."
                    : ". Give each like --set '" + parameter.elementNames().get(from) + "=0.6'."));
      }
      for (int i = from; i < from + length; i++) {
        values[i] /= total;
      }
    }
    return values;
  }

  private Optional<Parameter> firstShares() {
    return setsOfShares().findFirst();
  }

  private Stream<Parameter> setsOfShares() {
    return model.layout().parameters().stream()
        .filter(
            p ->
                p.constraint().kind() == Constraint.Kind.SIMPLEX
                    && !p.name().equals(FreeStates.MIXING));
  }

  private double value(String name, Parameter parameter) {
    Double value = given.get(name);
    Constraint.Kind kind = parameter.constraint().kind();
    if (value == null
        && (kind == Constraint.Kind.SIMPLEX
            || (kind == Constraint.Kind.REAL && name.contains("[")))) {
      return 0;
    }
    if (value == null) {
      throw new BadInputException(
          "Model "
              + label()
              + " needs a value of "
              + name
              + ". Give "
              + (!name.matches("lambda|epsilon|kappa|tau")
                  ? "--set '" + name + "=VALUE'."
                  : "--" + name + " VALUE."));
    }
    double least =
        kind == Constraint.Kind.REAL
            ? -LARGEST
            : kind == Constraint.Kind.POSITIVE && !name.equals(Tastes.LAMBDA) ? 1 / LARGEST : 0;
    double most = Math.min(LARGEST, parameter.constraint().upper());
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
    return model.label().text();
  }
}
