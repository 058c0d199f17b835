package org.qresfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.support.Digests;
import org.qresfem.testing.Cli;

class StudyCommandTest {
  private static final String EXAMPLE = "data/example.csv";
  private static final String HEADER =
      "treatment,subject,supergame,round,action,other_action,R,S,T,P,delta\n";

  @TempDir Path folder;

  @Test
  void theExampleRecoversItsParametersInTheDocumentedFormat() {
    JsonNode result = Cli.run("study", EXAMPLE, "--json").json();
    assertThat(result.get("format").asInt()).isEqualTo(1);
    assertThat(result.at("/provenance/inputs").get(EXAMPLE).asText())
        .isEqualTo(Digests.sha256(Path.of(EXAMPLE)));
    assertThat(result.get("fits").findValuesAsText("scope"))
        .hasSize(20)
        .containsOnly("pooled", "treatment", "left-out");
    JsonNode lambda = result.at("/fits/0/parameters/lambda");
    assertThat(5.6).isBetween(lambda.get("lower").asDouble(), lambda.get("upper").asDouble());
    assertThat(result.at("/comparisons/0/probabilities/qre-sfem").asDouble()).isGreaterThan(0.99);
    assertThat(result.at("/fits/0/treatments/0/shares/AD").fieldNames())
        .toIterable()
        .contains("mean", "sd", "median", "lower", "upper");
  }

  @Test
  void theSameSeedGivesTheSameBytesOnAnyNumberOfThreads() {
    Function<String, String> run =
        extra ->
            Cli.run(
                    (Object[])
                        ("study " + EXAMPLE + " --json --where R=40 " + extra).split(" ", -1))
                .succeeded()
                .out();
    String one = run.apply("--threads 1");
    assertThat(run.apply("--threads 5")).isEqualTo(one);
    String other = run.apply("--seed 2");
    assertThat(other.substring(other.indexOf("\"fits\"")))
        .isNotEqualTo(one.substring(one.indexOf("\"fits\"")));
  }

  @Test
  void eachPartIsAsInTheWholeStudy() {
    JsonNode study = Cli.run("study", EXAMPLE, "--where", "R=32", "--json").json();
    assertThat(Cli.run("compare", EXAMPLE, "--where", "R=32", "--json").json().get("comparisons"))
        .hasSize(3)
        .isEqualTo(study.get("comparisons"));
    assertThat(Cli.run("leave-out", EXAMPLE, "--where", "R=32", "--json").json().get("held_out"))
        .hasSize(2)
        .isEqualTo(study.get("held_out"));
    assertThat(
            Cli.run(
                    "fit",
                    EXAMPLE,
                    "--where",
                    "R=32",
                    "--model",
                    "sfem",
                    "--by-treatment",
                    "--json")
                .json()
                .get("fits"))
        .hasSize(2)
        .isSubsetOf(study.get("fits"));
  }

  @Test
  void aPriorFileMovesThePosteriorAndIsRecorded() throws IOException {
    Path prior =
        Files.writeString(
            folder.resolve("prior.json"), "{\"lambda\": {\"log_mean\": 0, \"log_sd\": 0.01}}");
    JsonNode result = Cli.run("fit", EXAMPLE, "--where", "R=32", "--prior", prior, "--json").json();
    assertThat(result.at("/fits/0/parameters/lambda/mean").asDouble()).isCloseTo(1, within(0.01));
    assertThat(result.at("/provenance/inputs").has(prior.toString())).isTrue();
    Files.writeString(prior, "{\"lambda\": {\"log_mean\": 0,\n\"log_sd\": -1}}");
    Cli.run("fit", EXAMPLE, "--prior", prior).refused("prior.json line 2", "log_sd", "-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,1,1,2,x,C,40,12,50,25,0.75|line 3|\"x\"", "A,1,1,1,D,C,40,12,50,25,0.75|line 3|round 1",
        "B,2,1,1,C,C,40,12,50,25,1|line 3|delta", "B,2,1,1,C,C,25,12,50,25,0.5|line 3|R = 25"
      })
  void badRowsAreNamed(String row, String line, String cause) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.csv"), HEADER + "A,1,1,1,C,D,40,12,50,25,0.75\n" + row + "\n");
    Cli.run("study", file).refused("bad.csv", line, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study|--after-interactions 99999|--after-interactions",
        "study|--strategies TFT,1001101|behave alike",
        "study|--strategies TFT,M1|free probabilities",
        "fit|--model probit|no model",
        "fit|--engine jags|no engine",
        "fit|--draws 3|draws = 3",
        "fit|--bootstrap 10|--method ml",
        "fit|--method ml --chains 2|--chains",
        "fit|--adapt-delta 0.9|--engine cmdstan",
        "fit|--model sfem-covariates|--covariates",
        "fit|--threads 0|--threads",
        "fit|--grid-tolerance 1|tolerance",
        "compare|--models sfem|two models",
        "leave-out|--models sfem|can predict",
        "leave-out|--where treatment=D50R32|at least two"
      })
  void badOptionsAreRefused(String command, String options, String cause) {
    Cli.run((Object[]) (command + " " + EXAMPLE + " " + options).split(" ", -1)).refused(cause);
  }

  @Test
  void sfemNeedsNoPayoffsAndSaysWhatItCannotTellApart() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("short.csv"),
            "subject,round,action,other_action\n1,1,C,D\n1,2,D,D\n2,1,D,C\n2,2,D,D\n");
    assertThat(Cli.run("fit", file, "--model", "sfem").succeeded().err())
        .contains("cannot tell Grim from TFT");
    Cli.run("study", file).refused("--payoffs");
  }

  @Test
  void aFailedRunLeavesAGoodResultAlone() throws IOException {
    String printed =
        Cli.run("fit", EXAMPLE, "--where", "R=48", "--json", "--out", folder).succeeded().out();
    assertThat(folder.resolve("result.json")).hasContent(printed);
    Cli.run("fit", EXAMPLE, "--strategies", "AD,AD", "--out", folder).refused("behave alike");
    Cli.run("inspect", EXAMPLE, "--out", folder).refused("holds the result.json of a fit");
    Cli.run("strategies", "--out", folder).refused("holds the result.json of a fit");
    // A folder in the report's place stops the save after other files were staged.
    Files.delete(folder.resolve("report.html"));
    Files.createDirectories(folder.resolve("report.html/mine"));
    assertThat(Cli.run("fit", EXAMPLE, "--where", "R=32", "--out", folder).status()).isNotZero();
    assertThat(folder.resolve("result.json")).hasContent(printed);
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void strategiesPrintsTheCatalogueAndThePayoffMatrix() {
    assertThat(Cli.run("strategies").succeeded().out()).contains("Grim2-either", "Pavlov");
    JsonNode listing =
        Cli.run(
                "strategies",
                "--strategies",
                "two-state",
                "--payoffs",
                "g=1,l=2,delta=0.5",
                "--json")
            .json();
    assertThat(listing.get("V")).hasSize(26);
    assertThat(listing.at("/V/1/0").asDouble()).isCloseTo(-2, within(1e-12));
  }
}
