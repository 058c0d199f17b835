package org.qresfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.testing.Cli;

class DynamicCommandTest {
  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("game.json"), json);
  }

  @Test
  void printsOneFirmWhereTheOtherMirrorsIt() throws IOException {
    assertThat(Cli.run("dynamic", "patent-race").succeeded().out())
        .contains("Firm 1's value", "Firm 1's investment", "Residual", "symmetric")
        .doesNotContain("Firm 2's value");
    assertThat(Cli.run("dynamic", "patent-race", file("{\"cost\": [1, 2]}")).succeeded().out())
        .contains("Firm 2's value")
        .doesNotContain("symmetric");
  }

  @Test
  void savesEveryStateAndAFigure() throws IOException {
    Path out = folder.resolve("out");
    Path parameters = file("{\"states\": 3, \"production_cost\": [1, 4]}");
    Cli run = Cli.run("dynamic", "cournot", parameters, "--json", "--out", out);
    JsonNode result = run.json();
    assertThat(result.at("/provenance/inputs").has(parameters.toString())).isTrue();
    assertThat(result.get("unknowns").asInt()).isEqualTo(54);
    assertThat(result.get("residual").asDouble(1)).isLessThan(1e-10);
    assertThat(out.resolve("result.json")).hasContent(run.out());
    List<String> csv = Files.readAllLines(out.resolve("equilibrium.csv"));
    assertThat(csv)
        .hasSize(10)
        .startsWith(
            "state_1,state_2,value_1,value_2,quantity_1,quantity_2,investment_1,investment_2");
    JsonNode state = result.at("/states/2");
    assertThat(state.get("state")).hasToString("[1,3]");
    assertThat(csv.get(3)).startsWith("1,3,");
    assertThat(Double.parseDouble(csv.get(3).split(",")[5]))
        .isEqualTo(state.at("/quantity/1").asDouble());
    assertThat(result.at("/states/0/quantity/0").asDouble())
        .isGreaterThan(result.at("/states/0/quantity/1").asDouble());
    assertThat(out.resolve("figures/equilibrium.svg")).content().contains("Rival in state 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"patent-race", "cournot"})
  void reportedParametersGiveTheSameResultOnOneThread(String game) throws IOException {
    JsonNode first = Cli.run("dynamic", game, Path.of("data", game + ".json"), "--json").json();
    Path again = file(first.get("parameters").toString());
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      JsonNode second = pool.submit(() -> Cli.run("dynamic", game, again, "--json").json()).join();
      assertThat(second.get("states")).isNotEmpty().isEqualTo(first.get("states"));
    } finally {
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cournot     | states           | 1         | from 2 to 400
          cournot     | states           | 100000    | from 2 to 400
          cournot     | states           | 2.5       | whole number
          cournot     | discount         | 1         | below 1
          cournot     | discount         | [0.9, 1]  | not a list
          cournot     | depreciation     | 1.5       | from 0 to 1
          cournot     | efficiency       | 0         | above 0
          cournot     | learning         | -1        | at least 0
          cournot     | demand           | 1e300     | at most
          cournot     | demand           | null      | number
          cournot     | stages           | 5         | not a known key
          patent-race | cost             | [1, 2, 3] | two firms
          patent-race | cost             | 0         | above 0
          patent-race | cost_exponent    | 0.5       | from 1 to 10
          patent-race | stay_probability | 1         | below 1
          """)
  void refusesImpossibleParametersByName(String game, String key, String value, String rule)
      throws IOException {
    Cli.run("dynamic", game, file("{\n\"" + key + "\": " + value + "}"))
        .refused("game.json line 2", key, rule);
  }

  @Test
  void refusesBadUsage() {
    Cli.run("dynamic").refused("patent-race", "cournot");
    Cli.run("dynamic", "cournot", "--max-iterations", 0).refused("--max-iterations");
    Cli.run("dynamic", "cournot", folder.resolve("absent.json")).refused("absent.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"patent-race", "cournot"})
  void aRunThatDoesNotConvergeFailsWithItsResidual(String game) {
    Path out = folder.resolve("out");
    Cli run = Cli.run("dynamic", game, "--max-iterations", 2, "--out", out);
    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).containsPattern("last residual was \\d");
    assertThat(out).doesNotExist();
  }

  @Test
  void warnsWhereRoundingLimitsTheAccuracy() throws IOException {
    Cli run = Cli.run("dynamic", "patent-race", file("{\"prize\": 1e11, \"cost\": 1e9}"), "--json");
    assertThat(run.json().get("warnings")).hasSize(1);
    assertThat(run.err()).contains("Warning", "rounding");
  }
}
