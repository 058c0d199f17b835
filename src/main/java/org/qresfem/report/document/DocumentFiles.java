package org.qresfem.report.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.qresfem.report.figure.Picture;
import org.qresfem.report.table.CsvFormat;
import org.qresfem.report.table.LatexFormat;
import org.qresfem.report.table.MarkdownFormat;
import org.qresfem.report.table.Table;
import org.qresfem.support.OutputFolder;
import org.qresfem.support.Parallel;
import org.qresfem.support.UserText;

/**
 * A document as the files of a folder.
 *
 * @param contents the page, each figure, each table in three formats, and the attachments, by path
 * @param warnings what the files could not show
 */
public record DocumentFiles(Map<String, byte[]> contents, List<String> warnings) {
  /** The files, with each figure as SVG and, if asked, as PDF too. */
  public static DocumentFiles of(Document document, boolean pdf) {
    List<Supplier<DocumentFiles>> parts = new ArrayList<>(List.of(() -> page(document, pdf)));
    document.attachments.forEach(
        (path, content) ->
            parts.add(() -> new DocumentFiles(Map.of(path, content.get()), List.of())));
    List<DocumentFiles> made = Parallel.map(parts, Supplier::get);
    Map<String, byte[]> files = new LinkedHashMap<>();
    made.forEach(part -> files.putAll(part.contents));
    return new DocumentFiles(files, made.get(0).warnings);
  }

  private static DocumentFiles page(Document document, boolean pdf) {
    HtmlRenderer page = new HtmlRenderer(document);
    Map<String, String> texts = new LinkedHashMap<>(Map.of("report.html", page.html));
    page.figures.forEach(f -> add(texts, "figures/" + f.getKey().id() + ".svg", f.getValue()));
    for (List<Map.Entry<String, String>> formats :
        Parallel.map(page.tables, DocumentFiles::formats)) {
      for (Map.Entry<String, String> file : formats) {
        add(texts, file.getKey(), file.getValue());
      }
    }
    Map<String, byte[]> files = OutputFolder.utf8(texts);
    List<String> warnings = new ArrayList<>();
    for (Picture picture :
        pdf ? page.figures.stream().map(Map.Entry::getKey).toList() : List.<Picture>of()) {
      files.put("figures/" + picture.id() + ".pdf", picture.pdf());
      String missing = picture.missingFromPdf();
      if (!missing.isEmpty()) {
        warnings.add(
            "The font of the PDF figures lacks "
                + UserText.quote(missing)
                + ", which they show as numbered boxes. Use the SVG files, or other names.");
      }
    }
    return new DocumentFiles(files, warnings.stream().distinct().toList());
  }

  private static List<Map.Entry<String, String>> formats(Table table) {
    String stem = "tables/" + table.id();
    return List.of(
        Map.entry(stem + ".csv", CsvFormat.of(table)),
        Map.entry(stem + ".md", MarkdownFormat.of(table)),
        Map.entry(stem + ".tex", LatexFormat.of(table)));
  }

  private static void add(Map<String, String> files, String path, String content) {
    if (files.put(path, content) != null) {
      throw new IllegalArgumentException("Two tables or figures are both " + path);
    }
  }

  /**
   * The paths that a document may save, for a check before the work that makes it.
   *
   * @param ids a pattern for the ids of its tables and figures
   * @param attached a pattern for the paths of its JSON and other attachments
   */
  public static Predicate<String> paths(String ids, String attached) {
    return Pattern.compile(
            "report\\.html|"
                + attached
                + "|tables/(provenance|"
                + ids
                + ")\\.(csv|md|tex)|figures/("
                + ids
                + ")(-\\d+)?\\.(svg|pdf)",
            Pattern.CASE_INSENSITIVE)
        .asMatchPredicate();
  }
}
