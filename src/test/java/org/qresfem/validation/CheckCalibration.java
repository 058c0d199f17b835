package org.qresfem.validation;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.qresfem.model.ModelLabel;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;
import org.qresfem.testing.Fixtures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The program behind scripts/check-calibration. */
@Command(
    name = "check-calibration",
    description =
        "Simulation-based calibration of every Bayesian model. Exit status 1 if any fails.")
public final class CheckCalibration extends Check {
  /** With the six plain models, these have every part. */
  static final List<String> COMBINATIONS =
      List.of(
          "pooled-sfem+strategy-trembles",
          "risk-dominance",
          "qre-sfem+tastes+situations+trembles",
          "level-k+tastes",
          "sfem+situations+switching",
          "belief-learning");

  @Option(names = "--replicates", description = "Simulated experiments for each model.")
  private int replicates = 1000;

  @Option(names = "--engine", description = "embedded or cmdstan.")
  private String engine = "embedded";

  @Option(names = "--models", split = ",", description = "The models to check.")
  private List<String> models =
      Stream.concat(Fixtures.RELEASED_MODELS.stream().map(ModelLabel::text), COMBINATIONS.stream())
          .toList();

  @Option(names = "--game", description = "One of ${COMPLETION-CANDIDATES}.")
  private CalibrationGame game = CalibrationGame.INDEFINITE;

  @Option(names = "--supergames", description = "Supergames that each subject plays.")
  private int supergames = 5;

  @Option(
      names = "--mirror",
      split = ",",
      description = "Plant an error: parameters that the simulator takes with the wrong sign.")
  private List<String> mirrored = List.of();

  @Option(names = "--draws", description = "Draws of each chain, in place of the engine's choice.")
  private Integer draws;

  @Option(names = "--warmup", description = "Warm-up of each chain, likewise.")
  private Integer warmup;

  public static void main(String[] args) {
    new CheckCalibration().runAndExit(args);
  }

  @Override
  public Integer call() {
    int status = 0;
    for (ModelLabel kind : models.stream().map(ModelLabel::named).toList()) {
      CalibrationRun.Outcome outcome =
          new CalibrationRun(
                  kind,
                  game,
                  supergames,
                  engine,
                  warmup == null ? OptionalInt.empty() : OptionalInt.of(warmup),
                  draws == null ? OptionalInt.empty() : OptionalInt.of(draws),
                  fault,
                  mirrored)
              .run(replicates, new Seed(seed), System.err::println);
      System.out.println(TerminalFormat.of(table(kind, outcome)));
      status = outcome.failures().isEmpty() ? status : 1;
    }
    return status;
  }

  private Table table(ModelLabel kind, CalibrationRun.Outcome outcome) {
    return new Table(
        "ranks",
        kind.text() + " on " + engine + ", " + Text.count(replicates, "replicate"),
        List.of("Quantity", "Coverage", "p (coverage)", "p (histogram)", "p (distribution)"),
        outcome.ranks().stream()
            .map(
                r ->
                    List.of(
                        Cell.text(r.quantity()),
                        Cell.number(r.coverage(), 3),
                        Cell.significant(r.coverageP(), 2),
                        Cell.significant(r.histogramP(), 2),
                        Cell.significant(r.distributionP(), 2)))
            .toList(),
        List.of(
            "Fits with a warning: "
                + outcome.warned()
                + ". Answered by another engine: "
                + outcome.replaced()
                + ".",
            (outcome.failures().isEmpty()
                    ? "PASSED: no p"
                    : "FAILED: for " + String.join(", ", outcome.failures()) + " a p")
                + " is below "
                + Text.significant(outcome.level(), 2)
                + "."));
  }
}
