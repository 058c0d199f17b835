package org.qresfem.cli;

import org.qresfem.BadInputException;
import picocli.CommandLine.Command;

/** The commands for those who use Stan. */
@Command(
    name = "stan",
    description = "Export the Stan programs with their data, or check the CmdStan installation.",
    footer = {"%nExample:", "  qresfem stan doctor"},
    subcommands = {StanExportCommand.class, StanDoctorCommand.class})
final class StanCommand extends Action {
  @Override
  public void run() {
    throw new BadInputException(
        "Name a task: stan export, or stan doctor. To fit with Stan, add --engine cmdstan to study,"
            + " fit, compare or leave-out.");
  }
}
