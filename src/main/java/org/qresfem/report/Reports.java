package org.qresfem.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.BadInputException;
import org.qresfem.ComputationException;
import org.qresfem.report.files.ResultFolder;
import org.qresfem.report.json.ResultJson;
import org.qresfem.report.result.DrawFiles;
import org.qresfem.report.result.ResultPage;
import org.qresfem.report.result.ResultText;
import org.qresfem.result.Analysis;
import org.qresfem.result.Result;
import org.qresfem.support.Parallel;

/**
 * Shows, saves and opens results. The same result always gives the same bytes, and nothing here
 * needs a display, a font or a network.
 */
public final class Reports {
  private Reports() {}

  /**
   * A result as the command line prints it, without its warnings.
   *
   * @param result the result
   * @return tables and findings in plain text
   */
  public static String text(Result result) {
    return ResultText.of(result);
  }

  /**
   * All the warnings of a result, as the report shows them.
   *
   * @param result the result
   * @return its own warnings, then those of its fits, each led by the model and data of its fit
   */
  public static List<String> warnings(Result result) {
    return ResultText.warnings(result);
  }

  /**
   * A result as it is saved in {@code result.json}.
   *
   * @param result the result
   * @return a JSON document from which {@link #read} gives back an equal result
   */
  public static String json(Result result) {
    return ResultJson.write(result);
  }

  /**
   * Opens a saved result. Fields that this version does not know are ignored.
   *
   * @param file a {@code result.json}
   * @return the result
   * @throws BadInputException if the file is not a result, is in a later format or is above 1,000
   *     MB
   */
  public static Result read(Path file) {
    return ResultJson.read(file);
  }

  /**
   * The report of a result.
   *
   * @param result the result
   * @return a page of HTML with its figures inside
   */
  public static String html(Result result) {
    return ResultPage.of(result).html();
  }

  /**
   * Saves {@code result.json}, {@code report.html} and the folders {@code tables}, {@code figures}
   * and {@code draws}. Files that an earlier run saved there are replaced or removed, and no other
   * file is removed.
   *
   * @param analysis the result with its draws
   * @param folder where to save it; it is made if need be
   * @throws BadInputException if the folder is read-only, or is a file
   * @throws ComputationException if writing fails, as on a full disk
   */
  public static void save(Analysis analysis, Path folder) {
    Result result = analysis.result();
    Map<String, String> files = new LinkedHashMap<>();
    Parallel.map(2, part -> part == 0 ? ResultPage.of(result).files() : data(analysis))
        .forEach(files::putAll);
    ResultFolder.save(folder, files);
  }

  private static Map<String, String> data(Analysis analysis) {
    Map<String, String> files = DrawFiles.of(analysis.draws());
    files.put("result.json", json(analysis.result()));
    return files;
  }
}
