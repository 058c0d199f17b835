package org.qresfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.qresfem.ComputationException;
import org.qresfem.support.HomeFolder;
import org.qresfem.testing.Cli;

class MainTest {
  /** Every command as it is typed, nested ones too, and the empty one. */
  static Stream<String> commands() {
    return Stream.concat(Stream.of(""), Commands.all().map(Commands::typed));
  }

  private static Cli run(String line) {
    return Cli.run(line.isBlank() ? new Object[0] : (Object[]) line.strip().split(" "));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleAndAVersion(String command) {
    Cli help = run(command + " --help").succeeded();
    assertThat(help.out())
        .contains("Usage: qresfem " + command)
        .containsPattern("(?s)\nExample.*qresfem " + command)
        .doesNotContain("%n");
    assertThat(help.err()).isEmpty();
    assertThat(run("help " + command).out()).isEqualTo(help.out());
    assertThat(run(command + " --version").succeeded().out())
        .matches("qresfem \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''                      | Name a command",
        "stduy                   | Did you mean study?",
        "leaveout                | Did you mean leave-out?",
        "help fti                | Did you mean fit?",
        "version                 | Did you mean --version?",
        "choices.csv             | put \"study\" before it",
        "--hlep                  | Did you mean --help?",
        "--seed 1 study          | The command comes first",
        "dynamic cornot          | Did you mean cournot?",
        "study                   | DATA",
        "study a.csv --sede 3    | Did you mean --seed?",
        "study a.csv --output=x  | Did you mean --out?",
        "study a.csv --seed      | --seed",
        "study a.csv --seed 1.5  | is not a whole number",
        "study a.csv --seed 1 --seed 2 | --seed was given twice",
        "study a.csv --out=      | the file name is empty",
        "fit a.csv --method mle  | one of bayes, ml but",
        "export a.csv            | Did you mean stan export?",
        "study a.csv --method ml | here, only in fit",
        "study a.csv –-out x     | long dash",
        "game nash a.nfg —json   | long dash",
        "study a.csv results     | \"results\" is neither",
        "study my data.csv       | \"my\" is neither",
        "study a.csv, out(x)     | \"a.csv,\" is neither",
        "study a.csv --payoffs g=1 delta=0.5 | \"delta=0.5\" is neither",
        "completion fish         | \"fish\" is neither"
      })
  void aMistakeGetsOneLine(String line, String words) {
    Cli cli = run(line);
    cli.refused(words, "--help");
    assertThat(cli.err()).hasLineCount(1);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpBreaksNoValueInTwo(String command) {
    assertThat(run(command + " --help").out()).doesNotContainPattern("\\d\\.\n +\\d|/\\.\n");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theExamplesInHelpAreUnderstood(String command) {
    String help = run(command + " --help").out().replace("\\\n", "");
    List<String> examples =
        help.substring(help.indexOf("\nExample"))
            .lines()
            .filter(l -> l.contains("qresfem "))
            .toList();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      String[] words = example.replaceAll(".*qresfem | > .*|[\"')]", "").split(" +");
      assertThatCode(
              () ->
                  Commands.parser(List.of(Commands.named(words[0]).orElseThrow())).parseArgs(words))
          .as(example)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void filesWithOddNamesAreNotTakenForSlips(@TempDir Path folder) throws IOException {
    Path odd = Files.copy(Path.of("data/example.csv"), folder.resolve("delta=0.5"));
    Cli.run("inspect", odd, "absent.csv").refused("absent.csv does not exist");
  }

  @Test
  void aTildeThatNoShellExpandedIsTheHomeFolder() {
    assertThat(Usage.path("~/results")).isEqualTo(HomeFolder.current().resolve("results"));
    assertThat(Usage.path("~$choices.xlsx")).hasToString("~$choices.xlsx");
  }

  @Test
  void nothingIsSuggestedForAWordLikeNoOther() {
    assertThat(run("xylophone").err()).contains("\"xylophone\"").doesNotContain("Did you mean");
  }

  @Test
  void aFailedWriteIsAFailure() {
    Cli cli = writingFails(new IOException("No space left on device"));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("Standard output could not be written").hasLineCount(1);
  }

  @Test
  void runningOutOfMemorySaysHowToGiveMore() {
    Cli cli = writingFails(new OutOfMemoryError("Java heap space"));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("JAVA_OPTS", "-Xmx").hasLineCount(1);
  }

  @Test
  void aFaultIsOneLine() {
    Cli cli = writingFails(new IllegalStateException("no such state"));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("no such state", "QRESFEM_TRACE").hasLineCount(1);
  }

  @Test
  void aWrappedFailureKeepsItsMessage() {
    Failure failure = Failure.of(new CompletionException(new ComputationException("It diverged.")));
    assertThat(failure.status()).isEqualTo(1);
    assertThat(failure.message()).isEqualTo("It diverged.");
  }

  @Test
  void completionKnowsNestedCommandsAndOptions() {
    assertThat(run("completion").succeeded().out())
        .contains("leave-out", "patent-race", "--after-interactions");
  }

  @Test
  void theRehearsalRuns(@TempDir Path folder) {
    Rehearsal.main(new String[] {"data", folder.toString()});
    assertThat(folder.resolve("study/report.html")).isNotEmptyFile();
  }

  /** Runs a command whose every write to standard output throws. */
  private static Cli writingFails(Throwable thrown) {
    Writer broken =
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            if (thrown instanceof IOException failure) {
              throw failure;
            }
            if (thrown instanceof Error error) {
              throw error;
            }
            throw (RuntimeException) thrown;
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    StringWriter err = new StringWriter();
    String[] args = {"strategies"};
    int status = Main.run(args, new PrintWriter(broken), new PrintWriter(err));
    return new Cli(status, "", err.toString());
  }
}
