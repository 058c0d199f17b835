package org.qresfem.data.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.qresfem.support.UserText;

/** The fields of a .dta file. No length in the file is trusted before its bytes have arrived. */
final class StataInput {
  private static final int LONGEST_FIELD = 64 << 20;

  private final InputStream in;
  private final String name;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private boolean guessedCodePage;

  /** Takes a stream that supports marks. */
  StataInput(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  void use(ByteOrder byteOrder) {
    order = byteOrder;
  }

  ByteBuffer bytes(long count) throws IOException {
    require(count >= 0 && count <= LONGEST_FIELD);
    byte[] bytes = in.readNBytes((int) count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Passes over bytes by reading them, since a skip can run past the end of a file unnoticed. */
  void skip(long count) throws IOException {
    for (long left = count; left > 0; left -= LONGEST_FIELD) {
      bytes(Math.min(left, LONGEST_FIELD));
    }
  }

  long unsigned(int width) throws IOException {
    return unsigned(bytes(width), 0, width);
  }

  long unsigned(ByteBuffer bytes, int offset, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      int position = order == ByteOrder.BIG_ENDIAN ? i : width - 1 - i;
      value = value << 8 | (bytes.get(offset + position) & 0xFF);
    }
    return value;
  }

  String text(long width) throws IOException {
    ByteBuffer bytes = bytes(width);
    return text(bytes, 0, bytes.capacity());
  }

  /** The text in a field, which ends at its first zero byte. */
  String text(ByteBuffer bytes, int offset, int width) {
    int length = 0;
    while (length < width && bytes.get(offset + length) != 0) {
      length++;
    }
    byte[] field = new byte[length];
    bytes.get(offset, field);
    String text = new String(field, StandardCharsets.UTF_8);
    // The formats before 118 name no encoding, and writers use both.
    boolean notUtf8 = text.indexOf('\uFFFD') >= 0;
    guessedCodePage |= notUtf8;
    return UserText.strip(notUtf8 ? new String(field, Charset.forName("windows-1252")) : text);
  }

  /** Whether some text so far was not UTF-8. */
  boolean guessedCodePage() {
    return guessedCodePage;
  }

  List<String> texts(int count, int width) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      texts.add(text(width));
    }
    return texts;
  }

  /** Passes over a tag if it comes next, and says whether it did. */
  boolean accept(String tag) throws IOException {
    in.mark(tag.length());
    boolean found =
        new String(in.readNBytes(tag.length()), StandardCharsets.ISO_8859_1).equals(tag);
    if (!found) {
      in.reset();
    }
    return found;
  }

  void expect(String tag) throws IOException {
    require(accept(tag));
  }

  boolean atEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  /** Refuses the file as damaged unless a rule of the format holds. */
  void require(boolean rule) {
    if (!rule) {
      throw Tables.damaged(name, new IOException("A rule of the .dta format is broken"));
    }
  }

  /** What messages call the file. */
  String name() {
    return name;
  }
}
