package org.qresfem.cli;

import java.nio.file.Path;
import org.qresfem.game.form.GameFiles;
import org.qresfem.game.logit.LogitGame;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One game in normal form. */
final class GameFileOptions {
  @Parameters(
      paramLabel = "GAME",
      description = "A Gambit .nfg file, or the payoff matrix of a symmetric game as CSV.")
  Path file;

  @Option(names = "--symmetric", description = "Only profiles in which all players play alike.")
  private boolean symmetric;

  LogitGame read() {
    return new LogitGame(GameFiles.read(file), symmetric);
  }
}
