package org.qresfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qresfem.BadInputException;
import org.qresfem.testing.Cli;

/** Columns, codes, partners, gaps and covariates, on files small enough to check by eye. */
class MeaningTest extends Scratch {
  private static final String GROUPS = "id,match,round,coop,group";

  @Test
  void twoColumnsForOneRoleAreNeverGuessedBetween() {
    Path file = csv(COLUMNS + ",choice", "1,1,1,C,D,D");
    inspect(file, "").refused("action, choice", "--column action=NAME");
    assertThat(choices(ExperimentReader.of(file).column("action", "choice").read()))
        .containsExactly("START:D");
    inspect(file, "--column action=move").refused("no column \"move\"");
    inspect(file, "--column colour=choice").refused("ROLE=NAME", "other_action");
    inspect(file, "--column action=choice,other_action=choice").refused("two roles");
  }

  @Test
  void unfamiliarColumnsAreAskedForAndThenUsed() {
    Path file = csv("Daten", "wer;runde;wahl;gegner", "1;1;C;D", "1;2;D;D");
    inspect(file, "").refused("no column for the subject", "wer, runde, wahl, gegner");
    Experiment read =
        ExperimentReader.of(file)
            .column("subject", "wer")
            .column("round", "RUNDE")
            .column("action", "wahl")
            .column("other_action", "gegner")
            .read();
    assertThat(choices(read)).containsExactly("START:C CD:D");
    assertThat(read.warnings()).singleElement().asString().contains("one supergame");
    inspect(csv("id,round,coop", "1,1,1"), "").refused("partner's move");
  }

  @Test
  void codesThatCouldGoEitherWayNeedTheUsersWord() {
    Path file = csv(COLUMNS, "1,1,1,1,2", "1,1,2,2,2");
    inspect(file, "").refused("choices.csv line 3", "\"2\"", "--cooperate");
    assertThat(choices(ExperimentReader.of(file).cooperate("2").read()))
        .containsExactly("START:D DC:C");
    assertThat(choices(ExperimentReader.of(file).defect("2").read()))
        .containsExactly("START:C CD:D");
    inspect(file, "--cooperate A").refused("no action has the code", "1, 2");
    inspect(file, "--cooperate 1 --defect 1").refused("second meaning");
    assertThat(choices(reader(COLUMNS, "1,1,1,0,1", "1,1,2,1,1").cooperate("0").read()))
        .containsExactly("START:C CD:D");
    inspect(csv("id,round,defected,ocoop", "1,1,1,0"), "--column action=defected")
        .refused("--cooperate 0");
  }

  @Test
  void anUnknownActionIsRefusedWithItsLine() {
    inspect(csv(COLUMNS, "1,1,1,C,D", "1,1,2,x,D"), "")
        .refused(
            "choices.csv line 3: action \"x\" is neither cooperate (\"c\") nor defect (\"d\")");
    Path three = csv(COLUMNS, "1,1,1,A,B", "1,1,2,B,E", "1,1,3,B,B");
    inspect(three, "--cooperate a").refused("line 3: other_action \"E\"");
    assertThat(choices(ExperimentReader.of(three).cooperate("A").missing("E").read()))
        .containsExactly("START:C CD:D");
    assertThat(choices(ExperimentReader.of(three).cooperate("A").defect("B", "E").read()))
        .containsExactly("START:C CD:D DD:D");
  }

  @Test
  void aLoneDigitAmongWordsIsNotTakenForAMove() {
    Path zero = csv(COLUMNS, "1,1,1,C,D", "1,1,2,0,C");
    inspect(zero, "").refused("line 3: action \"0\"", "--missing 0");
    assertThat(choices(ExperimentReader.of(zero).missing("0").read())).containsExactly("START:C");
    assertThat(choices(ExperimentReader.of(zero).cooperate("C").defect("D", "0").read()))
        .containsExactly("START:C CD:D");
    inspect(csv(COLUMNS, "1,1,1,C,D", "1,1,2,D,1"), "").refused("other_action \"1\"");
    assertThat(choices(reader(COLUMNS, "1,1,1,C,D", "1,1,2,0,1").read()))
        .containsExactly("START:C CD:D");
    assertThat(choices(reader(COLUMNS, "1,1,1,0,0").read())).containsExactly("START:D");
  }

