package org.qresfem.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManualTest {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)[^)]*\\)");

  @TestFactory
  List<DynamicTest> everyCommandRuns(@TempDir Path folder) throws IOException {
    String ci = Files.readString(Path.of(".ci/run"));
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : Markdown.pages()) {
      Session session = new Session(folder.resolve(page));
      String lines = String.join("", Markdown.blocks(page, "sh")).replace("\\\n", "");
      for (String line : lines.lines().map(String::strip).toList()) {
        if (line.startsWith("mvn ")) {
          // Maven cannot run inside its own tests.
          String command = line.replaceFirst("\\s+#.*", "");
          tests.add(dynamicTest(page + ": " + line, () -> assertThat(ci).contains(command)));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          tests.add(dynamicTest(page + ": " + line, () -> session.run(line)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void noCommandIsShownWhereItWouldNotBeRun() throws IOException {
    for (Path page : Markdown.pages()) {
      assertThat(Markdown.blocks(page, "(?!sh\n)\\w+"))
          .as("the blocks of %s that are not sh", page)
          .noneMatch(block -> block.contains(Session.LAUNCHER + " "));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "docs/library.md, java, examples/library/src/main/java/example/MyStudy.java",
    "docs/r-and-python.md, r, examples/study.R",
    "docs/r-and-python.md, python, examples/study.py"
  })
  void theProgramsShownAreThoseThatAreRun(Path page, String language, Path program)
      throws IOException {
    assertThat(Markdown.blocks(page, language)).containsExactly(Files.readString(program));
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : Markdown.pages()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
      LOCAL_LINK
          .matcher(prose)
          .results()
          .forEach(l -> targets.add(page.resolveSibling(l.group(1))));
    }
    assertThat(targets).isNotEmpty().filteredOn(Files::notExists).isEmpty();
  }
}
