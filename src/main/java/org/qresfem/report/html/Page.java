package org.qresfem.report.html;

import static org.qresfem.report.table.PlainText.markup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qresfem.report.figure.Picture;
import org.qresfem.report.table.HtmlFormat;
import org.qresfem.report.table.PlainText;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TableFiles;
import org.qresfem.support.Parallel;
import org.qresfem.support.Resources;

/** A page of HTML that needs no other file and no script. All that is added to it is escaped. */
public final class Page {
  private final String title;
  private final List<Supplier<String>> parts = new ArrayList<>();
  private final List<String> headings = new ArrayList<>();
  private final List<Picture> pictures = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private List<String> drawn = List.of();
  private String pendingHeading = "";

  /** An empty page. */
  public Page(String title) {
    this.title = title;
  }

  /** The files of a page with these paragraphs, then these figures, then these tables. */
  public static Map<String, String> files(
      String title, List<String> paragraphs, List<? extends Picture> figures, List<Table> tables) {
    Page page = new Page(title);
    paragraphs.forEach(page::paragraph);
    figures.forEach(page::figure);
    tables.forEach(page::table);
    return page.files();
  }

  /** The page as {@code report.html}, each figure as {@code figures/ID.svg}, and the tables. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    Parallel.map(2, part -> part == 0 ? pageAndFigures() : TableFiles.of(tables))
        .forEach(files::putAll);
    return files;
  }

  private Map<String, String> pageAndFigures() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("report.html", html());
    for (int i = 0; i < pictures.size(); i++) {
      files.put("figures/" + pictures.get(i).id() + ".svg", drawn.get(i));
    }
    return files;
  }

  /** The page alone. */
  public String html() {
    // One at a time, since JFreeChart makes no promise about threads.
    drawn = pictures.stream().map(Picture::svg).toList();
    StringBuilder html = new StringBuilder();
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        """);
    html.append("<title>").append(markup(title)).append("</title>\n<style>\n");
    html.append(Resources.text("report/page.css")).append("</style>\n</head>\n<body>\n");
    html.append("<h1>").append(markup(title)).append("</h1>\n");
    parts.forEach(part -> html.append(part.get()));
    return html.append("</body>\n</html>\n").toString();
  }

  private void add(String html) {
    if (!pendingHeading.isEmpty()) {
      headings.add(pendingHeading);
      String heading =
          "<h2 id=\"section-" + headings.size() + "\">" + markup(pendingHeading) + "</h2>\n";
      parts.add(() -> heading);
      pendingHeading = "";
    }
    parts.add(() -> html);
  }

  /** Begins a section, which is left out if nothing is added to it. */
  public void heading(String text) {
    pendingHeading = text;
  }

  /** Adds links to all sections. */
  public void contents() {
    parts.add(
        () -> {
          StringBuilder links = new StringBuilder("<nav>\n");
          for (int i = 0; i < headings.size(); i++) {
            links.append("<a href=\"#section-").append(i + 1).append("\">");
            links.append(markup(headings.get(i))).append("</a>\n");
          }
          return links.append("</nav>\n").toString();
        });
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    add("<p>" + markup(text) + "</p>\n");
  }

  /** Adds a list of sentences. */
  public void list(List<String> items) {
    StringBuilder html = new StringBuilder("<ul>\n");
    items.forEach(item -> html.append("<li>").append(markup(item)).append("</li>\n"));
    add(html + "</ul>\n");
  }

  /** Adds a box of warnings, if there are any. */
  public void warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      add("<aside>\n<strong>Warning" + (warnings.size() == 1 ? "" : "s") + "</strong>\n");
      list(warnings);
      add("</aside>\n");
    }
  }

  /** Adds the command line with these arguments. */
  public void command(List<String> arguments) {
    add("<pre>" + markup(commandLine(arguments)) + "</pre>\n");
  }

  /** The command with these arguments as a POSIX shell would take it, on one line. */
  public static String commandLine(List<String> arguments) {
    return arguments.stream()
        .map(PlainText::clean)
        .map(w -> w.matches("[\\w@%+=:,./-]+") ? w : "'" + w.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "qresfem ", ""));
  }

  /** Adds a figure, which is drawn when the page is written. */
  public void figure(Picture picture) {
    int index = pictures.size();
    pictures.add(picture);
    add("<figure class=\"picture\" id=\"figure-" + markup(picture.id()) + "\">\n<figcaption>");
    add(markup(picture.title()) + "</figcaption>\n");
    parts.add(() -> drawn.get(index));
    add("<p class=\"note\">" + markup(picture.caption()) + "</p>\n</figure>\n");
  }

  /** Adds a table, unless it has no rows. */
  public void table(Table table) {
    if (!table.rows().isEmpty()) {
      attach(table);
      add(HtmlFormat.of(table));
    }
  }

  /** Saves a table with the page's files, without showing it. */
  public void attach(Table table) {
    tables.add(table);
  }

  /** Adds a table that stays shut, and out of print, until the reader opens it. */
  public void details(Table table) {
    if (!table.rows().isEmpty()) {
      add("<details>\n<summary>Table: " + markup(table.title()) + "</summary>\n");
      table(table);
      add("</details>\n");
    }
  }
}
