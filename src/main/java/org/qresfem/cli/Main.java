package org.qresfem.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.qresfem.BadInputException;
import org.qresfem.ComputationException;
import org.qresfem.support.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The command line's entry point. Exit status: 0 done, 1 failed, 2 bad input or usage. */
public final class Main {
  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    System.exit(run(args, writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  /** Runs one command and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine root = new CommandLine(CommandSpec.create().name("qresfem"));
    String name = args[0];
    try {
      Class<?> type =
          Class.forName(
              "org.qresfem.cli."
                  + name.substring(0, 1).toUpperCase(Locale.ROOT)
                  + name.substring(1).replace("-out", "Out")
                  + "Command");
      root.addSubcommand(name, new CommandLine(type));
    } catch (ClassNotFoundException e) {
      err.println("qresfem " + Resources.version() + " has no command " + name);
      return 2;
    }
    root.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    root.setParameterExceptionHandler(
        (e, given) -> {
          err.println(
              e.getCause() instanceof BadInputException b ? b.getMessage() : e.getMessage());
          return 2;
        });
    root.setExecutionExceptionHandler(
        (e, command, parsed) -> {
          if (e instanceof BadInputException || e instanceof ComputationException) {
            err.println(e.getMessage());
            return e instanceof BadInputException ? 2 : 1;
          }
          throw e;
        });
    root.setExecutionStrategy(Main::execute);
    return root.execute(args);
  }

  private static int execute(ParseResult parsed) {
    Integer help = CommandLine.executeHelpRequest(parsed);
    if (help != null) {
      return help;
    }
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine last = chain.get(chain.size() - 1);
    Object command = last.getCommand();
    if (!(command instanceof Action action)) {
      return new CommandLine.RunLast().execute(parsed);
    }
    try {
      action.runOnPool();
      return 0;
    } catch (RuntimeException e) {
      throw new CommandLine.ExecutionException(last, e.toString(), e);
    }
  }
}
