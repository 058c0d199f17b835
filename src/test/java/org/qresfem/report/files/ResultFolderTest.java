package org.qresfem.report.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qresfem.BadInputException;

class ResultFolderTest {
  @TempDir Path folder;

  @Test
  void removesTheLastRunsFilesAndNoOthers() throws IOException {
    ResultFolder.save(folder, Map.of("tables/old.csv", "old", "report.html", "old"));
    Files.writeString(folder.resolve("tables/mine.csv"), "mine");
    ResultFolder.save(folder, Map.of("report.html", "new"));
    assertThat(folder.resolve("tables/old.csv")).doesNotExist();
    assertThat(folder.resolve("tables/mine.csv")).hasContent("mine");
    assertThat(folder.resolve("report.html")).hasContent("new");

    Files.writeString(folder.resolve("tables/old.csv"), "now mine");
    ResultFolder.save(folder, Map.of("report.html", "newer"));
    assertThat(folder.resolve("tables/old.csv")).hasContent("now mine");
  }

  @Test
  void aFailedSaveLeavesTheLastRunWhole() throws IOException {
    ResultFolder.save(folder, Map.of("tables/old.csv", "old", "report.html", "old"));
    Files.createDirectory(folder.resolve("result.json"));
    assertThatThrownBy(
            () -> ResultFolder.save(folder, Map.of("report.html", "new", "result.json", "")))
        .isInstanceOf(BadInputException.class);
    assertThat(folder.resolve("tables/old.csv")).hasContent("old");
    assertThat(folder.resolve("report.html")).hasContent("old");
  }

  @Test
  void anEditedListRemovesNothingOutsideTheFolder() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path data = Files.writeString(folder.resolve("data.csv"), "data");
    Files.writeString(out.resolve(".qresfem-files"), "../data.csv\n" + data + "\n");
    ResultFolder.save(out, Map.of("report.html", "new"));
    assertThat(data).exists();
  }
}
