package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.qresfem.result.Comparison;
import org.qresfem.result.Fit;
import org.qresfem.result.HeldOut;
import org.qresfem.result.PredictiveCheck;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentData;
import org.qresfem.result.TreatmentFit;
import org.qresfem.support.Text;

/** A result in a few plain sentences. */
final class Findings {
  /** The log Bayes factors from which Kass and Raftery (1995) call evidence positive and strong. */
  private static final double POSITIVE = 1;

  private static final double STRONG = 3;
  private static final int MOST_NAMED = 6;
  private static final int MOST_LEADERS = 3;

  private Findings() {}

  static String data(Result result) {
    List<TreatmentData> all = result.design().treatments();
    return Text.count(all.stream().mapToLong(TreatmentData::choices).sum(), "choice")
        + " by "
        + Text.count(all.stream().mapToLong(TreatmentData::subjects).sum(), "subject")
        + " in "
        + Text.count(all.size(), "treatment");
  }

  static List<String> of(Result result, List<Group> groups) {
    List<String> sentences = new ArrayList<>();
    List<Group> leading = Group.leading(groups);
    Group.reference(groups)
        .or(() -> groups.stream().findFirst())
        .ifPresent(group -> sentences.add(largestShares(group)));
    for (Group group : leading) {
      if (!group.hasFreeShares() && group.scope() != Scope.LEFT_OUT) {
        sentences.add(parameters(group));
      }
    }
    if (leading.stream().map(group -> Set.copyOf(group.strategies())).distinct().count() > 1) {
      List<String> sizes =
          leading.stream()
              .map(g -> g.strategies().size() + " in " + Names.model(g.model()))
              .toList();
      sentences.add("The models have different lists of strategies: " + Names.list(sizes) + ".");
    }
    ComparisonTables.pairs(result).forEach(pair -> sentences.add(comparison(pair)));
    result.heldOut().stream()
        .filter(score -> !Double.isNaN(score.totalVariation()))
        .map(HeldOut::model)
        .distinct()
        .forEach(model -> sentences.add(heldOut(result, model)));
    List<Group> checked = CheckTables.checked(leading);
    if (!checked.isEmpty()) {
      sentences.add(checks(checked));
    }
    return sentences;
  }

  private static String largestShares(Group group) {
    Map<String, List<String>> leads = new LinkedHashMap<>();
    for (TreatmentFit treatment : group.treatments()) {
      double most =
          treatment.shares().values().stream().mapToDouble(Summary::value).max().orElse(0);
      List<String> tied =
          treatment.shares().entrySet().stream()
              .filter(share -> percent(share.getValue().value()).equals(percent(most)))
              .map(Map.Entry::getKey)
              .toList();
      leads
          .computeIfAbsent(String.join(" or ", tied), name -> new ArrayList<>())
          .add(treatment.name() + " (" + percent(most) + ")");
    }
    boolean many = group.treatments().size() > MOST_NAMED;
    List<String> parts = new ArrayList<>();
    int others = 0;
    for (Map.Entry<String, List<String>> lead :
        leads.entrySet().stream()
            .sorted((a, b) -> b.getValue().size() - a.getValue().size())
            .toList()) {
      List<String> where = lead.getValue();
      if (many && parts.size() == MOST_LEADERS) {
        others += where.size();
      } else {
        parts.add(
            lead.getKey()
                + " in "
                + (many ? Text.count(where.size(), "treatment") : Names.list(where)));
      }
    }
    if (others > 0) {
      parts.add("another in the remaining " + others);
    }
    return "The strategy with the largest estimated share ("
        + group.label()
        + ") is "
        + String.join("; ", parts)
        + ".";
  }

  private static String parameters(Group group) {
    List<String> parts = new ArrayList<>();
    List<Fit> fits = group.fits();
    for (String name : fits.get(0).parameters().keySet()) {
      List<Summary> all =
          fits.stream().flatMap(fit -> Stream.ofNullable(fit.parameters().get(name))).toList();
      // Gamma is the tremble rate again, on another scale.
      if (!name.equals("gamma")) {
        parts.add(
            "the " + Names.parameter(name) + (all.size() == 1 ? estimate(all.get(0)) : range(all)));
      }
    }
    String lead =
        fits.size() > 1
            ? "Treatment by treatment, "
            : group.treatments().size() > 1 ? "With the treatments pooled, " : "";
    return lead + Names.model(group.model()) + " puts " + Names.list(parts) + ".";
  }

