package org.qresfem.report.planning;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.json.Json;
import org.qresfem.support.Resources;

/**
 * What a planning report was made from, and the JSON that records it.
 *
 * @param arguments the command line
 * @param inputs the SHA-256 of each file that was read, by path
 */
public record Origin(List<String> arguments, Map<String, String> inputs) {
  /** A document with its format, this provenance, and then some fields. */
  String json(Map<String, @Nullable Object> fields) {
    return document(provenance(), fields);
  }

  /** The same for work that drew random numbers. */
  String json(long seed, Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> provenance = provenance();
    provenance.put("seed", seed);
    return document(provenance, fields);
  }

  private Map<String, @Nullable Object> provenance() {
    return Json.object("version", Resources.version(), "command", arguments, "inputs", inputs);
  }

  private static String document(
      Map<String, @Nullable Object> provenance, Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> document = Json.object("format", 1, "provenance", provenance);
    document.putAll(fields);
    return Json.write(document);
  }
}
