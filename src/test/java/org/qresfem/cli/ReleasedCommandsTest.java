package org.qresfem.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.qresfem.Released;
import org.qresfem.testing.Cli;
import picocli.CommandLine;

class ReleasedCommandsTest {
  private static final String GAME =
      " --payoffs R=40,S=12,T=50,P=25,delta=0.75 --strategies AD,TFT";
  private static final String TRUTH =
      GAME + " --lambda 2 --epsilon 0.1 --subjects 4 --supergames 2";

  /** Each kind of document but a fit's, which the saved results of the format's tests hold. */
  private static final List<String> DOCUMENTS =
      List.of(
          "inspect data/sample-lab.csv --payoffs T=50,S=12,P=25",
          "strategies --epsilon 0.05" + GAME,
          "trace --at 5" + GAME,
          "predict data/example-result.json --payoffs R=44,S=12,T=50,P=25,delta=0.6",
          "calibrate" + GAME,
          "simulate" + TRUTH,
          "simulate --replicates 2" + TRUTH,
          "game trace data/games/coordination-90.nfg --symmetric --all-branches --at 0.05",
          "game nash data/games/stag-hunt.csv --symmetric",
          "game estimate data/games/ochs.nfg --counts data/games/ochs-counts.csv --prior-range 0.1,100",
          "game simulate data/games/ochs.nfg --lambda 2 --plays 5",
          "game solve data/games/ochs.nfg --lambda 2",
          "dynamic patent-race",
          "dynamic cournot data/cournot.json");

  @Test
  void commandsAndFlagsAreKept() {
    Released.assertListed("commands.txt", flags(Commands.parser(List.of(Commands.values()))));
  }

  @Test
  void jsonFieldsAreKept() {
    Released.assertListed(
        "json.txt",
        DOCUMENTS.stream()
            .flatMap(
                line ->
                    fields(
                        line.split(" (--|data/)", 2)[0] + " ",
                        Cli.run((Object[]) (line + " --json").split(" ")).json())));
  }

  private static Stream<String> flags(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        command.getCommandSpec().options().stream()
            .flatMap(option -> Arrays.stream(option.names()))
            .map(flag -> name + " " + flag),
        command.getSubcommands().values().stream().flatMap(ReleasedCommandsTest::flags));
  }

  /** The path of every field below a node, with the elements of an array as one. */
  private static Stream<String> fields(String path, JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMap(element -> fields(path + "[]", element))
        : node.propertyStream()
            .flatMap(
                field -> {
                  String below = path + "." + field.getKey();
                  return Stream.concat(Stream.of(below), fields(below, field.getValue()));
                });
  }
}
