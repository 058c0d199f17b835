package org.qresfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.BadInputException;
import org.qresfem.strategy.Dilemma;
import org.qresfem.testing.Cli;

/** How treatments are told apart, and where their payoffs come from. */
class TreatmentsTest extends Scratch {
  private static final String WHOLE = "R=32,S=12,T=50,P=25,delta=0.75";
  private static final Dilemma DILEMMA = new Dilemma(18.0 / 7, 13.0 / 7, 0.75);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        WHOLE,
        "r = 32, s = 12; t=50 p=25, DELTA=3/4,",
        "δ=0,75,R=32,S=12,T=50,P=25",
        WHOLE + ",g=2.57"
      })
  void payoffsAreReadAsTyped(String text) {
    assertThat(Payoffs.parse(text).dilemma()).isEqualTo(DILEMMA);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "R=20,P=25|R = 20 is not above P = 25",
        "delta=1|outside [0, 1)",
        "delta=-0.1|outside [0, 1)",
        "X=1|\"X\" is not a payoff",
        "R=1,r=2|R is given twice",
        "R=many|not a number",
        "R=1,000|could mean",
        "32,12|NAME=VALUE",
        "R=32,T=50,P=25,g=1|contradicts",
        "T=50,S=12|lack R, P, delta",
        "g=1,delta=0.5|lack l"
      })
  void badPayoffsAreRefused(String text, String cause) {
    assertThatThrownBy(() -> Payoffs.parse(text).dilemma())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void treatmentsAreNamedFromThePayoffsThatVary() {
    ExperimentReader reader =
        reader(
            COLUMNS + ",r,delta",
            "1,1,1,C,D,100,.875",
            "2,1,1,C,D,32,7/8",
            "3,1,1,C,D,32,0.9",
            "4,1,1,C,D,32.0,90%");
    Experiment read = reader.read();
    assertThat(names(read)).containsExactly("D87.5R32", "D87.5R100", "D90R32");
    assertThat(read.treatments()).extracting(Treatment::dilemma).containsOnlyNulls();
    assertThat(read.reading()).endsWith("payoffs missing: S, T, P.");
    assertThat(names(reader.where("treatment=d90r32").read())).containsExactly("D90R32");
    assertThat(
            names(
                reader(COLUMNS + ",g,l,delta", "1,1,1,C,D,0.50001,1,.5", "2,1,1,C,D,0.5,1,.5")
                    .read()))
        .containsExactly("g0.5", "g0.50001");
    assertThat(names(reader(COLUMNS, "1,1,1,C,D").read())).containsExactly("all");
  }

  @Test
  void impossiblePayoffsInAColumnAreRefusedWithTheirLine() {
    inspect(csv(COLUMNS + ",delta", "1,1,1,C,D,0.5", "2,1,1,C,D,75"), "")
        .refused("choices.csv line 3", "delta = 75 is outside [0, 1)");
    inspect(csv(COLUMNS + ",R,P", "1,1,1,C,D,25,25"), "")
        .refused("choices.csv line 2", "R = 25 is not above P = 25");
    inspect(csv("treatment," + COLUMNS + ",R", "A,1,1,1,C,D,32", "A,2,1,1,C,D,40"), "")
        .refused("line 3", "\"40\" here but \"32\"", "treatment=none");
    inspect(csv(COLUMNS + ",delta", "1,1,1,C,D,0.5", "2,1,1,C,D,"), "")
        .refused("line 3", "delta is missing");
  }

  @Test
  void aColumnThatIsPlainlyNoPayoffIsAskedAbout() {
    Path time = csv(COLUMNS + ",t", "1,1,1,C,D,61.2", "1,1,2,C,D,73.9");
    inspect(time, "").refused("line 3", "\"t\" changes from 61.2 to 73.9", "--column T=none");
    assertThat(names(ExperimentReader.of(time).column("T", "none").read())).containsExactly("all");
    assertThat(ExperimentReader.of(time).payoffs(WHOLE).read().treatments().get(0).dilemma())
        .isEqualTo(DILEMMA);
    inspect(csv(COLUMNS + ",p", "1,1,1,C,D,left"), "").refused("\"left\"", "--column P=none");
    Path numbered = csv(COLUMNS + ",t", "1,1,1,C,D,1", "2,1,1,C,D,2");
    inspect(numbered, "").refused("several values", "--column T=none");
    inspect(numbered, "--payoffs " + WHOLE).refused("several values", "Leave T out");
    inspect(numbered, "--payoffs R=32,S=12,P=25,delta=0.75").refused("T = 1 less than P = 25");
    assertThat(names(ExperimentReader.of(numbered).column("treatment", "t").read()))
        .containsExactly("1", "2");
  }

  @Test
  void aGivenPayoffOverrulesItsColumnWithAWarning() {
    Experiment read = reader(COLUMNS + ",delta", "1,1,1,C,D,0.5").payoffs(WHOLE).read();
    assertThat(read.treatments().get(0).dilemma()).isEqualTo(DILEMMA);
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .startsWith("delta is taken from --payoffs");
    assertThat(
            reader(COLUMNS, "1,1,1,C,D").payoffs("R=32,S=12,T=30,P=25,delta=0.5").read().warnings())
        .singleElement()
        .asString()
        .contains("T is below R");
  }

  @Test
  void aTreatmentsFileGivesPayoffsAndCanAssignSessions() {
    Path table =
        file("design.csv", "session,treatment,R,delta\nmon,Low,32,0.75\ntue,High,48,0.75\n");
    Experiment read =
        ExperimentReader.of(
                file("mon.csv", COLUMNS + "\n1,1,1,C,D"), file("tue.csv", COLUMNS + "\n1,1,1,D,D"))
            .treatments(table)
            .payoffs("T=50,S=12,P=25")
            .read();
    assertThat(names(read)).containsExactly("High", "Low");
    assertThat(choices(read)).containsExactly("START:D", "START:C");
    assertThat(read.treatments().get(1).dilemma()).isEqualTo(DILEMMA);
    assertThat(read.inputs()).hasSize(3).containsKey(table.toString());
    Path data = csv("treatment," + COLUMNS, "low,1,1,1,C,D", "mid,2,1,1,C,D");
    Cli.run("inspect", data, "--treatments", table)
        .refused("design.csv has no row for the treatment \"mid\"");
    Cli.run("inspect", data, "--treatments", file("t.csv", "treatment,delta\nlow,0.5\nmid,1"))
        .refused("t.csv line 3", "outside [0, 1)");
    Cli.run("inspect", data, "--treatments", file("t.csv", "treatment,delta\nlow,0.5\nlow,0.6"))
        .refused("t.csv line 3", "earlier row");
  }

  @Test
  void aSubjectInTwoTreatmentsIsASubjectInEach() {
    Experiment read = reader("treatment," + COLUMNS, "B10,1,2,1,D,D", "B9,1,1,1,C,D").read();
    assertThat(names(read)).containsExactly("B9", "B10");
    assertThat(choices(read)).containsExactly("START:C", "START:D");
    assertThat(read.warnings()).singleElement().asString().contains("separate subject");
    inspect(csv("treatment," + COLUMNS, "A,1,1,1,C,D", "B,1,1,2,C,D"), "")
        .refused("line 3", "changes from \"A\" to \"B\"");
  }

  @Test
  void letterCaseSeparatesTreatmentsOnlyWhereItLooksMeant() {
    Experiment read =
        reader(
                "treatment," + COLUMNS,
                "HIGH,1,1,1,C,D",
                "high,1,1,2,C,D",
                "dR,2,1,1,C,D",
                "Dr,3,1,1,C,D")
            .read();
    assertThat(names(read)).containsExactly("Dr", "dR", "high");
    assertThat(read.warnings()).hasSize(2);
  }
}
