package org.qresfem.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.report.table.TerminalFormat;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The program behind scripts/check-designs. */
@Command(
    name = "check-designs",
    description =
        "Fit random designs, and compare each with finer integrations. Exit status 1 if any fails.")
public final class CheckDesigns extends Check {
  @Option(names = "--designs", description = "The number of designs.")
  private int count = 500;

  @Option(names = "--first", description = "The number of the first, to repeat one that failed.")
  private int first = 0;

  @Option(
      names = "--brute-force-every",
      description = "Also sum the density of each small design whose number divides by this.")
  private int bruteForceEvery = 3;

  @Option(names = "--patience", description = "The seconds after which a design counts as hung.")
  private int patience = 600;

  public static void main(String[] args) {
    new CheckDesigns().runAndExit(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    List<DesignAudit> audits = new ArrayList<>();
    ExecutorService worker = Executors.newSingleThreadExecutor();
    for (int number = first; number < first + count; number++) {
      RandomDesign design = RandomDesign.draw(new Seed(seed).child(number));
      boolean bruteForce = number % bruteForceEvery == 0 && DesignAudit.suitsBruteForce(design);
      String label = "Design " + number + " (" + design.description() + ")";
      try {
        DesignAudit audit =
            worker
                .submit(() -> DesignAudit.of(design, bruteForce, fault))
                .get(patience, TimeUnit.SECONDS);
        audit.failures().forEach(failure -> System.out.println(label + " FAILED: " + failure));
        audits.add(audit);
      } catch (ExecutionException e) {
        System.out.println(label + " CRASHED");
        e.getCause().printStackTrace(System.out);
      } catch (TimeoutException e) {
        System.out.println(label + " HUNG");
        return 1;
      }
      if ((number + 1 - first) % 50 == 0) {
        System.err.println((number + 1 - first) + " of " + count + " designs done");
      }
    }
    long passed = audits.stream().filter(audit -> audit.failures().isEmpty()).count();
    System.out.print(
        TerminalFormat.of(
            new Table(
                "designs",
                passed + " of " + Text.count(count, "design") + " passed",
                List.of("Measure", "Designs", "Median", "Largest"),
                List.of(
                    row("Stated error of the log marginal likelihood", audits, DesignAudit::stated),
                    row("Distance from the finer integration", audits, DesignAudit::fineGap),
                    row(
                        "That distance over the stated error",
                        audits,
                        audit -> audit.fineGap() / audit.stated()),
                    row("Distance of a mean or sd, in sds", audits, DesignAudit::momentGap),
                    row("Distance from the brute-force sum", audits, DesignAudit::bruteGap)),
                List.of(
                    "Designs with over 1% of the posterior on a fold: "
                        + audits.stream().filter(DesignAudit::isFolded).count()
                        + "."))));
    return passed == count ? 0 : 1;
  }

  private static List<Cell> row(
      String name, List<DesignAudit> audits, ToDoubleFunction<DesignAudit> measure) {
    double[] values =
        audits.stream().mapToDouble(measure).filter(value -> !Double.isNaN(value)).toArray();
    return List.of(
        Cell.text(name),
        Cell.count(values.length),
        Cell.significant(StatUtils.percentile(values, 50), 2),
        Cell.significant(StatUtils.max(values), 2));
  }
}
