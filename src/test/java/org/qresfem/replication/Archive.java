package org.qresfem.replication;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qresfem.ComputationException;
import org.qresfem.support.Digests;

/** Dal Bó and Fréchette's (2011) data, as Bland's replication archive holds them. */
final class Archive {
  static final URI DATA =
      URI.create(
          "https://raw.githubusercontent.com/JamesBlandEcon/QRESFEM/373e1c34b6a4f3dab6b9889c23effbbd9624d858/DBF2011.txt");

  private static final String SHA_256 =
      "357a12968546a8d9002c912c1f499e02e93d59113d2a0928de2dee48323a0ae6";
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MOST_BYTES = 4_000_000;

  private Archive() {}

  static boolean holds(Path file) {
    return Digests.sha256(file).equals(SHA_256);
  }

  /** Copies the data to a temporary file, and refuses anything but the known bytes. */
  static Path download(URI source) {
    try {
      Path file = Files.createTempFile("DBF2011", ".txt");
      file.toFile().deleteOnExit();
      URLConnection connection = source.toURL().openConnection();
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      try (InputStream in = connection.getInputStream()) {
        Files.write(file, in.readNBytes(MOST_BYTES));
      }
      if (!holds(file)) {
        throw new ComputationException(
            source
                + " has the SHA-256 "
                + Digests.sha256(file)
                + ", not "
                + SHA_256
                + ". It was not used.");
      }
      return file;
    } catch (IOException e) {
      throw new ComputationException(
          "Could not download "
              + source
              + " ("
              + e.getMessage()
              + "). Fetch it by other means and pass its path.",
          e);
    }
  }
}
