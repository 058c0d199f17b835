package org.qresfem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.qresfem.game.branch.TraceRequest;
import org.qresfem.support.Numbers;
import picocli.CommandLine.Option;

/** Which branches to trace, and how far. */
final class BranchOptions {
  @Option(
      names = "--at",
      split = ",",
      paramLabel = "LAMBDA",
      description = "List the equilibria at these values of lambda.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--all-branches",
      description = "Also find the branches besides the principal one.")
  boolean allBranches;

  @Option(names = "--max-lambda", paramLabel = "LAMBDA", description = "Stop at this lambda.")
  private @Nullable String maxLambda;

  @Option(
      names = "--max-regret",
      paramLabel = "PART",
      description =
          "Stop once no player would gain more than this part of the largest possible gain."
              + " Default for the principal branch: 1e-6.")
  private @Nullable String maxRegret;

  TraceRequest request() {
    return new TraceRequest(
        allBranches,
        number(maxLambda, "--max-lambda"),
        number(maxRegret, "--max-regret"),
        at.stream().map(text -> Numbers.require(text, "--at")).distinct().toList());
  }

  private static OptionalDouble number(@Nullable String text, String option) {
    return text == null ? OptionalDouble.empty() : OptionalDouble.of(Numbers.require(text, option));
  }
}
