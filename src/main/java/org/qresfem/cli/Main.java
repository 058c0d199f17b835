package org.qresfem.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qresfem.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The command line's entry point. Exit status: 0 done, 1 failed, 2 bad input or usage. */
public final class Main {
  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    PrintWriter err = writer(FileDescriptor.err);
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> Failure.of(thrown).tell(err));
    System.exit(run(args, writer(FileDescriptor.out), err));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  /** Runs one command and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    try {
      dispatch(List.of(args), out, err);
    } catch (RuntimeException | Error thrown) {
      out.flush();
      return Failure.of(thrown).tell(err);
    }
    // A PrintWriter hides failed writes until it is asked.
    return out.checkError() ? Failure.UNWRITTEN.tell(err) : 0;
  }

  private static void dispatch(List<String> args, PrintWriter out, PrintWriter err) {
    if (args.isEmpty()) {
      throw new BadInputException(Usage.NO_COMMAND);
    }
    String first = args.get(0);
    switch (first) {
      case "--version", "-V" -> out.println(Commands.version());
      case "--help", "-h", "help" -> {
        if (args.size() == 1) {
          out.print(Commands.overview());
        } else {
          List<String> asked = new ArrayList<>(args.subList(1, args.size()));
          if (Commands.named(asked.get(0)).isPresent()) {
            asked.add("--help");
          }
          dispatch(asked, out, err);
        }
      }
      default -> {
        // Lambdas in this class cannot be saved with the shared classes, and so are slow to start.
        Optional<Commands> command = Commands.named(first);
        if (command.isEmpty()) {
          throw new BadInputException(Usage.unknown(first));
        }
        execute(Commands.parser(List.of(command.get())).setOut(out).setErr(err), args);
      }
    }
  }

  private static void execute(CommandLine parser, List<String> args) {
    List<CommandLine> chain;
    try {
      parser.registerConverter(Path.class, Usage::path);
      chain = parser.parseArgs(args.toArray(new String[0])).asCommandLineList();
    } catch (ParameterException mistake) {
      throw Usage.refusal(mistake);
    }
    CommandLine last = chain.get(chain.size() - 1);
    boolean help = false;
    boolean version = false;
    for (CommandLine part : chain) {
      help |= part.isUsageHelpRequested();
      version |= part.isVersionHelpRequested();
    }
    if (help) {
      last.usage(last.getOut());
    } else if (version) {
      last.getOut().println(Commands.version());
    } else if (last.getCommand() instanceof Action action) {
      Usage.refuseStrayWords(last);
      action.runOnPool();
    } else {
      throw new BadInputException(Usage.incomplete(last));
    }
  }
}
