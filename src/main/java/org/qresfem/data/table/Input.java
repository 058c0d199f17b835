package org.qresfem.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.qresfem.support.TextFile;

/** The bytes of a file, or of standard input if its name is "-", hashed as they pass. */
final class Input extends BlockStream {
  private final Path file;
  private final InputStream in;
  private final SideDigest digest = new SideDigest();
  private long count;

  /** Opens the file. */
  Input(Path file) {
    this.file = file;
    in = isStandardInput() ? System.in : TextFile.open(file);
  }

  private boolean isStandardInput() {
    return file.toString().equals("-");
  }

  /** What messages call the file. */
  String name() {
    return isStandardInput() ? "standard input" : file.toString();
  }

  long count() {
    return count;
  }

  /** Reads whatever is left, and returns the SHA-256 of all the bytes. */
  String finish() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    return digest.finish();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read = in.read(target, offset, length);
    if (read > 0) {
      digest.update(target, offset, read);
      count += read;
    }
    return read;
  }

  /** Never 0, or gzip would stop after the first of several members that come through a pipe. */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    if (!isStandardInput()) {
      in.close();
    }
  }
}
