package org.qresfem.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.qresfem.engine.cmdstan.Doctor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A check of the CmdStan installation. */
@Command(
    name = "doctor",
    description = "Find CmdStan, compile and run a small program, and say what to fix.",
    footer = {"%nExample:", "  qresfem stan doctor --cmdstan ~/cmdstan-2.37.0"})
final class StanDoctorCommand extends Action {
  @Option(names = "--cmdstan", paramLabel = "DIR", description = CmdStanOptions.WHERE)
  private @Nullable String folder;

  @Override
  public void run() {
    CmdStanOptions.reportInterruptions(spec);
    Doctor.examine(
        folder,
        progress(),
        (step, finding) -> print(String.format(Locale.ROOT, "%-9s %s\n", step, finding)));
    print("Ready. Add --engine cmdstan to study, fit, compare or leave-out.\n");
  }
}
