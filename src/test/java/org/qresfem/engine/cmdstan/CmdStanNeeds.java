package org.qresfem.engine.cmdstan;

/** Lets tests in other packages say that they need CmdStan. */
public final class CmdStanNeeds {
  private CmdStanNeeds() {}

  /** Skips, or under CI fails, unless CmdStan is installed. */
  public static void installation() {
    Tools.cmdstan();
  }
}
