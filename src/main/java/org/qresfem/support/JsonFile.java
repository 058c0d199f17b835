package org.qresfem.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qresfem.BadInputException;

/**
 * A value in a user's JSON file. It knows its line, so that every refusal can name it. Comments and
 * trailing commas are accepted; a repeated key is not.
 */
public final class JsonFile {
  /** About the longest text that a Java string is sure to hold. */
  private static final int LARGEST_WRITTEN_MEGABYTES = 1000;

  private static final int DEEPEST_NESTING = 100;
  private static final int MOST_TOKENS = 1_000_000;
  private static final int LONGEST_KEY = 500;
  private static final JsonFactory TYPED = factory(MOST_TOKENS, LONGEST_KEY);

  private final String file;
  private final Lines lines;
  private final String path;
  private final JsonNode node;

  /** The line on which a value begins, and the same for each value in it, in order. */
  private record Lines(int line, List<Lines> inner) {}

  private JsonFile(String file, Lines lines, String path, JsonNode node) {
    this.file = file;
    this.lines = lines;
    this.path = path;
    this.node = node;
  }

  private static JsonFactory factory(int mostTokens, int longestKey) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(DEEPEST_NESTING)
                .maxTokenCount(mostTokens)
                .maxNameLength(longestKey)
                .build())
        .build();
  }

  /** The value that a file holds. */
  public static JsonFile read(Path file) {
    return parse(TextFile.read(file), file.toString());
  }

  /** The value in a file that a program wrote, with any number of values and keys of any length. */
  public static JsonFile readLarge(Path file) {
    return parse(
        factory(Integer.MAX_VALUE, Integer.MAX_VALUE),
        TextFile.read(file, LARGEST_WRITTEN_MEGABYTES),
        file.toString());
  }

  /** The value that a text holds; messages call the text by this name. */
  public static JsonFile parse(String text, String name) {
    return parse(TYPED, text, name);
  }

  private static JsonFile parse(JsonFactory factory, String text, String name) {
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new BadInputException(name + " is empty. It should hold JSON.");
      }
      List<Lines> lines = new ArrayList<>();
      JsonNode root = tree(parser, lines);
      if (parser.nextToken() != null) {
        throw new BadInputException(
            name
                + " line "
                + parser.currentTokenLocation().getLineNr()
                + ": more follows the end of the JSON value. Check the brackets.");
      }
      return new JsonFile(name, lines.get(0), "", root);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          name
              + " passes a limit for JSON: 100 levels of nesting, a million keys and values, or 500"
              + " characters in a key. Check that this is the right file.",
          e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s) \\((start marker|for \\w+ starting) at.*|: enable `.*", "");
      throw new BadInputException(
          name + (at == null ? "" : " line " + at.getLineNr()) + ": not valid JSON. " + cause + ".",
          e);
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  /**
   * Builds the next value's tree, and appends its lines to a list. Doing so by hand keeps the lines
   * and spares the start-up of an ObjectMapper.
   */
  private static JsonNode tree(JsonParser parser, List<Lines> lines) throws IOException {
    List<Lines> inner = parser.currentToken().isStructStart() ? new ArrayList<>() : List.of();
    lines.add(new Lines(parser.currentTokenLocation().getLineNr(), inner));
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = nodes.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.set(key, tree(parser, inner));
        }
        return object;
      }
      case START_ARRAY -> {
        ArrayNode array = nodes.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(tree(parser, inner));
        }
        return array;
      }
      default -> {
        return scalar(parser, nodes);
      }
    }
  }

  private static JsonNode scalar(JsonParser parser, JsonNodeFactory nodes) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_NUMBER_INT -> nodes.numberNode(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
      case VALUE_NULL -> nodes.nullNode();
      default -> nodes.textNode(parser.getText());
    };
  }

  /** The Jackson tree of this value. */
  public JsonNode node() {
    return node;
  }

  /** The value of a key that this object must have. */
  public JsonFile get(String key) {
    return find(key).orElseThrow(() -> error("lacks the key \"" + key + "\". Add it."));
  }

  /** The value of a key of this object, unless it is absent or null. */
  public Optional<JsonFile> find(String key) {
    return Optional.ofNullable(fields().get(key)).filter(value -> !value.node.isNull());
  }

  /** This object's values by key, in the file's order. */
  public Map<String, JsonFile> fields() {
    expect(node.isObject(), "an object in { }");
    Map<String, JsonFile> fields = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String key = field.getKey();
      String below = path.isEmpty() ? key : path + "." + key;
      fields.put(key, new JsonFile(file, lines.inner.get(fields.size()), below, field.getValue()));
    }
    return fields;
  }

  /** Returns this object if it has no key but these. */
  public JsonFile allowOnly(String... keys) {
    List<String> known = List.of(keys);
    fields()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value.error("is not a known key. Use " + String.join(", ", known) + ".");
              }
            });
    return this;
  }

  /** The items of this list. */
  public List<JsonFile> items() {
    expect(node.isArray(), "a list in [ ]");
    List<JsonFile> items = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      items.add(new JsonFile(file, lines.inner.get(i), path + "[" + (i + 1) + "]", node.get(i)));
    }
    return items;
  }

  /** This finite number, which may be written as text such as "3/4". */
  public double number() {
    if (node.isTextual()) {
      return Numbers.require(node.textValue(), subject());
    }
    expect(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
    return node.doubleValue();
  }

  /** This whole number. */
  public int integer() {
    double value = number();
    expect(value == (int) value, "a whole number between -2e9 and 2e9");
    return (int) value;
  }

  /** This text, without the spaces around it. */
  public String text() {
    expect(node.isTextual(), "text in quotation marks");
    return UserText.strip(node.textValue());
  }

  /** This truth value. */
  public boolean bool() {
    expect(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  /** The file and line of this value: "prior.json line 3". */
  public String where() {
    return file + " line " + lines.line;
  }

  /** A refusal that begins with this value's file, line and key, and goes on with the predicate. */
  public BadInputException error(String predicate) {
    return new BadInputException(subject() + " " + predicate);
  }

  private String subject() {
    return where() + ": " + (path.isEmpty() ? "the file" : UserText.quote(path));
  }

  private void expect(boolean met, String kind) {
    if (!met) {
      String found =
          node.isObject() ? "an object" : node.isArray() ? "a list" : UserText.quote(node.asText());
      throw error("must be " + kind + ", not " + found + ".");
    }
  }
}
