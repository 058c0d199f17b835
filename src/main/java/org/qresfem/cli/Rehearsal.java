package org.qresfem.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs a few small jobs in silence. The launcher lists the classes that they load, and saves them
 * in a form that later runs start from faster.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of the example data and a folder to write in. */
  public static void main(String[] args) {
    String example = Path.of(args[0], "example.csv").toString();
    String lab = Path.of(args[0], "sample-lab.csv").toString();
    String out = Path.of(args[1], "study").toString();
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    for (List<String> job :
        List.of(
            List.of("--help"),
            List.of("study", "--help"),
            List.of("completion"),
            List.of("inspect", example),
            List.of(
                "inspect",
                lab,
                "--column=treatment=none",
                "--payoffs=T=50,S=12,P=25",
                "--after-interactions=1"),
            List.of("study", example, "--draws=100", "--grid-tolerance=0.01", "--out", out),
            List.of("fit", example, "--model=sfem", "--method=ml", "--bootstrap=2", "--starts=2"),
            List.of("dynamic", "patent-race"))) {
      int status = Main.run(job.toArray(String[]::new), silence, silence);
      if (status != 0) {
        throw new IllegalStateException(job + " ended with status " + status);
      }
    }
  }
}
