package org.qresfem.data.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A grid whose coming rows can be looked at before they are read. */
final class Lookahead implements Grid {
  private static final int MOST_CELLS_HELD = 500_000;

  private final Grid grid;
  private final Deque<Held> held = new ArrayDeque<>();
  private int line;

  private record Held(int line, String[] cells) {}

  Lookahead(Grid grid) {
    this.grid = grid;
  }

  /** Up to so many of the coming rows; fewer if they are very wide. */
  List<List<String>> peek(int count) throws IOException {
    int cellsHeld = 0;
    while (held.size() < count && cellsHeld < MOST_CELLS_HELD) {
      String[] cells = grid.next();
      if (cells == null) {
        break;
      }
      held.add(new Held(grid.line(), cells));
      cellsHeld += cells.length;
    }
    return held.stream().limit(count).map(row -> List.of(row.cells)).toList();
  }

  @Override
  public String @Nullable [] next() throws IOException {
    Held row = held.poll();
    if (row != null) {
      line = row.line;
      return row.cells;
    }
    String[] cells = grid.next();
    line = grid.line();
    return cells;
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public String place() {
    return grid.place();
  }

  @Override
  public String format() {
    return grid.format();
  }

  @Override
  public List<String> warnings() {
    return grid.warnings();
  }
}
