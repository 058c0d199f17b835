package org.qresfem.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.qresfem.cli.Main;

/** What one run of the command line, inside this JVM, printed and returned. */
public record Cli(int status, String out, String err) {
  /** Runs the command line; each argument is passed as its string. */
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.run(words, new PrintWriter(out, true), new PrintWriter(err, true));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Asserts that the run succeeded. */
  public Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** The JSON document of a successful run. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(succeeded().out);
    } catch (JsonProcessingException e) {
      throw new AssertionError("Not JSON: " + out, e);
    }
  }

  /** Asserts a refusal of bad input: status 2, no result, no stack trace, and these words. */
  public void refused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
  }
}