  @Test
  void aNegativeCodeIsMissingOnlyBesideTwoOthers() {
    Experiment read = reader(COLUMNS, "1,1,1,1,2", "2,1,1,-1,", "2,1,2,-1,").cooperate("1").read();
    assertThat(choices(read)).containsExactly("START:C");
    assertThat(String.join(" ", read.warnings()))
        .contains("2 rows with a missing choice (blank or -1)", "1 subject who made no choice");
    assertThat(choices(reader(COLUMNS, "1,1,1,1,-1", "1,1,2,-1,1").cooperate("1").read()))
        .containsExactly("START:C CD:D");
    inspect(csv(COLUMNS, "1,1,1,1,-1"), "").refused("\"-1\"", "--cooperate");
    inspect(csv(COLUMNS, "1,1,1,1,-9"), "--missing -9").succeeded();
  }

  @Test
  void lastRoundColumnsAreWhatTheSubjectSaw() {
    Experiment noisy =
        reader(
                COLUMNS + ",last.choice,last.other",
                "1,1,1,c,c,NA,NA",
                "1,1,2,c,c,d,c",
                "1,1,3,d,c,c,d")
            .read();
    assertThat(choices(noisy)).containsExactly("START:C DC:C CD:D");
    Path lagged = csv(COLUMNS, "1,1,1,C,", "1,1,2,C,D", "2,1,1,D,", "2,1,2,D,C");
    inspect(lagged, "").refused("every first round", "last_other_action");
    assertThat(
            choices(ExperimentReader.of(lagged).column("last_other_action", "other_action").read()))
        .containsExactly("START:C CD:C", "START:D DC:D");
  }

  @Test
  void aChoiceWithoutExactlyOnePartnerIsRefused() {
    Path alone = csv(GROUPS, "1,1,1,1,7", "2,1,1,0,7", "1,1,2,1,7", "1,1,3,1,7");
    inspect(alone, "").refused("choices.csv line 4", "no partner in round 2", "--allow-dropouts");
    Experiment allowed = ExperimentReader.of(alone).allowDropouts().read();
    assertThat(choices(allowed)).containsExactly("START:C CD:C", "START:D");
    assertThat(allowed.warnings()).anyMatch(warning -> warning.contains("for 2 choices"));
    inspect(csv(GROUPS, "1,1,1,1,7", "2,1,1,0,7", "3,1,1,0,7"), "--allow-dropouts")
        .refused("line 2", "more than two rows");
    inspect(csv("id,match,round,coop,oid", "1,1,1,1,2", "2,1,1,0,3", "3,1,1,0,2"), "")
        .refused("line 2", "no row of partner \"2\" names this subject");
  }

  @Test
  void aColumnOfPartnersMovesIsCheckedAgainstTheirRows() {
    Experiment read = reader(GROUPS + ",ocoop", "1,1,1,1,7,1", "2,1,1,0,7,1").read();
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("\"ocoop\" differs", "1 of 2 rows");
  }

  @Test
  void newPartnersBetrayAnUnnamedSupergameColumn() {
    Path file =
        csv(
            "id,cycle,round,coop,group",
            "1,1,1,1,1",
            "2,1,1,1,1",
            "3,1,1,0,2",
            "4,1,1,0,2",
            "1,2,2,1,1",
            "3,2,2,1,1",
            "2,2,2,0,2",
            "4,2,2,0,2");
    inspect(file, "").refused("line 6", "new partner", "--column supergame=NAME");
    assertThat(choices(ExperimentReader.of(file).column("supergame", "cycle").read()))
        .startsWith("START:C START:C");
    assertThat(ExperimentReader.of(file).column("supergame", "none").read().warnings())
        .singleElement()
        .asString()
        .contains("Partners change");
  }

  @Test
  void roundsMustBeWholeDistinctAndPresent() {
    inspect(csv(COLUMNS, "1,1,1,C,D", "1,1,2,C,D", "1,1,1,C,D"), "")
        .refused("choices.csv line 4", "round 1 of supergame 1 is repeated", "line 2");
    inspect(csv(COLUMNS, "1,1,1.5,C,D"), "").refused("line 2", "\"1.5\" is not a whole number");
    inspect(csv(COLUMNS, ",1,1,C,D"), "").refused("line 2", "subject is missing");
    inspect(csv(COLUMNS, "1,1,2,C,D", "1,1,3,C,D"), "").refused("line 2", "begins in round 2");
    inspect(csv(COLUMNS, "1,1,0,C,D", "1,1,1,C,D", "1,2,1,C,D", "1,3,1,C,D"), "")
        .refused("line 2", "round 0");
  }