  /** The mean of a posterior with a long tail says little, so its median stands for it. */
  private static boolean isLongTailed(Summary summary) {
    return Double.isNaN(summary.estimate()) && summary.sd() > Math.abs(summary.mean());
  }

  private static String range(List<Summary> all) {
    boolean medians = all.stream().anyMatch(Findings::isLongTailed);
    double[] finite =
        all.stream()
            .mapToDouble(s -> medians ? s.median() : s.value())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (finite.length == 0) {
      return " at no definite value";
    }
    int others = all.size() - finite.length;
    return (medians ? " at medians" : "")
        + (finite.length == 1 ? " at " : " between " + brief(finite[0]) + " and ")
        + brief(finite[finite.length - 1])
        + (others == 0
            ? ""
            : " (with no finite estimate in " + Text.count(others, "treatment") + ")");
  }

  private static String estimate(Summary summary) {
    double value = summary.value();
    String point =
        isLongTailed(summary)
            ? " at a median of " + brief(summary.median())
            : Double.isFinite(value) ? " at " + brief(value) : " at no definite value";
    if (!Double.isFinite(summary.lower()) || Double.isNaN(summary.upper())) {
      return point;
    }
    String upper = Double.isFinite(summary.upper()) ? " to " + brief(summary.upper()) : " upwards";
    return point + " (95% interval " + brief(summary.lower()) + upper + ")";
  }

  private static String comparison(List<Comparison> pair) {
    List<String> sentences = new ArrayList<>();
    List<Comparison> separate = pair.stream().filter(c -> c.treatment() != null).toList();
    Comparison last = pair.get(pair.size() - 1);
    if (last.treatment() == null || separate.size() == 1) {
      sentences.add(verdict(last));
    }
    if (separate.size() > 1) {
      String first = Names.model(last.models().get(0));
      sentences.add(
          "Treatment by treatment, "
              + first
              + " is more probable than "
              + Names.model(last.models().get(1))
              + " in "
              + separate.stream().filter(c -> c.logBayesFactor() > 0).count()
              + " of "
              + separate.size()
              + ".");
    }
    return String.join(" ", sentences);
  }

  private static String verdict(Comparison comparison) {
    double size = Math.abs(comparison.logBayesFactor());
    int winner = comparison.logBayesFactor() >= 0 ? 0 : 1;
    String better = Names.model(comparison.models().get(winner));
    String worse = Names.model(comparison.models().get(1 - winner));
    String verdict =
        size >= POSITIVE && size > 2 * comparison.error()
            ? (size >= STRONG ? "strongly favour " : "favour ") + better + " over " + worse
            : "do not clearly separate " + better + " from " + worse;
    return (comparison.treatment() == null ? "As a whole, the data " : "The data ")
        + verdict
        + ": the log Bayes factor is "
        + Text.fixed(size, 2)
        + " (numerical error "
        + Text.significant(comparison.error(), 1)
        + "), which at equal prior odds leaves "
        + worse
        + " a probability of "
        + Cells.probabilityText(-size)
        + ".";
  }

  private static String heldOut(Result result, String model) {
    List<HeldOut> scores =
        result.heldOut().stream()
            .filter(score -> score.model().equals(model) && !Double.isNaN(score.totalVariation()))
            .sorted(Comparator.comparingDouble(HeldOut::totalVariation))
            .toList();
    HeldOut best = scores.get(0);
    HeldOut worst = scores.get(scores.size() - 1);
    return "Predicting each treatment from the others, "
        + Names.model(model)
        + " puts on average "
        + percent(scores.stream().mapToDouble(HeldOut::totalVariation).average().orElseThrow())
        + " of the population on another strategy than SFEM does, from "
        + (percent(best.totalVariation()) + " in " + best.treatment())
        + (" to " + percent(worst.totalVariation()) + " in " + worst.treatment() + ".");
  }

  private static String checks(List<Group> groups) {
    List<String> parts = new ArrayList<>();
    for (Group group : groups) {
      List<PredictiveCheck> all =
          group.treatments().stream()
              .flatMap(t -> t.checks().stream())
              .filter(check -> check.choices() > 0)
              .toList();
      parts.add(
          all.stream().filter(CheckTables::misses).count()
              + " of "
              + all.size()
              + " for "
              + Names.model(group.model()));
    }
    return "Observed cooperation rates that lie outside the model's 95% predictive interval: "
        + Names.list(parts)
        + ".";
  }

  private static String percent(double share) {
    return Text.fixed(100 * share, 0) + "%";
  }

  private static String brief(double value) {
    return Text.significant(value, 3);
  }
}
