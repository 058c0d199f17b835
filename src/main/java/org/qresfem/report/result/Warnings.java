package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;

/** A result's warnings and those of its fits, each once and with the fit that it is about. */
final class Warnings {
  private Warnings() {}

  static List<String> of(Result result, List<Group> groups) {
    List<String> warnings = new ArrayList<>(result.warnings());
    List<String> said = new ArrayList<>(result.warnings());
    for (Group group : groups) {
      for (Fit fit : group.fits()) {
        for (String warning : fit.warnings()) {
          boolean ofAll =
              group.fits().size() > 1
                  && group.fits().stream().allMatch(f -> f.warnings().contains(warning));
          if (!result.warnings().contains(warning)) {
            warnings.add((ofAll ? group.label() : name(fit)) + ": " + warning);
            said.add(warning);
          }
        }
      }
    }
    for (Fit fit : result.fits()) {
      for (String warning : Group.repeats(result, fit) ? fit.warnings() : List.<String>of()) {
        if (said.stream().noneMatch(warning::endsWith)) {
          warnings.add(name(fit) + ": " + warning);
        }
      }
    }
    return warnings.stream().distinct().toList();
  }

  private static String name(Fit fit) {
    return Names.model(fit.model()) + ", " + Group.data(fit);
  }
}
