package org.qresfem.engine.cmdstan;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.qresfem.support.Digests;

/** Names a folder after what is in it. */
final class Fingerprint {
  private Fingerprint() {}

  /** The first 64 bits of the SHA-256 of some texts, in hexadecimal. */
  static String of(List<String> parts) {
    MessageDigest digest = Digests.sha256();
    for (String part : parts) {
      digest.update(part.getBytes(StandardCharsets.UTF_8));
      digest.update((byte) 0);
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
