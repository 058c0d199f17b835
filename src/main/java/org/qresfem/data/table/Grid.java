package org.qresfem.data.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of text, read once from first to last. Whoever opened their stream closes it. */
public interface Grid {
  /** The next row that is not blank, or null at the end. */
  String @Nullable [] next() throws IOException;

  /** The number by which a user finds the last row. */
  int line();

  /** What a message puts before that number, such as "choices.csv line". */
  String place();

  /** How the file was understood, as far as it has been read. */
  String format();

  /** What the user should hear of the file, as far as it has been read. */
  default List<String> warnings() {
    return List.of();
  }

  /** The place of the last row, such as "choices.csv line 412". */
  default String where() {
    return place() + " " + line();
  }
}
