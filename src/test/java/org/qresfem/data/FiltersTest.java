package org.qresfem.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The filters, and the account that inspect gives of them. */
class FiltersTest extends Scratch {
  private Path file;
  private ExperimentReader reader;

  @BeforeEach
  void writeThreeSupergames() {
    file =
        csv(
            "id,match,round,coop,group,sex,lab",
            "1,1,1,1,1,f,0.5",
            "2,1,1,0,1,m,0.5",
            "1,1,2,0,1,f,0.5",
            "2,1,2,0,1,m,0.5",
            "1,2,1,0,1,f,0.5",
            "2,2,1,1,1,m,0.5",
            "1,10,1,1,1,f,0.5",
            "2,10,1,1,1,m,0.5",
            "1,10,2,1,1,f,0.5",
            "2,10,2,0,1,m,0.5");
    reader = ExperimentReader.of(file);
  }

  private static String first(ExperimentReader reader) {
    return choices(reader.read()).get(0);
  }

  @Test
  void eachFilterKeepsWhatItSays() {
    assertThat(first(reader)).isEqualTo("START:C CD:D START:D START:C CC:C");
    assertThat(first(reader.afterInteractions(2))).isEqualTo("START:D START:C CC:C");
    assertThat(first(reader.afterInteractions(3))).isEqualTo("START:C CC:C");
    assertThat(first(reader.supergames("1-2"))).isEqualTo("START:C CD:D START:D");
    assertThat(first(reader.supergames("1,3-"))).isEqualTo("START:C CD:D START:C CC:C");
    assertThat(first(reader.lastSupergames(2))).isEqualTo("START:D START:C CC:C");
    assertThat(first(reader.maxRound(1))).isEqualTo("START:C START:D START:C");
  }

  @Test
  void filtersDoNotChangeEachOthersCounts() {
    assertThat(first(reader.maxRound(1).afterInteractions(2))).isEqualTo("START:D START:C");
    assertThat(first(reader.supergames("1-2").lastSupergames(2))).isEqualTo("START:D");
  }

  @Test
  void aRowThatWhereTakesOutIsStillAPartner() {
    assertThat(choices(reader.where("SEX=F").read())).containsExactly(first(reader));
    assertThat(choices(reader.where("sex!=m").where("lab=1/2").read()))
        .containsExactly(first(reader));
    assertThat(first(reader.where("supergame=2,10"))).isEqualTo("START:D START:C CC:C");
  }

  @Test
  void rowsThatWhereTakesOutAreNotChecked() {
    assertThat(
            first(
                reader(COLUMNS + ",part", "1,1,1,C,D,pd", "1,1,1,17,3,dictator").where("part=pd")))
        .isEqualTo("START:C");
  }

  @Test
  void aFilterThatLeavesNothingOrMakesNoSenseIsRefused() {
    inspect(file, "--after-interactions 4")
        .refused("choices.csv", "no choices are left", "--after-interactions 4");
    inspect(file, "--supergames 3-9").refused("no choices are left", "--supergames 3-9");
    inspect(file, "--where sex=f --where id=2").refused("--where id=2 leaves no choices");
    inspect(file, "--where sex=f,x").refused("\"x\"", "are f, m");
    inspect(file, "--where age=3").refused("no column \"age\"");
    inspect(file, "--where match>=2").refused("COLUMN=VALUE");
    inspect(file, "--supergames 5-3").refused("\"5-3\"", "rising range");
    inspect(file, "--last-supergames 0").refused("at least 1");
    inspect(file, "--max-round two").refused("\"two\"", "whole number");
  }

  @Test
  void inspectAccountsForEveryRow() {
    JsonNode json =
        inspect(file, "--json --last-supergames 2 --max-round 1 --payoffs g=1,l=2,delta=.5").json();
    assertThat(json.at("/files/0/rows").asInt()).isEqualTo(10);
    assertThat(json.at("/columns/action").asText()).isEqualTo("coop");
    assertThat(json.at("/dropped").toString())
        .isEqualTo(
            "[{\"reason\":\"--last-supergames 2\",\"rows\":4},{\"reason\":\"--max-round 1\",\"rows\":2}]");
    JsonNode treatment = json.at("/treatments/0");
    assertThat(treatment.get("choices").asInt()).isEqualTo(4);
    assertThat(treatment.get("l").asDouble()).isEqualTo(2);
    assertThat(treatment.get("cooperation").asDouble()).isEqualTo(0.75);
    assertThat(inspect(file, "").succeeded().out())
        .contains("UTF-8, comma-separated", "Cooperate is \"1\"", "Payoffs missing")
        .containsPattern("all +2 +6 +10 +0.500 +0.667");
  }

  private ExperimentReader recordedOnce() {
    return reader(
        "id,match,round,coop,group,treatment,age",
        "1,1,1,1,1,high,20",
        "2,1,1,0,1,high,",
        "1,1,2,0,1,,",
        "2,1,2,0,1,,",
        "3,1,1,1,2,low,30",
        "4,1,1,1,2,low,31",
        "3,1,2,1,2,,",
        "4,1,2,1,2,,");
  }

  @Test
  void aTreatmentThatIsRecordedOnceHoldsForTheBlankRowsInWhereToo() {
    ExperimentReader once = recordedOnce();
    assertThat(choices(once.where("treatment=high").read()))
        .containsExactly("START:C CD:D", "START:D DC:D");
    assertThat(choices(once.where("treatment!=high").read()))
        .containsExactly("START:C CC:C", "START:C CC:C");
    assertThat(choices(once.where("id=1").read())).containsExactly("START:C CD:D");
    assertThat(first(once.where("treatment!=NA"))).isEqualTo("START:C");
  }

  @Test
  void soDoesACovariateAndAnyOtherColumnGetsAWarning() {
    ExperimentReader aged = recordedOnce().where("age!=NA");
    Experiment whole = aged.covariates(List.of("Age")).read();
    assertThat(choices(whole)).containsExactly("START:C CD:D", "START:C CC:C", "START:C CC:C");
    assertThat(whole.warnings()).isEmpty();
    assertThat(choices(aged.read())).containsExactly("START:C", "START:C", "START:C");
    assertThat(aged.read().warnings())
        .singleElement()
        .asString()
        .contains("--where age!=NA drops 3 rows with a blank \"age\"");
  }
}