  @Test
  void aSupergameIsUsedUpToItsFirstGap() {
    Experiment read =
        reader(
                COLUMNS,
                "1,1,1,C,C",
                "1,1,2,NA,C",
                "1,1,3,C,C", // The subject's move is missing.
                "1,2,1,D,",
                "1,2,2,D,D", // The partner's is.
                "1,3,1,C,D",
                "1,3,3,C,D", // A round is.
                "1,4,2,D,D", // The first round is.
                "1,5,1,C,C",
                "1,5,2,,")
            .read();
    assertThat(choices(read)).containsExactly("START:C START:D START:C START:C");
    assertThat(String.join(" ", read.warnings()))
        .contains(
            "2 rows with a missing choice and 4 choices made after",
            "round 2 of supergame 1",
            "1 subject stopped");
  }

  @Test
  void withRunningRoundsOthersShowWhereASupergameBegan() {
    Experiment read =
        reader(
                COLUMNS,
                "1,1,1,C,C",
                "1,2,2,D,C",
                "1,2,3,D,C",
                "2,1,1,C,C",
                "2,2,3,C,D",
                "3,2,2,C,C")
            .read();
    assertThat(choices(read)).containsExactly("START:C START:D DC:D", "START:C", "START:C");
  }

  @Test
  void theSameDataGivenTwiceDoNotCountTwiceUnnoticed() {
    String text = "session," + COLUMNS + "\n7,1,1,1,C,D\n";
    Cli.run("inspect", file("a.csv", text), file("b.csv", text)).refused("same content");
    Experiment read =
        ExperimentReader.of(file("a.csv", text), file("b.csv", text + "7,2,1,1,C,D\n")).read();
    assertThat(read.treatments().get(0).subjects())
        .extracting(Subject::id)
        .containsExactly("a/7:1", "b/7:1", "b/7:2");
    assertThat(read.warnings()).singleElement().asString().contains("do not overlap");
    Cli.run("inspect", file("a.csv", text), csv(COLUMNS, "1,1,1,C,D"))
        .refused("a.csv has a column for session");
  }

  @Test
  void covariatesAreNumbersOrDummies() {
    ExperimentReader reader =
        reader(
            COLUMNS + ",Age,major",
            "1,1,1,C,D,20,law",
            "1,1,2,C,D,,Law",
            "2,1,1,C,D,31.5,econ",
            "3,1,1,C,D,22,math");
    Experiment read = reader.covariates(List.of("age", "major")).read();
    assertThat(read.covariates()).containsExactly("age", "major=law", "major=math");
    assertThat(read.treatments().get(0).subjects())
        .extracting(Subject::covariates)
        .containsExactly(
            Map.of("age", 20.0, "major=law", 1.0, "major=math", 0.0),
            Map.of("age", 31.5, "major=law", 0.0, "major=math", 0.0),
            Map.of("age", 22.0, "major=law", 0.0, "major=math", 1.0));
  }

  @Test
  void aCovariateMustHaveOneValueForEachSubject() {
    refusesAge("line 3", "constant within a subject", "1,1,1,C,D,20", "1,1,2,C,D,21");
    refusesAge("line 3", "no value", "1,1,1,C,D,20", "2,1,1,C,D,NA");
    refusesAge("line 4", "\"2o\" is not a number", "1,1,1,C,D,20", "2,1,1,C,D,21", "3,1,1,C,D,2o");
    refusesAge("choices.csv", "from 2 to 100 levels", "1,1,1,C,D,old");
  }

  private void refusesAge(String place, String cause, String... rows) {
    ExperimentReader reader =
        reader(COLUMNS + ",age", String.join("\n", rows)).covariates(List.of("age"));
    assertThatThrownBy(reader::read)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @Test
  void aWideExportWithTwoPossibleAppsAsksWhichAndCanJoinThem() {
    Path file =
        csv(
            "participant.code,one.1.player.choice,one.1.player.other_choice,two.1.player.choice,two.1.player.other_choice",
            "ab,C,D,D,D");
    inspect(file, "").refused("one, two", "--app");
    inspect(file, "--app three").refused("no oTree app \"three\"");
    assertThat(choices(ExperimentReader.of(file).apps("two").read())).containsExactly("START:D");
    assertThat(choices(ExperimentReader.of(file).apps("two", "one").read()))
        .containsExactly("START:D START:C");
  }

  @Test
  void noiseThatShowsInOnesOwnMovesAloneGetsAWarning() {
    String start = GROUPS + ",last.choice\n1,1,1,1,7,\n2,1,1,1,7,\n1,1,2,1,7,1";
    assertThat(reader(start, "2,1,2,1,7,1").read().warnings()).isEmpty();
    assertThat(reader(start, "2,1,2,1,7,0").read().warnings())
        .singleElement()
        .asString()
        .contains("\"last.choice\" differs", "last_other_action=NAME");
  }
}
