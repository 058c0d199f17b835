package org.qresfem.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qresfem.support.Text;

/**
 * Writes a command's JSON document from records, maps, lists, arrays, enums, text and numbers.
 *
 * <p>A record's components are named in snake case, and one that is null or NaN is left out.
 * Elsewhere NaN is null. Infinities are the texts "Inf" and "-Inf", and the constant LEFT_OUT is
 * "left-out". Jackson's streaming writer does the work, which spares the start-up of a mapper.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator out;
  private final Set<String> kept;

  private Json(JsonGenerator out, Set<String> kept) {
    this.out = out;
    this.kept = kept;
  }

  /** The document, ending with a line break. */
  public static String write(Object value) {
    return write(value, Set.of());
  }

  /** The document, in which components with these names are null where they would be left out. */
  static String write(Object value, Set<String> kept) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      Separators separators =
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator("")
              .withObjectEmptySeparator("");
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new Json(out, kept).value(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  /** An object from keys and values in turn. It keeps their order, and more may be put in it. */
  public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return object;
  }

  private void value(@Nullable Object value) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Double number) {
      number(number);
    } else if (value instanceof Integer || value instanceof Long) {
      out.writeNumber(((Number) value).longValue());
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value instanceof Enum<?> constant) {
      out.writeString(Components.name(constant));
    } else if (value instanceof Record record) {
      record(record);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        value(entry.getValue());
      }
      out.writeEndObject();
    } else {
      list(value);
    }
  }

  private void number(double number) throws IOException {
    if (Double.isNaN(number)) {
      out.writeNull();
    } else if (Double.isInfinite(number)) {
      out.writeString(Text.brief(number));
    } else {
      out.writeNumber(number);
    }
  }

  private void record(Record record) throws IOException {
    out.writeStartObject();
    for (Components.Component component : Components.of(record.getClass())) {
      Object value = component.of(record);
      boolean absent = value == null || (value instanceof Double number && number.isNaN());
      if (!absent || kept.contains(component.key())) {
        out.writeFieldName(component.key());
        value(value);
      }
    }
    out.writeEndObject();
  }

  private void list(Object value) throws IOException {
    out.writeStartArray();
    if (value instanceof Collection<?> items) {
      for (Object item : items) {
        value(item);
      }
    } else if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        value(Array.get(value, i));
      }
    } else {
      throw new IllegalArgumentException("JSON has no form for a " + value.getClass());
    }
    out.writeEndArray();
  }
}
