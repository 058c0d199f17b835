package org.qresfem.model;

import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import org.qresfem.model.Prior.LogNormal;
import org.qresfem.support.FileFormat;
import org.qresfem.support.JsonFile;
import org.qresfem.support.Text;

/** Reads and writes prior files, as docs/priors.md describes them. */
public final class PriorFile {
  /** The largest size of a log-normal's {@code log_mean}. */
  public static final double LARGEST_LOG_MEAN = 20;

  /** The smallest {@code log_sd}. */
  public static final double SMALLEST_LOG_SD = 0.01;

  /** The largest {@code log_sd}. */
  public static final double LARGEST_LOG_SD = 5;

  private static final double SMALLEST_SHAPE = 0.1;
  private static final double LARGEST_SHAPE = 1000;

  private PriorFile() {}

  /** Reads a file. A parameter that it does not mention keeps its default prior. */
  public static Prior read(Path path) {
    JsonFile file = FileFormat.checked(JsonFile.read(path), 1);
    file.allowOnly("format", "note", "lambda", "epsilon", "shares", "kappa", "tau", "coefficients");
    Prior usual = Prior.DEFAULT;
    Optional<JsonFile> epsilon = file.find("epsilon").map(e -> e.allowOnly("alpha", "beta"));
    return new Prior(
        logNormal(file, "lambda", usual.lambda()),
        epsilon.map(e -> shape(e.get("alpha"))).orElse(usual.trembleAlpha()),
        epsilon.map(e -> shape(e.get("beta"))).orElse(usual.trembleBeta()),
        file.find("shares")
            .map(s -> shape(s.allowOnly("concentration").get("concentration")))
            .orElse(usual.shareConcentration()),
        logNormal(file, "kappa", usual.kappa()),
        logNormal(file, "tau", usual.tau()),
        file.find("coefficients")
            .map(c -> within(c.allowOnly("sd").get("sd"), 0.001, 100))
            .orElse(usual.coefficientSd()));
  }

  /** The text of a file that holds these priors. */
  public static String text(Prior prior) {
    StringJoiner file = new StringJoiner(",\n  ", "{\n  ", "\n}\n").add("\"format\": 1");
    prior
        .describe()
        .forEach(
            (name, numbers) -> {
              StringJoiner entry = new StringJoiner(", ", "\"" + name + "\": {", "}");
              numbers.forEach((key, value) -> entry.add("\"" + key + "\": " + value));
              file.add(entry.toString());
            });
    return file.toString();
  }

  private static LogNormal logNormal(JsonFile file, String name, LogNormal usual) {
    return file.find(name)
        .map(entry -> entry.allowOnly("log_mean", "log_sd"))
        .map(
            entry ->
                new LogNormal(
                    within(entry.get("log_mean"), -LARGEST_LOG_MEAN, LARGEST_LOG_MEAN),
                    within(entry.get("log_sd"), SMALLEST_LOG_SD, LARGEST_LOG_SD)))
        .orElse(usual);
  }

  private static double shape(JsonFile value) {
    return within(value, SMALLEST_SHAPE, LARGEST_SHAPE);
  }

  private static double within(JsonFile value, double least, double most) {
    double number = value.number();
    if (number < least || number > most) {
      throw value.error(
          "is "
              + Text.brief(number)
              + ". It must lie between "
              + Text.brief(least)
              + " and "
              + Text.brief(most)
              + ".");
    }
    return number;
  }
}
