package org.qresfem.game.form;

import java.nio.file.Path;
import java.util.Locale;
import org.qresfem.support.TextFile;
import org.qresfem.support.UserText;

/** Reads a game from Gambit's .nfg format or from a matrix in delimited text. */
public final class GameFiles {
  private GameFiles() {}

  /** Reads a file in whichever format its name or its first word shows. */
  public static Game read(Path file) {
    String text = TextFile.read(file);
    String name = file.toString();
    if (name.toLowerCase(Locale.ROOT).endsWith(".nfg")
        || UserText.strip(text).matches("(?is)[NE]FG\\s+\\d.*")) {
      return NfgReader.parse(text, name);
    }
    return MatrixReader.parse(NumberRows.read(file), name);
  }
}
