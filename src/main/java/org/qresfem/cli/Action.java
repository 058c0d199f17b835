package org.qresfem.cli;

import java.io.PrintWriter;
import java.util.List;
import org.qresfem.Progress;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command shares: results go to standard output, all else to standard error. */
@Command(mixinStandardHelpOptions = true, sortOptions = false, abbreviateSynopsis = true)
abstract class Action implements Runnable {
  @Spec CommandSpec spec;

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

  /** The arguments after the program's name, as typed. */
  final List<String> arguments() {
    return spec.root().commandLine().getParseResult().originalArgs();
  }
}
