package example;

import java.nio.file.Path;
import org.qresfem.data.Experiment;
import org.qresfem.data.ExperimentReader;
import org.qresfem.report.Reports;
import org.qresfem.result.Analysis;
import org.qresfem.result.Fit;
import org.qresfem.result.Summary;
import org.qresfem.study.Study;

/** Takes a data file, and a folder for the report. */
public class MyStudy {
  public static void main(String[] args) {
    Experiment experiment = ExperimentReader.of(Path.of(args[0])).read();
    Analysis analysis = Study.of(experiment).seed(1).run();
    Fit fit = analysis.result().pooled("qre-sfem").orElseThrow();
    Summary lambda = fit.parameters().get("lambda");
    System.out.printf("lambda %.2f (%.2f)%n", lambda.mean(), lambda.sd());
    fit.warnings().forEach(System.err::println);
    Reports.save(analysis, Path.of(args[1]));
  }
}
