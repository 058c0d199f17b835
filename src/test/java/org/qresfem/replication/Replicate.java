package org.qresfem.replication;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qresfem.BadInputException;
import org.qresfem.ComputationException;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;

/** The program behind {@code scripts/replicate-bland2025 [FILE]}. */
public final class Replicate {
  private static final Map<Integer, String> TITLES =
      Map.of(
          2,
          "Table 2: shares from the pooled QRE-SFEM",
          3,
          "Table 3: the posterior probability of QRE-SFEM",
          4,
          "Table 4: each treatment separately");

  private Replicate() {}

  /** Prints the published figures, our reproduction of them and the corrected ones. */
  public static void main(String[] args) {
    try {
      if (args.length > 1 || (args.length == 1 && args[0].startsWith("-"))) {
        throw new BadInputException(
            "Usage: scripts/replicate-bland2025 [DBF2011.txt]. With no file it downloads the data.");
      }
      Path file = args.length == 0 ? Archive.download(Archive.DATA) : Path.of(args[0]);
      if (!Archive.holds(file)) {
        System.err.println("Warning: " + file + " is not byte for byte the archive's DBF2011.txt.");
      }
      new PrintStream(System.out, true, StandardCharsets.UTF_8).print(text(Replication.of(file)));
    } catch (BadInputException | ComputationException e) {
      System.err.println(e.getMessage());
      System.exit(e instanceof BadInputException ? 2 : 1);
    }
  }

  static String text(Replication replication) {
    Stream<Table> printed = Stream.of(2, 3, 4).map(number -> table(number, replication));
    Table pooled =
        new Table(
            "pooled",
            "The pooled probability of QRE-SFEM against SFEM with five strategies, as a power of ten",
            List.of("Strategies", "Published", "Reproduced", "With constants", "Corrected"),
            List.of(
                powers(5, -29, replication.pooledFive()),
                powers(26, -126, replication.pooledTwentySix())),
            List.of("docs/replication.md explains the differences."));
    return Stream.concat(printed, Stream.of(pooled))
        .map(TerminalFormat::of)
        .collect(Collectors.joining("\n"));
  }

  private static List<Cell> powers(int strategies, int published, double[] ours) {
    return Stream.concat(
            Stream.of(Cell.count(strategies), Cell.count(published)),
            Arrays.stream(ours).mapToObj(x -> Cell.number(x, 1)))
        .toList();
  }

  private static Table table(int number, Replication replication) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Published figure : Published.all()) {
      if (figure.table() == number) {
        Published.Value reproduced = figure.in(replication.asPublished());
        Published.Value corrected = figure.in(replication.corrected());
        rows.add(
            List.of(
                Cell.text(figure.model()),
                Cell.text(figure.treatment()),
                Cell.text(figure.quantity()),
                cell(figure.mean(), figure.sd()),
                cell(reproduced.mean(), reproduced.sd()),
                cell(corrected.mean(), corrected.sd())));
      }
    }
    return new Table(
        "table-" + number,
        TITLES.get(number),
        List.of("Model", "Treatment", "Quantity", "Published", "Reproduced", "Corrected"),
        rows,
        number == 2
            ? List.of(
                "Published figures stand under the treatment that they belong to, not the printed header.")
            : List.of());
  }

  private static Cell cell(double mean, double sd) {
    return Double.isNaN(sd) ? Cell.number(mean, 4) : Cell.posterior(mean, sd, 3);
  }
}
