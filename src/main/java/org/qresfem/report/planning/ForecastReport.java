package org.qresfem.report.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.Table;
import org.qresfem.study.Forecast;
import org.qresfem.study.Outlook;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * Predictions as tables, figures and JSON.
 *
 * @param forecast the predictions
 * @param arguments the command line that asked for them
 */
public record ForecastReport(Forecast forecast, List<String> arguments) {
  static final String SOURCE = "Predicted";

  /** What the predictions rest on, in a sentence. */
  public String summary() {
    return "From "
        + Text.count(forecast.draws(), "posterior draw")
        + " of "
        + forecast.model()
        + ", fitted to "
        + UserText.list(forecast.learnedFrom())
        + ".";
  }

  /** Cooperation, then shares. */
  public List<Table> tables() {
    return List.of(
        OutlookTables.cooperation(forecast.outlooks(), SOURCE),
        OutlookTables.shares(forecast.outlooks(), SOURCE));
  }

  /** One document with every treatment. */
  public String json() {
    List<Object> treatments = new ArrayList<>();
    for (Outlook outlook : forecast.outlooks()) {
      Map<String, @Nullable Object> described = new LinkedHashMap<>(OutlookTables.json(outlook));
      described.put("payoffs", forecast.plan().payoffs(outlook.name()));
      treatments.add(described);
    }
    return Json.write(
        Json.object(
            "format",
            1,
            "provenance",
            Pages.provenance(arguments),
            "model",
            forecast.model(),
            "learned_from",
            forecast.learnedFrom(),
            "draws",
            forecast.draws(),
            "treatments",
            treatments,
            "warnings",
            forecast.warnings()));
  }

  /** The files of a result folder, by path. */
  public Map<String, String> files() {
    Map<String, String> files =
        Pages.files(
            "Predictions for new treatments",
            summary(),
            forecast.warnings(),
            ForecastFigures.of(forecast),
            tables(),
            arguments);
    files.put("prediction.json", json());
    return files;
  }
}
