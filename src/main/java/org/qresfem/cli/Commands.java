package org.qresfem.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qresfem.support.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands, in the order that {@code --help} lists them. */
enum Commands {
  STUDY(StudyCommand.class, "Run the whole study: fit, compare, leave out, and report."),
  FIT(FitCommand.class, "Fit one model, by Bayes or by maximum likelihood."),
  COMPARE(CompareCommand.class, "Compare models, pooled and by treatment."),
  LEAVE_OUT(LeaveOutCommand.class, "Predict each treatment from the others."),
  PREDICT(PredictCommand.class, "Predict play in treatments that were never run."),
  CALIBRATE(CalibrateCommand.class, "Choose a prior for the precision."),
  SIMULATE(SimulateCommand.class, "Simulate an experiment from a model."),
  REPORT(ReportCommand.class, "Draw the report of a saved result again."),
  STRATEGIES(StrategiesCommand.class, "List strategies and their payoff matrix."),
  TRACE(TraceCommand.class, "Trace the QRE branches of a repeated dilemma."),
  INSPECT(InspectCommand.class, "Show how a data file is understood."),
  STAN(StanCommand.class, "Export the Stan programs, or check the CmdStan installation."),
  GAME(GameCommand.class, "Trace, solve or estimate any normal-form game."),
  DYNAMIC(DynamicCommand.class, "Find a Markov perfect equilibrium of a stochastic game."),
  COMPLETION(CompletionCommand.class, "Print a script that completes commands in bash and zsh.");

  static final String PROGRAM = "qresfem";
  static final int HELP_WIDTH = 100;

  private final Class<?> type;
  private final String summary;

  Commands(Class<?> type, String summary) {
    this.type = type;
    this.summary = summary;
  }

  /** The command as it is typed. */
  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Optional<Commands> named(String word) {
    for (Commands command : values()) {
      if (command.word().equals(word)) {
        return Optional.of(command);
      }
    }
    return Optional.empty();
  }

  /** A parser for these commands alone, since building one is most of the start-up time. */
  static CommandLine parser(List<Commands> commands) {
    CommandLine root =
        new CommandLine(CommandSpec.create().name(PROGRAM).mixinStandardHelpOptions(true));
    for (Commands command : commands) {
      root.addSubcommand(command.word(), new CommandLine(command.type));
    }
    Map<String, IHelpSectionRenderer> sections = new HashMap<>(root.getHelpSectionMap());
    sections.put(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST, OptionList::parameters);
    sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionList::options);
    return root.setHelpSectionMap(sections)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(HELP_WIDTH)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
  }

  /** Every command, nested ones too. This is slow, so it is for messages about mistakes. */
  static Stream<CommandSpec> all() {
    return below(parser(List.of(values())));
  }

  private static Stream<CommandSpec> below(CommandLine group) {
    return group.getSubcommands().values().stream()
        .flatMap(command -> Stream.concat(Stream.of(command.getCommandSpec()), below(command)));
  }

  /** A command as it is typed after the program's name, such as {@code stan export}. */
  static String typed(CommandSpec command) {
    return command.qualifiedName().substring(PROGRAM.length()).strip();
  }

  /** What {@code --version} prints. */
  static String version() {
    return PROGRAM + " " + Resources.version();
  }

  /** What {@code qresfem --help} prints. */
  static String overview() {
    StringBuilder list = new StringBuilder();
    for (Commands command : values()) {
      list.append(String.format(Locale.ROOT, "  %-12s%s\n", command.word(), command.summary));
    }
    return """
    Usage: qresfem COMMAND [OPTIONS]
    Estimate which strategies people play in repeated games.

    Commands:
    %s
    Options:
      -h, --help     Show this help. After a command, show that command's options.
      -V, --version  Show the version.

    Results go to standard output, and progress and warnings to standard error.
    Exit status: 0 done, 1 failed, 2 bad input or usage.

    Example:
      qresfem study data/example.csv --out results
    """
        .formatted(list);
  }
}
