package org.qresfem.game.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.BadInputException;

class GameFilesTest {
  @TempDir Path folder;

  /** Saves and reads text in which ~ is a line break and ` a double quote. */
  private Game read(String name, String text) throws IOException {
    String content = text.replace('~', '\n').replace('`', '"');
    return GameFiles.read(Files.writeString(folder.resolve(name), content));
  }

  private static double[] payoffs(Game game, int player) {
    return IntStream.range(0, game.cells()).mapToDouble(i -> game.payoff(player, i)).toArray();
  }

  @Test
  void readsThePayoffFormWithTheFirstPlayerChangingFastest() throws IOException {
    Game game =
        read(
            "a.nfg", "NFG 1 R `A \\`b\\`` {`x` ``}{3 2} `a~comment`~1 -1 2 1/2 3 .5 4 1e1 5 0 6 7");
    assertThat(game.title()).isEqualTo("A \"b\"");
    assertThat(game.players()).containsExactly("x", "Player 2");
    assertThat(payoffs(game, 1)).containsExactly(-1, 0.5, 0.5, 10, 0, 7);
    assertThat(game.strategy(0, 4)).isEqualTo(1);
    assertThat(game.strategy(1, 3)).isEqualTo(1);
    assertThat(game.isSymmetric()).isFalse();
  }

  @Test
  void readsTheOutcomeFormWithLabelsAndTheNullOutcome() throws IOException {
    Game game =
        read(
            "a.nfg",
            "NFG 1 D `` { `A` `B` }~{ { `Up {1}` `Down` }~{ `L` `L` } }~``~"
                + "{~{ `win` 3/4, -2 }~{ `` 1 5 }~}~2 0 1 2~");
    assertThat(game.strategies(0)).containsExactly("Up {1}", "Down");
    assertThat(game.strategies(1)).containsExactly("L (1)", "L (2)");
    assertThat(payoffs(game, 0)).containsExactly(1, 0, 0.75, 1);
    assertThat(payoffs(game, 1)).containsExactly(5, 0, -2, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EFG 2 R `t`                                  | line 1: this is a game tree
          NFG 2 R `t`                                  | line 1: NFG must be followed by 1 R
          NFG 1 R~`t { A } { 1 }~1                     | line 2: a quotation mark is never closed
          NFG 1 R `t` { `A` `B` }~{ 2 }~1 2            | line 2: the game names 2 players
          NFG 1 R `t` { `A` }~{ 0 }                    | line 2: number of strategies "0"
          NFG 1 R `t` { `A` } { 3 }~1~2~               | line 3: the file ends after 2 payoffs
          NFG 1 R `t` { `A` } { 2 }~1~2~3              | line 4: there is more after the 2 payoffs
          NFG 1 R `t` { `A` } { 2 }~1~x                | line 3: payoff "x" is not a number
          NFG 1 R `t` { `A` } { 2 }~1/0 1              | line 2: payoff "1/0"
          NFG 1 R `t` { `A` } { 1 }~{~{ `` 1 2 } }~1   | line 3: outcome 1 has 2 payoffs
          NFG 1 R `t` { `A` } { 1 }~{ { `` 1 } }~2     | line 3: outcome number "2"
          NFG 1 R `t` { `` `` `` } { 100 100 100 }     | line 1: the game is too large
          """)
  void namesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read("a.nfg", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.nfg " + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2.5~3,4",
        "1;2,5~3;4~",
        "1 2.5~3 4",
        "My game,,~~,C,D~C,1,2.5~D,3,4",
        "C,D~1,2.5~3,4",
        "C,1,2.5~D,3,4",
        "``,`C`,`D`~`C`,1,2.5~`D`,3,4",
        "C\tD~C\t1\t2.5~D\t3\t4",
        ",0,1~0,1,2.5~1,3,4",
        "bid,10,20,,~10,1,2.5,,~20,3,4,,",
        ",V1,V2~1,1,2.5~2,3,4",
        ",D,C~C,2.5,1~D,4,3"
      })
  void readsAMatrixHoweverItIsLabelled(String text) throws IOException {
    Game game = read("a.csv", text);
    assertThat(payoffs(game, 0)).containsExactly(1, 3, 2.5, 4);
    assertThat(game.isSymmetric()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,2~3,4~5,6", "1,2,3~4,5,6", "x,1~2,3", "A,B,C~1,2,3~4,5,6", ",A,B~A,1,2~X,3,4"})
  void refusesWhatIsNoSquareMatrix(String text) {
    assertThatThrownBy(() -> read("a.csv", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.csv line ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",C,D~C,`3,3`,`0,5`~D,`5,0`,`1,1`",
        "A\tB~2,1\t0,0~0,0\t1,2",
        ",C,D~C,3/3,1/5~D,5/1,2/2",
        ",C,D~C,`(3, 3)`,`(0, 5)`~D,`(5, 0)`,`(1, 1)`"
      })
  void doesNotReadPairsOfPayoffsAsNumbers(String text) {
    assertThatThrownBy(() -> read("a.csv", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv line 2", "pair of payoffs");
  }

  @Test
  void readsDecimalCommasOfFixedLength() throws IOException {
    assertThat(payoffs(read("a.csv", "1,00;2,50~3,00;4,00"), 0)).containsExactly(1, 3, 2.5, 4);
  }
}
