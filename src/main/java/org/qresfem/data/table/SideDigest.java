package org.qresfem.data.table;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.qresfem.support.Digests;

/** The SHA-256 of some bytes, which a free thread works out while they are being parsed. */
final class SideDigest {
  private static final int BLOCK = 1 << 17;

  private final MessageDigest digest = Digests.sha256();
  private byte[] filling = new byte[BLOCK];
  private byte[] hashing = new byte[BLOCK];
  private int size;
  private @Nullable ForkJoinTask<?> pending;

  void update(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, BLOCK - size);
      System.arraycopy(bytes, offset + done, filling, size, count);
      size += count;
      done += count;
      if (size == BLOCK) {
        await();
        byte[] full = filling;
        filling = hashing;
        hashing = full;
        size = 0;
        pending = ForkJoinTask.adapt(() -> digest.update(full)).fork();
      }
    }
  }

  /** The digest of all the bytes, in hexadecimal. */
  String finish() {
    await();
    digest.update(filling, 0, size);
    return HexFormat.of().formatHex(digest.digest());
  }

  private void await() {
    if (pending != null) {
      pending.join();
    }
  }
}
