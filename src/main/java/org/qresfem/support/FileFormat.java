package org.qresfem.support;

/** The version that a stored JSON file declares. */
public final class FileFormat {
  private FileFormat() {}

  /** Refuses a file whose {@code format} this release does not know. One without it is format 1. */
  public static JsonFile checked(JsonFile file, int newest) {
    file.find("format")
        .ifPresent(
            format -> {
              if (format.integer() < 1 || format.integer() > newest) {
                throw format.error(
                    "is "
                        + format.integer()
                        + ", but this release reads formats up to "
                        + newest
                        + ". Use a later release of qresfem.");
              }
            });
    return file;
  }
}
