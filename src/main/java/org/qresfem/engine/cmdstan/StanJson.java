package org.qresfem.engine.cmdstan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Writes data and initial values in the JSON that CmdStan reads, one variable a line. */
final class StanJson {
  private StanJson() {}

  /**
   * Writes each variable by its Java type: Integer and Boolean as Stan's int, Double as real, and
   * arrays and lists of them with the first index outermost. Stan itself takes no String.
   */
  static String of(Map<String, ?> variables) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(new LinePerVariable());
      json.writeStartObject();
      for (Map.Entry<String, ?> variable : variables.entrySet()) {
        json.writeFieldName(variable.getKey());
        write(json, variable.getValue());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Integer whole) {
      json.writeNumber(whole);
    } else if (value instanceof Boolean flag) {
      json.writeNumber(flag ? 1 : 0);
    } else if (value instanceof Double real) {
      writeReal(json, real);
    } else if (value instanceof String label) {
      json.writeString(label);
    } else if (value instanceof int[] wholes) {
      json.writeArray(wholes, 0, wholes.length);
    } else if (value instanceof double[] reals) {
      json.writeStartArray();
      for (double real : reals) {
        writeReal(json, real);
      }
      json.writeEndArray();
    } else if (value instanceof Object[] array) {
      write(json, List.of(array));
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else {
      throw new IllegalArgumentException("Stan has no type for " + value.getClass());
    }
  }

  private static void writeReal(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeString(Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf");
    }
  }

  private static final class LinePerVariable extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(",\n ");
    }
  }
}
