package org.qresfem.posterior;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;

/** What R's posterior, loo and bridgesampling gave, to 13 digits; see {@code reference.R}. */
final class Reference {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Reference() {}

  static JsonNode of(String part) {
    try (var in = Reference.class.getResourceAsStream("reference.json")) {
      return JSON.readTree(in).get(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] vector(JsonNode node) {
    return JSON.convertValue(node, double[].class);
  }

  static double[][] matrix(JsonNode node) {
    return JSON.convertValue(node, double[][].class);
  }
}
