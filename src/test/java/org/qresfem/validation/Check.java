package org.qresfem.validation;

import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A seeded check that a script runs, and whose result is its exit status. */
@Command(mixinStandardHelpOptions = true, showDefaultValues = true)
abstract class Check implements Callable<Integer> {
  @Option(
      names = "--fault",
      description = "Break the likelihood on purpose: ${COMPLETION-CANDIDATES}.")
  Fault fault = Fault.NONE;

  @Option(names = "--seed", description = "The seed.")
  long seed = 1;

  final void runAndExit(String[] args) {
    System.exit(new CommandLine(this).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
