package org.qresfem.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.Progress;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;
import org.qresfem.support.Parallel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: results go to standard output, all else to standard error. */
@Command(mixinStandardHelpOptions = true, sortOptions = false, abbreviateSynopsis = true)
abstract class Action implements Runnable {
  private static final int MOST_THREADS = 1024;

  @Spec CommandSpec spec;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 1000,
      description = "Threads to use. Results do not depend on it. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Runs the command on a pool of as many threads as were asked for. */
  final void runOnPool() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads " + threads + " is outside the limits, 1 to " + MOST_THREADS + ".");
    }
    Parallel.on(threads, this);
  }

  /** Prints results exactly as given. */
  final void print(String text) {
    PrintWriter out = spec.commandLine().getOut();
    out.print(text);
    out.flush();
  }

  /** Prints tables, each followed by a blank line. */
  final void print(List<Table> tables) {
    tables.forEach(table -> print(TerminalFormat.of(table) + "\n"));
  }

  /** Tells the user something that is not a result. */
  final void note(String message) {
    spec.commandLine().getErr().println(message);
  }

  /** Prints each warning. */
  final void warn(List<String> warnings) {
    warnings.forEach(warning -> note("Warning: " + warning));
  }

  /** A progress line where standard error is a terminal, and silence elsewhere. */
  final Progress progress() {
    return ProgressLine.whereVisible(spec.commandLine().getErr());
  }

  /** The arguments that bear on the result, so that its bytes do not depend on the others. */
  final List<String> arguments() {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> typed =
            spec.root().commandLine().getParseResult().originalArgs().iterator();
        typed.hasNext(); ) {
      String argument = typed.next();
      if (argument.equals("--out") || argument.equals("--threads")) {
        typed.next();
      } else if (!argument.matches("(?s)--json|--(json|out|threads)=.*")) {
        kept.add(argument);
      }
    }
    return kept;
  }
}
