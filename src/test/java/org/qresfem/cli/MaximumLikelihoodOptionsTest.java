package org.qresfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.testing.Cli;

class MaximumLikelihoodOptionsTest {
  private static Cli fit(String options, Object... more) {
    String[] words = ("fit data/example.csv --method ml " + options).split(" ");
    return Cli.run(Stream.concat(Stream.of(words), Stream.of(more)).toArray());
  }

  @Test
  void appliesEveryOptionAndRecordsIt() {
    JsonNode result =
        fit(
                "--model sfem --json --bootstrap 10 --starts 3 --pool Shares,trembles --fix-tremble 5% --select BIC",
                "--fix-shares", "ad = 0,25, AC=1/10")
            .json();
    JsonNode fit = result.at("/fits/0");
    assertThat(fit.at("/parameters/epsilon/estimate").asDouble()).isEqualTo(0.05);
    assertThat(fit.at("/treatments/5/shares/AD/estimate").asDouble()).isEqualTo(0.25);
    assertThat(fit.at("/treatments/0/shares/Grim/estimate").asDouble())
        .isPositive()
        .isEqualTo(fit.at("/treatments/5/shares/Grim/estimate").asDouble());
    assertThat(fit.at("/maximum/selection/criterion").asText()).isEqualTo("bic");
    assertThat(fit.at("/maximum/tests/0/p_value").asDouble(1)).isLessThan(0.01);
    assertThat(result.get("provenance").toString()).contains("shares,trembles", "ad=0.25,AC=0.1");
  }

  @Test
  void printsTheClassicTableWithItsTestsAndSelection() {
    assertThat(
            fit("--model sfem --bootstrap 10 --strategies AD,AC,Grim,TFT,STFT,ALT --select bic")
                .succeeded()
                .out())
        .containsPattern("ε +0\\.\\d{3} \\(0\\.\\d{3}\\)")
        .containsPattern("equal shares +all +\\d+\\.\\d\\d +\\d+ ")
        .containsPattern("SFEM +all +ALT")
        .contains(
            "10 bootstrap samples", "Profile likelihood for the shares", "Selected for all: AD");
  }

  @Test
  void anInfiniteEstimateSurvivesBeingSavedAndReported(@TempDir Path folder) throws IOException {
    fit("--model level-k --where treatment=D75R32 --bootstrap 0 --out", folder.resolve("first"))
        .succeeded();
    Cli.run("report", folder.resolve("first/result.json"), "--out", folder.resolve("second"))
        .succeeded();
    assertThat(Files.readString(folder.resolve("second/tables/ml-level-k.csv")))
        .containsPattern("τ,Inf")
        .isEqualTo(Files.readString(folder.resolve("first/tables/ml-level-k.csv")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sfem --bootstrap 1|2 to 100,000",
        "sfem --bootstrap 2000000000|2 to 100,000",
        "sfem --starts 0|1 to 10,000",
        "sfem --fix-tremble 0|above 0 and below 0.5",
        "sfem --fix-tremble low|not a number",
        "sfem --fix-shares AD|such as AD=0.6",
        "sfem --fix-shares AD=50|between 0 and 1",
        "sfem --fix-shares WSLS=0.1|not in the list",
        "sfem --fix-shares AD=0.1,ad=0.2|fixed twice",
        "sfem --fix-shares AD=0.7,AC=0.4|add up to 1.1",
        "sfem --strategies AD,AC --fix-shares AD=0.5,AC=0.4|add up to 0.9",
        "sfem --pool shares --by-treatment|Drop one",
        "sfem --select best|best",
        "qre-sfem --select bic|follow from the payoffs",
      })
  void refusesWhatCannotBeDone(String options, String words) {
    fit("--model " + options).refused(words);
  }
}
