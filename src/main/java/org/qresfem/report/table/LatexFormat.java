package org.qresfem.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.qresfem.support.Text;

/**
 * Writes a table for {@code \input} in a paper, with booktabs rules. Wide tables are folded to the
 * line of an article. One that is too tall for a page is a longtable in place of a float.
 */
public final class LatexFormat {
  private static final int WIDTH = 84;
  private static final int TALLEST_FLOAT = 42;
  private static final int LONGEST_WORD = 48;
  private static final int PROSE = 25;
  private static final Pattern EXPONENT = Pattern.compile("e(-?[0-9]+)");

  private static final Pattern MINUS = Pattern.compile("(?<!\\^\\{)-");

  private final Table table;
  private final ColumnWidths layout;

  private LatexFormat(Table table) {
    this.table = table;
    layout = new ColumnWidths(table, WIDTH);
  }

  /** The table's environment, with its caption, the label {@code tab:ID} and its notes. */
  public static String of(Table table) {
    LatexFormat plain = new LatexFormat(table);
    boolean beside = plain.layout.blocks().size() == 1 && table.rules().isEmpty();
    return (beside ? plain : new LatexFormat(stacked(table))).write();
  }

  /** The table with each uncertainty below its estimate, as journals print it. That is narrower. */
  private static Table stacked(Table table) {
    List<List<Cell>> rows = new ArrayList<>();
    List<Integer> rules = new ArrayList<>();
    for (int r = 0; r < table.rows().size(); r++) {
      List<Cell> row = table.rows().get(r);
      if (table.rules().contains(r)) {
        rules.add(rows.size());
      }
      List<Cell> above = new ArrayList<>();
      List<Cell> below = new ArrayList<>();
      for (Cell cell : row) {
        if (cell instanceof Cell.Estimate e && !Double.isNaN(e.spread())) {
          above.add(Cell.number(e.value(), e.decimals()));
          below.add(new Cell.Value(e.spread(), "(" + Text.fixed(e.spread(), e.decimals()) + ")"));
        } else {
          above.add(cell);
          below.add(Cell.EMPTY);
        }
      }
      rows.add(above);
      if (!below.stream().allMatch(Cell::isEmpty)) {
        rows.add(below);
      }
    }
    return new Table(table.id(), table.title(), table.header(), rows, table.notes(), rules);
  }

  private String write() {
    List<List<Integer>> blocks = layout.blocks();
    String caption =
        "\\caption{" + LatexText.escape(table.title()) + "}\\label{tab:" + table.id() + "}";
    int lines = table.rows().stream().mapToInt(this::height).sum();
    boolean floats = blocks.size() * (lines + 3) <= TALLEST_FLOAT;
    StringBuilder tex = new StringBuilder("% Needs \\usepackage{booktabs");
    tex.append(
        floats
            ? "}\n\\begin{table}[htbp]\n\\centering\n" + caption + "\\smallskip"
            : ",longtable}\n{");
    tex.append("\n\\footnotesize\\setlength{\\tabcolsep}{3pt}\n");
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> columns = blocks.get(b);
      String spec = columns.stream().map(this::alignment).collect(Collectors.joining());
      String head = "\\toprule\n" + header(columns) + "\\midrule\n";
      if (floats) {
        tex.append("\\begin{tabular}{").append(spec).append("}\n").append(head);
      } else {
        // Every longtable counts as a table, with a caption or without.
        tex.append(b == 0 ? "" : "\\addtocounter{table}{-1}\n");
        tex.append("\\begin{longtable}{").append(spec).append("}\n");
        tex.append(b == 0 ? caption + "\\\\\n" + head + "\\endfirsthead\n" : "");
        tex.append(head).append("\\endhead\n");
      }
      for (int r = 0; r < table.rows().size(); r++) {
        List<Cell> row = table.rows().get(r);
        tex.append(table.rules().contains(r) ? "\\midrule\n" : "");
        tex.append(
            isTotal(r) && b == 0
                ? total(row, columns.size() - 1)
                : row(columns.stream().map(c -> boxed(row.get(c), c)).toList()));
      }
      tex.append("\\bottomrule\n");
      tex.append(floats ? "\\end{tabular}\\par\\medskip\n" : "\\end{longtable}\n");
    }
    if (!table.notes().isEmpty()) {
      tex.append("\\noindent\\parbox{\\linewidth}{");
      tex.append(LatexText.escape(String.join(" ", table.notes()))).append("}\\par\n");
    }
    return tex.append(floats ? "\\end{table}\n" : "}\n").toString();
  }

  /** Whether a row at the foot of a table of estimates has one number for all treatments. */
  private boolean isTotal(int r) {
    List<Cell> row = table.rows().get(r);
    return table.rules().indexOf(r) > 0
        && row.size() > 2
        && row.stream().skip(2).allMatch(Cell::isEmpty);
  }

  private String total(List<Cell> row, int span) {
    return row(
        List.of(boxed(row.get(0), 0), "\\multicolumn{" + span + "}{c}{" + cell(row.get(1)) + "}"));
  }

  private int height(List<Cell> row) {
    int height = 1;
    for (int c = 0; c < row.size(); c++) {
      height = Math.max(height, PlainText.wrap(row.get(c).display(), layout.width(c)).size());
    }
    return height;
  }

  private String alignment(int column) {
    return !table.isNumeric(column) ? "l" : table.rules().isEmpty() ? "r" : "c";
  }

  /** An entry in a box that wraps it, if its column is one of prose. */
  private String boxed(Cell cell, int column) {
    String entry = cell(cell);
    int width = layout.width(column);
    return !(cell instanceof Cell.Label)
            || (width < PROSE && PlainText.width(cell.display()) <= width)
        ? entry
        : "\\parbox[t]{"
            + Text.fixed(0.95 * width / WIDTH, 2)
            + "\\linewidth}{\\raggedright\\strut "
            + entry
            + "\\strut}";
  }

  private String header(List<Integer> columns) {
    return row(columns.stream().map(this::heading).toList());
  }

  private String heading(int column) {
    List<String> lines =
        PlainText.wrap(table.header().get(column), layout.width(column)).stream()
            .map(LatexText::escape)
            .toList();
    return lines.size() == 1
        ? lines.get(0)
        : "\\shortstack["
            + alignment(column)
            + "]{\\strut "
            + String.join("\\\\\\strut ", lines)
            + "}";
  }

  private static String row(List<String> entries) {
    // A rule would read a leading parenthesis or bracket as its option.
    String row = String.join(" & ", entries);
    return (row.startsWith("(") ? "{}" : "") + row + " \\\\\n";
  }

  private static String cell(Cell cell) {
    if (cell instanceof Cell.Label) {
      // Wrapping cuts words that are too long for a column, such as a hash.
      return LatexText.escape(String.join(" ", PlainText.wrap(cell.display(), LONGEST_WORD)));
    }
    String text = LatexText.escape(cell.display());
    if (text.indexOf('e') < 0) {
      return text.replace("-", "$-$");
    }
    String powers = EXPONENT.matcher(text).replaceAll("\\${}\\\\times10^{$1}\\$");
    return MINUS.matcher(powers).replaceAll("\\$-\\$");
  }
}
