package org.qresfem.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.qresfem.BadInputException;

/** Unpacked bytes, refused once they are out of all proportion to the packed ones. */
final class Unpacked extends BlockStream {
  private static final long MOST_BYTES = 8L << 30;
  private static final long ALWAYS_ALLOWED = 16L << 20;
  private static final int LARGEST_RATIO = 200;

  private final InputStream in;
  private final String name;
  private final LongSupplier packed;
  private long count;

  /** Guards a stream; {@code packed} says how many packed bytes it has drawn on so far. */
  Unpacked(InputStream in, String name, LongSupplier packed) {
    this.in = in;
    this.name = name;
    this.packed = packed;
  }

  /** Refuses a size that is past the limits. */
  static void check(String name, long unpacked, long packed) {
    if (unpacked > MOST_BYTES || unpacked > Math.max(ALWAYS_ALLOWED, LARGEST_RATIO * packed)) {
      throw new BadInputException(
          name
              + " unpacks to more than the limit of 8 GB, or of "
              + LARGEST_RATIO
              + " times its size. If it really holds choices, give them as a plain CSV file.");
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read = in.read(target, offset, length);
    count += Math.max(read, 0);
    check(name, count, packed.getAsLong());
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
