package org.qresfem.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Builds a table from a row for each item and a rule for each column. NaN is an empty cell, and a
 * column that is empty throughout is left out, with the note that explains it.
 *
 * @param <T> what a row is about
 */
public final class TableBuilder<T> {
  private final String id;
  private final String title;
  private final List<T> items;
  private final List<String> header = new ArrayList<>();
  private final List<List<Cell>> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean lastIsShown;
  private String lastName = "";

  TableBuilder(String id, String title, List<T> items) {
    this.id = id;
    this.title = title;
    this.items = items;
    items.forEach(item -> rows.add(new ArrayList<>()));
  }

  /** Adds a column of any cells. */
  public TableBuilder<T> cells(String name, Function<T, Cell> cell) {
    List<Cell> column = items.stream().map(cell).toList();
    lastName = name;
    lastIsShown = !column.stream().allMatch(Cell::isEmpty);
    if (lastIsShown) {
      header.add(name);
      for (int r = 0; r < column.size(); r++) {
        rows.get(r).add(column.get(r));
      }
    }
    return this;
  }

  /** Adds a column of text. */
  public TableBuilder<T> text(String name, Function<T, String> text) {
    return cells(name, item -> Cell.text(text.apply(item)));
  }

  /** Adds a column of whole numbers. */
  public TableBuilder<T> count(String name, ToLongFunction<T> count) {
    return cells(name, item -> Cell.count(count.applyAsLong(item)));
  }

  /** Adds a column of numbers with so many decimals. */
  public TableBuilder<T> number(String name, int decimals, ToDoubleFunction<T> value) {
    return cells(name, item -> known(Cell.number(value.applyAsDouble(item), decimals)));
  }

  /** Adds a column of numbers with so many significant digits. */
  public TableBuilder<T> significant(String name, int digits, ToDoubleFunction<T> value) {
    return cells(name, item -> known(Cell.significant(value.applyAsDouble(item), digits)));
  }

  private static Cell known(Cell cell) {
    return cell instanceof Cell.Value number && Double.isNaN(number.value()) ? Cell.EMPTY : cell;
  }

  /** Adds a column for each key. */
  public <K> TableBuilder<T> each(
      List<K> keys, Function<K, String> name, BiFunction<T, K, Cell> cell) {
    keys.forEach(key -> cells(name.apply(key), item -> known(cell.apply(item, key))));
    return this;
  }

  /** Keeps the last column even if it is empty, for a file whose columns are read by position. */
  public TableBuilder<T> kept() {
    if (!lastIsShown && !items.isEmpty()) {
      header.add(lastName);
      rows.forEach(row -> row.add(Cell.EMPTY));
    }
    return this;
  }

  /** Adds a note on the last column, if that is shown. */
  public TableBuilder<T> explained(String note) {
    return note(lastIsShown ? note : "");
  }

  /** Adds a note, unless it is empty or is there already. */
  public TableBuilder<T> note(String note) {
    if (!note.isEmpty() && !notes.contains(note)) {
      notes.add(note);
    }
    return this;
  }

  /** The table, with a rule above each of these rows. */
  public Table build(Integer... rules) {
    return new Table(id, title, header, rows, notes, List.of(rules));
  }
}
