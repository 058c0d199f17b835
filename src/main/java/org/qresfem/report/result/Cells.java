package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Estimate;
import org.qresfem.result.Summary;
import org.qresfem.support.Text;

/** The cells in which a result's numbers are shown. */
final class Cells {
  private Cells() {}

  /** A row that begins with these texts and can be added to. */
  static List<Cell> row(String... texts) {
    return new ArrayList<>(Arrays.stream(texts).map(Cell::text).toList());
  }

  static Cell summary(@Nullable Summary summary, int decimals) {
    if (summary == null) {
      return Cell.EMPTY;
    }
    return Double.isNaN(summary.estimate())
        ? Cell.posterior(summary.mean(), summary.sd(), decimals)
        : Cell.estimate(summary.estimate(), summary.se(), decimals);
  }

  /** A parameter in any unit, such as a covariate's effect, with decimals enough to show its sd. */
  static Cell ownParameter(@Nullable Summary summary) {
    double spread = summary == null ? 0 : summary.spread();
    return summary(
        summary, spread > 0 ? (int) Math.max(3, Math.min(10, -Math.floor(Math.log10(spread)))) : 3);
  }

  static Cell interval(@Nullable Summary summary, int decimals) {
    return summary == null ? Cell.EMPTY : Cell.interval(summary.lower(), summary.upper(), decimals);
  }

  /** The decimals that suit a parameter of this size. */
  static int decimals(String parameter, @Nullable Summary summary) {
    double size = summary == null ? 1 : Math.abs(summary.value());
    if (parameter.equals("epsilon")) {
      return 4;
    }
    if (Names.isLogScaled(parameter) && size > 0 && size < 0.1) {
      return (int) Math.min(8, 2 - Math.floor(Math.log10(size)));
    }
    return size >= 1000 ? 0 : size >= 30 ? 1 : 3;
  }

  static Cell estimate(@Nullable Estimate estimate) {
    return estimate == null ? Cell.EMPTY : Cell.estimate(estimate.estimate(), estimate.error(), 3);
  }

  /** A number, or nothing in place of NaN. */
  static Cell number(double value, int decimals) {
    return Double.isNaN(value) ? Cell.EMPTY : Cell.number(value, decimals);
  }

  static Cell significant(double value, int digits) {
    return Double.isNaN(value) ? Cell.EMPTY : Cell.significant(value, digits);
  }

  /** The probability with these log odds. */
  static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** That probability for reading, never rounded to 0 or 1 however extreme it is. */
  static String probabilityText(double logOdds) {
    double probability = probability(logOdds);
    if (probability > 0.999) {
      return ">0.999";
    }
    if (logOdds < -700 && Double.isFinite(logOdds)) {
      return "1e" + Math.round(logOdds / Math.log(10));
    }
    return probability < 0.01 ? Text.significant(probability, 2) : Text.fixed(probability, 3);
  }

  /** A table without those of its columns that are empty throughout. */
  static Table table(
      String id, String title, List<String> header, List<List<Cell>> rows, String... notes) {
    List<Integer> used =
        IntStream.range(0, header.size())
            .filter(c -> rows.stream().anyMatch(row -> !row.get(c).equals(Cell.EMPTY)))
            .boxed()
            .toList();
    return new Table(
        id,
        title,
        used.stream().map(header::get).toList(),
        rows.stream().map(row -> used.stream().map(row::get).toList()).toList(),
        Arrays.stream(notes).filter(note -> !note.isEmpty()).toList());
  }
}
