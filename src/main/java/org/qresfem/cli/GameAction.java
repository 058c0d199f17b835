package org.qresfem.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.game.GameOutput;
import org.qresfem.support.TextFile;
import picocli.CommandLine.Mixin;

/** A command whose result is a {@link GameOutput}. */
abstract class GameAction extends Action {
  @Mixin OutputOptions output;

  /** Prints a result as tables or JSON, and saves it if a folder was named. */
  final void show(GameOutput result, List<Path> inputs) {
    show(result, inputs, null);
  }

  /** The same, with other text in place of the tables. */
  final void show(GameOutput result, List<Path> inputs, @Nullable Supplier<String> text) {
    if (output.json) {
      print(result.json(arguments(), inputs));
    } else if (text != null) {
      print(text.get());
    } else {
      print(result.tables());
    }
    inputs.stream().distinct().map(TextFile::warnings).forEach(this::warn);
    warn(result.warnings());
    output.save(() -> result.files(arguments(), inputs));
  }
}
