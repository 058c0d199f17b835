package org.qresfem.cli;

import java.util.Comparator;
import java.util.stream.Collectors;
import org.qresfem.report.table.PlainText;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The arguments and options in a command's help. Lines break at spaces only, whereas picocli would
 * break them inside a value such as {@code delta=0.75}.
 */
final class OptionList {
  private static final int MARGIN = 26;

  private OptionList() {}

  static String parameters(Help help) {
    return help.commandSpec().positionalParameters().stream()
        .map(given -> entry(given.paramLabel() + (given.isMultiValue() ? "..." : ""), given))
        .collect(Collectors.joining());
  }

  static String options(Help help) {
    return help.commandSpec().options().stream()
        .sorted(Comparator.comparingInt(OptionSpec::order))
        .map(option -> entry(String.join(", ", option.names()) + value(option), option))
        .collect(Collectors.joining());
  }

  private static String value(OptionSpec option) {
    if (option.arity().max() == 0) {
      return "";
    }
    boolean unmarkedList = !option.splitRegex().isEmpty() && !option.paramLabel().contains(",");
    return " " + option.paramLabel() + (unmarkedList ? ",..." : "");
  }

  private static String entry(String label, ArgSpec argument) {
    String text = String.join(" ", argument.description());
    String newLine = "\n" + " ".repeat(MARGIN);
    int gap = MARGIN - 2 - label.length();
    return "  "
        + label
        + (gap < 2 ? newLine : " ".repeat(gap))
        + String.join(newLine, PlainText.wrap(text, Commands.HELP_WIDTH - MARGIN))
        + "\n";
  }
}
