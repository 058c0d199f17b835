package org.qresfem.support;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.qresfem.BadInputException;

/** Reads a user's text file whole, as {@link DecodedText} describes. */
public final class TextFile {
  /** The size of the largest file that a person may have typed, in megabytes. */
  private static final int LARGEST_MEGABYTES = 64;

  private TextFile() {}

  /** The file's text, without a byte-order mark and with every line end as "\n". */
  public static String read(Path file) {
    return read(file, LARGEST_MEGABYTES);
  }

  /** The same, of a file that may have this many megabytes. */
  static String read(Path file, int megabytes) {
    StringWriter text = new StringWriter();
    decode(file, megabytes, text);
    return text.toString();
  }

  /** What the user should hear of a file that was read: that its code page was only guessed. */
  public static List<String> warnings(Path file) {
    // A pipe cannot be read a second time.
    return Files.isRegularFile(file)
        ? decode(file, LARGEST_MEGABYTES, Writer.nullWriter())
        : List.of();
  }

  /** Writes out a file's text, and returns the warnings. */
  private static List<String> decode(Path file, int megabytes, Writer text) {
    try (InputStream in = open(file)) {
      // A pipe has no size until it has been read.
      requireWithin(file, Files.size(file), megabytes);
      byte[] bytes = in.readNBytes((megabytes << 20) + 1);
      requireWithin(file, bytes.length, megabytes);
      try (DecodedText reader = new DecodedText(new ByteArrayInputStream(bytes), file.toString())) {
        reader.transferTo(text);
        return reader.warnings();
      }
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  private static void requireWithin(Path file, long bytes, int megabytes) {
    if (bytes > megabytes << 20) {
      throw new BadInputException(
          "%s is larger than the limit of %s MB. Check that this is the right file."
              .formatted(file, megabytes));
    }
  }

  /** Opens a file's bytes, or says why that cannot be done. */
  public static InputStream open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file in it.");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** The refusal of a file that could not be read. */
  public static BadInputException unreadable(String name, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      String where = Path.of(name).isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
      return new BadInputException(
          name + " does not exist" + where + ". Check the name and the folder.", cause);
    }
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(name + " cannot be read: " + reason + ".", cause);
  }
}
