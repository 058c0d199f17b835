package org.qresfem.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.report.planning.CalibrationReport;
import org.qresfem.strategy.StrategyList;
import org.qresfem.study.CalibratedPrior;
import org.qresfem.study.Calibration;
import org.qresfem.support.Numbers;
import org.qresfem.support.OutputFiles;
import org.qresfem.support.UserText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Chooses a prior for λ. */
@Command(
    name = "calibrate",
    description =
        "Choose a log-normal prior for lambda, from a stated range or from the equilibrium branches of a design, and show the shares that it predicts.",
    footer = {
      "%nExamples:",
      "  qresfem calibrate --range 0.1,100 --save prior.json",
      "  qresfem calibrate --treatments data/bland2025-treatments.csv --out prior"
    })
final class CalibrateCommand extends PlanningAction {
  private static final String PRIOR_FILE = "prior.json";

  @Option(
      names = "--range",
      paramLabel = "LOW,HIGH",
      description =
          "The values of lambda that hold 95%% of the prior. Default: read from the design.")
  private @Nullable String range;

  @Mixin private StrategyOptions strategies;

  @Option(
      names = "--epsilon",
      paramLabel = "X,...",
      description = "Tremble rates at which to trace the branches (default: 0.05,0.1).")
  private @Nullable String trembles;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description =
          "The share of subjects who must change strategy for play to differ (default: 0.05).")
  private @Nullable String threshold;

  @Option(
      names = "--prior",
      paramLabel = "FILE",
      description = "Take the priors of the other parameters from this file.")
  private @Nullable Path others;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the prior file, which the fitting commands read with --prior.")
  private @Nullable Path saved;

  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Path folder = output.folder();
    if (folder != null && folder.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new BadInputException(
          "--out takes a folder. To write the prior file alone, give --save " + folder + ".");
    }
    if (saved != null) {
      OutputFiles.checkFolder(saved.toAbsolutePath().resolveSibling(""));
    }
    StrategyList list = strategies.list();
    CalibratedPrior prior = calibration(list).run();
    CalibrationReport report =
        new CalibrationReport(prior, range != null, origin(list.files(), others));
    warn(prior.warnings());
    output.saveInput(PRIOR_FILE, prior::priorFile);
    output.save(report::files);
    if (saved != null) {
      OutputFiles.save(saved, prior.priorFile());
    }
    if (output.json) {
      print(report.json());
      return;
    }
    print(report.tables());
    Path file = saved != null || folder == null ? saved : folder.resolve(PRIOR_FILE);
    note(
        file == null
            ? "Add --save FILE to write a file for --prior."
            : "Fit with --prior " + file + " to use this prior.");
  }

  private Calibration calibration(StrategyList list) {
    Calibration calibration =
        start().strategies(list).stagePayoffs(strategies.stagePayoffs).progress(progress());
    if (trembles != null) {
      calibration = calibration.trembles(PlanOptions.numbers(trembles, "--epsilon"));
    }
    if (threshold != null) {
      calibration = calibration.threshold(Numbers.require(threshold, "--threshold"));
    }
    return others == null ? calibration : calibration.otherPriors(others);
  }

  private Calibration start() {
    if (range == null) {
      if (!design.isGiven()) {
        throw new BadInputException(
            "Give a range of lambda, such as --range 0.1,100, or a design with --payoffs or --treatments.");
      }
      return Calibration.of(design.plan());
    }
    double[] ends = PlanOptions.numbers(range.replace(':', ';'), "--range");
    if (ends.length != 2) {
      throw new BadInputException(
          "--range " + UserText.quote(range) + " must be two numbers, such as 0.1,100.");
    }
    if (!design.isGiven() && (trembles != null || threshold != null)) {
      throw new BadInputException(
          "--epsilon and --threshold are for tracing a design's branches. Add --payoffs or --treatments, or drop them.");
    }
    Calibration stated = Calibration.ofRange(ends[0], ends[1]);
    return design.isGiven() ? stated.design(design.plan()) : stated;
  }
}
