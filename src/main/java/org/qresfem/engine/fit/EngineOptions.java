package org.qresfem.engine.fit;

import java.util.List;
import java.util.TreeSet;
import org.qresfem.BadInputException;
import org.qresfem.engine.Sampling;
import org.qresfem.support.UserText;

/** What the built-in engines agree on about their options. */
public final class EngineOptions {
  /** The option that names a folder in which an engine may keep its raw output. */
  public static final String OUT = "out";

  private EngineOptions() {}

  /** Refuses any option but these and {@link #OUT}, since a misspelt one would change nothing. */
  public static void allowOnly(Sampling sampling, String engine, List<String> known) {
    for (String name : new TreeSet<>(sampling.options().keySet())) {
      if (!name.equals(OUT) && !known.contains(name)) {
        throw new BadInputException(
            "Engine "
                + engine
                + " has no option "
                + UserText.quote(name)
                + ". It knows "
                + String.join(", ", known)
                + " and "
                + OUT
                + ".");
      }
    }
  }
}
