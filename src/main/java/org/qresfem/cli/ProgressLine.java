package org.qresfem.cli;

import java.io.PrintWriter;
import org.qresfem.Progress;

/** One line on standard error that is rewritten as work goes on, and wiped when it ends. */
final class ProgressLine implements Progress {
  private static final long NANOS_BETWEEN_UPDATES = 100_000_000;

  private final PrintWriter err;
  private long shownAt = System.nanoTime();
  private int shownLength;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Java cannot ask whether standard error is a terminal, so the launcher says so. */
  static Progress whereVisible(PrintWriter err) {
    return Boolean.getBoolean("qresfem.terminal") ? new ProgressLine(err) : Progress.NONE;
  }

  @Override
  public synchronized void update(String task, long done, long total) {
    if (done >= total) {
      show("");
    } else if (done == 0 || System.nanoTime() - shownAt >= NANOS_BETWEEN_UPDATES) {
      show(task + ": " + done + " of " + total);
    }
  }

  private void show(String line) {
    err.print("\r" + " ".repeat(shownLength) + "\r" + line);
    err.flush();
    shownLength = line.length();
    shownAt = System.nanoTime();
  }
}
