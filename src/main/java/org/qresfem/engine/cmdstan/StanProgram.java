package org.qresfem.engine.cmdstan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.qresfem.support.Resources;

/** The text of a Stan program that needs no other file. */
record StanProgram(String name, String source) {
  private static final Pattern INCLUDE = Pattern.compile("(?m)^( *)#include +(\\S+) *$");

  /** The program {@code stan/NAME.stan} of this build, with its includes written out. */
  static StanProgram named(String name) {
    return new StanProgram(name, expand(name + ".stan"));
  }

  /**
   * Whether the program {@code stan/NAME.stan} includes a file, such as {@code data/games.stan}.
   */
  boolean includes(String file) {
    return INCLUDE.matcher(text(name + ".stan")).results().anyMatch(i -> i.group(2).equals(file));
  }

  private static String text(String file) {
    return Resources.text("stan/" + file).replace("\r\n", "\n");
  }

  private static String expand(String file) {
    return INCLUDE
        .matcher(text(file))
        .replaceAll(
            include ->
                Matcher.quoteReplacement(
                    expand(include.group(2))
                        .lines()
                        .map(line -> line.isEmpty() ? line : include.group(1) + line)
                        .collect(Collectors.joining("\n"))));
  }

  /** The name as an identifier, which is what stanc makes of a file's name. */
  String identifier() {
    return name.replace('-', '_');
  }
}
