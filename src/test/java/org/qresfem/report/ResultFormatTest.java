package org.qresfem.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qresfem.BadInputException;
import org.qresfem.result.Result;

class ResultFormatTest {
  /**
   * A study of simulated data, saved by version 0.1.0. Every later version must open it as it is.
   */
  static final Path FIXTURE = Path.of("data", "example-result.json");

  static final Path SCHEMA = Path.of("docs", "result.schema.json");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static List<String> violations(JsonNode document) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(JSON.readTree(SCHEMA.toFile()))
        .validate(document)
        .stream()
        .map(Object::toString)
        .toList();
  }

  private Path edited(Consumer<ObjectNode> edit) throws IOException {
    ObjectNode document = (ObjectNode) JSON.readTree(Reports.json(Samples.study(2, "AD,TFT")));
    edit.accept(document);
    return Files.writeString(folder.resolve("edited.json"), document.toPrettyString());
  }

  private static ObjectNode at(JsonNode document, String pointer) {
    return (ObjectNode) document.at(pointer);
  }

  private static void refused(Path file, String... words) {
    assertThatThrownBy(() -> Reports.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aResultComesBackExactly() throws IOException {
    Result result = Samples.study(List.of("a\n\u0000\"b\"", "東京 😀", " 1.5 "), "AD,TFT,SemiGrim");
    String json = Reports.json(result);
    assertThat(Reports.read(Files.writeString(folder.resolve("result.json"), json)))
        .isEqualTo(result);
    assertThat(json).doesNotContain("NaN");
    assertThat(violations(JSON.readTree(json))).isEmpty();
  }

  @Test
  void aResultWithMoreValuesThanATypedFileMayHaveIsOpened() throws IOException {
    Path file = edited(d -> at(d, "/fits/0/draws").putPOJO("lambda", new int[1_100_000]));
    assertThat(Reports.read(file).fits().get(0).draws().get("lambda")).hasSize(1_100_000);
  }

  @Test
  void infinitiesComeBack() throws IOException {
    Path file =
        edited(d -> at(d, "/fits/0/parameters/lambda").put("upper", "Inf").put("lower", "-Inf"));
    Result result = Reports.read(file);
    assertThat(result.fits().get(0).parameters().get("lambda").upper())
        .isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Reports.json(result)).contains("\"lower\": \"-Inf\"", "\"upper\": \"Inf\"");
  }

  @Test
  void theSchemaRefusesWhatIsWrong() throws IOException {
    Path file = edited(d -> at(d, "/fits/0").put("scope", "all").remove("model"));
    assertThat(violations(JSON.readTree(file.toFile()))).hasSize(2);
  }

  @Test
  void theSchemaDescribesEveryField() throws IOException {
    JsonNode schema = JSON.readTree(SCHEMA.toFile());
    at(schema, "/properties").remove("format");
    describes(schema, schema, Result.class, new HashSet<>());
  }

  private static void describes(JsonNode root, JsonNode schema, Type type, Set<Type> seen) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      JsonNode inner = schema.path(arguments.length == 1 ? "items" : "additionalProperties");
      describes(root, inner, arguments[arguments.length - 1], seen);
    } else if (((Class<?>) type).isRecord() && seen.add(type)) {
      JsonNode own =
          schema.has("$ref") ? root.at(schema.get("$ref").asText().substring(1)) : schema;
      Set<String> keys = new TreeSet<>();
      for (RecordComponent component : ((Class<?>) type).getRecordComponents()) {
        String key = component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        keys.add(key);
        describes(root, own.path("properties").path(key), component.getGenericType(), seen);
      }
      assertThat(own.path("properties").fieldNames())
          .toIterable()
          .as(type.getTypeName())
          .hasSameElementsAs(keys);
    }
  }

  @Test
  void unknownFieldsAreIgnored() throws IOException {
    Path file = edited(d -> at(d.put("news", 1), "/fits/0/parameters/lambda").putObject("mode"));
    assertThat(Reports.read(file)).isEqualTo(Samples.study(2, "AD,TFT"));
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    refused(
        edited(d -> d.put("format", 2).remove("fits")),
        "edited.json line 2",
        "is 2",
        "later release");
  }

  @Test
  void damageIsRefusedWithItsPlace() throws IOException {
    refused(edited(d -> d.remove("fits")), "not a saved result", "\"fits\"");
    refused(edited(d -> at(d, "/fits/1").put("scope", "all")), "line", "fits[2].scope", "left-out");
    refused(edited(d -> at(d, "/fits/1").remove("model")), "fits[2]", "lacks \"model\"");
    refused(edited(d -> at(d, "/fits/0").putArray("treatments")), "fits[1]", "no treatment");
    refused(
        edited(d -> at(d, "/design/strategies/0").put("name", "D")), "shares.AD", "not a strategy");
    refused(edited(d -> at(d, "/comparisons/0").putArray("models")), "two models");
    refused(
        edited(d -> at(d, "/design/strategies/0/states/0").put("after_cc", 5)), "line", "state 5");
    refused(
        Files.writeString(folder.resolve("cut.json"), "{\"format\": 1, \"fits\": ["),
        "not valid JSON");
  }
}
