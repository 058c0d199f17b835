package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.qresfem.report.figure.Axis;
import org.qresfem.report.figure.Figure;
import org.qresfem.report.figure.Mark;
import org.qresfem.report.figure.Panel;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Classification;
import org.qresfem.result.TreatmentFit;
import org.qresfem.support.Text;

/** Subjects' probabilities of each strategy, as a heat map for each treatment. */
final class SubjectFigures {
  private static final int MOST_COLUMNS = 100;
  private static final double FAINTEST = 0.01;

  private SubjectFigures() {}

  static List<Figure> of(Group group) {
    List<String> strategies = group.strategies();
    List<Panel> panels =
        group.treatments().stream()
            .filter(t -> !t.classification().isEmpty())
            .map(t -> panel(t, strategies))
            .toList();
    boolean merged =
        group.treatments().stream().anyMatch(t -> t.classification().size() > MOST_COLUMNS);
    return Grids.pages(
        "classification",
        "Which strategy each subject played: " + group.label(),
        "A column is a subject, and its shades are the probabilities of the strategies given that"
            + " subject's choices. Subjects are sorted by their most probable strategy."
            + (merged
                ? " Beyond " + MOST_COLUMNS + " subjects, a column averages its neighbours."
                : ""),
        panels,
        Math.min(panels.size(), panels.size() > 4 ? 3 : 2),
        Math.max(60, (strategies.size() > 12 ? 13 : 16) * strategies.size()));
  }

  private static Panel panel(TreatmentFit treatment, List<String> strategies) {
    List<Classification> subjects = new ArrayList<>(treatment.classification());
    subjects.sort(
        Comparator.<Classification>comparingInt(
                s -> strategies.indexOf(EstimateTables.mostProbable(s)))
            .thenComparingDouble(
                s -> -s.probabilities().getOrDefault(EstimateTables.mostProbable(s), 0.0)));
    int columns = Math.min(MOST_COLUMNS, subjects.size());
    double[][] values = new double[strategies.size()][columns];
    List<String> names = new ArrayList<>();
    for (int c = 0; c < columns; c++) {
      List<Classification> part =
          subjects.subList(c * subjects.size() / columns, (c + 1) * subjects.size() / columns);
      names.add(
          part.size() == 1
              ? "Subject " + part.get(0).subject()
              : Text.count(part.size(), "subject"));
      for (int s = 0; s < strategies.size(); s++) {
        String strategy = strategies.get(s);
        double mean =
            part.stream()
                .mapToDouble(p -> p.probabilities().getOrDefault(strategy, 0.0))
                .average()
                .orElseThrow();
        values[s][c] = mean < FAINTEST ? Double.NaN : mean;
      }
    }
    return new Panel(
        treatment.name(),
        Axis.categories(Text.count(subjects.size(), "subject"), names).withoutTicks(),
        Axis.categories("", strategies),
        List.of(new Mark.Tiles(Series.grey("probability"), values, 0, 1)));
  }
}
