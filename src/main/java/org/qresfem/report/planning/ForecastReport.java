package org.qresfem.report.planning;

import java.util.List;
import java.util.Map;
import org.qresfem.report.json.Json;
import org.qresfem.report.result.Names;
import org.qresfem.report.table.Table;
import org.qresfem.study.Forecast;
import org.qresfem.study.planning.Plans;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * Predictions as tables, figures and JSON.
 *
 * @param forecast the predictions
 * @param origin the command line and the files that it read
 */
public record ForecastReport(Forecast forecast, Origin origin) {
  static final String SOURCE = "Predicted";

  /** What the predictions rest on, in a sentence. */
  public String summary() {
    return "From "
        + Text.count(forecast.draws(), "posterior draw")
        + " of "
        + Names.model(forecast.model())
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
    List<OutlookJson> treatments =
        forecast.outlooks().stream()
            .map(o -> OutlookJson.of(o, Plans.values(forecast.plan(), o.name())))
            .toList();
    return origin.json(
        Json.object(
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
            origin.arguments());
    files.put("prediction.json", json());
    return files;
  }
}
