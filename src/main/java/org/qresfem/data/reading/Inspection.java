package org.qresfem.data.reading;

import java.util.List;
import java.util.Map;
import org.qresfem.data.Choices;
import org.qresfem.data.Experiment;
import org.qresfem.data.Payoffs;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.strategy.History;

/**
 * An experiment, and how its files were understood.
 *
 * @param files each file or sheet that was read
 * @param columns the name of each role's column, by role
 * @param meaning how the cells were interpreted
 * @param treatments a summary of each of the experiment's treatments
 * @param dropped the rows that are not among the choices, by reason
 */
public record Inspection(
    Experiment experiment,
    List<File> files,
    Map<String, String> columns,
    Meaning meaning,
    List<Summary> treatments,
    List<Dropped> dropped) {

  /** A file with its encoding, separator and layout, and its number of rows. */
  public record File(String name, String format, int rows) {}

  /**
   * How the cells were interpreted.
   *
   * @param cooperate the codes for cooperation
   * @param defect the codes for defection
   * @param missing the codes for no choice, besides a blank cell
   * @param partner where the partner's move comes from
   * @param rounds how rounds are numbered
   * @param treatments what tells treatments apart
   */
  public record Meaning(
      List<String> cooperate,
      List<String> defect,
      List<String> missing,
      String partner,
      String rounds,
      String treatments) {}

  /** Rows that were left out for one reason. */
  public record Dropped(String reason, long rows) {}

  /**
   * The play in one treatment.
   *
   * @param supergames the supergames of all subjects together, so a pair's counts twice
   * @param cooperation the share of choices that were cooperative
   * @param firstRoundCooperation the same share in first rounds
   */
  public record Summary(
      Treatment treatment,
      Payoffs payoffs,
      long supergames,
      double cooperation,
      double firstRoundCooperation) {
    /** The payoffs that any of these treatments lacks. */
    public static List<String> missingPayoffs(List<Summary> summaries) {
      return summaries.stream()
          .flatMap(each -> each.payoffs.missing().stream())
          .distinct()
          .toList();
    }

    static Summary of(Treatment treatment, Payoffs payoffs) {
      long supergames = 0;
      double cooperative = 0;
      double cooperativeStarts = 0;
      for (Subject subject : treatment.subjects()) {
        Choices choices = subject.choices();
        for (int i = 0; i < choices.size(); i++) {
          boolean start = choices.history(i) == History.START;
          supergames += start ? 1 : 0;
          cooperative += choices.cooperated(i) ? 1 : 0;
          cooperativeStarts += start && choices.cooperated(i) ? 1 : 0;
        }
      }
      return new Summary(
          treatment,
          payoffs,
          supergames,
          cooperative / (double) treatment.choices(),
          cooperativeStarts / (double) supergames);
    }
  }
}
