package org.qresfem.cli;

import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.data.Payoffs;
import org.qresfem.report.strategies.StrategyListing;
import org.qresfem.strategy.StrategyList;
import org.qresfem.strategy.automata.Catalogue;
import org.qresfem.support.Numbers;
import org.qresfem.support.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The catalogue, and the payoff matrix of a list. */
@Command(
    name = "strategies",
    description = "Print the catalogue, or a list of strategies and its payoff matrix V.",
    footer = {
      "%nExample:",
      "  qresfem strategies --payoffs R=40,S=12,T=50,P=25,delta=0.75 --epsilon 0.05"
    })
final class StrategiesCommand extends Action {
  @Mixin StrategyOptions options;

  @Option(
      names = "--payoffs",
      paramLabel = "NAME=VALUE,...",
      description = "Print V for this game: delta, with R, S, T and P or with g and l.")
  private @Nullable String payoffs;

  @Option(
      names = "--epsilon",
      paramLabel = "RATE",
      description = "The tremble in V. Default: 0.05.")
  private @Nullable String epsilon;

  @Mixin OutputOptions output;

  @Override
  public void run() {
    boolean catalogue = options.text == null && payoffs == null;
    StrategyList list =
        catalogue
            ? StrategyList.parse(String.join(",", Catalogue.names().keySet()))
            : options.list();
    list.files().forEach(file -> warn(TextFile.warnings(file)));
    StrategyListing listing = StrategyListing.of(list.strategies(), catalogue);
    if (payoffs != null) {
      double tremble = Numbers.require(epsilon == null ? "0.05" : epsilon, "--epsilon");
      listing =
          listing.withPayoffs(Payoffs.parse(payoffs).dilemma(), tremble, options.stagePayoffs);
    } else if (epsilon != null) {
      throw new BadInputException("--epsilon bears only on the payoff matrix. Add --payoffs.");
    }
    if (output.json) {
      print(listing.json());
    } else {
      print(listing.tables());
    }
    output.save(listing::files);
  }
}
