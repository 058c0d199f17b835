package org.qresfem.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.qresfem.BadInputException;
import org.qresfem.support.UserText;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The messages for a command line that cannot be understood. */
final class Usage {
  private static final String SEE_COMMANDS = " \"qresfem --help\" lists the commands.";

  private static final Pattern CHOICES = Pattern.compile("(?<=one of )\\[([\\w, ]+)]");

  static final String NO_COMMAND =
      "Name a command, as in \"qresfem study data/example.csv\"." + SEE_COMMANDS;

  private Usage() {}

  /** For a first word that is no command. */
  static String unknown(String word) {
    String quoted = UserText.quote(word);
    if (word.startsWith("-")) {
      return "The command comes first, before "
          + quoted
          + "."
          + suggestion(word, List.of("--help", "--version"))
          + SEE_COMMANDS;
    }
    List<String> words = Arrays.stream(Commands.values()).map(Commands::word).toList();
    String hint =
        word.contains(".")
            ? " To analyse a file, put \"study\" before it."
            : suggestion(word, word.equals("version") ? List.of("--version") : words);
    return "There is no command " + quoted + "." + hint + SEE_COMMANDS;
  }

  /** For a group of commands, none of which was named. */
  static String incomplete(CommandLine group) {
    return "Name one of: " + String.join(", ", group.getSubcommands().keySet()) + "." + see(group);
  }

  /** The parser's complaint, in the words of someone who knows no Java. */
  static BadInputException refusal(ParameterException mistake) {
    if (mistake.getCause() instanceof BadInputException refusal) {
      return refusal;
    }
    return new BadInputException(describe(mistake) + see(mistake.getCommandLine()));
  }

  private static String describe(ParameterException mistake) {
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      return unexpected(unmatched.getUnmatched().get(0), mistake.getCommandLine());
    }
    if (mistake instanceof OverwrittenOptionException repeated
        && repeated.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " was given twice. Give it once.";
    }
    String message =
        String.valueOf(mistake.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large")
            .replaceFirst("is not a double$", "is not a number such as 0.75")
            .replaceFirst("is not a boolean$", "is neither true nor false")
            .replace(" (case-insensitive)", "")
            .replaceAll("\\p{Cc}", " ");
    message = CHOICES.matcher(message).replaceFirst(c -> c.group(1).toLowerCase(Locale.ROOT));
    return message.endsWith(".") ? message : message + ".";
  }

  private static String unexpected(String word, CommandLine command) {
    if (word.startsWith("-")) {
      String name = word.split("=", 2)[0];
      return "There is no option "
          + UserText.quote(name)
          + "."
          + suggestion(name, command.getCommandSpec().optionsMap().keySet());
    }
    Set<String> commands = command.getSubcommands().keySet();
    return commands.isEmpty()
        ? UserText.quote(word)
            + " was not expected. Put commas between the items of a list, and quotation marks around a value with spaces."
        : "There is no command " + UserText.quote(word) + "." + suggestion(word, commands);
  }

  private static String suggestion(String typed, Collection<String> known) {
    return Spelling.closest(typed, known).map(word -> " Did you mean " + word + "?").orElse("");
  }

  private static String see(CommandLine command) {
    return " See \"" + command.getCommandSpec().qualifiedName() + " --help\".";
  }

  /** Reads a path. An empty one, as from an unset variable, would mean the working directory. */
  static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the file name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          UserText.quote(text) + " cannot be a file name on this system (" + e.getReason() + ")");
    }
  }
}
