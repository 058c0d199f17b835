package org.qresfem.report.document;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.figure.Picture;
import org.qresfem.report.table.Table;

/**
 * All that a command has to show, in no particular format: findings, warnings, sections of tables
 * and figures, and how they were made. {@link TextRenderer}, {@link HtmlRenderer} and {@link
 * DocumentFiles} render it. What is given as a supplier is made only if a rendering needs it.
 */
public final class Document {
  /** A titled part. One that stays empty is not rendered. */
  record DocumentSection(
      String title,
      List<Supplier<? extends List<? extends Picture>>> figures,
      List<Placed> tables) {}

  /** A table, and where it appears. */
  record Placed(Prominence prominence, Supplier<Table> table) {}

  final String title;
  final Invocation invocation;
  final List<String> findings = new ArrayList<>();
  final List<DocumentSection> sections = new ArrayList<>();
  final Map<String, Supplier<byte[]>> attachments = new LinkedHashMap<>();
  String basis = "";
  private final List<String> warnings = new ArrayList<>();
  private Supplier<String> json = () -> "";

  /** An empty document. */
  public Document(String title, Invocation invocation) {
    this.title = title;
    this.invocation = invocation;
    section("");
  }

  /** Says in a sentence what the findings and tables rest on. */
  public Document basis(String sentence) {
    basis = sentence;
    return this;
  }

  /** Adds a finding, in a sentence or two. */
  public Document finding(String sentence) {
    findings.add(sentence);
    return this;
  }

  /** Adds warnings. */
  public Document warn(List<String> sentences) {
    warnings.addAll(sentences);
    return this;
  }

  /** Begins the section that later tables and figures join. Its figures come first. */
  public Document section(String heading) {
    sections.add(new DocumentSection(heading, new ArrayList<>(), new ArrayList<>()));
    return this;
  }

  /** Adds a table to the text and the page. A table with no rows is left out everywhere. */
  public Document table(Table table) {
    return table(Prominence.PRINTED, () -> table);
  }

  /** Adds a table that is more or less prominent. */
  public Document table(Prominence prominence, Supplier<Table> table) {
    sections.get(sections.size() - 1).tables().add(new Placed(prominence, table));
    return this;
  }

  /** Adds figures. */
  public Document figures(Supplier<? extends List<? extends Picture>> figures) {
    sections.get(sections.size() - 1).figures().add(figures);
    return this;
  }

  /** Adds a file that is saved as it is, at a path below the folder. */
  public Document attach(String path, Supplier<String> content) {
    return attachBytes(path, () -> content.get().getBytes(StandardCharsets.UTF_8));
  }

  /** The same for a file that is not held as a text. */
  public Document attachBytes(String path, Supplier<byte[]> content) {
    attachments.put(path, content);
    return this;
  }

  /** Sets the JSON form, and the name of its file. */
  public Document json(String name, Supplier<String> content) {
    json = content;
    return attach(name, content);
  }

  /** Sets the JSON form to these fields, between the provenance and the warnings. */
  public Document fields(String name, Supplier<Map<String, @Nullable Object>> fields) {
    return json(
        name,
        () -> {
          Map<String, @Nullable Object> all = new LinkedHashMap<>(fields.get());
          all.put("warnings", warnings());
          return invocation.json(all);
        });
  }

  /** The JSON form. */
  public String json() {
    return json.get();
  }

  /** What a reader must know before using the result. */
  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }
}
