package org.qresfem.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.qresfem.BadInputException;

/**
 * The characters of a user's file, whatever it was saved with. A byte-order mark settles the
 * encoding. Without one, zero bytes mean UTF-16, and text that is not UTF-8 is Windows-1252. Every
 * line end arrives as "\n".
 */
public final class DecodedText extends Reader {
  /** The most characters that one line may hold. */
  static final int LONGEST_LINE = 16_000_000;

  private static final int BUFFER = 1 << 16;
  private static final char END_OF_DOS_FILE = 0x1A;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final InputStream in;
  private final String name;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private CharsetDecoder decoder;
  private boolean ended;
  private boolean onlyAscii = true;
  private boolean afterReturn;
  private int line = 1;
  private int lineLength;
  private int guessedLine;

  /** Starts on a stream, which is called by this name in messages. */
  public DecodedText(InputStream in, String name) throws IOException {
    this.in = in;
    this.name = name;
    readBytes();
    decoder = detect(bytes).newDecoder();
  }

  /** The encoding, as far as the text read so far shows. */
  public String encoding() {
    return decoder.charset().name().replace("windows", "Windows");
  }

  /** What the user should hear of the encoding, as far as the text read so far shows. */
  public List<String> warnings() {
    return guessedLine == 0 ? List.of() : List.of(guessWarning(name + " line " + guessedLine));
  }

  /** The warning for text, first met at this place, whose code page could only be guessed. */
  public static String guessWarning(String where) {
    return where
        + " is not UTF-8 text, so the file was read as Windows-1252 (Western European). If names or"
        + " labels look garbled, save the file again as UTF-8.";
  }

  private static Charset detect(ByteBuffer start) {
    if (start.remaining() >= 4 && (start.getInt(0) == 0xFFFE0000 || start.getInt(0) == 0xFEFF)) {
      return Charset.forName(start.get(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    int[] zeros = new int[2];
    int sample = Math.min(start.remaining(), 1000);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += start.get(i) == 0 ? 1 : 0;
    }
    int mark = sample >= 2 ? start.getChar(0) : 0;
    if (mark == 0xFFFE || (4 * zeros[1] > sample && 8 * zeros[0] < sample)) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark == BYTE_ORDER_MARK || (4 * zeros[0] > sample && 8 * zeros[1] < sample)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void readBytes() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  private void decode() throws IOException {
    if (!ended) {
      readBytes();
    }
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.limit(tidy(chars.array(), chars.position())).position(0);
    if (!result.isError()) {
      return;
    }
    if (!onlyAscii || !decoder.charset().equals(StandardCharsets.UTF_8)) {
      throw refusal("some bytes are not " + encoding() + " text. Save the file again as UTF-8.");
    }
    decoder = Charset.forName("windows-1252").newDecoder();
    guessedLine = line;
  }

  /** Unifies line ends and removes marks that are not text; returns how much is left. */
  private int tidy(char[] text, int length) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      // Most of a line is printable ASCII, which needs only to be counted.
      int from = i;
      while (i < length - 1 && text[i] >= ' ' && text[i] < 0x80) {
        i++;
      }
      if (i > from) {
        if (kept < from) {
          System.arraycopy(text, from, text, kept, i - from);
        }
        kept += i - from;
        lineLength += i - from;
        afterReturn = false;
      }
      char c = text[i];
      if (lineLength >= LONGEST_LINE + (c == '\r' || c == '\n' ? 1 : 0)) {
        throw refusal(
            "the line is longer than the limit of "
                + Text.count(LONGEST_LINE, "character")
                + ". Check that this is the right file.");
      }
      boolean secondHalfOfLineEnd = afterReturn && c == '\n';
      afterReturn = c == '\r';
      onlyAscii &= c < 0x80;
      if (c == 0) {
        throw refusal("this is not a text file (it holds a zero byte). Save it as UTF-8 text.");
      }
      if (secondHalfOfLineEnd || c == BYTE_ORDER_MARK || c == END_OF_DOS_FILE) {
        continue;
      }
      if (c == '\r' || c == '\n') {
        c = '\n';
        line++;
        lineLength = 0;
      } else {
        lineLength++;
      }
      text[kept++] = c;
    }
    return kept;
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(name + " line " + line + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
