package org.qresfem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.qresfem.BadInputException;
import org.qresfem.report.planning.SimulationReport;
import org.qresfem.study.Plan;
import org.qresfem.study.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes synthetic data. */
@Command(
    name = "simulate",
    description =
        "Simulate an experiment from a model with stated parameters, and print its choices as CSV.",
    footer = {
      "%nExample:",
      "  qresfem simulate --payoffs T=50,S=12,P=25,delta=0.75 --vary R=32,40,48 \\",
      "    --lambda 5.6 --epsilon 0.066 > simulated.csv"
    })
final class SimulateCommand extends Action {
  @Mixin private PlanOptions design;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "qre-sfem (default), sfem, qre-sfem-trembles, sfem-trembles, level-k or sfem-covariates.")
  private String model = "qre-sfem";

  @Mixin private ParameterOptions parameters;
  @Mixin private StrategyOptions strategies;

  @Option(
      names = "--covariates",
      paramLabel = "NAME",
      split = ",",
      description = "Standard normal covariates, for sfem-covariates.")
  private List<String> covariates = new ArrayList<>();

  @Option(
      names = "--subjects",
      paramLabel = "N",
      description = "Subjects in each treatment, an even number (default: 40).")
  private int subjects = 40;

  @Option(
      names = "--supergames",
      paramLabel = "N",
      description = "Supergames that each subject plays (default: 10).")
  private int supergames = 10;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  private long seed = 1;

  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Plan plan = design.plan();
    Simulation simulation =
        parameters
            .stateIn(Simulation.of(plan), plan)
            .model(model)
            .strategies(strategies.list())
            .stagePayoffs(strategies.stagePayoffs)
            .covariates(covariates)
            .supergames(supergames)
            .seed(seed);
    Path folder = output.folder();
    if (folder != null && folder.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new BadInputException(
          "--out takes a folder. To save the choices alone, end the command with > "
              + folder
              + ".");
    }
    SimulationReport report =
        new SimulationReport(simulation.subjects(subjects).run(), arguments());
    output.save(report::files);
    if (output.json) {
      print(report.json());
    } else if (folder == null) {
      print(report.csv());
    } else {
      print(report.tables());
      note("The choices are in " + folder.resolve("data.csv") + ".");
    }
  }
}
