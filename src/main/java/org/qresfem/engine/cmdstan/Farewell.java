package org.qresfem.engine.cmdstan;

import java.util.function.Consumer;

/**
 * The last word of a run that the JVM's shutdown cuts short, as on Ctrl-C. No exception can carry
 * it then, and the library prints nothing, so an application says here who is to hear it.
 */
public final class Farewell {
  private static volatile Consumer<String> listener = message -> {};

  private Farewell() {}

  /** Sets who hears, from a shutdown hook, where an interrupted run left its logs. */
  public static void sendTo(Consumer<String> hearer) {
    listener = hearer;
  }

  static void say(String message) {
    listener.accept(message);
  }
}
