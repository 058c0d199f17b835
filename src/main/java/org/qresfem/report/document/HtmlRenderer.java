package org.qresfem.report.document;

import static org.qresfem.report.table.PlainText.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qresfem.report.figure.Picture;
import org.qresfem.report.table.HtmlFormat;
import org.qresfem.report.table.Table;
import org.qresfem.support.Parallel;
import org.qresfem.support.Resources;
import org.qresfem.support.Text;

/** A document as a page that needs no other file and no script. All its text is escaped. */
public final class HtmlRenderer {
  private static final int MOST_CELLS_OPEN = 300;
  private static final int MOST_WARNINGS_OPEN = 6;
  private static final int MOST_FIGURES_OPEN = 1;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>%1$s</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <h1>%1$s</h1>
      """;

  /** The figures that were drawn, with their SVG. */
  final List<Map.Entry<Picture, String>> figures = new ArrayList<>();

  /** The tables that were made, shown or not. */
  final List<Table> tables = new ArrayList<>();

  final String html;

  /** Some of the page, with the figures and tables that were made for it. */
  private record Rendered(
      String html, List<Map.Entry<Picture, String>> figures, List<Table> tables) {}

  HtmlRenderer(Document document) {
    StringBuilder links = new StringBuilder();
    List<String> body = new ArrayList<>();
    List<Rendered> sections = Parallel.map(document.sections, HtmlRenderer::section);
    for (int s = 0; s < sections.size(); s++) {
      Document.DocumentSection section = document.sections.get(s);
      String content = add(sections.get(s));
      if (!content.isEmpty() && !section.title().isEmpty()) {
        links.append("<a href=\"#section-" + s + "\">" + markup(section.title()) + "</a>\n");
        body.add("<h2 id=\"section-" + s + "\">" + markup(section.title()) + "</h2>\n");
      }
      body.add(content);
    }
    String contents =
        links.isEmpty()
            ? ""
            : "<nav>\n" + links + "<a href=\"#provenance\">Provenance</a>\n</nav>\n";
    // The page can hold megabytes, so it is put together once.
    body.add(
        0,
        HEAD.formatted(markup(document.title), Resources.text("report/page.css"))
            + opening(document)
            + contents);
    body.add(provenance(document.invocation) + "</body>\n</html>\n");
    html = String.join("", body);
  }

  private String add(Rendered part) {
    figures.addAll(part.figures());
    tables.addAll(part.tables());
    return part.html();
  }

  /** The page. */
  public static String of(Document document) {
    return new HtmlRenderer(document).html;
  }

  private static String opening(Document document) {
    String basis = document.basis.isEmpty() ? "" : "<p>" + markup(document.basis) + "</p>\n";
    List<String> warnings = document.warnings();
    if (warnings.isEmpty()) {
      return basis + list(document.findings);
    }
    int open = Math.min(warnings.size(), MOST_WARNINGS_OPEN);
    String rest =
        shut(
            Text.count(warnings.size() - open, "more warning"),
            list(warnings.subList(open, warnings.size())));

    return basis
        + list(document.findings)
        + "<aside>\n<strong>"
        + (open == 1 ? "Warning" : "Warnings")
        + "</strong>\n"
        + list(warnings.subList(0, open))
        + rest
        + "</aside>\n";
  }

  private static Rendered section(Document.DocumentSection section) {
    StringBuilder content = new StringBuilder();
    List<Map.Entry<Picture, String>> figures = new ArrayList<>();
    for (Supplier<? extends List<? extends Picture>> set : section.figures()) {
      List<String> drawn = new ArrayList<>();
      for (Picture picture : set.get()) {
        String svg = picture.svg();
        figures.add(Map.entry(picture, svg));
        drawn.add(figure(picture, svg));
      }
      int open = drawn.size() > MOST_FIGURES_OPEN + 1 ? MOST_FIGURES_OPEN : drawn.size();
      content.append(String.join("", drawn.subList(0, open)));
      content.append(
          shut(
              "The other " + (drawn.size() - open) + " parts of this figure",
              String.join("", drawn.subList(open, drawn.size()))));
    }
    List<Table> tables = new ArrayList<>();
    for (Document.Placed placed : section.tables()) {
      content.append(table(placed.prominence(), placed.table().get(), tables));
    }
    return new Rendered(content.toString(), figures, tables);
  }

  private static String figure(Picture picture, String svg) {
    return String.join(
        "",
        "<figure class=\"picture\" id=\"figure-" + markup(picture.id()) + "\">\n",
        "<figcaption>" + markup(picture.title()) + "</figcaption>\n",
        svg,
        "<div class=\"phone\">",
        picture.phoneSvg(),
        "</div>\n<p class=\"note\">" + markup(picture.caption()) + "</p>\n</figure>\n");
  }

  private static String table(Prominence prominence, Table table, List<Table> tables) {
    if (table.header().isEmpty()) {
      return "";
    }
    tables.add(table);
    boolean large = table.rows().size() * table.header().size() > MOST_CELLS_OPEN;
    String shown = prominence == Prominence.FILE ? "" : HtmlFormat.of(table.upright());
    return prominence == Prominence.SHUT || (large && prominence != Prominence.MAIN)
        ? shut("Table: " + table.title(), shown)
        : shown;
  }

  private String provenance(Invocation invocation) {
    String how =
        invocation.command().isEmpty()
            ? "<p>A Java program made this result, with the settings below.</p>\n"
            : "<p>This command makes the result again:</p>\n<pre>"
                + markup(invocation.commandLine())
                + "</pre>\n";
    return "<h2 id=\"provenance\">Provenance</h2>\n"
        + how
        + table(Prominence.PAGE, invocation.table(), tables);
  }

  private static String shut(String summary, String content) {
    return content.isEmpty()
        ? ""
        : "<details>\n<summary>" + markup(summary) + "</summary>\n" + content + "</details>\n";
  }

  private static String list(List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> "<li>" + markup(item) + "</li>\n")
            .collect(Collectors.joining("", "<ul>\n", "</ul>\n"));
  }
}
