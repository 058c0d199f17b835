package org.qresfem.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.BadInputException;

/** The text, JSON and numbers in users' files. */
class UserFilesTest {
  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file"), bytes);
  }

  private static void refused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void textIsDecodedWhereverItsCharactersFallInTheBuffer(String encoding, boolean mark)
      throws IOException {
    for (int padding = 65_530; padding < 65_538; padding++) {
      String start = "a".repeat(padding);
      byte[] bytes =
          ((mark ? "\uFEFF" : "") + start + "\r\né€\rz\n").getBytes(Charset.forName(encoding));
      assertThat(TextFile.read(file(bytes))).isEqualTo(start + "\né€\nz\n");
    }
  }

  @Test
  void textInTwoEncodingsOrPastALimitIsRefused() throws IOException {
    Path mixed = file(new byte[] {(byte) 0xC3, (byte) 0xA9, '\n', (byte) 0xE9, 'x'});
    refused(() -> TextFile.read(mixed), "line 2", "not UTF-8");
    Path oneLine = file("x".repeat(DecodedText.LONGEST_LINE + 1).getBytes(UTF_8));
    refused(() -> TextFile.read(oneLine), "line 1", "16,000,000 characters");
    try (RandomAccessFile big = new RandomAccessFile(oneLine.toFile(), "rw")) {
      big.setLength((64 << 20) + 1);
    }
    refused(() -> TextFile.read(oneLine), "64 MB");
  }

  @Test
  void aFileThatAProgramWroteMayBeLargerThanATypedOne() throws IOException {
    Path padded = file(("[" + (" ".repeat(1 << 20) + "\n").repeat(65) + "7]").getBytes(UTF_8));
    assertThat(JsonFile.readLarge(padded).items()).hasSize(1);
    try (RandomAccessFile big = new RandomAccessFile(padded.toFile(), "rw")) {
      big.setLength((1000 << 20) + 1);
    }
    refused(() -> JsonFile.readLarge(padded), "1000 MB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ".5|0.5",
        "0,5|0.5",
        "0,125|0.125",
        "3/4|0.75",
        "57%|0.57",
        "12,5 %|0.125",
        "−2|-2",
        "1e-3|0.001",
        "1.234|1.234",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1 234,5|1234.5",
        "1'234.5|1234.5",
        "1,234,567|1234567"
      })
  void numbersAreReadAsTyped(String text, double value) {
    assertThat(Numbers.parse(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "NaN",
        "Infinity",
        "1e999",
        "1/0",
        "1/2/3",
        "1,234",
        "1d",
        "0x10",
        "1.2.3",
        "1 2",
        "%"
      })
  void whatIsNotOneFiniteNumberIsRefused(String text) {
    refused(() -> Numbers.require(text, "payoff"), "payoff \"" + text + "\"");
  }

  @Test
  void jsonValuesKnowTheirLineAndKey() {
    JsonFile root =
        JsonFile.parse("{ // A comment.\n\"a\": {\n\"b\": [\"3/4\",\n true,]}}", "f.json");
    assertThat(root.get("a").get("b").items().get(0).number()).isEqualTo(0.75);
    refused(
        () -> root.get("a").get("b").items().get(1).number(),
        "f.json line 4: \"a.b[2]\" must be a finite number");
    refused(() -> root.get("a").get("b").items().get(0).integer(), "line 3", "whole number");
    refused(() -> root.get("a").get("c"), "f.json line 2", "lacks the key \"c\"");
    refused(
        () -> root.get("a").allowOnly("x", "y"), "line 3: \"a.b\" is not a known key. Use x, y.");
  }

  @Test
  void brokenJsonIsRefusedWithItsLine() {
    refused(() -> JsonFile.parse("{\"a\": 1,\n\"a\": 2}", "f"), "f line 2", "Duplicate");
    refused(() -> JsonFile.parse("{\"a\": 1\n\"b\": 2}", "f"), "f line 2", "comma");
    refused(() -> JsonFile.parse("{}\n{}", "f"), "f line 2", "more follows");
    refused(() -> JsonFile.parse(" ", "f"), "f is empty");
    refused(() -> JsonFile.parse("[".repeat(101), "f"), "100 levels");
    refused(() -> JsonFile.parse("[" + "0,".repeat(1_000_000) + "0]", "f"), "a million");
    assertThatThrownBy(() -> JsonFile.parse("{\"a\": [1", "f"))
        .hasMessageContaining("end-of-input")
        .hasMessageNotContaining("Source");
  }

  @Test
  void aFileThatAProgramWroteMayHoldMoreValues() throws IOException {
    Path large = file(("[" + "0,".repeat(1_000_000) + "\n7]").getBytes(UTF_8));
    assertThat(JsonFile.readLarge(large).items().get(1_000_000).where()).endsWith("line 2");
  }

  /** A quoted first row sends every later one through the parser. */
  @ParameterizedTest
  @ValueSource(chars = {',', '\t', ' '})
  void rowsAreTheSameWhetherTheyAreCutOrParsed(char separator) throws IOException {
    Random random = new Random(separator);
    String alphabet = "ab1,,\t\t  \u00A0\u2003#\\'\n\n";
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder body = new StringBuilder();
      random.ints(40, 0, alphabet.length()).forEach(i -> body.append(alphabet.charAt(i)));
      body.append(trial % 2 == 0 ? "" : "\n\"two\nlines\"\nlast");
      assertThat(rows("x\n" + body, separator)).isEqualTo(rows("\"x\"\n" + body, separator));
    }
  }

  private static List<DelimitedText.Row> rows(String content, char separator) throws IOException {
    List<DelimitedText.Row> rows = new ArrayList<>();
    try (DelimitedText text =
        new DelimitedText(new StringReader(content), "f", separator, true, 3)) {
      for (String[] cells = text.next(); cells != null; cells = text.next()) {
        rows.add(new DelimitedText.Row(text.line(), List.of(cells)));
      }
    }
    return rows;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void whatCannotBeReadAgainHasNoDigest() throws IOException {
    assertThat(Digests.sha256(file(new byte[0]))).startsWith("e3b0c442");
    assertThat(Digests.sha256(Path.of("/dev/null"))).isEqualTo("unknown");
  }
}
