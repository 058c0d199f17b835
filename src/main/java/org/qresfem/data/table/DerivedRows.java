package org.qresfem.data.table;

import java.util.List;

/** Rows that are made from those of another grid, and are found where those are. */
abstract class DerivedRows implements Rows {
  final Grid source;

  DerivedRows(Grid source) {
    this.source = source;
  }

  @Override
  public int line() {
    return source.line();
  }

  @Override
  public final String place() {
    return source.place();
  }

  @Override
  public final List<String> warnings() {
    return source.warnings();
  }
}
