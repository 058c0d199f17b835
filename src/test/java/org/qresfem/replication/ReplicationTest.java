package org.qresfem.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qresfem.testing.Needs;

class ReplicationTest {
  /** The paper kept 4,000 draws; a quarter of them is a cautious effective number. */
  private static final double PAPERS_ESS = 1000;

  /** Four errors of a log Bayes factor from two bridge-sampling runs of that size. */
  private static final double LOG_ODDS_ERROR = 0.1;

  @Test
  void reproducesThePrintedFiguresWithinTheirMonteCarloError() {
    Replication replication = Replication.of(Needs.shared("data/DBF2011.txt"));
    assertThat(Published.all()).hasSize(30 + 6 + 78);
    SoftAssertions softly = new SoftAssertions();
    for (Published figure : Published.all()) {
      double p = figure.mean();
      double allowed =
          figure.table() == 3
              ? LOG_ODDS_ERROR * p * (1 - p) + 0.00005
              : 4 * figure.sd() / Math.sqrt(PAPERS_ESS) + 0.0005;
      softly
          .assertThat(figure.in(replication.asPublished()).mean())
          .as(figure.toString())
          .isCloseTo(p, within(allowed));
    }
    softly.assertAll();
    assertThat(replication.pooledFive())
        .containsExactly(new double[] {-28.9, -30.4, -14.2}, within(0.1));
    assertThat(replication.pooledTwentySix()[0]).isCloseTo(-126, within(1.0));
    assertThat(replication.pooledTwentySix()[2]).isCloseTo(-49.8, within(0.1));
    assertThat(Replicate.text(replication))
        .containsPattern("sfem +D75R40 +Grim +0.032 \\(0.029\\) +0.03\\d \\(.*\\) +0.27\\d");
  }

  @Test
  void aDownloadIsUsedOnlyIfItsHashIsRight(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "Not found");
    assertThatThrownBy(() -> Archive.download(other.toUri())).hasMessageContaining("SHA-256");
    assertThatThrownBy(() -> Archive.download(folder.resolve("absent").toUri()))
        .hasMessageContaining("pass its path");
    Path data = Needs.shared("data/DBF2011.txt");
    assertThat(Archive.download(data.toUri())).hasSameBinaryContentAs(data);
  }
}
