package org.qresfem.support;

import java.nio.file.Path;

/** The folder that ~ stands for. */
public final class HomeFolder {
  private HomeFolder() {}

  /** The user's home, as the shell knows it. */
  public static Path current() {
    return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
  }

  /** A path as typed, with the home folder in place of a leading ~ that no shell expanded. */
  public static String expand(String typed, Path home) {
    boolean belowHome = typed.equals("~") || typed.startsWith("~/") || typed.startsWith("~\\");
    return belowHome ? home + typed.substring(1) : typed;
  }
}
