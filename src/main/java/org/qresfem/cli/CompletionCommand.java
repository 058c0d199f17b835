package org.qresfem.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Shell completion. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"%nExample, as a line of ~/.bashrc or ~/.zshrc:", "  eval \"$(qresfem completion)\""})
final class CompletionCommand extends Action {
  @Override
  public void run() {
    print(AutoComplete.bash(Commands.PROGRAM, Commands.parser(List.of(Commands.values()))));
  }
}
