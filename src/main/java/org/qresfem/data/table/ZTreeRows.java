package org.qresfem.data.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.support.UserText;

/**
 * One table of raw z-Tree output. Each line there begins with the session, the number of the run
 * (which z-Tree calls a treatment) and the table's name. Tables interleave, and a table's header is
 * written again, perhaps with more variables, in every period. So the table is read whole before
 * its columns are known.
 */
public final class ZTreeRows extends DerivedRows {
  /** The column for the session's name. */
  public static final String SESSION = "ztree.session";

  /** The column for the number of the run. */
  public static final String RUN = "ztree.run";

  private static final int PREFIX = 3;
  private static final Pattern SESSION_NAME = Pattern.compile("\\d{6}_\\w{4}");
  private static final Pattern VARIABLE = Pattern.compile("[A-Za-z_].*");

  private final String table;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Set<String> idleRuns = new LinkedHashSet<>();
  private final Iterator<Held> rows;
  private int line;

  private record Held(int line, List<String> names, String[] cells) {}

  /** Whether a row is the kind that z-Tree's output begins with. */
  static boolean begins(List<String> cells) {
    return cells.size() > PREFIX
        && cells.get(PREFIX).strip().equalsIgnoreCase("Period")
        && !cells.get(1).isBlank()
        && cells.get(1).strip().chars().allMatch(Character::isDigit)
        && (cells.get(2).strip().equalsIgnoreCase("globals")
            || SESSION_NAME.matcher(cells.get(0).strip()).matches());
  }

  ZTreeRows(Grid grid, String name, Search search) throws IOException {
    super(grid);
    table = search.table() == null ? "subjects" : search.table();
    Set<String> tables = new LinkedHashSet<>();
    List<Held> held = collect(tables);
    if (held.isEmpty()) {
      throw new BadInputException(
          name
              + " has no rows of a z-Tree table "
              + UserText.quote(table)
              + ". Pass --table with one of "
              + UserText.list(tables)
              + ".");
    }
    Map<List<String>, Boolean> useful = new LinkedHashMap<>();
    Set<String> usefulRuns = new LinkedHashSet<>();
    for (Held row : held) {
      if (useful.computeIfAbsent(row.names, names -> names.stream().anyMatch(search.essential()))) {
        usefulRuns.add(row.cells[1]);
      }
    }
    List<Held> kept = new ArrayList<>();
    columns.put(SESSION, 0);
    columns.put(RUN, 1);
    for (Held row : held) {
      if (usefulRuns.isEmpty() || usefulRuns.contains(row.cells[1])) {
        kept.add(row);
        row.names.forEach(variable -> columns.putIfAbsent(variable, columns.size()));
      } else {
        idleRuns.add(row.cells[1]);
      }
    }
    rows = kept.iterator();
  }

  private List<Held> collect(Set<String> tables) throws IOException {
    List<Held> held = new ArrayList<>();
    Map<String, String> texts = new HashMap<>();
    List<String> names = null;
    for (String[] cells = source.next(); cells != null; cells = source.next()) {
      if (cells.length <= PREFIX) {
        continue; // The rest of a text in which a subject typed a line break.
      }
      tables.add(cells[2]);
      if (!cells[2].equalsIgnoreCase(table)) {
        continue;
      }
      int width = cells.length;
      while (width > PREFIX && cells[width - 1].isEmpty()) {
        width--;
      }
      if (VARIABLE.matcher(cells[PREFIX]).matches()) {
        names = List.of(Arrays.copyOfRange(cells, PREFIX, width));
      } else if (names == null
          || (width != PREFIX + names.size() && cells.length != PREFIX + names.size() + 1)) {
        throw new BadInputException(
            source.where()
                + ": the row does not fit the header of the table "
                + table
                + " above it. Check whether the file was edited or cut short.");
      } else {
        Arrays.setAll(cells, shared(cells, texts)::get);
        held.add(new Held(source.line(), names, cells));
      }
    }
    return held;
  }

  /** The cells without quotation marks, with equal texts as one object to save memory. */
  private static List<String> shared(String[] cells, Map<String, String> texts) {
    List<String> shared = new ArrayList<>(cells.length);
    for (String cell : cells) {
      boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
      shared.add(
          texts.computeIfAbsent(
              quoted ? cell.substring(1, cell.length() - 1) : cell, text -> text));
    }
    return shared;
  }

  @Override
  public List<String> header() {
    return List.copyOf(columns.keySet());
  }

  @Override
  public String @Nullable [] next() {
    if (!rows.hasNext()) {
      return null;
    }
    Held row = rows.next();
    line = row.line;
    String[] cells = HeadedRows.padded(Arrays.copyOf(row.cells, 2), columns.size());
    for (int i = 0; i < row.names.size(); i++) {
      cells[columns.getOrDefault(row.names.get(i), -1)] = row.cells[PREFIX + i];
    }
    return cells;
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public String format() {
    return source.format()
        + ", z-Tree table "
        + table
        + (idleRuns.isEmpty()
            ? ""
            : " without the runs that record no action: " + UserText.list(idleRuns));
  }
}
