package org.qresfem.cli;

import org.qresfem.BadInputException;
import picocli.CommandLine.Command;

/** The commands for any game in normal form. */
@Command(
    name = "game",
    description =
        "Trace and estimate logit equilibria, or list Nash equilibria, in any finite game.",
    footer = {"%nExample:", "  qresfem game trace data/games/ochs.nfg --at 1,2"},
    subcommands = {
      GameTraceCommand.class,
      GameNashCommand.class,
      GameEstimateCommand.class,
      GameSolveCommand.class,
      GameSimulateCommand.class
    })
final class GameCommand extends Action {
  @Override
  public void run() {
    throw new BadInputException(
        "Say what to do with the game: game trace, nash, estimate, solve or simulate.");
  }
}
