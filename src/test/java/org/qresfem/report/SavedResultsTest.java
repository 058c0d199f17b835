package org.qresfem.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qresfem.result.Result;
import org.qresfem.testing.Cli;

/** Results of every kind open whole, whether this version saved them or an earlier one. */
class SavedResultsTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/org/qresfem/report/format-1");
  private static final List<String> MODELS =
      List.of(
          "qre-sfem", "sfem", "qre-sfem-trembles", "sfem-trembles", "level-k", "sfem-covariates");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.list(FORMAT_1)) {
      return Stream.concat(
              Stream.of(ResultFormatTest.FIXTURE),
              files.filter(file -> file.toString().endsWith(".json")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aFixtureLosesNothingAndHasAReport(Path file) throws IOException {
    JsonNode saved = JSON.readTree(file.toFile());
    Result result = Reports.read(file);
    assertThat(ResultFormatTest.violations(saved)).isEmpty();
    assertThat(lost(saved, JSON.readTree(Reports.json(result)), "")).isEmpty();
    assertThat(Reports.html(result)).contains("figure-shares").doesNotContain("NaN");
  }

  /** Where the later document lacks or alters what the saved one has. It may have more. */
  private static List<String> lost(JsonNode saved, JsonNode later, String path) {
    List<String> lost = new ArrayList<>();
    if (saved.isObject()) {
      for (Map.Entry<String, JsonNode> p : saved.properties()) {
        lost.addAll(lost(p.getValue(), later.path(p.getKey()), path + "/" + p.getKey()));
      }
    } else if (saved.isArray()) {
      for (int i = 0; i < saved.size(); i++) {
        lost.addAll(lost(saved.get(i), later.path(i), path + "/" + i));
      }
    } else if (!saved.equals(later)) {
      lost.add(path);
    }
    return lost;
  }

  @Test
  void theFixturesGiveEveryKeyOfTheSchemaAValue() throws IOException {
    JsonNode schema = JSON.readTree(ResultFormatTest.SCHEMA.toFile());
    Set<String> used = new HashSet<>();
    for (Path file : fixtures()) {
      collect(schema, schema, "#", JSON.readTree(file.toFile()), used);
    }
    List<String> keys = new ArrayList<>();
    schema.get("properties").fieldNames().forEachRemaining(key -> keys.add("#/" + key));
    for (Map.Entry<String, JsonNode> type : schema.get("$defs").properties()) {
      String name = "#/$defs/" + type.getKey() + "/";
      type.getValue().path("properties").fieldNames().forEachRemaining(key -> keys.add(name + key));
    }
    assertThat(used).containsExactlyInAnyOrderElementsOf(keys);
  }

  /** Notes the keys below a value that hold something, each after the name of its type. */
  private static void collect(
      JsonNode root, JsonNode schema, String type, JsonNode value, Set<String> used) {
    if (schema.has("$ref")) {
      String named = schema.get("$ref").asText();
      collect(root, root.at(named.substring(1)), named, value, used);
    } else if (schema.has("properties")) {
      for (Map.Entry<String, JsonNode> field : value.properties()) {
        JsonNode held = field.getValue();
        if (held.isContainerNode() ? !held.isEmpty() : !held.isNull()) {
          used.add(type + "/" + field.getKey());
          collect(root, schema.get("properties").path(field.getKey()), type, held, used);
        }
      }
    } else {
      JsonNode inner = schema.path(value.isArray() ? "items" : "additionalProperties");
      value.forEach(item -> collect(root, inner, type, item, used));
    }
  }

  static List<String> commands() {
    String brief = " --draws 100 --warmup 100 --grid-tolerance 0.01";
    List<String> commands = new ArrayList<>();
    commands.add(
        "study --covariates age --strategies AD,TFT --models " + String.join(",", MODELS) + brief);
    commands.add("fit --model sfem --strategies AD,TFT,SemiGrim" + brief);
    commands.add("fit --model sfem --strategies TFT" + brief);
    commands.add("compare --strategies AD,Grim,TFT --sfem-strategies AD,AC --where R=48" + brief);
    commands.add("leave-out --model qre-sfem" + brief);
    for (String model : MODELS) {
      String fit = "fit --method ml --starts 1 --strategies AD,TFT --model " + model;
      String covariates = model.endsWith("covariates") ? " --covariates age" : "";
      commands.add(fit + covariates + " --bootstrap 2");
      commands.add(fit + covariates + " --bootstrap 0 --by-treatment");
    }
    return commands;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void whatACommandSavesGivesItsOutputAgain(String command) throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(FORMAT_1.resolve("choices.csv"), "--json", "--out", folder));
    String printed = Cli.run(words.toArray()).succeeded().out();
    assertThat(Files.readString(folder.resolve("result.json"))).isEqualTo(printed);
    assertThat(ResultFormatTest.violations(JSON.readTree(printed))).isEmpty();
    Result saved = Reports.read(folder.resolve("result.json"));
    assertThat(Reports.json(saved)).isEqualTo(printed);
    assertThat(Files.readString(folder.resolve("report.html")))
        .isEqualTo(Reports.html(saved))
        .doesNotContain("NaN");
    assertThat(Reports.text(saved)).contains("R48", "Findings").doesNotContain("NaN", "null");
    assertThat(Reports.text(saved).contains("κ median")).isEqualTo(command.startsWith("study"));
  }
}
