package org.qresfem.data.table;

import java.util.List;
import java.util.Map;

/** The rows below a header. A row of a text file can be shorter than the header. */
public interface Rows extends Grid {
  /** The name of each column. */
  List<String> header();

  /** The labels that a column's values carry, known once the last row has been read. */
  default Map<String, String> labels(int column) {
    return Map.of();
  }

  /** The texts that a column's cells only refer to, known once the last row has been read. */
  default Map<String, String> references(int column) {
    return Map.of();
  }
}
