package org.qresfem.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.qresfem.strategy.Dilemma;
import org.qresfem.testing.Cli;
import org.qresfem.testing.Needs;

/** Files from real experiments. The counts were made with awk and Python's csv module. */
class RealFilesTest extends Scratch {
  private static ExperimentReader shared(String name) {
    return ExperimentReader.of(Needs.shared("data/" + name));
  }

  private static long count(Experiment experiment) {
    return experiment.treatments().stream().mapToLong(Treatment::choices).sum();
  }

  private static List<Choices> sequences(Treatment treatment) {
    return treatment.subjects().stream().map(Subject::choices).toList();
  }

  @Test
  void dalBoAndFrechettesRawFileEqualsStratEstsFilteredOne() {
    Experiment raw = shared("DBF2011.txt").payoffs("T=50,S=12,P=25").afterInteractions(110).read();
    assertThat(names(raw))
        .containsExactly("D50R32", "D50R40", "D50R48", "D75R32", "D75R40", "D75R48");
    assertThat(raw.reading()).startsWith("Read 7,358 choices by 266 subjects");
    assertThat(raw.warnings()).isEmpty();
    assertThat(raw.inputs())
        .containsValue("357a12968546a8d9002c912c1f499e02e93d59113d2a0928de2dee48323a0ae6");
    assertThat(raw.treatments().get(4).dilemma())
        .isEqualTo(new Dilemma(10.0 / 15, 13.0 / 15, 0.75));
    Experiment filtered = shared("DF2011.csv").read();
    for (int t = 0; t < 6; t++) {
      assertThat(sequences(filtered.treatments().get(t)))
          .containsExactlyInAnyOrderElementsOf(sequences(raw.treatments().get(t)));
    }
    assertThat(count(shared("DBF2011.txt").read())).isEqualTo(37_042);
  }

  /** The files name their treatments differently, so the chains draw other random numbers. */
  @Test
  void bothFilesGiveTheSameSfemFit() {
    JsonNode raw =
        Cli.run(
                "fit",
                Needs.shared("data/DBF2011.txt"),
                "--after-interactions",
                110,
                "--model",
                "sfem",
                "--json")
            .json()
            .at("/fits/0/treatments");
    JsonNode filtered =
        Cli.run("fit", Needs.shared("data/DF2011.csv"), "--model", "sfem", "--json")
            .json()
            .at("/fits/0/treatments");
    assertThat(raw).hasSize(6);
    for (int t = 0; t < 6; t++) {
      for (String quantity :
          List.of(
              "/epsilon",
              "/shares/AD",
              "/shares/AC",
              "/shares/Grim",
              "/shares/TFT",
              "/shares/STFT")) {
        JsonNode first = raw.get(t).requiredAt(quantity);
        JsonNode second = filtered.get(t).requiredAt(quantity);
        assertThat(second).isEqualTo(first);
      }
    }
  }

  @Test
  void noisyPlayIsSeenThroughTheLastRoundColumns() {
    Experiment read = shared("FRD2012.csv").read();
    Map<String, Long> histories =
        choices(read).stream()
            .flatMap(text -> Stream.of(text.split(" ")))
            .collect(
                Collectors.groupingBy(
                    choice -> choice.substring(0, choice.indexOf(':')), Collectors.counting()));
    assertThat(histories)
        .isEqualTo(Map.of("START", 1536L, "CC", 4838L, "CD", 1915L, "DC", 1915L, "DD", 2922L));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theWideOtreeExportNeedsOnlyItsCoding() {
    Experiment read = shared("otree-all_apps_wide.csv").cooperate("1").read();
    assertThat(count(read)).isEqualTo(450);
    assertThat(names(read)).containsExactly("1", "3", "4");
    assertThat(choices(read).stream().mapToLong(text -> text.split(":C", -1).length - 1).sum())
        .isEqualTo(191 + 41);
    assertThat(read.warnings())
        .anyMatch(warning -> warning.contains("5 subjects who made no choice"));
  }

  @Test
  void rawZTreeOutputIsReadAcrossItsGrowingHeaders() {
    Path file = Needs.shared("data/ztree-170516_1052.xls");
    inspect(file, "").refused("line 54", "action \"100\"");
    inspect(file, "--table contracts")
        .refused("globals, subjects, summary, session, DECBEHAV, EARNINGS");
    inspect(file, "--cooperate 100 --defect 0,50").refused("new partner", "supergame=ztree.run");
    Experiment read =
        ExperimentReader.of(file)
            .cooperate("100")
            .defect("0", "50")
            .column("supergame", "ztree.run")
            .read();
    assertThat(choices(read).stream().mapToLong(text -> text.split(":C", -1).length - 1).sum())
        .isEqualTo(64);
    assertThat(choices(read)).hasSize(22);
    assertThat(count(read)).isEqualTo(22 * 14);
  }
}
