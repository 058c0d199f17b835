package org.qresfem.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.study.MaximumLikelihood;
import org.qresfem.support.Numbers;
import org.qresfem.support.UserText;
import picocli.CommandLine.Option;

/** The options of {@code --method ml}. */
final class MaximumLikelihoodOptions {
  /** A comma or semicolon separates shares only before a name, so that 0,5 stays one number. */
  private static final String BETWEEN_SHARES = "[,;](?=[^,;=]*=)";

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "With ml: bootstrap samples of subjects, or 0 for none. Default: 1000.")
  @Nullable Integer samples;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "With ml: starting points of the EM algorithm. Default: 20.")
  @Nullable Integer starts;

  @Option(
      names = "--pool",
      split = ",",
      paramLabel = "shares|trembles|mixing",
      description = "With ml: what all treatments of an SFEM share.")
  List<MaximumLikelihood.Pooled> pooled = new ArrayList<>();

  @Option(
      names = "--fix-shares",
      paramLabel = "NAME=SHARE,...",
      description = "With ml: shares to hold fixed, such as AD=0.5,AC=0.")
  List<String> shares = new ArrayList<>();

  @Option(
      names = "--fix-tremble",
      paramLabel = "EPSILON",
      description = "With ml: the tremble rate to hold fixed.")
  @Nullable String tremble;

  @Option(
      names = "--select",
      paramLabel = "aic|bic|icl",
      description = "With ml: drop strategies for as long as that lowers this criterion.")
  MaximumLikelihood.@Nullable Criterion criterion;

  /** Whether any of these options was typed, which is a mistake under another method. */
  boolean anyGiven() {
    return samples != null
        || starts != null
        || !pooled.isEmpty()
        || !shares.isEmpty()
        || tremble != null
        || criterion != null;
  }

  MaximumLikelihood settings() {
    MaximumLikelihood settings = MaximumLikelihood.defaults();
    settings = samples == null ? settings : settings.withBootstrapSamples(samples);
    settings = starts == null ? settings : settings.withStarts(starts);
    settings = criterion == null ? settings : settings.withSelection(criterion);
    if (tremble != null) {
      settings = settings.withFixedTremble(Numbers.require(tremble, "--fix-tremble"));
    }
    for (MaximumLikelihood.Pooled parameters : pooled) {
      settings = settings.withPooled(parameters);
    }
    for (String list : shares) {
      for (String item : list.split(BETWEEN_SHARES, -1)) {
        settings = withShare(settings, item);
      }
    }
    return settings;
  }

  private static MaximumLikelihood withShare(MaximumLikelihood settings, String item) {
    int equals = item.lastIndexOf('=');
    if (equals < 1) {
      throw new BadInputException(
          "--fix-shares "
              + UserText.quote(item)
              + " is not a strategy and its share. Write it like AD=0.5,AC=0.");
    }
    String name = UserText.strip(item.substring(0, equals));
    return settings.withFixedShare(
        name, Numbers.require(item.substring(equals + 1), "--fix-shares: the share of " + name));
  }
}
