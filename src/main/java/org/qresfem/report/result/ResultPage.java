package org.qresfem.report.result;

import java.util.List;
import java.util.Optional;
import org.qresfem.report.html.Page;
import org.qresfem.report.ml.MaximumTables;
import org.qresfem.report.table.Table;
import org.qresfem.result.Comparison;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;

/** The report of a result. It has a section for each part of the study that the result holds. */
public final class ResultPage {
  /** A longer table of subjects is saved, but would slow the page. */
  private static final int MOST_SUBJECTS_LISTED = 600;

  private static final int MOST_CELLS_OPEN = 250;

  private final Result result;
  private final List<Group> groups;
  private final List<Group> bayesian;
  private final Page page;

  private ResultPage(Result result) {
    this.result = result;
    groups = Group.of(result);
    bayesian = groups.stream().filter(Group::isBayesian).toList();
    String data =
        result.provenance().inputs().keySet().stream()
            .findFirst()
            .map(path -> " for " + path.replaceFirst(".*[/\\\\]", ""))
            .orElse("");
    page = new Page("Strategy estimates" + data);
  }

  /** The page, with its figures and tables. */
  public static Page of(Result result) {
    ResultPage report = new ResultPage(result);
    report.opening();
    report.parameters();
    report.shares();
    report.predictions();
    report.comparisons();
    report.checks();
    report.classification();
    report.diagnostics();
    report.provenance();
    return report.page;
  }

  /** Adds a table whose numbers a figure has shown, shut if it would fill pages. */
  private void besideFigure(Table table) {
    if (table.rows().size() * table.header().size() > MOST_CELLS_OPEN) {
      page.details(table);
    } else {
      page.table(table);
    }
  }

  private void opening() {
    page.paragraph("From " + Findings.data(result) + ":");
    page.list(Findings.of(result, groups));
    page.warnings(Warnings.of(result, groups));
    page.contents();
    page.heading("Design");
    page.table(DesignTables.treatments(result.design()));
    page.table(DesignTables.strategies(result.design()));
    Automata.of(result.design().strategies()).forEach(page::figure);
  }

  private void parameters() {
    page.heading("Parameters");
    for (Group group : Group.leading(groups)) {
      BranchFigures.of(result, group).forEach(page::figure);
      ParameterFigures.priorAndPosterior(result, group).forEach(page::figure);
    }
    ParameterFigures.byTreatment(result, groups).ifPresent(page::figure);
    EstimateTables.parameters(bayesian).forEach(page::table);
  }

  private void shares() {
    List<Group> fitted = groups.stream().filter(g -> g.scope() != Scope.LEFT_OUT).toList();
    page.heading("Shares");
    ShareFigures.shares(fitted).forEach(page::figure);
    fitted.stream().filter(Group::isBayesian).forEach(g -> besideFigure(EstimateTables.shares(g)));
    MaximumTables.of(result.fits()).forEach(page::table);
    if (!groups.isEmpty()) {
      page.attach(EstimateTables.everything(groups));
    }
  }

  private void predictions() {
    page.heading("Predictions");
    Optional<Group> free = Group.reference(groups);
    for (Group group : groups) {
      if (group.scope() == Scope.LEFT_OUT) {
        free.ifPresent(f -> ShareFigures.predictions(result, group, f).forEach(page::figure));
        besideFigure(ComparisonTables.predictions(group, free));
      }
    }
    page.table(ComparisonTables.heldOut(result));
  }

  private void comparisons() {
    page.heading(Group.leading(groups).size() > 1 ? "Model comparison" : "Fit");
    for (List<Comparison> pair : ComparisonTables.pairs(result)) {
      page.figure(CheckFigures.probabilities(pair));
      page.table(ComparisonTables.comparison(result, pair));
    }

    List<Fit> fits = EstimateTables.integrated(result);
    page.details(EstimateTables.marginalLikelihoods(fits));
    page.details(CheckTables.crossValidation(fits));
  }

  private void checks() {
    page.heading("Predictive checks");
    CheckFigures.checks(CheckTables.checked(Group.leading(groups))).forEach(page::figure);
    for (Group group : CheckTables.checked(groups)) {
      page.details(CheckTables.checks("checks-" + group.id(), List.of(group)));
    }
  }

  private void classification() {
    page.heading("Subjects");
    List<Group> classified =
        groups.stream()
            .filter(g -> g.treatments().stream().anyMatch(t -> !t.classification().isEmpty()))
            .toList();
    Optional<Group> shown = Group.reference(classified).or(() -> classified.stream().findFirst());
    shown.ifPresent(group -> SubjectFigures.of(group).forEach(page::figure));
    for (Group group : classified) {
      int subjects = group.treatments().stream().mapToInt(t -> t.classification().size()).sum();
      if (group.id().equals(shown.orElseThrow().id()) && subjects <= MOST_SUBJECTS_LISTED) {
        page.details(EstimateTables.classification(group));
      } else {
        page.attach(EstimateTables.classification(group));
      }
    }
  }

  private void diagnostics() {
    page.heading("Diagnostics");

    page.table(CheckTables.overview(bayesian));
    CheckFigures.sampler(bayesian).ifPresent(page::figure);
    groups.stream()
        .map(CheckTables::diagnostics)
        .filter(t -> t.header().size() > 1)
        .forEach(page::details);
  }

  private void provenance() {
    page.heading("Provenance");
    if (result.provenance().command().isEmpty()) {
      page.paragraph("A Java program made this result, with the settings below.");
    } else {
      page.paragraph("This command makes the result again:");
      page.command(result.provenance().command());
    }
    page.table(DesignTables.provenance(result.provenance(), result.design()));
  }
}
